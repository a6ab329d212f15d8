"""The operations of WPS 1.0.0, in the form that both hosts take."""

import base64
import math
import re
import time
import uuid
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, Dict, Iterator, List, Mapping, Sequence, Tuple, Union
from urllib.parse import parse_qs, urlencode, urlsplit
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

from qgis.core import QgsFeedback, QgsProcessingException, QgsProcessingFeedback

from .connection import Connection, refusal
from .descriptions import OWS, PREFIX

WPS = "{http://www.opengis.net/wps/1.0.0}"
_XLINK = "http://www.w3.org/1999/xlink"
_MULTIPART = "multipart/form-data"

# A multiple of 3, so that the pieces' Base64 joins without padding between them.
_BYTES_PER_READ = 3 << 20
# The pause between status requests grows, so that a short job is seen to end at once and a long
# one does not load the server. The longest pause is also how long Cancel may take.
_FIRST_POLL_SECONDS = 0.05
_POLL_GROWTH = 1.5
_MAX_POLL_SECONDS = 0.5
# Failed status requests in a row that are tried again, the longest pause apart.
_POLL_RETRIES = 10
_MEGABYTE = 1 << 20
# Where GeoServer advertises no limit. More needs a heap that few of them have.
_DEFAULT_MAX_MEGABYTES = 512


@dataclass(frozen=True)
class Upload:
    """A file for an input. The plug-in's own engine is given only its path."""

    file: Path
    mime_type: str


Inputs = Sequence[Tuple[str, Union[str, Upload]]]


