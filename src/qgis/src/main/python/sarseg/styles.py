"""Styles results from the report, and stores each style where QGIS finds it again."""

from pathlib import Path
from typing import Any, Dict, List, Mapping

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsContrastEnhancement,
    QgsFillSymbol,
    QgsMapLayer,
    QgsPalettedRasterRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsRendererCategory,
    QgsSingleBandGrayRenderer,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from .descriptions import Output

Report = Mapping[str, Any]

_BUNDLED_STYLES = Path(__file__).with_name("styles")
# More classes or regions than this get a bundled style in place of a legend from the report.
_MAX_LEGEND_CLASSES = 255
# The quantiles that are drawn black and white.
_STRETCH_QUANTILES = (0.02, 0.98)
# The pixels read to find them. More are steadier, and slower on a large result.
_STRETCH_SAMPLE_PIXELS = 250_000


def save(output: Output, file: Path, report: Report) -> Path:
    """Styles a file for good, and returns a .qml of the style that nothing else overwrites."""
    classes = [one for one in report.get("classes", []) if "colour" in one]
    has_legend = 0 < len(classes) <= _MAX_LEGEND_CLASSES
    if output.kind == "regions":
        layer = QgsVectorLayer(str(file))
        if has_legend:
            layer.setRenderer(QgsCategorizedSymbolRenderer("class", _categories(classes)))
        else:
            layer.loadNamedStyle(str(_BUNDLED_STYLES / "regions.qml"))
    else:
        layer = QgsRasterLayer(str(file))
        if output.name == "confidence":
            layer.loadNamedStyle(str(_BUNDLED_STYLES / "confidence.qml"))
        elif output.name == "mask":
            _name_values(layer, report["outputBands"]["mask"][0]["classes"])
        elif output.name == "clearings":
            covers = _palette(report["clearings"]["classes"])
            layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, covers))
        elif output.name != "labels":
            _stretch(layer)
        elif has_legend:
            layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, _palette(classes)))
        else:
            layer.loadNamedStyle(str(_BUNDLED_STYLES / "numbered.qml"))
    _store(layer, file)
    style = Path(QgsProcessingUtils.generateTempFilename("style.qml"))
    layer.saveNamedStyle(str(style))
    return style


def apply_on_load(style: Path, details: QgsProcessingContext.LayerDetails) -> None:
    """Styles a result once it is loaded, since Processing ignores a file's own style."""
    details.setPostProcessor(_StyleLoader(style))


def caption(entry: Report) -> str:
    """Names a class and its mean backscatter."""
    name = str(entry.get("name", entry["class"]))
    mean = entry.get("mean_db")
    return name if mean is None else f"{name} ({mean:.1f} dB)"


class _StyleLoader(QgsProcessingLayerPostProcessorInterface):
    # Without a reference from Python, the override is collected before QGIS calls it.
    _alive: List["_StyleLoader"] = []

    def __init__(self, style: Path) -> None:
        super().__init__()
        self._style = style
        self._alive[:] = [one for one in self._alive if not sip.isdeleted(one)] + [self]

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        layer.loadNamedStyle(str(self._style))
        layer.triggerRepaint()


def _store(layer: QgsMapLayer, file: Path) -> None:
    """QGIS looks for map.qml beside both map.tif and map.gpkg, so a GeoPackage holds its own."""
    if isinstance(layer, QgsRasterLayer):
        layer.saveNamedStyle(str(file.with_suffix(".qml")))
    elif file.suffix.lower() == ".gpkg":
        # The first is new in QGIS 3.44, which warns of the second.
        store = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
        store("sarseg with backscatter", "", True, "")
    elif not any(file.with_suffix(suffix).exists() for suffix in (".tif", ".tiff")):
        layer.saveNamedStyle(str(file.with_suffix(".qml")))


def _palette(classes: List[Dict[str, Any]]) -> List[QgsPalettedRasterRenderer.Class]:
    return [
        QgsPalettedRasterRenderer.Class(one["class"], _colour(one), caption(one))
        for one in classes
    ]


def _name_values(layer: QgsRasterLayer, names: Mapping[str, str]) -> None:
    """Keeps the file's own colours, where it has any, for the values that have names."""
    provider = layer.dataProvider()
    colours = {int(item.value): item.color for item in provider.colorTable(1)}
    named = [
        QgsPalettedRasterRenderer.Class(int(value), colours.get(int(value), QColor("grey")), name)
        for value, name in names.items()
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(provider, 1, named))


def _categories(classes: List[Dict[str, Any]]) -> List[QgsRendererCategory]:
    return [
        QgsRendererCategory(one["class"], _fill(_colour(one)), caption(one))
        for one in classes
    ]


def _colour(entry: Report) -> QColor:
    colour = QColor(entry["colour"])
    colour.setAlpha(0 if entry.get("transparent") else 255)
    return colour


def _fill(colour: QColor) -> QgsFillSymbol:
    if colour.alpha() == 0:
        return QgsFillSymbol.createSimple({"style": "no", "outline_style": "no"})
    return QgsFillSymbol.createSimple(
        {"color": colour.name(), "outline_color": colour.darker().name(), "outline_width": "0.1"}
    )


def _stretch(layer: QgsRasterLayer) -> None:
    """Stretches greys between quantiles. Up to the maximum, bright targets leave the rest black."""
    provider = layer.dataProvider()
    low, high = provider.cumulativeCut(
        1, *_STRETCH_QUANTILES, provider.extent(), _STRETCH_SAMPLE_PIXELS
    )
    contrast = QgsContrastEnhancement(provider.dataType(1))
    contrast.setContrastEnhancementAlgorithm(
        QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
    )
    if low < high:
        contrast.setMinimumValue(low)
        contrast.setMaximumValue(high)
        renderer = QgsSingleBandGrayRenderer(provider, 1)
        renderer.setContrastEnhancement(contrast)
        layer.setRenderer(renderer)
