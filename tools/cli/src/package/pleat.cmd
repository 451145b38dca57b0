@echo off
rem Starts Pleat from the package that this script is in. PLEAT_JAVA_OPTIONS adds options for the JVM.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
rem The JVM refuses a second choice of its garbage collector.
set "collector=-XX:+UseSerialGC"
set | findstr /R /I /C:"^[A-Z_]*JAVA[A-Z_]*OPTIONS=.*+Use[A-Z0-9]*GC" >nul && set "collector="
"%java%" "@%~dp0..\lib\jvm.options" %collector% %PLEAT_JAVA_OPTIONS% -jar "%~dp0..\lib\pleat.jar" %*
