function data = lagfold_from_point(folder, from, find, vary, branch)
%LAGFOLD_FROM_POINT  A defining system as a zero problem, from a stored point.
%
%   DATA = LAGFOLD_FROM_POINT(FOLDER, FROM, FIND, VARY) takes a result folder, a point in it such as
%   'steady.hopf-1', what to find from there such as 'periodic-orbits', and the free parameters with their ranges, as
%   in {'tau', [0.1 3]; 'beta', [1 4]}. The ranges set the parameters' scales, and bound nothing.
%   DATA = LAGFOLD_FROM_POINT(..., BRANCH) chooses among several branches that leave the point.
%
%   See also LAGFOLD_ADD, LAGFOLD_F.

if nargin < 5
  branch = 1;
end
parts = strsplit(from, '.');
is_range = @(range) isnumeric(range) && numel(range) == 2;
if numel(parts) ~= 2 || ~iscell(vary) || (~isempty(vary) && (size(vary, 2) ~= 2 || ~all(cellfun(is_range, vary(:, 2)))))
  error('lagfold:arguments', 'Write the point as ''STEP.LABEL'', and the free parameters as {''tau'', [0.1 3]; ...}.');
end
results = javaMethod('readResults', 'org.lagfold.study.Study', java_path(folder));
builder = javaMethod('fromFile', 'org.lagfold.study.Study', java_path(fullfile(folder, 'study.toml')));
% The run may have had other values than its study file.
parameters = results.parameters();
for key = texts(parameters.names())
  builder.parameter(key{1}, parameters.get(key{1}));
end
name = 'coco-zero-problem';
step = javaMethod('of', 'org.lagfold.study.Step', name, find);
step = step.from(parts{1}, parts{2});
step = step.varyNothing();
for k = 1:size(vary, 1)
  step = step.vary(vary{k, 1}, vary{k, 2}(1), vary{k, 2}(2));
end
study = built(builder.step(step));
data = opened(study.open(name, results), branch);
end
