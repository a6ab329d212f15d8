"""The sarseg Processing provider for QGIS."""

from .plugin import Plugin


def classFactory(iface: object) -> Plugin:
    """Called by QGIS to load the plug-in. Under qgis_process, iface is None."""
    return Plugin()
