@echo off
rem Runs liegen from the jars in ..\lib. LIEGEN_OPTS holds further options for the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %LIEGEN_OPTS% -version >nul 2>&1 || (
  echo liegen: Java cannot start; install a JDK 17 or later, point JAVA_HOME at one, and check LIEGEN_OPTS 1>&2
  exit /b 2
)
"%JAVA%" --enable-native-access=ALL-UNNAMED %LIEGEN_OPTS% -cp "%~dp0..\lib\*" dev.liegen.cli.Liegen %*
exit /b %ERRORLEVEL%
