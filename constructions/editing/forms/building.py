"""The rows that say how the parts are made."""

from collections.abc import Iterator

from constructions.design import Design
from constructions.document.entries import LinkEntry
from constructions.editing.rows import USUAL, PinRow, Row, SizeRow, WishRow
from constructions.errors import Key
from constructions.graph.build_nodes import OPTIONS
from constructions.values import UNUSED
from geodesign.mechanism.model import Cam
from geodesign.parts.pieces import AXLES, Hardware

_BUILDING = {
    "balance": "Balance",
    "couple": "Rocking couple",
    "couple_discs": "Its discs",
    "masses": "Typed masses",
    "shape": "Shape",
    "width": "Width",
    "thickness": "Thickness",
    "own_width": "Existing width",
    "own_thickness": "Existing thickness",
    "over_base": "Least height",
    "material": "Material",
    "density": "Its density",
    "lightening": "Lightening holes",
    "weights": "Counterweights",
    "reach": "Their reach",
    "weight_thickness": "Their thickness",
    "weight_side": "Their side",
    "weight_spacer": "Their spacers",
    "weight_material": "Their material",
    "weight_density": "Their density",
    "pin": "Pins",
    "play": "Running play",
    "bearing": "Bearings",
    "rings": "Retaining rings",
    "bolt": "Bolts",
    "hub": "Hubs' length",
    "drive_bore": "Drive bore",
    "shaft_bore": "Wheels' bores",
    "back_plate": "Back plate",
    "motor_flange": "Motor's flange",
    "stack": "Stack",
    "heights": "Existing links",
    "refit": "Refit their pins",
    "gap": "Gap between layers",
    "module": "Gears' module",
    "backlash": "Backlash",
    "belt_pitch": "Belts' pitch",
    "belt_width": "Belts' width",
    "flanges": "Flanges",
    "tensioner": "Tensioners",
}
_OPEN = {"belt_pitch": "to fit"} | dict.fromkeys(("belt_width", "own_width", "own_thickness"), "as the plates")
_SWITCHES = ("lightening", "rings", "flanges", "tensioner", "refit")


def building_rows(design: Design, key: Key, group: str) -> Iterator[Row]:
    document, entry = design.document, design.document.get(key)
    unused: tuple[str, ...] = () if document.gears or document.racks else ("module", "backlash")
    unused += () if document.belts else ("belt_pitch", "flanges", "tensioner")
    unused += () if document.belts or document.cables else ("belt_width",)
    unused += ("shaft_bore",) * (
        {"module", "belt_width"} <= set(unused) and not (document.cams or document.noncircular)
    )
    unused += ("heights", "refit") * all(link.shape != "existing" for link in (entry, *document.links.values()))
    unused += ("own_width", "own_thickness") * (entry.shape != "existing")
    unused += tuple(key for key in ("over_base", "weight_spacer") if getattr(entry, key) is None)
    unused += ("couple_discs",) * (getattr(entry, "couple", "leave") == "leave")
    for field, label in _BUILDING.items():
        value, usual = getattr(entry, field, UNUSED), isinstance(entry, LinkEntry)
        if value is UNUSED or field in unused or value in document.choices or value in document.values:
            continue
        if field in OPTIONS or field in _SWITCHES:
            options = (*[USUAL] * usual, *OPTIONS.get(field, ("no", "yes")))
            own = (value,) if isinstance(value, str) and value.lower() not in map(str.lower, options) else ()
            yield WishRow(group, label, (*key, field), options=options + own)
        elif field.endswith("density"):
            yield Row(group, label, (*key, field), ("kg/m³",), blank=USUAL if usual else "typical")
        else:
            yield SizeRow(group, label, (*key, field), (design.units.length,), blank=_OPEN.get(field, USUAL * usual))


def pin_rows(design: Design) -> Iterator[Row]:
    """Also for sizes that are given, so that one which cannot be made can be taken back."""
    pieces = (solid.piece for solid in design.machine.solids) if design.machine else ()
    joints = [piece.joint for piece in pieces if isinstance(piece, Hardware) and piece.kind in AXLES and piece.joint]
    for joint in dict.fromkeys([*joints, *(design.document.get(("build", "pins")) or ())]):
        yield PinRow("Each pin", joint, ("build", "pins", joint), (design.units.length,), blank=USUAL)


def cam_pin_rows(design: Design, name: str, group: str) -> Iterator[Row]:
    entry, cam = design.document.cams[name], design.values[f"cams.{name}"]
    rolls = not isinstance(cam, Cam) or cam.roller > 0
    pins = [("Cam's shaft", entry.centre), *[("Roller's pin", entry.point)] * rolls]
    for label, joint in pins if cam is not UNUSED else ():
        label += f" at {joint}" * (len(design.document.cams) > 1)
        yield PinRow(group, label, ("build", "pins", joint), (design.units.length,), blank=USUAL)
