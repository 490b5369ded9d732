"""What a tool works with. A tool is a plain function that asks a `Drafting` for clicks and adds objects to it.

It is run afresh on the clicks so far, and on those with the cursor's place added, which gives the preview. When it
asks for one click more than there are, it is waiting.
"""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase
from typing import Any

from constructions.design import Design
from constructions.editing.holds import Hold, held, locked, place_of, tidy
from constructions.editing.inputs import number_from
from constructions.editing.steps import with_objects
from constructions.errors import DesignError, Key
from constructions.expressions.syntax import as_argument, quoted
from constructions.expressions.units import LENGTH
from constructions.notation import Ref, named, point_named, rules
from constructions.notation.tables import spelt, spelt_entry
from constructions.values import Assembly
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Segment
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND, frame_of

_USUAL_ANGLES, _PULL = 15, 2
"""In degrees: a direction that comes this near to a multiple of the first is drawn to it."""


@dataclass(frozen=True)
class Click:
    at: Point
    """Snapped to the grid, or rounded."""
    point: str = ""
    """The point or pose under it."""
    strokes: tuple[str, ...] = ()
    """The lines, segments, circles and curves under it, the nearest first."""
    link: str = ""
    step: float = 0.0
    """The length that the user can tell apart."""
    typed: str = ""
    """A number that was typed in place of clicking, the cursor being at `at`."""


class Waiting(Exception):
    def __init__(self, hint: str, typing: bool = False) -> None:
        self.hint, self.typing = hint, typing


class Drafting:
    def __init__(self, design: Design, title: str, clicks: Sequence[Click | None]) -> None:
        """A click that is None says that the user has finished."""
        self.design, self.title = design, title
        self._clicks = list(clicks)
        self.again: list[Click] = []
        """The clicks that the tool's next use starts with."""
        self.made = ""
        """What to select afterwards."""

    @property
    def links(self) -> dict[str, list[str]]:
        return {name: list(link.points) for name, link in self.design.links.items()}

    def holders(self, point: str) -> list[str]:
        return [name for name, points in self.links.items() if point in points]

    def place(self, point: str) -> Point:
        return place_of(self.design, point)

    def length(self, metres: float) -> float:
        return tidy(metres / self.design.units.factor(LENGTH))

    def click(self, hint: str, typing: bool = False) -> Click:
        if (click := self.click_or_finish(hint, typing)) is None:
            raise DesignError("")
        return click

    def click_or_finish(self, hint: str, typing: bool = False) -> Click | None:
        if not self._clicks:
            raise Waiting(hint, typing)
        return self._clicks.pop(0)

    def point(self, hint: str, on_links: bool = False) -> str:
        return self.point_at(self.click(hint), on_links)

    def point_at(self, click: Click, on_links: bool = False) -> str:
        """The point that was clicked, or a new one: at a crossing, on a path, or free.

        With `on_links`, a point on the body of a link becomes one of that link's.
        """
        name = click.point
        if not name:
            paths = list(click.strokes)
            paths = [path for path in paths if not isinstance(self.design.values[path], Curve)][:2] or paths[:1]
            definition = held(self.design, [Hold(quoted(path)) for path in paths], click.at, click.step)
            name = self.add("objects" if paths else "points", self._point_name(), definition)
        if on_links and click.link and not self.holders(name):
            self.attach(name, click.link)
        return name

    def point_from(self, start: str, click: Click, on_links: bool = False) -> str:
        """If a length was typed, the point is locked at that length from `start`."""
        if not click.typed:
            end = self.point_at(click, on_links)
        elif click.point and click.point != start:
            end = click.point
            self.design = self.design.redrafted(locked(self.design, start, end, as_argument(click.typed)))
        else:
            end = self.add(
                "objects",
                self._point_name(),
                held(self.design, [Hold.lock(start, as_argument(click.typed))], click.at, click.step),
            )
        if abs(self.place(end) - self.place(start)) < COINCIDENT:
            raise DesignError("That is the same point again.")
        return end

    def figure(self, hint: str, kinds: Any, what: str) -> Ref[Any]:
        """An object of one of these kinds. A link serves as the line of its first two points."""
        click = self.click(hint)
        for name in (click.point, *click.strokes):
            if name and isinstance(self.design.values[name], kinds):
                return named(name, object)
        if issubclass(Segment, kinds) and len(points := self.links.get(click.link, [])) > 1:
            return rules.segment(*map(point_named, points[:2]))
        raise DesignError(f"There is no {what} there.")

    def direction(self, start: str, click: Click) -> float:
        """In whole degrees towards the click, drawn to multiples of 15°; exactly, towards a point."""
        span = click.at - self.place(start)
        if not span:
            raise DesignError("That is the same point again.")
        angle = math.degrees(cmath.phase(span))
        if click.point:
            return tidy(angle)
        usual = _USUAL_ANGLES * round(angle / _USUAL_ANGLES)
        return usual if abs(angle - usual) < _PULL else round(angle)

    def typed_or_direction(self, start: str, click: Click) -> str | float:
        return number_from(as_argument(click.typed)) if click.typed else self.direction(start, click)

    def angle(self, start: str, hint: str) -> str | float:
        return self.typed_or_direction(start, self.click(hint, typing=True))

    def fresh(self, stem: str, table: str = "") -> str:
        taken = getattr(self.design.document, table) if table else self.design.graph.nodes
        return next(name for number in count(1) if (name := f"{stem}{number}") not in taken)

    def _point_name(self) -> str:
        names: Iterator[str] = (f"{letter}{number or ''}" for number in count() for letter in ascii_uppercase)
        return next(name for name in names if name not in self.design.graph.nodes)

    def change(self, changes: dict[Key, Any], new: str = "") -> None:
        """`new` is the name of an object that these changes add, which goes into the tool's step."""
        steps: dict[Key, Any] = {("steps",): with_objects(self.design, self.title, [new])} if new else {}
        self.design = self.design.redrafted(self.design.document.edited(changes | steps))

    def add(self, table: str, name: str, entry: Any, **look: str) -> str:
        known_as = name if table in ("points", "poses", "objects", "links") else f"{table}.{name}"
        entry = spelt_entry(table, entry) if isinstance(entry, dict) else spelt(entry)
        self.change({(table, name): entry} | ({("looks", known_as): look} if look else {}), known_as)
        return known_as

    def let(self, stem: str, expression: Ref[object], **look: str) -> str:
        return self.add("objects", self.fresh(stem) if stem else self._point_name(), expression, **look)

    def attach(self, point: str, link: str) -> None:
        """Makes the point one of the link's. The link's centre of mass stays where it is."""
        if link not in self.design.document.links:
            self.add("links", link, {"points": [point]})
            return
        entry, old = self.design.document.links[link], self.design.values[link]
        changes: dict[Key, Any] = {("links", link, "points"): [*entry.points, point]}
        is_typed = isinstance(old, Assembly) and link != GROUND and (old.typed.mass or not entry.parts)
        if is_typed and (entry.centre is None or len(old.points) == 1):
            centre = frame_of([*old.points.values(), self.place(point)]).local(old.typed.centre)
            changes["links", link, "centre"] = (
                spelt([rules.distance(*map(point_named, old.points)) / 2, 0])
                if len(old.points) == 2
                else [self.length(centre.real), self.length(centre.imag)]
            )
        self.change(changes)


@dataclass(frozen=True)
class Recipe:
    """A tool as the window offers it."""

    name: str
    label: str
    step_title: str
    script: Callable[[Drafting], None]
