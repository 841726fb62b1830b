function [data, y] = lagfold_F(prob, data, u) %#ok<INUSL>
%LAGFOLD_F  The zero function, in COCO's form. Where the equations are undefined it is NaN.
%
%   DATA comes from LAGFOLD_FROM_POINT or LAGFOLD_FROM_STEP, and has the fields
%     u0, t0        the initial point, and a direction along the solutions there
%     pnames, pidx  the named unknowns, and their indices in u0
%     nfree         how many of those, from the first, are the free parameters
%
%   See also LAGFOLD_DFDU, LAGFOLD_UPDATE, LAGFOLD_ADD.

y = column(data.problem.residual(java_vector(u)));
end
