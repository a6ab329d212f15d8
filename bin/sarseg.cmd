@echo off
rem Runs sarseg. In a clone, it first builds the jar when that is missing.
setlocal
set "SARSEG_HOME=%~dp0.."
set "SARSEG_JAR=%SARSEG_HOME%\lib\sarseg.jar"
if exist "%SARSEG_HOME%\pom.xml" set "SARSEG_JAR=%SARSEG_HOME%\src\cli\target\sarseg.jar"
if not exist "%SARSEG_JAR%" call mvn -B -q -f "%SARSEG_HOME%\pom.xml" -Dquick -Dmaven.test.skip=true -pl src/cli -am package
if not exist "%SARSEG_JAR%" (
  echo sarseg: The jar is missing and could not be built. Install Maven 3.8 or later, and run mvn package. 1>&2
  exit /b 1
)
set "SARSEG_JAVA=java"
if defined JAVA_HOME set "SARSEG_JAVA=%JAVA_HOME%\bin\java"
rem The flags are those of bin/sarseg, but for two that a 32-bit Java may not know.
set "SARSEG_COMPILER=-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=20 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=1000000"
set "SARSEG_COLLECTOR=-XX:+UseParallelGC"
set JAVA_ 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "SARSEG_COLLECTOR="
"%SARSEG_JAVA%" -XX:MaxRAMPercentage=60 %SARSEG_COLLECTOR% %SARSEG_COMPILER% "-Dsarseg.home=%SARSEG_HOME%" %JAVA_OPTS% -jar "%SARSEG_JAR%" %*
exit /b %ERRORLEVEL%
