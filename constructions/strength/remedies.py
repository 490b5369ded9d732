"""What to change so that the checks that fail would pass. The sizes are reckoned for the loads as they are."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from constructions.design import Design
from constructions.document.entries import BuildEntry
from constructions.document.own_sizes import own_sizes
from constructions.errors import Key, spelled
from constructions.strength.words import piece_called
from constructions.wording import digits
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import BELTS, THICKNESSES
from geodesign.parts.pieces import Hardware
from geodesign.strength.findings import Check
from geodesign.strength.ratings import PROOF_LOADS
from geodesign.wording import listed

_THICKNESSES = [size for size in THICKNESSES if size <= 60]
_PINS = (3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40)
_LARGEST_BALL_BEARING = 30
_MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_BACK_PLATE = 60
"""All in mm. There are bearings, bushes and rings for these pins."""
_WIDTH = 3
"""Of a bar over its thickest pin, so that the hole does not weaken it much."""
_SHARED = 0.6
"""A bar that would have to be k times as thick does as well if it is k to this power as thick and as wide."""
_AT_HOLES = ("stress", "fatigue", "hole pressure")
"""What a thicker pin eases too."""
_TILTING = ("hole pressure", "bush pressure", "bush pv", "bearing load", "bearing life")
"""What a shaft's couple adds to, in a hole that has to take it alone."""
_TWO_BODIES = (
    "Or spare the links and shafts the discs against the rocking couple: the method balancing-body cancels it from "
    "two planes, and loads none of them"
)


class Strengthening(NamedTuple):
    text: str
    changes: Mapping[Key, Any] = {}
    """As `Document.edited` takes them, if that is all that it needs."""

    def __str__(self) -> str:
        written = ", ".join(f'{spelled(key)} = "{value}"' for key, value in self.changes.items())
        return f"{self.text}: {written}." if written else f"{self.text}."


def remedies(design: Design, failing: Sequence[Check], required: float) -> list[Strengthening]:
    groups: dict[tuple[str, str], list[Check]] = {}
    for check in failing:
        name: str = "key" if check.mode == "flat pressure" else check.size.name.replace("bearing", "pin")
        groups.setdefault((name, "" if name == "key" else check.size.of), []).append(check)
    build, hopeless, pins = design.document.build or BuildEntry(), [], {}
    largest = _LARGEST_BALL_BEARING if any(check.size.name == "bearing" for check in failing) else _PINS[-1]
    for joint in [of for name, of in groups if name == "pin"]:
        check = max(groups.pop(("pin", joint)), key=lambda each: each.needed(required))
        size = _stock(check.needed(required), [size for size in _PINS if size <= largest])
        pins[joint] = size or largest, check.size.value * 1e3
        hopeless += [] if size else [check]
    found = [*_keys(design, groups.pop(("key", ""), [])), *_pins(design, build, pins, failing)]
    for (name, of), checks in groups.items():
        own = (
            [pins[point] for point in design.mechanism.link[of].points if point in pins] if name == "thickness" else []
        )
        eased = min((new / old for new, old in own), default=1.0)
        needs = ((each.needed(required / (eased if each.mode in _AT_HOLES else 1)), each) for each in checks)
        needed, check = max(needs, key=lambda pair: pair[0])
        if (remedy := _remedy(design, check, needed, max((new for new, _ in own), default=0))) is None:
            hopeless.append(check)
        elif remedy.text:
            found.append(remedy)
    if hopeless:
        pieces = listed(dict.fromkeys(f"the {piece_called(check)}" for check in hopeless))
        cure = "Lighten what moves, choose stronger materials or larger wheels, or run slower"
        found.insert(0, Strengthening(f"No size in stock would do for {pieces}. {cure}"))
    if failing and design.figure.build and design.figure.build.settings.seeks_discs and _may_get_bodies(design):
        found.append(Strengthening(_TWO_BODIES))
    return found if design.document.build else [Strengthening(remedy.text) for remedy in found]


def _may_get_bodies(design: Design) -> bool:
    first = design.mechanism.drives[0]
    return bool(design.machine and not design.machine.folds and first.TURNS and first.law == CONSTANT)


def _stock(needed: float, sizes: Sequence[float]) -> float | None:
    """From metres to mm."""
    return next((size for size in sizes if size >= needed * 1e3 * (1 - 1e-9)), None)


