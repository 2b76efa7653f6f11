@echo off
rem Makes the archives of every system and the installer of Windows, in target\dist. See docs\installing.md.
setlocal
cd /d "%~dp0.."
call bin\hornbook.cmd --version
if errorlevel 1 exit /b 2
set "HB_BIN="
if defined JAVA_HOME set "HB_BIN=%JAVA_HOME%\bin\"
"%HB_BIN%java" -cp "target\launcher\app\window\*" packaging\Distribution.java %*
exit /b %ERRORLEVEL%
