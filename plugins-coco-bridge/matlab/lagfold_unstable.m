function [data, y] = lagfold_unstable(prob, data, u) %#ok<INUSL>
%LAGFOLD_UNSTABLE  The number of unstable roots or multipliers, as a monitor function. It is NaN where that is in doubt.

y = data.problem.unstable(java_vector(u));
end
