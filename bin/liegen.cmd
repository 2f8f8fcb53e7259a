@echo off
rem Runs liegen from this checkout, and first builds it if any source has changed.
setlocal
for %%r in ("%~dp0..") do set "root=%%~fr"
set "home=%root%\target\launcher\windows"
set stale=
if not exist "%home%\bin\liegen.cmd" set stale=1
rem robocopy ends with 0 only where its mirror of the sources needed no change.
for %%m in (generated-runtime codegen-core sim-harness) do (
  robocopy "%root%\%%m\src\main" "%home%\seen\%%m\main" /MIR >nul || set stale=1
  robocopy "%root%\%%m" "%home%\seen\%%m" pom.xml >nul || set stale=1
)
robocopy "%root%" "%home%\seen" pom.xml >nul || set stale=1
if defined stale call :build || exit /b 2
call "%home%\bin\liegen.cmd" %*
exit /b %ERRORLEVEL%

:build
echo liegen: building, which happens once for each change of its source 1>&2
rmdir /s /q "%home%\bin" "%home%\lib" "%root%\sim-harness\target\lib" 2>nul
call mvn -B -q -f "%root%\pom.xml" -pl sim-harness -am package -Dmaven.test.skip -Dlauncher 1>&2 || exit /b 2
robocopy "%root%\sim-harness\target\lib" "%home%\lib" *.jar >nul
robocopy "%root%\sim-harness\target" "%home%\lib" sim-harness-*.jar >nul
robocopy "%root%\sim-harness\src\main\dist\bin" "%home%\bin" liegen.cmd >nul
exit /b 0
