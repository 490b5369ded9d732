"""Finds a change that mends a machine, by building it with that change."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from geodesign.balancing.counterweights.effort import Effort
from geodesign.building.settings import Order, Style
from geodesign.parts.catalogue import THICKNESSES, at_least, at_most
from geodesign.wording import listed

_STEP = 5
"""In mm, of the reaches that are named."""
_CAUSES = {
    ("reach", True): "the reach is too short",
    ("reach", False): "the reach is too long",
    ("weight_thickness", True): "the weights are too thin",
    ("weight_thickness", False): "the weights are too thick",
    ("thickness", False): "the bars are too thick",
    ("width", False): "the bars are too wide",
}

Orders = Mapping[str, Order]


class KeyChange(NamedTuple):
    """Of one key of some links."""

    key: str
    value: float | str
    """A size is in mm."""
    links: tuple[str, ...]
    more: bool = True
    """Whether a size grows."""

    @property
    def written(self) -> str:
        return self.value if isinstance(self.value, str) else f"{self.value:g} mm"

    @property
    def cause(self) -> str:
        return _CAUSES.get((self.key, self.more)) or f"weights are not allowed on {listed(self.links)}"

    def applied(self, style: Style) -> Style:
        if isinstance(self.value, str):
            return replace(style, weights=self.value)
        size = self.value * 1e-3
        return {
            "reach": replace(style, reach=size),
            "width": replace(style, width=size),
            "thickness": replace(style, stock=replace(style.stock, thickness=size)),
            "weight_thickness": replace(style, weight_stock=replace(style.weight_stock, thickness=size)),
        }[self.key]


@dataclass(frozen=True)
class Remedy:
    """With these changes the machine meets its goals, and nothing collides."""

    changes: tuple[KeyChange, ...]

    def __str__(self) -> str:
        causes = listed(dict.fromkeys(change.cause for change in self.changes))
        if len(self.changes) == 1 and not isinstance((only := self.changes[0]).value, str):
            return f"{causes}. {only.written} would do, as the {only.key} of {listed(only.links)}."
        keys = (f'{change.key} = "{change.written}" on {listed(change.links)}' for change in self.changes)
        return f"{causes}. It would do to set {', and '.join(keys)}."

    def applied(self, orders: Orders) -> Orders:
        changed = dict(orders)
        for change in self.changes:
            changed |= {
                link: replace(changed[link], style=change.applied(changed[link].style)) for link in change.links
            }
        return changed


class Symptoms(NamedTuple):
    """What is wrong with a machine, and with which links."""

    weighted: Sequence[str]
    """Those whose counterweights miss a goal or may be in the way."""
    missed: bool
    cramped: bool
    """Whether a weight is at the end of its reach."""
    heavy: Sequence[str]
    """Those that are to match a mass, and miss it."""
    colliding: Sequence[str]
    crowded: bool


def remedy_for(orders: Orders, symptoms: Symptoms, is_sound: Callable[[Orders], bool], effort: Effort) -> Remedy | None:
    """The first change that gives sound parts, before `is_sound` has exhausted the `effort`."""

    def works(*changes: KeyChange) -> bool:
        return not effort.exhausted and is_sound(Remedy(changes).applied(orders))

    for changes in dict.fromkeys(_candidates(orders, symptoms)):
        if changes and works(*changes):
            first = changes[0]
            if len(changes) == 1 and first.key == "reach" and first.more:
                low, high = orders[first.links[0]].style.reach * 1e3, float(first.value)
                while (middle := _rounded((low + high) / 2)) < high:
                    low, high = (low, middle) if works(first._replace(value=middle)) else (middle, high)
                return Remedy((first._replace(value=high),))
            return Remedy(changes)
    return None


def _rounded(reach: float) -> float:
    return _STEP * math.ceil(round(reach / _STEP, 6))


def _candidates(orders: Orders, symptoms: Symptoms) -> Iterator[tuple[KeyChange, ...]]:
    """The likeliest first."""
    styles = {link: order.style for link, order in orders.items()}
    carriers = [link for link in symptoms.weighted if styles[link].weights in ("discs", "lobes")]
    discs = [link for link in carriers if styles[link].weights == "discs"]
    wheels = [link for link in symptoms.weighted if styles[link].weights == "flywheel"]

    def reach(factor: float) -> tuple[KeyChange, ...]:
        longest = max((styles[link].reach for link in carriers), default=0.0)
        links = tuple(link for link in carriers if styles[link].reach == longest)
        value = _rounded(max(longest * 1e3, 4 * _STEP) * factor)
        return (KeyChange("reach", value, links, factor > 1),) * bool(links)

    def sheets(key: str, links: Sequence[str], factor: float) -> tuple[KeyChange, ...]:
        groups: dict[float, tuple[str, ...]] = {}
        for link in links:
            old = round((styles[link].stock if key == "thickness" else styles[link].weight_stock).thickness * 1e3, 6)
            new = (at_least if factor > 1 else at_most)(old * factor, THICKNESSES)
            if (new - old) * (factor - 1) > 0:
                groups[new] = (*groups.get(new, ()), link)
        return tuple(KeyChange(key, value, own, factor > 1) for value, own in groups.items())

    def weights(factor: float, links: Sequence[str] = discs) -> tuple[KeyChange, ...]:
        return sheets("weight_thickness", links, factor)

    def narrower(factor: float) -> tuple[KeyChange, ...]:
        bars = tuple(link for link in symptoms.colliding if styles[link].shape != "existing")
        widest = max((styles[link].width for link in bars), default=0.0)
        bars = tuple(link for link in bars if styles[link].width == widest)
        return (KeyChange("width", math.ceil(widest * 1e3 * factor), bars, more=False),) * bool(bars)

    if symptoms.crowded and symptoms.colliding:
        yield from (narrower(1 / 2), narrower(1 / 5))
    yield from (reach(2), reach(4)) if symptoms.cramped else (weights(1 / 4) if symptoms.missed else reach(1.5),)
    yield sheets("thickness", symptoms.heavy, 1 / 2)
    yield from (reach(1.5), weights(2, wheels), weights(2), weights(1 / 4), reach(3), reach(0.5), weights(4))
    yield reach(1.5) + weights(2, [*discs, *wheels])
    yield from (reach(0.5) + weights(1 / 4), reach(3) + weights(1 / 4))
    if barred := tuple(link for link in symptoms.weighted if styles[link].weights == "none"):
        yield (KeyChange("weights", "discs", barred),)
    yield from (narrower(1 / 2), narrower(1 / 5))
    yield reach(5)
