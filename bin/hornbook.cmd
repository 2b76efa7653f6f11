@echo off
rem Runs Hornbook on Windows, from a package or a clone. A clone is first built, if its build is missing or stale.
rem JAVA_HOME picks the Java. HORNBOOK_JAVA_OPTS adds options for it, such as -Xmx16g.
rem There are no blocks in parentheses, since a goal or a folder's name may hold some.
setlocal EnableExtensions DisableDelayedExpansion
for %%I in ("%~dp0..") do set "HB_ROOT=%%~fI"
set "HB_APP=%HB_ROOT%"
if exist "%HB_ROOT%\pom.xml" set "HB_APP=%HB_ROOT%\target\launcher\app"
set "HB_ARCHIVE=%HB_APP%\classes.jsa"
set "HB_BIN="
if defined JAVA_HOME set "HB_BIN=%JAVA_HOME%\bin\"
if exist "%HB_ROOT%\own-java" set "HB_BIN=%HB_ROOT%\..\runtime\bin\"
if exist "%HB_ROOT%\own-java" set "HB_ARCHIVE=%LOCALAPPDATA%\hornbook\classes.jsa"

set "HB_FOUND=%HB_BIN%java.exe"
if not defined HB_BIN for %%I in (java.exe) do set "HB_FOUND=%%~$PATH:I"
if not defined HB_FOUND goto no_java
if not exist "%HB_FOUND%" goto no_java

if not exist "%HB_ROOT%\pom.xml" goto built
if not exist "%HB_APP%\Prepare.class" goto build
"%HB_BIN%java" -XX:TieredStopAtLevel=1 -cp "%HB_APP%" Prepare "%HB_ROOT%" check
if not errorlevel 1 goto built
:build
"%HB_BIN%java" "%HB_ROOT%\bin\Prepare.java" "%HB_ROOT%"
if errorlevel 1 exit /b 2
:built

set "HB_SHARING=-Xshare:auto"
if exist "%HB_ARCHIVE%" set "HB_SHARING=-XX:SharedArchiveFile=%HB_ARCHIVE%"
set HB_OPTIONS="@%HB_ROOT%\bin\tuning.options" "%HB_SHARING%" -XX:-UsePerfData -Xlog:disable -Dfile.encoding=UTF-8 "-Dhornbook.home=%HB_ROOT%" "-Dhornbook.app=%HB_APP%" "-Dhornbook.archive=%HB_ARCHIVE%"
set "HB_CLASSES=%HB_APP%\core\*"
if "%~1"=="" goto window
if "%~1"=="pack" set "HB_CLASSES=%HB_APP%\core\*;%HB_APP%\window\*"
for %%C in (run repl trace why check test diagnose fmt doc pam build pack lsp dap help) do if "%~1"=="%%C" goto command
if exist "%~1" goto window

:command
"%HB_BIN%java" %HB_OPTIONS% -XX:+UseSerialGC -XX:InitialRAMPercentage=4 -Xmn64m -XX:MaxTenuringThreshold=1 %HORNBOOK_JAVA_OPTS% -cp "%HB_CLASSES%" dev.hornbook.ide.cli.Main %*
exit /b %ERRORLEVEL%

:window
rem javaw has no console, and start lets this one close.
start "" "%HB_BIN%javaw" %HB_OPTIONS% %HORNBOOK_JAVA_OPTS% --enable-native-access=javafx.graphics --module-path "%HB_APP%\javafx" --add-modules "javafx.controls,javafx.fxml" -cp "%HB_APP%\core\*;%HB_APP%\window\*" dev.hornbook.ide.cli.Main %*
exit /b 0

:no_java
echo hornbook: Java 17 or newer is needed, and it was not found. 1>&2
exit /b 2
