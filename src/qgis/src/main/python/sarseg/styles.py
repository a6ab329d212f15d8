"""Styles results from the report, in a .qml file beside each, so that they keep their legend."""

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
    QgsRasterLayer,
    QgsRendererCategory,
    QgsSingleBandGrayRenderer,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from .descriptions import Output

Report = Mapping[str, Any]

_PACKED = Path(__file__).with_name("styles")
_LONGEST_LEGEND = 255
_STRETCH = (0.02, 0.98)
_STRETCH_SAMPLE = 250_000


def save_beside(output: Output, file: Path, report: Report) -> None:
    classes = [one for one in report.get("classes", []) if "colour" in one]
    fits = 0 < len(classes) <= _LONGEST_LEGEND
    if output.kind == "regions":
        layer = QgsVectorLayer(str(file))
        if fits:
            layer.setRenderer(QgsCategorizedSymbolRenderer("class", _categories(classes)))
        else:
            layer.loadNamedStyle(str(_PACKED / "regions.qml"))
    else:
        layer = QgsRasterLayer(str(file))
        if output.name != "labels":
            _stretch(layer)
        elif fits:
            layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, _palette(classes)))
        else:
            layer.loadNamedStyle(str(_PACKED / "numbered.qml"))
    layer.saveNamedStyle(str(_style_file(output, file)))


def apply_on_load(output: Output, file: Path, context: QgsProcessingContext, key: str) -> None:
    """Processing ignores the style beside a file when it loads a result."""
    if context.willLoadLayerOnCompletion(key):
        loader = _StyleLoader(_style_file(output, file))
        context.layerToLoadOnCompletionDetails(key).setPostProcessor(loader)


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


def _style_file(output: Output, file: Path) -> Path:
    """QGIS would look for the styles of map.tif and of map.gpkg both in map.qml."""
    clashes = output.kind == "regions" and any(
        file.with_suffix(suffix).exists() for suffix in (".tif", ".tiff")
    )
    return Path(f"{file}.qml") if clashes else file.with_suffix(".qml")


def _palette(classes: List[Dict[str, Any]]) -> List[QgsPalettedRasterRenderer.Class]:
    return [
        QgsPalettedRasterRenderer.Class(one["class"], QColor(one["colour"]), caption(one))
        for one in classes
    ]


def _categories(classes: List[Dict[str, Any]]) -> List[QgsRendererCategory]:
    return [
        QgsRendererCategory(one["class"], _fill(QColor(one["colour"])), caption(one))
        for one in classes
    ]


def _fill(colour: QColor) -> QgsFillSymbol:
    return QgsFillSymbol.createSimple(
        {"color": colour.name(), "outline_color": colour.darker().name(), "outline_width": "0.1"}
    )


def _stretch(layer: QgsRasterLayer) -> None:
    """A few bright targets would leave the rest black under QGIS's usual stretch."""
    provider = layer.dataProvider()
    low, high = provider.cumulativeCut(1, *_STRETCH, provider.extent(), _STRETCH_SAMPLE)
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