def _keys(design: Design, checks: Sequence[Check]) -> Iterator[Strengthening]:
    assert design.machine is not None
    pieces = (solid.piece for solid in design.machine.solids)
    driven = {piece.joint for piece in pieces if isinstance(piece, Hardware) and piece.kind == "drive shaft"}
    if joints := sorted({check.where for check in checks}):
        keys: dict[Key, str] = {("build", "drive_bore" if at in driven else "shaft_bore"): "keyed" for at in joints}
        yield Strengthening(f"Pass the torque at {listed(joints)} by a key, and not by a flat", keys)


def _pins(
    design: Design, build: BuildEntry, pins: Mapping[str, tuple[float, float]], failing: Sequence[Check]
) -> Iterator[Strengthening]:
    """`pins` has the new and the old diameter of each."""
    if thicker := {joint: new for joint, (new, old) in sorted(pins.items()) if new > old}:
        sizes = (build.pins or {}) | {joint: f"{size:g} mm" for joint, size in thicker.items()}
        written = "; ".join(f"{joint}={size}" for joint, size in sizes.items())
        yield Strengthening(f"Use thicker pins at {listed(thicker)}", {("build", "pins"): written})
    tilted = {check.where for check in failing if check.mode in _TILTING and check.link == GROUND}
    framed = sorted(tilted & set(design.mechanism.link[GROUND].points))
    ground = design.document.links.get(GROUND)
    free = design.document.build and build.stack == "one side" and not (ground and (ground.shape or ground.parts))
    if framed and free and not build.back_plate:
        text = f"Hold {listed(framed)} in a second frame plate too, so that one hole does not take the couple"
        yield Strengthening(text, {("build", "back_plate"): f"{_BACK_PLATE} mm"})


def _remedy(design: Design, check: Check, needed: float, pin: float) -> Strengthening | None:
    """None if there is no such size. `pin` is the thickest that the link is to get, in mm."""
    piece, (name, of, value, _) = check.piece, check.size
    what, now = f"the {piece_called(check)}", digits(value * 1e3, 3)
    match name:
        case "thickness" if piece.kind == "plate" and (build := design.figure.build):
            # Width adds less to the offsets than thickness does, so a bar grows both ways.
            width, growth = build.order(design.links[of]).style.width * 1e3, max(needed / value, 1) ** _SHARED
            if size := _stock(value * growth, _THICKNESSES):
                wider = 5 * math.ceil(max(_WIDTH * pin, width * growth) / 5)
                sizes = {"thickness": (size, value * 1e3, "thick"), "width": (wider, width, "wide")}
                grown = {key: (f"{new:g} mm", word) for key, (new, old, word) in sizes.items() if new > old * 1.001}
                text = f"Make {what} {listed(map(' '.join, grown.values()))}" if grown else ""
                changes: dict[Key, Any] = {("links", of, key): new for key, (new, _) in grown.items()}
                return Strengthening(text, changes | own_sizes(design.document, design.document.edited(changes)))
        case "thickness" | "weight_thickness" if needed <= value:
            return Strengthening("")
        case "thickness" | "weight_thickness" if size := _stock(needed, _THICKNESSES):
            if piece.kind == "own":
                return Strengthening(f"Cut {what} {size:g} mm thick, or widen it where its stress is greatest")
            return Strengthening(
                f"Make {what} {size:g} mm thick in place of {now}", {("links", of, name): f"{size:g} mm"}
            )
        case "bolt" if size := _stock(needed, sorted(PROOF_LOADS)):
            text = f"Hold {what} with bolts of M{size:g} in place of M{now}"
            return Strengthening(
                text, {} if piece.kind in ("rack", "jaw", "follower") else {("links", of, "bolt"): f"M{size:g}"}
            )
        case "module" if size := _stock(needed, _MODULES):
            return Strengthening(f"Give {what} larger teeth", {("build", "module"): f"{size:g} mm"})
        case "belt" if isinstance(piece, Hardware):
            sold = next(
                (kind.widths for pitch, kind in BELTS.items() if math.isclose(pitch, piece.pitch)), _THICKNESSES
            )
            if size := _stock(needed, sold):
                return Strengthening(f"Make {what} {size:g} mm wide", {("build", "belt_width"): f"{size:g} mm"})
            return Strengthening(f"Give {what} larger pulleys and a coarser pitch: no belt of its pitch is wide enough")
        case "spring":
            return Strengthening(f"Buy {what} for {math.ceil(needed)} N at least")
    return None
