"""Finding the server, logging in, following its processes, and cancelling."""

import base64
import json
import os
import socket
import threading
import unittest
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import List, Optional, Tuple
from unittest.mock import Mock, patch
from urllib.request import urlopen
from xml.etree.ElementTree import Element, SubElement

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
)

import headless
from headless import SERVER, Log, chip, report_of, server_at, wait_until


def running_jobs() -> int:
    with urlopen(f"{SERVER}/health") as answer:
        return int(json.load(answer)["running"])


class Redirector(BaseHTTPRequestHandler):
    """Sends every request on to the same server under another name, and notes who logged in."""

    seen: List[Tuple[str, Optional[str]]] = []

    def do_GET(self) -> None:
        self.seen.append((self.path[:4], self.headers["Authorization"]))
        self.send_response(404 if self.path == "/far" else 302)
        self.send_header("Location", f"http://localhost:{self.connection.getsockname()[1]}/far")
        self.end_headers()

    def log_message(self, format: str, *arguments: object) -> None:
        pass


class ServerTest(unittest.TestCase):
    def test_without_a_server_the_message_says_how_to_start_one(self) -> None:
        with socket.socket() as unheard:
            unheard.bind(("127.0.0.1", 0))
            with server_at(f"http://127.0.0.1:{unheard.getsockname()[1]}"):
                with self.assertRaisesRegex(QgsProcessingException, "^No server.*bin/sarseg serve"):
                    report_of("segment", coverage=chip())

    def test_the_setting_names_the_server_unless_the_environment_does(self) -> None:
        from processing.core.ProcessingConfig import ProcessingConfig

        self.assertEqual(ProcessingConfig.getSetting("SARSEG_URL"), "")
        self.addCleanup(ProcessingConfig.setSettingValue, "SARSEG_URL", "")
        ProcessingConfig.setSettingValue("SARSEG_URL", f"{SERVER}/wps?service=WPS")
        with server_at(""):
            self.assertIn("classes", report_of("segment", coverage=chip()))
        with server_at(f"{SERVER}/elsewhere"):
            with self.assertRaisesRegex(QgsProcessingException, "did not answer as a WPS"):
                report_of("segment", coverage=chip())

    def test_an_upload_beyond_the_limit_of_a_geoserver_is_not_sent(self) -> None:
        from sarseg.descriptions import OWS
        from sarseg.wps import Client, Upload

        described = Element("Input")
        SubElement(described, f"{OWS}Identifier").text = "coverage"
        SubElement(described, "ComplexData", maximumMegabytes="2")
        connection = Mock(is_own_engine=False)
        connection.get.return_value = described
        with TemporaryDirectory() as folder:
            scene = Path(folder, "scene.tif")
            scene.write_bytes(bytes(3 << 20))
            inputs = [("coverage", Upload(scene, "image/tiff"))]
            with self.assertRaisesRegex(QgsProcessingException, "has 3 MB.*takes 2 MB"):
                Client(connection).execute("sar:Segment", inputs, {}, Path(folder), Log())
        connection.post.assert_not_called()

    def test_credentials_come_from_the_store(self) -> None:
        with server_at(os.environ["GUARDED_URL"]):
            with self.assertRaisesRegex(QgsProcessingException, "needs credentials"):
                report_of("segment", coverage=chip())
            headless.store_credentials(os.environ["GUARDED_URL"], "me", os.environ["GUARDED_TOKEN"])
            self.assertIn("classes", report_of("segment", coverage=chip()))

    def test_credentials_do_not_follow_a_redirect(self) -> None:
        with HTTPServer(("127.0.0.1", 0), Redirector) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            url = f"http://127.0.0.1:{server.server_port}"
            headless.store_credentials(url, "a", "b")
            with server_at(url), self.assertRaises(QgsProcessingException):
                report_of("segment", coverage=chip())
            server.shutdown()
        self.assertEqual(Redirector.seen, [("/ows", "Basic YTpi"), ("/far", None)])

    def test_a_scene_needs_base64_only_where_the_server_takes_no_parts(self) -> None:
        with patch("base64.b64encode", wraps=base64.b64encode) as encode:
            in_parts = report_of("segment", coverage=chip())
            encode.assert_not_called()
            with patch("sarseg.wps._MULTIPART", "not/offered"):
                inline = report_of("segment", coverage=chip())
            encode.assert_called()
        self.assertEqual(in_parts["classes"], inline["classes"])

    def test_a_large_output_comes_in_pieces(self) -> None:
        whole = headless.run("segment", coverage=chip(), labels="TEMPORARY_OUTPUT")["labels"]
        with patch("sarseg.connection._BYTES_PER_DOWNLOAD", 1000):
            joined = headless.run("segment", coverage=chip(), labels="TEMPORARY_OUTPUT")["labels"]
        self.assertGreater(Path(whole).stat().st_size, 2000)
        self.assertEqual(Path(joined).read_bytes(), Path(whole).read_bytes())

    def test_a_new_process_appears_and_cancel_dismisses_its_job(self) -> None:
        registry = QgsApplication.processingRegistry()
        self.assertIsNone(registry.algorithmById("sarseg:endless"))
        utils.plugins["sarseg"].initGui()
        wait_until(lambda: registry.algorithmById("sarseg:endless"))

        log, context = Log(), QgsProcessingContext()
        endless = registry.algorithmById("sarseg:endless")
        task = QgsProcessingAlgRunnerTask(endless, {"coverage": chip()}, context, log)
        QgsApplication.taskManager().addTask(task)
        wait_until(lambda: "Idling" in log.stages)
        self.assertEqual((log.progress(), running_jobs()), (45, 1))
        task.cancel()
        wait_until(lambda: running_jobs() == 0)
        wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0)
        self.assertNotIn("Traceback", log.textLog())
