function data = lagfold_update(data, u)
%LAGFOLD_UPDATE  Make a solution the reference of the phase conditions and normalizations.
%
%   Call it before each step. It changes every copy of DATA, since they share one Java object.

data.problem.update(java_vector(u));
end
