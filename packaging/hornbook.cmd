@echo off
rem Starts Hornbook from the plain archive on Windows. It needs Java 17 or newer.
setlocal
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%ROOT%\bin\tuning.options" -Dfile.encoding=UTF-8 %HORNBOOK_JAVA_OPTS% "-Dhornbook.home=%ROOT%" ^
    --enable-native-access=javafx.graphics --module-path "%ROOT%\javafx" --add-modules javafx.controls,javafx.fxml ^
    -cp "%ROOT%\core\*;%ROOT%\window\*" dev.hornbook.ide.cli.Main %*
