"""The sizes that a machine's checks ask for, were its loads to stay as they are. All are in mm."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from constructions.sizing.places import Choice, Places, Sizes, size_in
from constructions.strength import Strength
from geodesign.building.settings import Style
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import BEARINGS, BELTS, BOLT_LENGTHS, BUSHES, THICKNESSES
from geodesign.parts.pieces import Hardware
from geodesign.strength import ratings
from geodesign.strength.findings import Check

BALL, BUSH = "ball", "ptfe"
_BALLS = {round(each.bore * 1e3): each.diameter * 1e3 for each in BEARINGS.values()}
STOCK: Mapping[str, Sequence[float]] = {
    "pin": [size for size in BUSHES[BUSH][2] if size in _BALLS or size > max(_BALLS)],
    "thickness": [size for size in THICKNESSES if size <= 60],
    "weight_thickness": [size for size in THICKNESSES if size <= 100],
    "width": range(5, 165, 5),
    "bolt": sorted(ratings.PROOF_LOADS),
    "module": (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10),
    "belt_pitch": sorted(ratings.BELT_TENSIONS),
    "belt_width": sorted({width for kind in BELTS.values() for width in kind.widths}),
    "back_plate": range(40, 210, 10),
}
_LOAD_POWERS = {"bearing life": 3.5, "bush pv": 1.5, "contact": 0.5}
"""How a demand grows with the square of the speed, where it is not in proportion."""
_MARGIN = 1.12
"""Of load, for what the larger parts add themselves."""
_MODESTY = 0.75
"""The least share of what the largest stock would bear that is aimed at, where its own mass has kept it from that."""
_FLATNESS = 3.0
"""A bar's width over its thickness, at which it stops widening. Width adds nothing to the offsets between links."""
_ROUND_HOLE = 1.6
"""A bar's least width over its largest hole."""
_SPAN = 5
"""The distance between a shaft's two bearings, over its diameter."""
_NUT = 20
"""Of a bolt's length, for the largest nut and the thread beyond it."""
_BY_SECTION = ("stress", "fatigue", "buckling")


def borne(check: Check, required: float, gain: float = 1.0) -> float:
    """The share of its load at which a check would pass, with its safety `gain` times as great."""
    return float((check.safety * gain / required) ** (1 / _LOAD_POWERS.get(check.mode, 1)))


def sizable(strength: Strength) -> list[Check]:
    """A spring's rating is the design's to give."""
    return [check for check in strength.checks if check.size.name != "spring"]


