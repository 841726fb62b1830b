function path = java_path(name)
% Java does not follow the interpreter's changes of folder.
file = javaObject('java.io.File', name);
if ~file.isAbsolute()
  file = javaObject('java.io.File', fullfile(pwd, name));
end
path = file.toPath();
end
