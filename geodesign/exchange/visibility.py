"""Which entities of a drawing are meant to be cut: by their layers, line types and visibility."""

import re
from typing import Any, NamedTuple

_NOT_CUT = re.compile(
    r"(?<![a-z])(defpoints|dim(ension)?s?|cent(er|re)(.?(line|mark))?s?|axis|axes|construction|hidden|border|"
    r"title.?block|sheet.?frame|notes?|annotations?|text|engrav(e|ing)|etch|bend(.?lines?)?)(?![a-z])",
    re.IGNORECASE,
)
_BROKEN_LINES = re.compile(r"cent(er|re)|dash|dot|hidden|phantom|divide|border|acad_iso", re.IGNORECASE)
"""The usual names of broken line types, for a file that does not give their patterns."""
_DASH = 49
"""The group code of a length in a pattern. A gap is negative, and a dot is zero."""


class Pen(NamedTuple):
    """What an entity is drawn with, and what a block's entities inherit."""

    layer: str = "0"
    linetype: str = "Continuous"


class Visibility:
    def __init__(self, document: Any) -> None:
        self._layers = {layer.dxf.name.lower(): layer for layer in document.layers}
        self._broken = {
            linetype.dxf.name.lower(): any(tag.code == _DASH and tag.value <= 0 for tag in linetype.pattern_tags.tags)
            for linetype in document.linetypes
        }
        self._reasons: dict[Pen, str] = {}

    def pen_of(self, entity: Any, inherited: Pen) -> Pen:
        name, linetype = inherited.layer if entity.dxf.layer == "0" else entity.dxf.layer, entity.dxf.linetype
        if linetype.upper() == "BYBLOCK":
            return Pen(name, inherited.linetype)
        if linetype.upper() == "BYLAYER":
            layer = self._layers.get(name.lower())
            return Pen(name, layer.dxf.linetype if layer else Pen().linetype)
        return Pen(name, linetype)

    def reason_to_skip(self, entity: Any, pen: Pen) -> str:
        """It reads on from "Left out: 3 …". A block that is merely on a layer passes that on to its entities."""
        if entity.dxf.invisible:
            return "marked invisible"
        if entity.dxftype() == "INSERT":
            layer = self._layers.get(pen.layer.lower())
            return f"on the layer {pen.layer}" if layer is not None and layer.is_frozen() else ""
        if pen not in self._reasons:
            layer = self._layers.get(pen.layer.lower())
            hidden = layer is not None and (layer.is_off() or layer.is_frozen())
            broken = self._broken.get(pen.linetype.lower(), bool(_BROKEN_LINES.search(pen.linetype)))
            reason = "in a broken line type" if broken else ""
            self._reasons[pen] = f"on the layer {pen.layer}" if hidden or _NOT_CUT.search(pen.layer) else reason
        return self._reasons[pen]
