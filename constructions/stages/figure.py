"""The figure: a document's objects with their values, its steps, and the mechanism as it is written."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.kinds import as_point
from constructions.graph.build_nodes import BUILD, Build
from constructions.graph.figure_nodes import FIGURE_TABLES
from constructions.graph.graph import UNLISTED, Graph, Haste
from constructions.graph.mechanism_nodes import GRAVITY
from constructions.values import UNUSED, Anchor, Assembly, Masses, Undefined, Value
from constructions.values.assembling import anchored, mechanism_of
from geodesign.building.settings import IdealWeight
from geodesign.mechanism.model import Mechanism, Slider

_NAMING = ("steps", "inputs", "looks")


@dataclass(frozen=True)
class Step:
    title: str
    template: str
    objects: tuple[str, ...]
    clears: tuple[str, ...] = ()
    entry: int | None = None
    """Its place among the document's steps. The step that gathers the objects left over has none."""


@dataclass(frozen=True, eq=False)
class Figure:
    document: Document
    graph: Graph
    steps: tuple[Step, ...]
    idle: frozenset[str]
    """The inputs that only options which are not chosen use."""

    @property
    def values(self) -> Mapping[str, Value]:
        return self.graph.values

    @property
    def build(self) -> Build | None:
        """The parts that it asks for, if any."""
        return wanted if isinstance(wanted := self.values.get(BUILD), Build) else None

    @cached_property
    def links(self) -> dict[str, Assembly]:
        """Those that are defined, as they are written, with their anchors."""
        links = {name: self.values[name] for name in self.document.links if isinstance(self.values[name], Assembly)}
        anchors = (self.values[f"anchors.{name}"] for name in self.document.anchors)
        return anchored(links, [anchor for anchor in anchors if isinstance(anchor, Anchor)])

    @cached_property
    def elements(self) -> dict[str, Value]:
        """The links and all that joins, loads and drives them."""
        nodes = self.graph.nodes.values()
        return {node.name: self.values[node.name] for node in nodes if node.key and node.key[0] not in FIGURE_TABLES}

    @property
    def obstacle(self) -> Undefined | None:
        """Why there is no mechanism, if one of its elements is undefined."""
        return next((v for v in (*self.elements.values(), self.values[GRAVITY]) if isinstance(v, Undefined)), None)

    @property
    def weights(self) -> list[IdealWeight]:
        return [value for value in self.elements.values() if isinstance(value, IdealWeight)]

    @cached_property
    def mechanism(self) -> Mechanism:
        """With the ideal masses. It needs links, and no `obstacle`."""
        held = {point for link in self.links.values() for point in link.points}
        held |= {slider.point for slider in self.elements.values() if isinstance(slider, Slider)}
        named = {name: as_point(self.values[name], self.graph.units) for name in self.graph.nodes if name in held}
        return mechanism_of(list(self.elements.values()), self.values[GRAVITY], named)


def figure_of(
    document: Document,
    masses: Masses,
    previous: Figure | None = None,
    omitted: Collection[str] = (),
    haste: Haste | None = None,
) -> Figure:
    """Raises `DesignError` for a document that is wrongly written. One with undefined objects still has a figure."""
    graph = Graph(document, masses, previous.graph if previous else None, omitted, haste)
    same_names = previous is not None and previous.graph.order is graph.order
    if not (previous and same_names and all(getattr(document, t) is getattr(previous.document, t) for t in _NAMING)):
        _check_names(document, graph.nodes.keys() - UNLISTED)
    idle = _idle(document, graph)
    return Figure(document, graph, _steps(document, graph, idle), idle)


def _check_names(document: Document, known: Collection[str]) -> None:
    named: list[tuple[Key, str]] = [
        ((table, name), name) for table in ("inputs", "looks") for name in getattr(document, table)
    ]
    for index, step in enumerate(document.steps):
        named += [(("steps", index, field), name) for field in ("objects", "clears") for name in getattr(step, field)]
    for key, name in named:
        if name not in known:
            raise DesignError(f"the name {name!r} is unknown.{suggestion(name, known)}", key)


def _steps(document: Document, graph: Graph, idle: frozenset[str]) -> tuple[Step, ...]:
    steps = []
    for index, entry in enumerate(document.steps):
        used = tuple(name for name in entry.objects if graph[name] is not UNUSED and name not in idle)
        if used or not entry.objects:
            steps.append(Step(entry.title, entry.text, used, tuple(entry.clears), index))
    placed = {name for entry in document.steps for name in entry.objects}
    placed |= {*UNLISTED, *document.values, *document.choices, *document.shapes}
    rest = tuple(name for name in graph.nodes if name not in placed and graph[name] is not UNUSED)
    if rest or not steps:
        steps.append(Step("The mechanism" if document.links else "The figure", "", rest))
    return tuple(steps)


def _idle(document: Document, graph: Graph) -> frozenset[str]:
    inputs, idle = {*document.values, *document.poses, *document.points, *document.choices}, set[str]()
    for name in reversed(graph.order) if document.choices else ():
        if name in inputs and (users := graph.children[name]):
            # A choice is what makes its users unused, so it is idle only with the inputs that it decides.
            spared = (user in idle or (graph[user] is UNUSED and name not in document.choices) for user in users)
            idle |= {name} if all(spared) else set()
    return frozenset(idle)
