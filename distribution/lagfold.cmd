@echo off
rem Runs lagfold from a distribution. JAVA_HOME chooses the Java; LAGFOLD_OPTS adds options for it, such as -Xmx8g.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%~dp0runtime\bin\java.exe" set "java=%~dp0runtime\bin\java.exe"
if exist "%java%" goto found
if defined JAVA_HOME goto missing
where /q java || goto missing

:found
if exist "%~dp0plugins\" set "LAGFOLD_PLUGINS=%LAGFOLD_PLUGINS%;%~dp0plugins"
"%java%" %LAGFOLD_OPTS% --module-path "%~dp0lib" "@%~dp0lib\java.options" %*
exit /b %errorlevel%

:missing
echo lagfold: Java was not found; install Java 17 or newer, or point JAVA_HOME at one 1>&2
exit /b 1
