function [data, J] = lagfold_DFDU(prob, data, u) %#ok<INUSL>
%LAGFOLD_DFDU  The sparse Jacobian of LAGFOLD_F, in COCO's form.

entries = reshape(column(data.problem.jacobian(java_vector(u))), 3, []);
J = sparse(entries(1, :), entries(2, :), entries(3, :), double(data.problem.equations()), numel(u));
end
