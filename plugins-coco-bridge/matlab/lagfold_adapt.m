function [data, u, V, changed] = lagfold_adapt(data, u, V)
%LAGFOLD_ADAPT  Move to a better mesh, if there is one.
%
%   [DATA, U, V, CHANGED] = LAGFOLD_ADAPT(DATA, U, V) takes a solution and columns of tangents, and returns them and
%   DATA.pidx for the new mesh. U must then be corrected. It changes the equations of every copy of DATA.

changed = data.problem.adapt(java_vector(u));
if changed
  u = column(data.problem.moved(java_vector(u)));
  moved = zeros(numel(u), size(V, 2));
  for k = 1:size(V, 2)
    moved(:, k) = column(data.problem.moved(java_vector(V(:, k))));
  end
  V = moved;
end
data.pidx = column(data.problem.indices());
end
