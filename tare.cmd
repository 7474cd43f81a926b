@echo off
rem Runs Tare from a checkout on Windows, and builds it first if it has not been built.
setlocal
set "jar=%~dp0cli\target\tare.jar"
if exist "%jar%" goto run
echo tare: building, which also downloads the dependencies 1>&2
call mvn --batch-mode --quiet --file "%~dp0pom.xml" -Dunchecked -Dmaven.test.skip=true -Dmaven.javadoc.skip=true package 1>&2
if not exist "%jar%" exit /b 2

:run
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -jar "%jar%" %*
exit /b %errorlevel%
