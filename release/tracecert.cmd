@echo off
rem Runs tracecert from an unpacked release. TRACECERT_OPTS holds options for the JVM, such as -Xmx8g.
rem Delayed expansion would eat each ! in an argument, and a variable ERRORLEVEL would hide the exit code.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="

set "JAVA="
for %%j in (java.exe) do set "JAVA=%%~$PATH:j"
if not defined JAVA_HOME goto chosen
set "JAVA=%JAVA_HOME:"=%"
set "JAVA=%JAVA%\bin\java.exe"
:chosen
if not defined JAVA goto nojava
if not exist "%JAVA%" goto nojava

rem Litmus tests spread their time over much code, where the optimising compiler costs more than it gains.
set "LEVEL=4"
if "%~1"=="litmus" set "LEVEL=1"
if "%~1"=="audit" set "LEVEL=1"
set "OPTIONS=-XX:+UseParallelGC -XX:MaxRAMPercentage=50 -XX:TieredStopAtLevel=%LEVEL%"

rem A JVM that cannot start exits with 1, which is a verdict of ours. So try that first.
"%JAVA%" %OPTIONS% %TRACECERT_OPTS% --dry-run -jar "%~dp0tracecert.jar" 1>&2 <nul
if not "%ERRORLEVEL%"=="0" goto nostart
"%JAVA%" %OPTIONS% %TRACECERT_OPTS% -jar "%~dp0tracecert.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo tracecert: Java 17 or later is needed; put java on the PATH or set JAVA_HOME 1>&2
exit /b 2

:nostart
echo tracecert: Java does not start; it needs version 17 or later, valid TRACECERT_OPTS, and tracecert.jar beside this file 1>&2
exit /b 2
