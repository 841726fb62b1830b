function data = lagfold_from_step(file, step)
%LAGFOLD_FROM_STEP  A defining system as a zero problem, from a step that starts from a state or a guess.
%
%   DATA = LAGFOLD_FROM_STEP(FILE, STEP) takes a study file and the name of one of its steps.
%
%   See also LAGFOLD_FROM_POINT, LAGFOLD_ADD.

study = built(javaMethod('fromFile', 'org.lagfold.study.Study', java_path(file)));
data = opened(study.open(step), 1);
end