class Needs:
    """`ceilings` are the greatest sizes that could be built. Nothing gets smaller than its `least`. `reached` is the
    share of its loads that the best machine so far has borne, once that is a guide."""

    def __init__(self, strength: Strength, places: Places, least: Sizes, ceilings: Sizes, reached: float = 1) -> None:
        self.reached = reached
        self.strength, self.places, self.least, self.ceilings = strength, places, least, ceilings
        self.design, self.checks = strength.design, sizable(strength)
        self.chosen: dict[Choice, Any] = {}

    @cached_property
    def aim(self) -> float:
        """The share of the loads to size for. Where one piece cannot hold, heavier others would only load it more."""
        most = min([1.0, *(self._at_best(check) for check in self.checks)])
        return most if most == 1 else most * min(max(math.sqrt(self.reached / most), _MODESTY), 1)

    def sizes(self) -> Sizes:
        """Those that differ from the least."""
        self._choose_bushes()
        for check in self.checks:
            if check.mode == "flat pressure" and self._short(check) > 1 and self._open(bore := self._bore(check)):
                self.chosen[bore] = "keyed"
                self._ask(Choice("pin", check.where), 6)
            elif check.size.name == "belt":
                self._belt(check)
            elif check.size.name == "weight_thickness" and self._short(check) <= 1:
                continue  # the balance chose it
            elif check.size.name != "thickness" and not self._is_replaced(check):
                self._ask(self._choice(check), self._needed(check))
        for link in dict.fromkeys(check.size.of for check in self.checks if check.size.name == "thickness"):
            self._plate(link)
        if Choice("back_plate") in self.least:
            shafts = (self._pin(point) for point in self.design.mechanism.link[GROUND].points)
            base = self.chosen.get(Choice("thickness", GROUND), self._style(GROUND).stock.thickness * 1e3)
            room = (BOLT_LENGTHS[-1] - _NUT - 2 * base) // 10 * 10  # a bolt goes through both plates
            self._ask(Choice("back_plate"), min(_SPAN * max(shafts, default=0), room))
        return self.chosen

    def _short(self, check: Check) -> float:
        """By what factor its safety is to grow."""
        load = (self.aim * _MARGIN) ** _LOAD_POWERS.get(check.mode, 1)
        return float(self.strength.required * load / check.safety)

    def _needed(self, check: Check) -> float:
        return float(self._now(check) * self._short(check) ** (1 / check.size.power))

    def _now(self, check: Check) -> float:
        if check.size.name == "thickness":
            return self._style(check.size.of).stock.thickness * 1e3
        return check.size.value * 1e3

    def _style(self, link: str) -> Style:
        assert self.design.figure.build is not None
        return self.design.figure.build.order(self.design.links[link]).style

    def _choice(self, check: Check) -> Choice:
        name, of = check.size[:2]
        whole = {"module": Choice("module"), "belt": Choice("belt_width")}
        return whole.get(name, Choice(name.replace("bearing", "pin"), of))

    def _bore(self, check: Check) -> Choice:
        pieces = (axle.piece for axle in self.strength.assessment.structure.axles if axle.joint == check.where)
        return Choice("drive_bore" if any(pin and pin.kind == "drive shaft" for pin in pieces) else "shaft_bore")

    def _open(self, choice: Choice) -> bool:
        return self.places.key(choice) is not None and self.ceilings.get(choice, True) is not None

    def _stock(self, choice: Choice) -> list[float]:
        """What it may be. Nothing, if it stays as it is."""
        if not self._open(choice):
            return []
        least, most = size_in(self.least, choice), self.ceilings.get(choice, math.inf)
        if choice.name == "pin" and any(self._has_ball(link) for link in self._housing(choice.of)):
            most = min(most, max(_BALLS))
        return [size for size in STOCK[choice.name] if least <= size <= most]

    def _ask(self, choice: Choice, needed: float) -> None:
        if stock := self._stock(choice):
            size = next((size for size in stock if size >= needed * (1 - 1e-9)), stock[-1])
            if size > size_in({**self.least, **self.chosen}, choice):
                self.chosen[choice] = size

    def _at_best(self, check: Check) -> float:
        """The share of its load that it would bear with the largest stock."""
        choice, now = self._choice(check), self._now(check)
        if check.mode == "flat pressure" and self._open(self._bore(check)):
            return math.inf
        gain = (max(self._stock(choice), default=now) / now) ** check.size.power
        if check.size.name == "belt":
            gain = max((gain for _, _, gain in self._belts(check)), default=1.0)
        elif self._widens(check):
            width = self._width(check.link)
            gain *= max(self._stock(Choice("width", check.link)), default=width) / width
        elif check.mode in ("hole pressure", "key pressure", "key shear"):
            other = Choice("pin", check.where) if choice.name == "thickness" else Choice("thickness", check.link)
            present = self._pins.get(check.where, 1) if other.name == "pin" else check.piece.height * 1e3
            gain *= max([present, *self._stock(other)]) / present
        return borne(check, self.strength.required, gain)

    @cached_property
    def _pins(self) -> dict[str, float]:
        """As they are."""
        axles = self.strength.assessment.structure.axles
        return {axle.joint: axle.piece.diameter * 1e3 for axle in axles if axle.piece}

    def _pin(self, joint: str) -> float:
        """As it is to be."""
        choice = Choice("pin", joint)
        if joint not in self._pins or not (stock := self._stock(choice)):
            return self._pins.get(joint, 0.0)
        return float(self.chosen.get(choice, stock[0]))

    def _housing(self, joint: str) -> set[str]:
        return {check.link for check in self.checks if check.size.name == "bearing" and check.where == joint}

    def _bearing(self, link: str) -> str:
        return str(self.chosen.get(Choice("bearing", link), self._style(link).bearing))

    def _has_ball(self, link: str) -> bool:
        return self._bearing(link) in (BALL, *BEARINGS)

    def _is_replaced(self, check: Check) -> bool:
        return check.piece.kind == "bearing" and Choice("bearing", check.link) in self.chosen

    def _choose_bushes(self) -> None:
        """A link gets them where its ball bearings would need far thicker pins, unless they would run hot."""
        wanted = dict.fromkeys(self._pins, float(self.least.get(Choice("pin"), 0)))
        for check in (check for check in self.checks if check.size.name == "pin"):
            wanted[check.where] = max(wanted.get(check.where, 0), self._needed(check))
        for check in (check for check in self.checks if check.piece.kind == "bearing"):
            link, needed = check.link, self._needed(check)
            largest = max(self._stock(self._choice(check)), default=self._now(check))
            if self._open(Choice("bearing", link)) and needed > min(largest, 1.5 * wanted[check.where]):
                room = self._style(link).stock.thickness * 1e3
                if link == GROUND and needed > largest:
                    room = max([room, *self._stock(Choice("thickness", link))])
                if self._bush_length(link) <= room:
                    self.chosen[Choice("bearing", link)] = BUSH
        if self.chosen:
            self.checks = [check for check in self.checks if not self._is_replaced(check)]
            del self.aim

    def _bush_length(self, link: str) -> float:
        """That would keep its joints within their limit of pressure times speed."""
        paths, heat = self.strength.assessment.paths, 0.0
        for axle, bearers in paths.bearers.items():
            speed = np.abs(paths.running.omega(link) - paths.running.omega(axle.links[0]))
            for wrench in (wrench for member, wrench in bearers if member.link == link):
                heat = max(heat, float(np.mean(np.abs(wrench.force) * speed)))
        load = self.strength.required * (self.aim * _MARGIN) ** _LOAD_POWERS["bush pv"]
        return float(1e3 * load * heat / (2 * ratings.BUSHES[BUSH][1]))

    def _widens(self, check: Check) -> bool:
        bar = check.piece.kind in ("plate", "frame") and self._style(check.link).shape != "disc"
        return bar and check.mode in _BY_SECTION

    def _width(self, link: str) -> float:
        """As it is. The builder leaves 3 mm round a hole."""
        return max(self._style(link).width * 1e3, self._hole(link, self._pins, self._style(link).bearing) + 6)

    def _hole(self, link: str, pins: Mapping[str, float], bearing: str) -> float:
        """Its largest."""
        found = [0.0]
        for axle in self.strength.assessment.structure.axles:
            if link in axle.links and (pin := pins.get(axle.joint)):
                outer = _BALLS if bearing in (BALL, *BEARINGS) else BUSHES.get(bearing, ("", 0, {}))[2]
                found.append(pin if link == axle.links[0] else outer.get(round(pin), pin))
        return max(found)

    def _plate(self, link: str) -> None:
        """The thinnest that holds and is not too wide for its thickness."""
        checks = [check for check in self.checks if check.size.name == "thickness" and check.size.of == link]
        thickness, width = Choice("thickness", link), Choice("width", link)
        now, pins = self._style(link).stock.thickness * 1e3, {joint: self._pin(joint) for joint in self._pins}
        narrowest = _ROUND_HOLE * self._hole(link, pins, self._bearing(link))
        bushes = self._bush_length(link) if Choice("bearing", link) in self.chosen else 0.0
        widths = self._stock(width) or [self._width(link)]
        for size in self._stock(thickness) or [now]:
            wide, enough = narrowest, size >= bushes
            for check in checks:
                short = self._short(check) * (now / size) ** check.size.power
                if self._widens(check):
                    wide = max(wide, short * self._width(link))
                elif check.mode == "hole pressure" and check.where in pins:
                    enough &= short * self._pins[check.where] <= pins[check.where]
                else:
                    enough &= short <= 1
            if enough and wide <= max(narrowest, widths[0], min(_FLATNESS * size, widths[-1])):
                break
        self._ask(thickness, size)
        if any(map(self._widens, checks)):
            self._ask(width, wide)

    def _belts(self, check: Check) -> Iterator[tuple[float, float, float]]:
        """Each pitch and width that it may have, the lightest first, with the factor by which it is stronger."""
        assert isinstance(check.piece, Hardware)
        pitch, now = round(check.piece.pitch * 1e3), self._now(check)
        entry = self.design.document.belts.get(check.size.of.removeprefix("belts."))
        coarser = [size for size in self._stock(Choice("belt_pitch")) if size > pitch and entry and entry.radii]
        widths = self._stock(Choice("belt_width"))
        for each in (pitch, *coarser):
            rated = ratings.BELT_TENSIONS[int(each)] / ratings.BELT_TENSIONS[pitch] if pitch else 1.0
            sold = BELTS[each / 1e3].widths if pitch else widths
            yield from ((each, width, rated * width / now) for width in sold if width in widths)

    def _belt(self, check: Check) -> None:
        if belts := list(self._belts(check)):
            pitch, width, _ = next((belt for belt in belts if belt[2] >= self._short(check)), belts[-1])
            if pitch != belts[0][0]:
                self._ask(Choice("belt_pitch"), pitch)
            self._ask(Choice("belt_width"), width)
