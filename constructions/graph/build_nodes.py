"""The `[build]` table, and the keys by which a link departs from it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from constructions.document.entries import BuildEntry, LinkEntry, StyleEntry
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.syntax import Expression, reference
from constructions.expressions.units import DENSITY, LENGTH, LINE_DENSITY, MASS
from constructions.graph.nodes import Fields, Node, expression_at, parsed
from constructions.values import UNUSED, Assembly, Value
from geodesign.building import settings
from geodesign.building.settings import Order, Settings, Style
from geodesign.errors import NoSolution
from geodesign.geometry.mass import combined
from geodesign.parts.catalogue import BEARING_SERIES, BEARINGS, BOLTS, BUSHES, DENSITIES, MOTOR_FLANGES, Stock
from geodesign.parts.pieces import Part, mass_at

BUILD = "design.build"
OPTIONS: Mapping[str, tuple[str, ...]] = {
    "mode": ("real", "ideal"),
    "balance": settings.BALANCES,
    "masses": tuple(settings.MASSES),
    "shape": settings.SHAPES,
    "material": tuple(DENSITIES),
    "weights": settings.WEIGHTS,
    "weight_side": settings.WEIGHT_SIDES,
    "weight_material": tuple(DENSITIES),
    "bearing": ("none", *BEARING_SERIES, *BUSHES, *BEARINGS),
    "bolt": tuple(BOLTS),
    "shaft_bore": settings.DRIVE_BORES,
    "motor_flange": ("none", *MOTOR_FLANGES),
    "drive_bore": settings.DRIVE_BORES,
    "stack": settings.STACKS,
    "couple": settings.COUPLES,
    "couple_discs": (*settings.COUPLE_DISCS, settings.NO_DISCS),
    "heights": settings.HEIGHTS,
}
"""The keys that take a word, or the name of a choice."""
_DENSITY_OF = {"material": "density", "weight_material": "weight_density"}
_DIMENSIONS = {"density": DENSITY, "weight_density": DENSITY, "belt_mass": LINE_DENSITY, "bracket_mass": MASS}
"""Of the numbers that are no lengths."""


@dataclass(frozen=True, eq=False)
class Build:
    settings: Settings
    usual: Mapping[str, Any]
    """The keys of a link's style, for those that do not give their own."""

    def order(self, link: Assembly) -> Order:
        wishes = dict(self.usual)
        for material, density in _DENSITY_OF.items():
            if material in link.wishes:
                wishes.pop(density, None)
        wishes |= link.wishes
        stocks: dict[str, Any] = {
            f"{kind}stock": _stock(*(wishes.get(kind + key) for key in ("material", "density", "thickness")))
            for kind in ("", "weight_")
        }
        style = Style(**{key.name: wishes[key.name] for key in fields(Style) if key.name in wishes}, **stocks)
        own = tuple(piece for piece in link.own if not piece.estimate)
        discs = (piece.outline.circle for piece in link.own if piece.estimate and isinstance(piece, Part))
        order = Order(style, link.typed, own, (), tuple(filter(None, discs)), wishes.get("slot_ends", ()), link.z)
        if not link.weighed:
            return order
        # The ideal weights are reckoned from the weighed mass, so that is what real ones are matched from.
        *_, rest = link.pieces
        carried = style.masses == "add" and bool(link.typed.mass or link.typed.inertia)
        own += (mass_at(rest.name, link.typed, link.z),) * carried
        made = combined([rest.body, *[link.typed.times(-1)] * carried])
        return replace(order, style=replace(style, masses="replace"), typed=made, own=own)

    def makes(self, link: Assembly) -> bool:
        """Whether the link's mass follows from the parts that are made for it. One with estimates has those."""
        shape, masses = (link.wishes.get(key, self.usual[key]) for key in ("shape", "masses"))
        return shape != "existing" and not settings.MASSES[masses] and not any(piece.estimate for piece in link.own)


def _stock(material: Any, density: Any, thickness: Any) -> Stock:
    return Stock(material, DENSITIES[material] if density is None else density, thickness)


def wish_expressions(document: Document, key: Key, entry: StyleEntry) -> dict[Key, Expression]:
    found: dict[Key, Expression] = {}
    for name in _keys(entry):
        if (value := getattr(entry, name)) is None:
            continue
        if name in OPTIONS:
            found |= {(name,): reference(value)} if value in document.choices else {}
        elif isinstance(value, dict):
            found |= {(name, each): expression_at((*key, name, each), size) for each, size in value.items()}
        elif not isinstance(value, bool | list):
            found |= parsed(key, **{name: value})
    ends = entry.slot_ends if isinstance(entry, LinkEntry) else ()
    return found | {("slot_ends", index): reference(point) for index, point in enumerate(ends)}


def wishes_of(entry: StyleEntry, values: Fields) -> dict[str, Any]:
    """In SI units, for the keys that have a value."""
    found: dict[str, Any] = {}
    for name in _keys(entry):
        value = getattr(entry, name)
        if name in OPTIONS and value is not None:
            word = values.of_kind(str, name) if name in values else value
            own = name in _DENSITY_OF and getattr(entry, _DENSITY_OF[name]) is not None
            found[name] = word if own else _option(word, name, values.key)
        elif isinstance(value, bool | list):
            found[name] = value
        elif isinstance(value, dict):
            found[name] = {each: values.number(LENGTH, name, each) for each in value}
        elif value is not None:
            found[name] = values.number(_DIMENSIONS.get(name, LENGTH), name)
    if isinstance(entry, LinkEntry) and entry.slot_ends:
        found["slot_ends"] = tuple(values.point("slot_ends", index) for index in range(len(entry.slot_ends)))
    return found


def _keys(entry: StyleEntry) -> Iterator[str]:
    names = (BuildEntry if isinstance(entry, BuildEntry) else StyleEntry).model_fields
    return (name for name in names if name != "automatic")


def _option(word: str, name: str, key: Key) -> str:
    if found := {option.lower(): option for option in OPTIONS[name]}.get(" ".join(word.lower().split())):
        return found
    other = f", or give its {_DENSITY_OF[name]} too" if name in _DENSITY_OF else ""
    hint = suggestion(word, OPTIONS[name], f"Choose from {', '.join(OPTIONS[name])}{other}.")
    raise DesignError(f"{word!r} is not an option.{hint}", (*key, name))


def build_nodes(document: Document) -> Iterator[Node]:
    if (entry := document.build) is None:
        return

    def build(values: Fields) -> Value:
        wishes = wishes_of(entry, values)
        if wishes["mode"] == "ideal":
            return UNUSED
        if wishes["backlash"] < 0:
            raise NoSolution("the backlash cannot be negative.")
        return Build(Settings(**{key.name: wishes[key.name] for key in fields(Settings) if key.name in wishes}), wishes)

    expressions = wish_expressions(document, ("build",), entry)
    yield Node(BUILD, ("build",), (entry, tuple(expressions)), expressions, build)
