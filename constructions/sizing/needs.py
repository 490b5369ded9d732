"""The sizes that a machine's checks ask for, were its loads to stay as they are. All are in mm."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from constructions.sizing.bearings import FITTINGS, Housing, envelope, housings
from constructions.sizing.places import Choice, Places, Sizes, size_in
from constructions.sizing.stock import BALL, BUSH, STOCK, borne, load_power
from constructions.strength import Strength
from geodesign.building.settings import Style
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import BELTS, BOLT_LENGTHS, BUSHES
from geodesign.parts.pieces import Hardware
from geodesign.strength import ratings
from geodesign.strength.findings import Check

_MARGIN = 1.12
"""Of load, for what the larger parts add themselves."""
_MODESTY = 0.85
"""Of what the largest stock would bear, that is aimed at where that is not enough."""
_FLATNESS = 2.0
"""A bar's width beside its hole, over its thickness, at which it stops widening. Width adds nothing to offsets."""
_ROUND_HOLE = 1.35
"""A bar's least width over its largest hole."""
_SPAN = 5
"""The distance between a shaft's two bearings, over its diameter."""
_NUT = 20
"""Of a bolt's length, for the largest nut and the thread beyond it."""
_PREFERRED = ((BALL, 1.0), ("medium ball", 1.0), ("heavy ball", 1.0), (BALL, 1.26), ("heavy ball", 1.26), (BUSH, 1.0))
"""Kinds of bearing, each with the factor by which a pin may grow for its sake."""
_SEATED = 0.7
"""The least share of a ball bearing's width that is in its plate."""
_SAME = 1e-6
_BY_SECTION = ("stress", "fatigue", "buckling")


def sizable(strength: Strength) -> list[Check]:
    """A spring's rating is the design's to give."""
    return [check for check in strength.checks if check.size.name != "spring"]


