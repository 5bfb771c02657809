@echo off
rem Runs tracecert from an unpacked release. TRACECERT_OPTS holds options for the JVM, such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set LEVEL=4
if "%~1"=="litmus" set LEVEL=1
if "%~1"=="audit" set LEVEL=1
"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=50 -XX:TieredStopAtLevel=%LEVEL% %TRACECERT_OPTS% -jar "%~dp0tracecert.jar" %*
exit /b %ERRORLEVEL%
