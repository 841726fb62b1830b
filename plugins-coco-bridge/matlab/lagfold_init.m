function lagfold_init(folder)
%LAGFOLD_INIT  Put lagfold's jars on the Java class path.
%
%   LAGFOLD_INIT takes those of the distribution, or the built checkout, that holds this file.
%   LAGFOLD_INIT(FOLDER) takes those in FOLDER. Java must be version 17 or later.

if nargin < 1
  here = fileparts(mfilename('fullpath'));
  folder = fullfile(here, '..', 'lib');
  if ~exist(folder, 'dir')
    folder = fullfile(here, '..', '..', 'cli', 'target', 'lib');
  end
end
release = char(javaMethod('getProperty', 'java.lang.System', 'java.specification.version'));
if str2double(release) < 17
  error('lagfold:java', 'lagfold needs Java 17, not %s. Choose it with jenv in MATLAB, or JAVA_HOME in Octave.', release);
end
jars = dir(fullfile(folder, '*.jar'));
names = {jars.name};
if ~any(strncmp(names, 'lagfold-study', 13))
  error('lagfold:jars', 'There are no jars of lagfold in %s. Build them with mvn package, or name their folder.', folder);
end
% Without its configuration, Logback would print every debugging message.
for name = names(~strncmp(names, 'logback', 7))
  javaaddpath(fullfile(folder, name{1}));
end
javaMethod('setProperty', 'java.lang.System', 'slf4j.internal.verbosity', 'ERROR');
end
