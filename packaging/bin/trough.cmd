@echo off
rem Runs an installed Trough on Windows. TROUGH_OPTS adds JVM flags, such as -Xmx8g.
rem cmd.exe cuts a line at an unquoted ampersand, and Trough tells from these two whether it did.
rem Only delayed expansion copies the whole line without running the rest of it.
setlocal EnableExtensions EnableDelayedExpansion
set "TROUGH_CMD_LINE=!CMDCMDLINE!"
setlocal DisableDelayedExpansion
set TROUGH_CMD_ARGS=%*
set "TROUGH_HOME=%~dp0.."
set "TROUGH_JAVA="

call :try "%TROUGH_HOME%\runtime"
if defined JAVA_HOME call :try "%JAVA_HOME%"
for %%J in (java.exe) do if not "%%~$PATH:J"=="" call :try "%%~dp$PATH:J.."
for /d %%H in ("%ProgramFiles%\Eclipse Adoptium\*" "%ProgramFiles%\Java\*" "%ProgramFiles%\Microsoft\jdk*") do call :try "%%~H"
if not defined TROUGH_JAVA (
  echo trough: no JDK 25 found; install one from https://adoptium.net or point JAVA_HOME at it 1>&2
  exit /b 1
)

rem The JVM would refuse a second collector.
set "TROUGH_LIVE="
set "TROUGH_COMMAND=%~1"
if "%~1"=="--config" set "TROUGH_COMMAND=%~3"
for %%C in (run demo latency check) do if "%TROUGH_COMMAND%"=="%%C" set TROUGH_LIVE="@%TROUGH_HOME%\lib\live.options"
set TROUGH_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "TROUGH_LIVE="

"%TROUGH_JAVA%" "@%TROUGH_HOME%\lib\jvm.options" %TROUGH_LIVE% "-Dtrough.plugins=%TROUGH_HOME%\plugins" %TROUGH_OPTS% -cp "%TROUGH_HOME%\lib\*" dev.trough.workstation.Main %*
exit /b %ERRORLEVEL%

rem Takes the first Java home whose release file names version 25 or later.
:try
if defined TROUGH_JAVA exit /b
if not exist "%~1\bin\java.exe" exit /b
findstr /r /c:"^JAVA_VERSION=.2[5-9]" /c:"^JAVA_VERSION=.[3-9][0-9]" "%~1\release" >nul 2>&1 || exit /b
set "TROUGH_JAVA=%~1\bin\java.exe"
exit /b
