@echo off
rem Runs the command line. JAVA_HOME chooses the JDK, and JAVA_OPTS adds options for its JVM.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" "@%~dp0..\lib\jvm.options" %JAVA_OPTS% -jar "%~dp0..\lib\extremal.jar" %*
exit /b %ERRORLEVEL%