class Client:
    """Lists, describes and runs the sarseg processes of one server."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self.is_own_engine = connection.is_own_engine
        # Whether it is sarseg's own server and no GeoServer. Known once offered has been called.
        self.is_embedded = False
        # Whether it takes files as parts of the request, with no Base64. Release 1.0.0 does not.
        self._takes_parts = False

    def offered(self, feedback: QgsFeedback) -> List[str]:
        """Returns the ids of the server's sarseg processes."""
        capabilities = self._connection.get(self._url("GetCapabilities"), feedback)
        encodings = capabilities.iterfind(f".//{OWS}Constraint[@name='PostEncoding']//{OWS}Value")
        self._takes_parts = any(one.text == _MULTIPART for one in encodings)
        # A GeoServer's administrator may well give the service this title.
        title = capabilities.findtext(f"{OWS}ServiceIdentification/{OWS}Title")
        provider = capabilities.findtext(f"{OWS}ServiceProvider/{OWS}ProviderName")
        self.is_embedded = self._takes_parts or title == provider == "sarseg"
        ids = [found.text or "" for found in capabilities.iter(f"{OWS}Identifier")]
        return [one for one in ids if one.startswith(PREFIX)]

    def describe(self, ids: Sequence[str], feedback: QgsFeedback) -> Element:
        url = self._url("DescribeProcess", identifier=",".join(ids))
        return self._connection.get(url, feedback)

    def execute(
        self,
        process: str,
        inputs: Inputs,
        outputs: Mapping[str, str],
        folder: Path,
        feedback: QgsProcessingFeedback,
    ) -> Dict[str, Path]:
        """Runs a job for the outputs, given with their MIME types, and saves them in the folder."""
        if not self.is_embedded and not self.is_own_engine:
            self._check_sizes(process, inputs, feedback)
        request = folder / "request"
        if not self.is_own_engine:
            feedback.setProgressText("Uploading")
        with request.open("wb") as file:
            mime_type = self._write_request(file, process, inputs, outputs, folder, feedback)
        url = f"{self._connection.url}/ows"
        accepted = self._connection.post(url, request, mime_type, feedback)
        request.unlink()
        try:
            return self._save(self._await(accepted, feedback), outputs, folder, feedback)
        finally:
            # Dismissing a finished job frees the disk that its outputs take.
            if feedback.isCanceled() or self.is_own_engine:
                with suppress(QgsProcessingException):
                    self._dismiss(accepted.get("statusLocation", ""))

    def _check_sizes(self, process: str, inputs: Inputs, feedback: QgsFeedback) -> None:
        """GeoServer does not enforce its limit, and holds a request in memory several times."""
        for name, value in inputs:
            size = value.file.stat().st_size / _MEGABYTE if isinstance(value, Upload) else 0
            # No limit is below a megabyte, so a small file need not ask.
            if size <= 1:
                continue
            limits = [
                int(data.get("maximumMegabytes", "0"))
                for one in self.describe([process], feedback).iter("Input")
                if one.findtext(f"{OWS}Identifier") == name
                for data in one.iter("ComplexData")
            ]
            limit = max(limits, default=0) or _DEFAULT_MAX_MEGABYTES
            if size > limit:
                raise QgsProcessingException(
                    f"{name} has {math.ceil(size)} MB, and this GeoServer takes {limit} MB in a"
                    " request (maxComplexInputSize). Choose a smaller extent, use the plug-in's"
                    " own engine, or run sarseg with --server and an administrator's login."
                )

    def _write_request(
        self,
        file: BinaryIO,
        process: str,
        inputs: Inputs,
        outputs: Mapping[str, str],
        folder: Path,
        feedback: QgsFeedback,
    ) -> str:
        """Writes the body in the cheapest form that the server takes, and returns its MIME type."""
        paths = {i: one.file for i, (_, one) in enumerate(inputs) if isinstance(one, Upload)}
        if self.is_own_engine or not self._takes_parts:
            in_place = paths if self.is_own_engine else {}
            links = {i: path.absolute().as_uri() for i, path in in_place.items()}
            _write_execute(file, process, inputs, outputs, links, feedback)
            return "text/xml; charset=UTF-8"
        boundary = uuid.uuid4().hex
        file.write(_part_headers(boundary, "request", ""))
        _write_execute(file, process, inputs, outputs, {i: f"cid:{i}" for i in paths}, feedback)
        for index, path in paths.items():
            # The name of the user's own file may tell the scene's date. An export's tells nothing.
            name = "" if folder in path.parents else path.name
            file.write(b"\r\n" + _part_headers(boundary, str(index), name))
            file.writelines(_pieces(path, feedback))
        file.write(f"\r\n--{boundary}--\r\n".encode())
        return f"{_MULTIPART}; boundary={boundary}"

    def _await(self, answer: Element, feedback: QgsProcessingFeedback) -> Element:
        location = answer.get("statusLocation", "")
        pause = _FIRST_POLL_SECONDS
        shown = ""
        while answer.find(f"{WPS}Status/{WPS}ProcessSucceeded") is None:
            state = answer.find(f"{WPS}Status/*")
            if state is None or state.tag == f"{WPS}ProcessFailed":
                raise refusal(answer)
            feedback.setProgress(float(state.get("percentCompleted", "0")))
            stage = "Waiting" if state.tag == f"{WPS}ProcessAccepted" else state.text or shown
            if stage != shown:
                feedback.setProgressText(stage)
                shown = stage
            time.sleep(pause)
            pause = min(_POLL_GROWTH * pause, _MAX_POLL_SECONDS)
            _raise_if_cancelled(feedback)
            answer = self._poll(location, feedback)
        return answer

    def _poll(self, location: str, feedback: QgsFeedback) -> Element:
        """Tries again, since GeoServer garbles the status in the moment that a job fails."""
        for _ in range(_POLL_RETRIES):
            try:
                return self._connection.get(location, feedback)
            except QgsProcessingException:
                _raise_if_cancelled(feedback)
                time.sleep(_MAX_POLL_SECONDS)
        return self._connection.get(location, feedback)

    def _save(
        self, answer: Element, names: Mapping[str, str], folder: Path, feedback: QgsFeedback
    ) -> Dict[str, Path]:
        links = {
            output.findtext(f"{OWS}Identifier"): link.get("href", "")
            for output in answer.iter(f"{WPS}Output")
            for link in output.iter(f"{WPS}Reference")
        }
        files = {}
        for index, name in enumerate(names):
            if name not in links:
                raise QgsProcessingException(
                    f"The server sent no {name}. It may have reached its time limit: see its log."
                )
            files[name] = folder / f"output-{index}"
            self._connection.download(links[name], files[name], feedback)
        return files

    def _dismiss(self, status_location: str) -> None:
        for job in parse_qs(urlsplit(status_location).query).get("executionId", []):
            self._connection.get(self._url("Dismiss", executionId=job))

    def _url(self, operation: str, **more: str) -> str:
        query = {"service": "WPS", "version": "1.0.0", "request": operation, **more}
        return f"{self._connection.url}/ows?{urlencode(query)}"


