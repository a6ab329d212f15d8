"""Knows which processes to list without waiting for the network."""

import hashlib
from pathlib import Path
from typing import Callable, List
from xml.etree import ElementTree

from qgis.core import QgsApplication, QgsFeedback, QgsMessageLog, QgsProcessingException, QgsTask

from . import descriptions, settings
from .connection import Connection
from .wps import Client

_PACKED = Path(__file__).with_name("processes.xml")


def known_processes(url: str) -> List[descriptions.Process]:
    """Returns what this server last described, or else the processes of this release."""
    try:
        return descriptions.parse(ElementTree.parse(_cache(url)).getroot())
    except (OSError, ElementTree.ParseError):
        return descriptions.parse(ElementTree.parse(_PACKED).getroot())


class Refresh(QgsTask):
    """Asks a server for its processes in the background, and calls back if they have changed."""

    def __init__(self, url: str, changed: Callable[[], None]) -> None:
        super().__init__("Reading the processes of the sarseg server")
        self._url = url
        self._changed = changed
        self._feedback = QgsFeedback()
        self._differs = False

    def run(self) -> bool:
        # Without credentials, whose master password nobody wants to be asked for at start-up.
        unlocked = QgsApplication.authManager().masterPasswordIsSet()
        credentials = settings.credentials_id(self._url)
        if credentials and not unlocked:
            return True
        client = Client(Connection(self._url, credentials))
        try:
            offered = client.offered(self._feedback)
            if offered:
                self._keep(client.describe(offered, self._feedback))
        except (QgsProcessingException, OSError) as failure:
            QgsMessageLog.logMessage(str(failure), "sarseg", notifyUser=False)
        # A server that is not running yet is usual, and a failed task would raise a notice.
        return True

    def cancel(self) -> None:
        self._feedback.cancel()
        super().cancel()

    def finished(self, succeeded: bool) -> None:
        if self._differs and not self.isCanceled():
            self._changed()

    def _keep(self, document: ElementTree.Element) -> None:
        self._differs = set(descriptions.parse(document)) != set(known_processes(self._url))
        if self._differs:
            _cache(self._url).parent.mkdir(parents=True, exist_ok=True)
            ElementTree.ElementTree(document).write(_cache(self._url))


def _cache(url: str) -> Path:
    """A new release of the plug-in starts afresh, so that an old list does not hide its own."""
    key = hashlib.sha256(url.encode() + _PACKED.read_bytes()).hexdigest()[:16]
    return Path(QgsApplication.qgisSettingsDirPath(), "sarseg", f"{key}.xml")
