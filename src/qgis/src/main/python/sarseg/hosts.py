"""Chooses who does the work: a server, or the plug-in's own engine."""

import shutil
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException, HTTPResponse
from pathlib import Path
from typing import BinaryIO, Iterator, Optional
from urllib.parse import urlsplit
from xml.etree import ElementTree

from qgis.core import QgsFeedback, QgsProcessingException, QgsProcessingFeedback

from . import engine, settings
from .connection import Connection, refusal
from .descriptions import PREFIX

# How long the default address may take to accept, and then to answer. Windows takes two seconds
# to say that nobody listens.
_PROBE_CONNECT_SECONDS = 0.3
_PROBE_ANSWER_SECONDS = 3
_PROBE_BYTES = 1 << 20
_ENGINE_ANSWER_SECONDS = 120


def connect(feedback: QgsProcessingFeedback) -> Connection:
    url = settings.server_url()
    if not url:
        own = engine.is_bundled() and not _sarseg_answers_at(settings.DEFAULT_URL)
        url = settings.LOCAL if own else settings.DEFAULT_URL
    if url != settings.LOCAL:
        return Connection(url, settings.credentials_id(url))
    if not engine.is_bundled():
        raise QgsProcessingException(
            "This is the small plug-in, which has no engine. Install sarseg-qgis.zip, or give a"
            f" server's URL in place of {settings.LOCAL} under {settings.MENU}."
        )
    running = engine.running(feedback)
    feedback.pushDebugInfo(f"The engine's log is {running.log}")
    return EngineConnection(running)


def followed_url() -> str:
    """Returns the server whose processes the toolbox lists. Blank stands for this release's."""
    url = settings.server_url()
    if url == settings.LOCAL:
        return ""
    return url or ("" if engine.is_bundled() else settings.DEFAULT_URL)


class EngineConnection(Connection):
    """Goes round QGIS's network stack, which would hand the token to the user's proxy."""

    is_own_engine = True

    def __init__(self, running: engine.Engine) -> None:
        super().__init__(running.url, "")
        self._engine = running

    def get(self, url: str, feedback: Optional[QgsFeedback] = None) -> ElementTree.Element:
        with self._exchange(url) as answer:
            return _document(answer)

    def post(
        self, url: str, body: Path, mime_type: str, feedback: QgsFeedback
    ) -> ElementTree.Element:
        with body.open("rb") as file, self._exchange(url, file, mime_type) as answer:
            return _document(answer)

    def download(self, url: str, target: Path, feedback: QgsFeedback) -> None:
        with target.open("wb") as file, self._exchange(url) as answer:
            if answer.status != 200:
                raise refusal(ElementTree.parse(answer).getroot())
            shutil.copyfileobj(answer, file)
            if answer.length:
                raise HTTPException("its answer was cut short")

    @contextmanager
    def _exchange(
        self, url: str, body: Optional[BinaryIO] = None, mime_type: str = "text/xml"
    ) -> Iterator[HTTPResponse]:
        headers = {"Authorization": f"Bearer {self._engine.token}", "Content-Type": mime_type}
        http = HTTPConnection(urlsplit(self.url).netloc, timeout=_ENGINE_ANSWER_SECONDS)
        try:
            http.request("POST" if body else "GET", url[len(self.url):], body, headers)
            yield http.getresponse()
        except (ConnectionError, TimeoutError, HTTPException, ElementTree.ParseError) as failure:
            state = f"does not answer ({failure})" if self._engine.is_alive() else "has stopped"
            raise QgsProcessingException(
                f"sarseg's engine {state}. {self._engine.last_words()} It may have lacked memory:"
                " run again, with an area or an extent if the scene is large."
            ) from None
        finally:
            http.close()


def _document(answer: HTTPResponse) -> ElementTree.Element:
    root = ElementTree.parse(answer).getroot()
    if root.tag.endswith("ExceptionReport"):
        raise refusal(root)
    return root


def _sarseg_answers_at(url: str) -> bool:
    """Many programs use that port. One that wants a login counts if the user has stored one."""
    try:
        with closing(HTTPConnection(urlsplit(url).netloc, timeout=_PROBE_CONNECT_SECONDS)) as http:
            http.request("GET", "/ows?service=WPS&request=GetCapabilities")
            http.sock.settimeout(_PROBE_ANSWER_SECONDS)
            answer = http.getresponse()
            said = answer.read(_PROBE_BYTES)
    except (OSError, HTTPException):
        return False
    if answer.status == 401:
        return b"ExceptionReport" in said and bool(settings.credentials_id(url))
    return answer.status == 200 and f"Identifier>{PREFIX}".encode() in said
