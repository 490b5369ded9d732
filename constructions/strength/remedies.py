"""What to change so that the checks that fail would pass."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from constructions.design import Design
from constructions.errors import Key, spelled
from constructions.strength.words import piece_called
from constructions.wording import digits
from geodesign.parts.catalogue import BEARINGS, PIN_DIAMETERS, THICKNESSES
from geodesign.parts.pieces import Part
from geodesign.strength.findings import Check
from geodesign.strength.ratings import PROOF_LOADS
from geodesign.wording import listed

_THICKNESSES = [size for size in THICKNESSES if size <= 60]
_MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_WIDEST_BELT, _MOST_BOLTS = 25, 4
"""In mm, like the other sizes; and as a multiple of the bolts that there are."""
_AT_HOLES = ("stress", "fatigue", "hole pressure")
"""What a thicker pin eases too, since its hole and the wall round that grow with it."""


class Remedy(NamedTuple):
    text: str
    key: Key = ()
    value: str = ""
    """What to write under that key of the design, if that is all that it takes."""

    def __str__(self) -> str:
        return f'{self.text}: {spelled(self.key)} = "{self.value}".' if self.key else f"{self.text}."


def remedies(design: Design, failing: Sequence[Check], required: float) -> list[Remedy]:
    """One for each size. The sizes are reckoned for the loads as they are."""
    build, groups = design.document.build, dict[tuple[str, str], list[Check]]()
    driven = {drive.link for drive in design.mechanism.drives}
    shafts = {axle for link in driven for axle in design.mechanism.link[link].points[:1]}
    for check in failing:
        name, of = check.size[:2]
        keyed = check.mode == "flat pressure" and check.link in driven and check.where in shafts
        # One diameter serves all the pins of a machine.
        group = ("key", "") if keyed else ("pin", "") if name in ("pin", "bearing") else (name, of)
        groups.setdefault(group, []).append(check)
    pins = groups.get(("pin", ""), [])
    growth = max((min(c.needed(required), PIN_DIAMETERS[-1] / 1e3) / c.size.value for c in pins), default=1.0)
    found, hopeless = [], []
    for (kind, _), checks in groups.items():
        needed, check = max(
            ((each.needed(required / (max(growth, 1) if each.mode in _AT_HOLES else 1)), each) for each in checks),
            key=lambda pair: pair[0],
        )
        if needed <= check.size.value:
            continue
        if remedy := _remedy(kind, check, needed * 1e3, checks, bool(build and build.bearing in BEARINGS)):
            found.append(remedy if build else Remedy(remedy.text))
        else:
            hopeless.append(f"the {piece_called(check)}")
    if hopeless:
        cure = "Lighten what moves, choose stronger materials or larger wheels, or run slower"
        found.insert(0, Remedy(f"No size in stock would do for {listed(dict.fromkeys(hopeless))}. {cure}"))
    return found


def _stock(needed: float, sizes: Sequence[float]) -> float | None:
    return next((size for size in sizes if size >= needed), None)


def _remedy(name: str, check: Check, needed: float, checks: Sequence[Check], on_balls: bool) -> Remedy | None:
    """`needed` is in mm, and `check` is the one of `checks` that needs it."""
    what, now = f"the {piece_called(check)}", digits(check.size.value * 1e3, 3)
    joints = listed(sorted({each.where for each in checks}))
    bores = {each.bore * 1e3: designation for designation, each in BEARINGS.items()}
    match name:
        case "key":
            return Remedy(f"Pass the torque at {joints} by a key, and not a flat", ("build", "drive_bore"), "keyed")
        case "pin" if on_balls and (size := _stock(needed, sorted(bores))):
            return Remedy(f"Use bearings with a bore of {size:g} mm, for {joints}", ("build", "bearing"), bores[size])
        case "pin" if not on_balls and (size := _stock(needed, PIN_DIAMETERS)):
            return Remedy(f"Use pins of {size:g} mm in place of {now}, for {joints}", ("build", "pin"), f"{size:g} mm")
        case "thickness" | "weight_thickness" if size := _stock(needed, _THICKNESSES):
            text = f"Make {what} {size:g} mm thick in place of {now}"
            if isinstance(check.piece, Part) and check.piece.kind == "own":
                return Remedy(f"{text}, or widen it where its stress is greatest")
            return Remedy(text, ("links", check.size.of, name), f"{size:g} mm")
        case "bolt" if size := _stock(needed, sorted(PROOF_LOADS)):
            times = math.ceil((needed / 1e3 / check.size.value) ** check.size.power)
            more = f", or with {times} times as many" * (times <= _MOST_BOLTS)
            return Remedy(f"Hold {what} with bolts of M{size:g} in place of M{now}{more}")
        case "module" if size := _stock(needed, _MODULES):
            return Remedy(f"Give {what} larger teeth", ("build", "module"), f"{size:g} mm")
        case "belt" if needed <= _WIDEST_BELT:
            return Remedy(f"Make {what} {math.ceil(needed)} mm wide: it is as wide as its pulleys' links are thick")
        case "spring":
            return Remedy(f"Buy {what} for {math.ceil(needed / 1e3)} N at least")
    return None