def _write_execute(
    file: BinaryIO,
    process: str,
    inputs: Inputs,
    outputs: Mapping[str, str],
    links: Mapping[int, str],
    feedback: QgsFeedback,
) -> None:
    """Refers to the inputs that have a link, by their index, and holds the other files inline."""

    def write(text: str) -> None:
        file.write(text.encode())

    write(
        f'<wps:Execute service="WPS" version="1.0.0" xmlns:wps="{WPS[1:-1]}"'
        f' xmlns:ows="{OWS[1:-1]}">{_identifier(process)}<wps:DataInputs>'
    )
    for index, (name, value) in enumerate(inputs):
        write(f"<wps:Input>{_identifier(name)}")
        if index in links:
            href = quoteattr(links[index])
            write(f'<wps:Reference xmlns:xlink="{_XLINK}" xlink:href={href}/></wps:Input>')
            continue
        write("<wps:Data>")
        if isinstance(value, str):
            write(f"<wps:LiteralData>{escape(value)}</wps:LiteralData>")
        else:
            is_text = value.mime_type == "application/json"
            encoding = "" if is_text else ' encoding="base64"'
            write(f"<wps:ComplexData mimeType={quoteattr(value.mime_type)}{encoding}>")
            for piece in _pieces(value.file, feedback):
                file.write(_escape_bytes(piece) if is_text else base64.b64encode(piece))
            write("</wps:ComplexData>")
        write("</wps:Data></wps:Input>")
    # Always asynchronous, since QGIS gives up on a silent request after a minute.
    write(
        "</wps:DataInputs><wps:ResponseForm>"
        '<wps:ResponseDocument storeExecuteResponse="true" status="true">'
    )
    for name, mime_type in outputs.items():
        write(f'<wps:Output asReference="true" mimeType={quoteattr(mime_type)}>')
        write(f"{_identifier(name)}</wps:Output>")
    write("</wps:ResponseDocument></wps:ResponseForm></wps:Execute>")


def _pieces(path: Path, feedback: QgsFeedback) -> Iterator[bytes]:
    with path.open("rb") as source:
        for piece in iter(lambda: source.read(_BYTES_PER_READ), b""):
            _raise_if_cancelled(feedback)
            yield piece


def _part_headers(boundary: str, name: str, file_name: str) -> bytes:
    quoted = re.sub(r"[\r\n]", " ", file_name).replace('"', "%22")
    disposition = f'Content-Disposition: form-data; name="{name}"; filename="{quoted}"'
    return f"--{boundary}\r\n{disposition}\r\n\r\n".encode(errors="replace")


def _identifier(name: str) -> str:
    return f"<ows:Identifier>{escape(name)}</ows:Identifier>"


def _escape_bytes(text: bytes) -> bytes:
    """Latin-1 keeps every byte, so a piece may end in the middle of a UTF-8 character."""
    return escape(text.decode("latin-1")).encode("latin-1")


def _raise_if_cancelled(feedback: QgsFeedback) -> None:
    if feedback.isCanceled():
        raise QgsProcessingException("Cancelled.")
