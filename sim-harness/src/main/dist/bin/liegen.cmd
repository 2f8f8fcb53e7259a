@echo off
rem Runs liegen from the jars in ..\lib. LIEGEN_OPTS holds further options for the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1 || (
  echo liegen: no Java was found; install a JDK 17 or later, or point JAVA_HOME at one 1>&2
  exit /b 2
)
"%JAVA%" -XX:+UseSerialGC %LIEGEN_OPTS% -cp "%~dp0..\lib\*" dev.liegen.internal.cli.Main %*
exit /b %ERRORLEVEL%
