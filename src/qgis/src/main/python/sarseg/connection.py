"""HTTP through QGIS's own network stack, which knows the user's proxy and credentials."""

import re
from pathlib import Path
from typing import Optional, Tuple
from xml.etree import ElementTree

from qgis.core import (
    QgsApplication,
    QgsBlockingNetworkRequest,
    QgsFeedback,
    QgsNetworkReplyContent,
    QgsProcessingException,
)
from qgis.PyQt.QtCore import QFile, QIODevice, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from .descriptions import OWS
from .settings import MENU

# The range that one request asks for. Larger needs fewer requests, and more memory.
_BYTES_PER_DOWNLOAD = 32 << 20


class Refusal(QgsProcessingException):
    """What a server said against a request."""

    # The input that it blames, if any.
    locator = ""


class Connection:
    """Requests to one server. Every failure is a QgsProcessingException in plain words."""

    is_own_engine = False

    def __init__(self, url: str, credentials_id: str) -> None:
        self.url = url
        self._credentials_id = credentials_id

    def get(self, url: str, feedback: Optional[QgsFeedback] = None) -> ElementTree.Element:
        call = QgsBlockingNetworkRequest()
        call.get(self._request(url), True, feedback)
        return self._document(self._reply(call, feedback))

    def post(
        self, url: str, body: Path, mime_type: str, feedback: QgsFeedback
    ) -> ElementTree.Element:
        """Streams a file to the server."""
        request = self._request(url)
        request.setRawHeader(b"Content-Type", mime_type.encode())
        file = QFile(str(body))
        if not file.open(QIODevice.OpenModeFlag.ReadOnly):
            raise QgsProcessingException(f"Cannot read {body} ({file.errorString()}).")
        call = QgsBlockingNetworkRequest()
        try:
            call.post(request, file, True, feedback)
        finally:
            file.close()
        return self._document(self._reply(call, feedback))

    def download(self, url: str, target: Path, feedback: QgsFeedback) -> None:
        """Saves in pieces where the server takes ranges, since QGIS holds each reply in memory."""
        with target.open("wb") as file:
            while True:
                request = self._request(url)
                wanted = f"bytes={file.tell()}-{file.tell() + _BYTES_PER_DOWNLOAD - 1}"
                request.setRawHeader(b"Range", wanted.encode())
                call = QgsBlockingNetworkRequest()
                call.get(request, True, feedback)
                reply = self._reply(call, feedback)
                file.write(reply.content().data())
                whole = re.search(rb"/(\d+)$", reply.rawHeader(b"Content-Range").data())
                if whole is None or file.tell() >= int(whole.group(1)):
                    return

    def _request(self, url: str) -> QNetworkRequest:
        request = QNetworkRequest(QUrl(url))
        request.setAttribute(
            QNetworkRequest.Attribute.RedirectPolicyAttribute,
            QNetworkRequest.RedirectPolicy.ManualRedirectPolicy,
        )
        # Not by setAuthCfg, which would send the credentials on to wherever a redirect leads.
        if self._credentials_id and _origin(url) == _origin(self.url):
            applied, request = QgsApplication.authManager().updateNetworkRequest(
                request, self._credentials_id
            )
            if not applied:
                raise QgsProcessingException(
                    f"The stored credentials {self._credentials_id} cannot be read."
                    f" Check their ID under {MENU}, and the master password."
                )
        return request

    def _reply(
        self, call: QgsBlockingNetworkRequest, feedback: Optional[QgsFeedback]
    ) -> QgsNetworkReplyContent:
        if feedback is not None and feedback.isCanceled():
            raise QgsProcessingException("Cancelled.")
        reply = call.reply()
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        if status in (200, 206) and not call.errorMessage():
            return reply
        if status == 401:
            raise QgsProcessingException(
                f"The server at {self.url} needs credentials, or refused them. Store them under"
                f" Options > Authentication, and give their ID under {MENU}."
            )
        if not status or status < 400:
            raise QgsProcessingException(
                f"No server answers at {self.url} ({call.errorMessage()}). Start one with:"
                f" bin/sarseg serve. To use another, set its URL under {MENU},"
                " or in SARSEG_URL. The URL local needs no server, if you installed the full zip."
            )
        if status != 404:
            # Raises the server's own message, if the body is an exception report.
            self._document(reply)
        raise self._not_wps_error(reply)

    def _document(self, reply: QgsNetworkReplyContent) -> ElementTree.Element:
        try:
            root = ElementTree.fromstring(reply.content().data())
        except ElementTree.ParseError:
            raise self._not_wps_error(reply) from None
        if root.tag.endswith("ExceptionReport"):
            raise refusal(root)
        if not root.tag.startswith("{http://www.opengis.net/wps/"):
            raise self._not_wps_error(reply)
        return root

    def _not_wps_error(self, reply: QgsNetworkReplyContent) -> QgsProcessingException:
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        return QgsProcessingException(
            f"{self.url} did not answer as a WPS server (HTTP status {status}). Check the URL under"
            f" {MENU}. GeoServer's ends in /geoserver, and bin/sarseg serve prints its"
            " own."
        )


def refusal(document: ElementTree.Element) -> Refusal:
    """Returns the words of the exceptions in a document, without GeoServer's preamble."""
    texts = [found.text or "" for found in document.iter(f"{OWS}ExceptionText")]
    text = " ".join(texts or document.itertext())
    made = Refusal(" ".join(text.replace("Process failed during execution", "").split()))
    made.locator = next((one.get("locator", "") for one in document.iter(f"{OWS}Exception")), "")
    return made


def _origin(url: str) -> Tuple[str, str, int]:
    parsed = QUrl(url)
    return parsed.scheme(), parsed.host(), parsed.port(443 if parsed.scheme() == "https" else 80)
