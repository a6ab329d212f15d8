"""The provider's settings, under Options > Processing > Providers > sarseg."""

import os
import re

from qgis.core import QgsApplication, QgsSettings

DEFAULT_URL = "http://127.0.0.1:8080"
URL = "SARSEG_URL"
AUTHCFG = "SARSEG_AUTHCFG"
DEFINITIONS = (
    (URL, "Server URL", DEFAULT_URL),
    (AUTHCFG, "ID of the stored credentials (optional)", ""),
)


def server_url() -> str:
    """Returns the server's base URL, also if the URL of one of its services was given."""
    return _base(_value(URL) or DEFAULT_URL)


def credentials_id(url: str) -> str:
    """Returns the chosen entry of QGIS's credential store, or the one whose resource is the URL."""
    chosen = _value(AUTHCFG)
    if chosen:
        return chosen
    for key, config in QgsApplication.authManager().availableAuthMethodConfigs().items():
        if config.uri() and _base(config.uri()) == url:
            return str(key)
    return ""


def _value(name: str) -> str:
    stored = QgsSettings().value(f"Processing/Configuration/{name}", "", type=str)
    return os.environ.get(name, "").strip() or str(stored).strip()


def _base(url: str) -> str:
    base = re.sub(r"(/(ows|wps))?/*(\?.*)?$", "", url.strip(), count=1)
    return base if "://" in base else f"http://{base}"
