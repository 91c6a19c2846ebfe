@echo off
rem Installs patmt if need be. Opens the window, or with arguments runs the command line.
rem Finds any Python that can run start.py, which finds one that fits patmt.
setlocal
call :find
if not defined FOUND (
    echo There is no Python here. Trying to install one. 1>&2
    winget install --exact --id Python.Python.3.13 --source winget --scope user --architecture x64 1>&2
    call :find
)
if not defined FOUND (
    echo patmt needs Python. Install the 64-bit Python 3.13 from python.org, and run this again. 1>&2
    goto failed
)
"%FOUND%" "%~dp0start.py" run %*
if %ERRORLEVEL% equ 0 exit /b 0
if not "%~1"=="" exit /b %ERRORLEVEL%

:failed
rem After a double click, the console would close with the message.
if "%~1"=="" pause
exit /b 1

:find
set "FOUND="
if defined PYTHON call :try "%PYTHON%"
call :try py
call :try python
call :try "%LOCALAPPDATA%\Programs\Python\Python313\python.exe"
exit /b

:try
rem The "python" of a new Windows only points to the Store, and fails this.
if defined FOUND exit /b
"%~1" -c "import sys; sys.exit(sys.version_info < (3, 8))" <nul >nul 2>&1 && set "FOUND=%~1"
exit /b
