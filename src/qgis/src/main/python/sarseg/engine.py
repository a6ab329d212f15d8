"""The plug-in's own server: one for each QGIS, started when it is first needed."""

import atexit
import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Dict, List, Optional

from qgis.core import QgsFeedback, QgsProcessingException, QgsProcessingUtils

from . import java

_JAR = Path(__file__).with_name("sarseg.jar")
_START_SECONDS = 120
_STOP_SECONDS = 10
_POLL_SECONDS = 0.05
# How much of the end of its log a message quotes.
_QUOTED_CHARACTERS = 400

# Those of bin/sarseg that every Java knows. They leave more of the cores to the first runs.
_COMPILER_FLAGS = [
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=20",
    "-XX:Tier4CompileThreshold=100000",
    "-XX:Tier4BackEdgeThreshold=1000000",
]


class Engine:
    """A running org.sarseg.cli.PluginEngine, which ends when our end of its input closes."""

    def __init__(self, feedback: QgsFeedback) -> None:
        program = java.find()
        self.token = secrets.token_urlsafe(32)
        self._folder = Path(tempfile.mkdtemp(prefix="sarseg-", dir=QgsProcessingUtils.tempFolder()))
        self.log = self._folder / "engine.log"
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                self._command(program),
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=subprocess.STDOUT,
                env=_environment(),
                creationflags=java.NO_WINDOW,
                # Ctrl-C in qgis_process cancels the run, which needs the engine to answer.
                start_new_session=True,
            )
        try:
            self.url = self._await_url(program, feedback)
        except BaseException:
            self.process.kill()
            self.stop()
            raise

    def is_alive(self) -> bool:
        return self.process.poll() is None

    def last_words(self) -> str:
        """Returns the end of what it printed, without the line that gave its URL."""
        said = re.sub(r"Serving at \S+", "", self.log.read_text(errors="replace"))
        return " ".join(said.split())[-_QUOTED_CHARACTERS:] or "It gave no reason."

    def stop(self) -> None:
        assert self.process.stdin is not None
        self.process.stdin.close()
        try:
            self.process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _command(self, program: str) -> List[str]:
        # Windows locks a jar that runs, and QGIS could then not upgrade the plug-in.
        jar = shutil.copy(_JAR, self._folder) if sys.platform == "win32" else _JAR
        options = os.environ.get("JAVA_OPTS", "").split()
        # The default collector hands memory back when idle, which suits a desktop.
        tuning = ["-XX:MaxRAMPercentage=60", "-XX:G1PeriodicGCInterval=60000", "-XX:-UsePerfData"]
        where = [f"-Djava.io.tmpdir={self._folder}", "-cp", str(jar)]
        return [program, *tuning, *_COMPILER_FLAGS, *options, *where, "org.sarseg.cli.PluginEngine"]

    def _await_url(self, program: str, feedback: QgsFeedback) -> str:
        assert self.process.stdin is not None
        try:
            self.process.stdin.write(f"{self.token}\n".encode())
        except OSError:
            # It has ended already, and its log says why.
            self.process.wait()
        deadline = time.monotonic() + _START_SECONDS
        while self.is_alive() and time.monotonic() < deadline and not feedback.isCanceled():
            found = re.search(rb"Serving at (http://[\d.:]+)/", self.log.read_bytes())
            if found:
                return found.group(1).decode()
            time.sleep(_POLL_SECONDS)
        raise QgsProcessingException(
            f"sarseg's engine did not start with {program}. {self.last_words()}"
        )


_lock = threading.Lock()
_current: Optional[Engine] = None


def is_bundled() -> bool:
    return _JAR.is_file()


def running(feedback: QgsFeedback) -> Engine:
    """Returns the engine, and first starts it if there is none or it has died."""
    global _current
    with _lock:
        if _current is not None and not _current.is_alive():
            _current.stop()
            _current = None
        if _current is None:
            _current = Engine(feedback)
        return _current


@atexit.register
def stop() -> None:
    global _current
    with _lock:
        if _current is not None:
            _current.stop()
            _current = None


def _environment() -> Dict[str, str]:
    environment = dict(os.environ)
    # In an ASCII locale, Java cannot open a file whose name has an accent.
    if sys.platform == "linux" and sys.getfilesystemencoding() in ("utf-8", "ascii"):
        environment["LC_ALL"] = "C.UTF-8"
    return environment
