"""What is in view at one step of a design and one frame of its motion."""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, singledispatch
from types import UnionType

import numpy as np

from constructions import Design
from constructions.analysis import Run
from constructions.editing import can_move
from constructions.graph.build_nodes import BUILD
from constructions.rules import Built, pieces_of
from constructions.values import Anchor, Assembly, Riding, Trace, Undefined, Value
from constructions.values.assembling import anchored
from constructions.wording import filled
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Angle, Circle, Locus, Pose, Segment
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.model import GROUND, Slider, Wheels
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Part, Piece

_COMPASS = np.exp(1j * np.linspace(0, math.tau, 16, endpoint=False))
_MANY_CORNERS = 100
"""An outline with more, such as a gear's, hardly bulges between them."""
_STRAY, _ENDLESS = 12.0, 2.2
"""An object this many times further out than the inputs are is not worth shrinking the figure for; a locus, which can
run to infinity, sooner."""


@dataclass(frozen=True)
class Item:
    name: str
    value: Value
    style: str
    label: str
    new: bool
    """It belongs to the current step."""
    drawn: float = 1.0
    """How much of it the ruler or compass has drawn so far."""


@dataclass(frozen=True)
class Scene:
    design: Design
    step: int
    run: Run = field(default_factory=Run)
    frame: int | None = None
    """Of the run's poses; None for the mechanism as drawn."""
    progress: float = 1.0
    """Of drawing the current step's objects, one after another."""
    selected: Collection[str] = ()

    @cached_property
    def items(self) -> list[Item]:
        design = self.design
        names: dict[str, bool] = {}
        for index, step in enumerate(design.steps[: self.step + 1]):
            # Scaffolding stays up while the step that would replace it is undefined.
            if not design.problems_of(step):
                for name in step.clears:
                    names.pop(name, None)
            names |= dict.fromkeys(step.objects, index == self.step and len(design.steps) > 1)
        looks = design.document.looks
        shown = {
            name: new
            for name, new in names.items()
            if not isinstance(design.values[name], Undefined) and (name not in looks or looks[name].style != "hidden")
        }
        items, place, count = [], 0, sum(shown.values())
        links = {name: design.values[name] for name in shown if name in design.links}
        anchors = [design.values[name] for name in shown if isinstance(design.values[name], Anchor)]
        # The parts take the links' place once the drawing of their step has begun.
        built = (
            design.assemblies if BUILD in shown and (self.progress or not shown[BUILD]) else anchored(links, anchors)
        )
        for name, new in shown.items():
            look = looks.get(name)
            drawn = min(max(self.progress * count - place, 0.0), 1.0) if new else 1.0
            place += new
            label = name if look is None or look.label is None else filled(look.label, design.graph)
            if drawn:
                items.append(
                    Item(
                        name, built.get(name) or design.values[name], look.style if look else "plain", label, new, drawn
                    )
                )
        return items

    @cached_property
    def links(self) -> dict[str, Assembly]:
        return {item.name: item.value for item in self.items if isinstance(item.value, Assembly)}

    @cached_property
    def sliding(self) -> set[str]:
        """The links that have a slider in view."""
        return {item.value.link for item in self.of_kind(Slider)}

    def of_kind(self, kind: type | UnionType) -> list[Item]:
        return [item for item in self.items if _is_kind(item.value.__class__, kind)]

    @cached_property
    def holders(self) -> dict[str, list[str]]:
        """The links in view that hold each point."""
        holders: dict[str, list[str]] = {}
        for link, assembly in self.links.items():
            for point in assembly.points:
                holders.setdefault(point, []).append(link)
        return holders

    @cached_property
    def inputs(self) -> dict[str, Point | Pose]:
        """The points and poses that can be dragged: those in view, and the free ones of later steps."""
        document, values = self.design.document, self.design.values
        coming = {name for step in self.design.steps[self.step :] for name in step.objects}
        sliding = (item.name for item in self.items if item.name in document.objects and can_move(document, item.name))
        present = coming | {item.name for item in self.items}
        return {
            name: values[name]
            for name in (*document.poses, *document.points, *sliding)
            if name in present and isinstance(values[name], complex | Pose)
        }

    def placement(self, link: str) -> tuple[complex, complex]:
        """The rotor and shift that take a link from where it is drawn to where it is now."""
        link_poses = self.run.link_poses
        if link_poses is None or self.frame is None or link not in link_poses.rotors:
            return 1 + 0j, 0j
        return complex(link_poses.rotors[link][self.frame]), complex(link_poses.shifts[link][self.frame])

    def carried(self, link: str, point: Point) -> Point:
        rotor, shift = self.placement(link)
        return rotor * point + shift

    def drawn_at(self, point: str) -> Point:
        value = self.design.values[point]
        return value.origin if isinstance(value, Pose) else complex(value)

    def place(self, point: str) -> Point:
        """Where a named point is now."""
        return self.carried(self.holders.get(point, [GROUND])[0], self.drawn_at(point))

    def extent(self) -> list[Point]:
        """Points that the view should include. The whole motion counts, so that playing it needs no other view."""
        return list(self._outermost)

    @cached_property
    def _outermost(self) -> list[Point]:
        anchors = [value.origin if isinstance(value, Pose) else value for value in self.inputs.values()]
        middle = sum(anchors) / max(len(anchors), 1)
        reach = max((abs(anchor - middle) for anchor in anchors), default=0.0) or math.inf
        points = []
        for item in self.items:
            limit = reach * (_ENDLESS if isinstance(item.value, Locus) else math.inf if self.links else _STRAY)
            points += [
                corner
                for group in self._extent(item.value)
                for corner in _corners(group[np.abs(group - middle) <= limit])
            ]
        return anchors + points

    def _extent(self, value: Value) -> Iterator[Array]:
        match value:
            case complex():
                yield np.array([value])
            case Pose():
                yield np.array([value.origin])
            case Angle():
                yield np.array([value.vertex])
            case Segment():
                yield np.array([value.start, value.end])
            case Circle():
                yield value.centre + value.radius * _COMPASS
            case Curve():
                yield value.sample(100)
            case Locus():
                yield value.points[np.isfinite(value.points)]
            case Contour():
                yield np.array(value.flattened(1e-3))
            case Trace():
                yield self.swept(value.link, np.array([value.point]))
            case Riding():
                yield from (self.swept(value.link, group) for group in self._extent(value.figure))
            case Assembly():
                groups = [np.array(list(value.points.values())), *map(_outline, value.pieces)]
                yield from (self.swept(value.link.name, group) for group in groups if len(group))
            case Wheels():
                for link, centre, radius in zip(value.links, value.centres, value.radii, strict=True):
                    yield self.swept(link, self.drawn_at(centre) + radius * _COMPASS)
            case _ if isinstance(value, Built):
                yield from map(_outline, pieces_of(value))
            case _:
                yield from extent_of(value, self)

    def swept(self, link: str, points: Array) -> Array:
        link_poses = self.run.link_poses
        if link_poses is None or link not in link_poses.rotors:
            return points
        return np.asarray((link_poses.rotors[link][::3, None] * points + link_poses.shifts[link][::3, None]).ravel())


@cache
def _is_kind(own: type, kind: type | UnionType) -> bool:
    """Abstract classes are slow to test for."""
    return issubclass(own, kind)


@singledispatch
def extent_of(value: object, scene: Scene) -> Iterable[Array]:
    """Points that the view should include, for a kind of value that registers itself here."""
    return ()


def _outline(piece: Piece) -> Array:
    if isinstance(piece, Part):
        corners = piece.outline.vertices
        return np.array(corners if len(corners) > _MANY_CORNERS else piece.outline.flattened(1e-3))
    return np.asarray(piece.body.centre + piece.diameter / 2 * _COMPASS)


def _corners(points: Array) -> tuple[complex, ...]:
    if not len(points):
        return ()
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
