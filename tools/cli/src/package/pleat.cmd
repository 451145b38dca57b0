@echo off
rem Starts Pleat from the package that this script is in. PLEAT_JAVA_OPTIONS adds options for the JVM.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" "@%~dp0..\lib\jvm.options" %PLEAT_JAVA_OPTIONS% -jar "%~dp0..\lib\pleat.jar" %*