class Needs:
    """`ceilings` are the greatest sizes that could be built. Nothing gets smaller than its `least`. `ambition` is the
    greatest share of its loads to size for."""

    def __init__(self, strength: Strength, places: Places, least: Sizes, ceilings: Sizes, ambition: float = 1) -> None:
        self.ambition = ambition
        self.strength, self.places, self.least, self.ceilings = strength, places, least, ceilings
        self.design, self.checks = (
            strength.design,
            [each for each in sizable(strength) if each.piece.kind not in FITTINGS],
        )
        self._housings = housings(strength)
        self.chosen: dict[Choice, Any] = {}

    @cached_property
    def aim(self) -> float:
        """The share of the loads to size for. Where one piece cannot hold, heavier others would only load it more."""
        bearings = (self._best_in(link, housing) for link, own in self._housings.items() for housing in own)
        most = min([1.0, *map(self._at_best, self.checks), *bearings])
        return min(most if most == 1 else _MODESTY * most, self.ambition)

    def sizes(self) -> Sizes:
        """Those that differ from the least."""
        for check in self.checks:
            if check.mode == "flat pressure" and self._short(check) > 1 and self._open(bore := self._bore(check)):
                self.chosen[bore] = "keyed"
                self._ask(Choice("pin", check.where), 6)
            elif self._may_double(check) and self._needed(check) > self._thickest_pin(check):
                self.chosen[self._bore(check)] = "two keys"
                self._ask(self._choice(check), self._needed(check) / math.sqrt(ratings.TWO_KEYS))
            elif check.size.name == "belt":
                self._belt(check)
            elif check.size.name == "weight_thickness" and self._short(check) <= 1:
                continue  # the balance chose it
            elif check.size.name != "thickness":
                self._ask(self._choice(check), self._needed(check))
        for link in self._housings:
            self._choose_bearings(link)
        for link in dict.fromkeys(check.size.of for check in self.checks if check.size.name == "thickness"):
            self._plate(link)
        if Choice("back_plate") in self.least:
            shafts = (self._pin(point) for point in self.design.mechanism.link[GROUND].points)
            base = self.chosen.get(Choice("thickness", GROUND), self._style(GROUND).stock.thickness * 1e3)
            room = (BOLT_LENGTHS[-1] - _NUT - 2 * base) // 10 * 10  # a bolt goes through both plates
            self._ask(Choice("back_plate"), min(_SPAN * max(shafts, default=0), room))
        return self.chosen

    def steps(self) -> Iterator[Sizes]:
        """The least changes that may mend the weakest check, the likeliest first. Each is of one size."""
        check = min(self.checks, key=lambda each: borne(each, self.strength.required), default=None)
        if check is None:
            return
        now = {self._choice(check): self._now(check)}
        if self._widens(check):
            now = {Choice("width", check.link): self._width(check.link), **now}
        for choice, size in now.items():
            larger = [each for each in self._stock(choice) if each > size + _SAME]
            yield from ({choice: each} for each in larger[: 1 + (choice.name == "width")])

    def _short(self, check: Check) -> float:
        """By what factor its safety is to grow."""
        load = (self.aim * _MARGIN) ** load_power(check.mode)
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
        return whole.get(name, Choice(name, of))

    def _bore(self, check: Check) -> Choice:
        pieces = (axle.piece for axle in self.strength.assessment.structure.axles if axle.joint == check.where)
        return Choice("drive_bore" if any(pin and pin.kind == "drive shaft" for pin in pieces) else "shaft_bore")

    def _may_double(self, check: Check) -> bool:
        """Whether it is of a shaft's one key, which could get a second."""
        if not (check.mode.startswith("key") and self._open(self._bore(check))):
            return False
        shafts = (axle.piece for axle in self.strength.assessment.structure.axles if axle.joint == check.where)
        return any(shaft and shaft.drive_bore == "keyed" for shaft in shafts)

    def _thickest_pin(self, check: Check) -> float:
        return max(self._stock(self._choice(check)), default=self._now(check))

    def _open(self, choice: Choice) -> bool:
        return self.places.key(choice) is not None and self.ceilings.get(choice, True) is not None

    def _stock(self, choice: Choice) -> list[float]:
        """What it may be. Nothing, if it stays as it is."""
        if not self._open(choice):
            return []
        least, most = size_in(self.least, choice), self.ceilings.get(choice, math.inf)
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
        return borne(check, self.strength.required, gain * (ratings.TWO_KEYS if self._may_double(check) else 1))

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

    def _bearing(self, link: str) -> str:
        choice = Choice("bearing", link)
        return str(self.chosen.get(choice, BALL if self._open(choice) else self._style(link).bearing))

    def _kinds(self, link: str) -> tuple[str, ...]:
        """The bearings that it may have."""
        return tuple(dict(_PREFERRED)) if self._open(Choice("bearing", link)) else (self._style(link).bearing,)

    def _pin_for(self, housing: Housing, kind: str, length: float) -> float:
        """The thinnest with which it would hold, or else infinity."""
        pins = self._stock(Choice("pin", housing.joint)) or [self._pins[housing.joint]]
        return next((pin for pin in pins if housing.borne(kind, pin, length) >= self.aim * _MARGIN), math.inf)

    def _choose_bearings(self, link: str) -> None:
        """The first kind that needs little thicker pins than bending does. A bush must not run hot as it is."""
        own, length = self._housings[link], self._style(link).stock.thickness * 1e3
        pins = {kind: [self._pin_for(each, kind, length) for each in own] for kind in self._kinds(link)}
        growths = {
            kind: max(pin / self._pin(each.joint) for each, pin in zip(own, pins[kind], strict=True)) for kind in pins
        }
        kind = next((kind for kind, most in _PREFERRED if growths.get(kind, math.inf) <= most), None)
        kind = kind or min(reversed(pins), key=lambda kind: (growths[kind], kind == BUSH))
        if kind != self._bearing(link):
            self.chosen[Choice("bearing", link)] = kind
        for housing, pin in zip(own, pins[kind], strict=True):
            if kind not in BUSHES or pin < math.inf:  # one that runs hot is made longer
                self._ask(Choice("pin", housing.joint), pin)

    def _best_in(self, link: str, housing: Housing) -> float:
        """The share of its load that it would bear with the largest stock."""
        pin = max(self._stock(Choice("pin", housing.joint)), default=self._pins[housing.joint])
        length = max(self._stock(Choice("thickness", link)), default=self._style(link).stock.thickness * 1e3)
        return max(housing.borne(kind, pin, length) for kind in self._kinds(link))

    def _seats(self, link: str, thickness: float) -> bool:
        """Whether a plate is thick enough for its bearings."""
        kind = self._bearing(link)
        if kind in BUSHES:
            shares = (each.borne(kind, self._pin(each.joint), thickness) for each in self._housings.get(link, ()))
            return all(share >= self.aim * _MARGIN for share in shares)
        widths = (envelope(kind, self._pin(each.joint))[1] for each in self._housings.get(link, ()))
        return thickness >= _SEATED * max(widths, default=0.0)

    def _widens(self, check: Check) -> bool:
        bar = check.piece.kind == "plate" and self._style(check.link).shape != "disc"
        return bar and check.mode in _BY_SECTION

    def _width(self, link: str) -> float:
        """As it is. The builder leaves 3 mm round a hole."""
        return max(self._style(link).width * 1e3, self._hole(link, self._pins, self._style(link).bearing) + 6)

    def _hole(self, link: str, pins: dict[str, float], bearing: str) -> float:
        """Its largest."""
        found = [0.0]
        for axle in self.strength.assessment.structure.axles:
            if link in axle.links and (pin := pins.get(axle.joint)):
                found.append(pin if link == axle.links[0] else envelope(bearing, pin)[0])
        return max(found)

    def _plate(self, link: str) -> None:
        """The thinnest that holds and is not too wide for its thickness."""
        checks = [check for check in self.checks if check.size.name == "thickness" and check.size.of == link]
        thickness, width = Choice("thickness", link), Choice("width", link)
        now, pins = self._style(link).stock.thickness * 1e3, {joint: self._pin(joint) for joint in self._pins}
        narrowest = _ROUND_HOLE * (hole := self._hole(link, pins, self._bearing(link)))
        walls = self._width(link) - self._hole(link, self._pins, self._style(link).bearing)
        widths = self._stock(width) or [self._width(link)]
        for size in self._stock(thickness) or [now]:
            wide, enough = narrowest, self._seats(link, size)
            for check in checks:
                short = self._short(check) * (now / size) ** check.size.power
                if self._widens(check):
                    wide = max(wide, short * self._width(link) if check.mode == "buckling" else hole + short * walls)
                elif check.mode == "hole pressure" and check.where in pins:
                    enough &= short * self._pins[check.where] <= pins[check.where]
                else:
                    enough &= short <= 1
            if enough and wide <= max(narrowest, widths[0], min(hole + _FLATNESS * size, widths[-1])):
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
