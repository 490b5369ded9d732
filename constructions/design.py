"""A document with its values: the steps, the problems and the mechanism that follow from it."""

import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from constructions.arguments import as_instance
from constructions.building import built_links, machine_of, summary
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.kinds import as_point
from constructions.graph.build_nodes import BUILD, Build
from constructions.graph.figure_nodes import FIGURE_TABLES
from constructions.graph.graph import Graph
from constructions.graph.mechanism_nodes import GRAVITY
from constructions.values import UNUSED, Advice, Anchor, Assembly, Undefined, Value
from constructions.values.assembling import anchored, mechanism_of, weighted
from constructions.wording import as_json, filled
from geodesign.balancing.body.steering import retuned
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.machine import Machine
from geodesign.building.settings import IdealWeight
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import GROUND, Mechanism, Slider

_MOST_LISTED = 30
_NAMING = ("steps", "inputs", "looks")


@dataclass(frozen=True)
class Step:
    title: str
    template: str
    objects: tuple[str, ...]
    clears: tuple[str, ...] = ()
    entry: int | None = None
    """Its place among the document's steps. The step that gathers the objects left over has none."""


class Design:
    """A document with its values, which are in SI units and radians whatever the file's units. It never changes.

    Raises `DesignError` for a document that is wrongly written. One with undefined objects is still a design.
    """

    def __init__(
        self, document: Document, previous: "Design | None" = None, source: str = "", hurried: bool = False
    ) -> None:
        """`previous` lends its values to whatever has not changed. `source` is the file's text, for its comments.

        A `hurried` design does not make the parts of its `[build]`, which take too long to follow a drag. It has
        them only if those of `previous` still fit.
        """
        self.hurried = hurried
        self._built: tuple[list[Value], Machine | Undefined] | None = previous._built if previous else None
        self._made: Machine | Undefined | Literal["not yet"] | None = "not yet"
        self.document = as_instance(document, Document)
        self.source: str = source or (previous.source if previous else "")
        self.caution = ""
        """Something that the user should know about how the file was read."""
        self.graph: Graph = Graph(document, previous.graph if previous else None)
        self.units = self.graph.units
        self.values: Mapping[str, Value] = self.graph.values
        same_names = previous is not None and previous.graph.order is self.graph.order
        if not (
            previous and same_names and all(getattr(document, t) is getattr(previous.document, t) for t in _NAMING)
        ):
            self._check_names()
        self.steps = self._steps()

    def revised(self, document: Document, hurried: bool = False) -> "Design":
        return Design(document, self, hurried=hurried)

    @cached_property
    def in_a_hurry(self) -> "Design":
        """The same design, for whoever cannot wait for its parts."""
        return Design(self.document, self, hurried=True)

    def _check_names(self) -> None:
        document, nodes = self.document, self.graph.nodes
        named: list[tuple[Key, str]] = [
            ((table, name), name) for table in ("inputs", "looks") for name in getattr(document, table)
        ]
        for index, step in enumerate(document.steps):
            named += [
                (("steps", index, field), name) for field in ("objects", "clears") for name in getattr(step, field)
            ]
        for key, name in named:
            if name not in nodes or name == GRAVITY:
                raise DesignError(f"the name {name!r} is unknown.{suggestion(name, nodes.keys() - {GRAVITY})}", key)

    def _steps(self) -> tuple[Step, ...]:
        document, nodes = self.document, self.graph.nodes
        steps = []
        for index, entry in enumerate(document.steps):
            used = tuple(name for name in entry.objects if self.values[name] is not UNUSED and name not in self.idle)
            if used or not entry.objects:
                steps.append(Step(entry.title, entry.text, used, tuple(entry.clears), index))
        placed = {name for entry in document.steps for name in entry.objects} | {
            GRAVITY,
            *document.values,
            *document.choices,
            *document.shapes,
        }
        rest = tuple(name for name in nodes if name not in placed and self.values[name] is not UNUSED)
        if rest or not steps:
            steps.append(Step("The mechanism" if document.links else "The figure", "", rest))
        return tuple(steps)

    @cached_property
    def idle(self) -> set[str]:
        """The inputs that only options which are not chosen use."""
        document, children = self.document, self.graph.children
        if not document.choices:
            return set()
        inputs, idle = {*document.values, *document.poses, *document.points, *document.choices}, set[str]()
        for name in reversed(self.graph.order):
            # A choice is what makes its users unused, so it is idle only with the inputs that it decides.
            users = (
                user in idle or (self.values[user] is UNUSED and name not in document.choices)
                for user in children[name]
            )
            if name in inputs and children[name] and all(users):
                idle.add(name)
        return idle

    def text(self, step: Step) -> str:
        """The step's explanation, with today's numbers. One that has none lists its objects."""
        listing = "; ".join(map(self._called, step.objects[:_MOST_LISTED]))
        ending = "; …" if len(step.objects) > _MOST_LISTED else "."
        text = filled(step.template, self.graph) or (listing and f"It adds {listing}{ending}")
        if BUILD in step.objects and self.machine:
            looks = self.document.looks.items()
            labels = {name: look.label for name, look in looks if look.label and "{" not in look.label}
            return f"{text} {summary(self.machine, labels)}"
        return text

    def _called(self, name: str) -> str:
        if name == BUILD:
            return "the parts"
        table, item = self.graph.nodes[name].key
        if table == "objects":
            return name + " = " + re.sub(r"(\.\d\d)\d+", r"\1", self.document.objects[name])
        return f"the drive of {self.document.drive[item].link}" if isinstance(item, int) else item

    @cached_property
    def problems(self) -> list[Undefined]:
        """The root causes of all undefined objects."""
        values = (*(self.values[name] for name in self.graph.order), self._outcome)
        return list(dict.fromkeys(value for value in values if isinstance(value, Undefined)))

    def problems_of(self, step: Step) -> list[Undefined]:
        values = map(self.value_of if BUILD in step.objects else self.values.__getitem__, step.objects)
        return list(dict.fromkeys(value for value in values if isinstance(value, Undefined)))

    @cached_property
    def _explanations(self) -> dict[Undefined, str]:
        return {}

    def explain(self, problem: Undefined) -> str:
        """The reason, with the values of an input that would work. Finding those can take a fraction of a second."""
        from constructions.graph.rescue import rescue

        if problem not in self._explanations:
            self._explanations[problem] = f"{problem.reason} {rescue(self.document, self.graph, problem)}".rstrip()
        return self._explanations[problem]

    @property
    def advice(self) -> list[Advice]:
        faults = map(Advice, (*self.machine.faults, *self.machine.cautions) if self.machine else ())
        return [*faults, *(value for value in self.values.values() if isinstance(value, Advice))]

    def value_of(self, name: str) -> Value:
        """As in `values`, but that the build is undefined if its parts cannot be made."""
        return self._outcome if name == BUILD and isinstance(self._outcome, Undefined) else self.values[name]

    @property
    def _outcome(self) -> Machine | Undefined | None:
        # On Python 3.11 a cached_property would make every other design wait, in any thread, while this one is built.
        if isinstance(self._made, str):
            self._made = self._make()
        return self._made

    def _make(self) -> Machine | Undefined | None:
        wanted = self.values.get(BUILD)
        if not isinstance(wanted, Build) or self.obstacle or not self.links:
            return None
        given = [*self.elements.values(), *(value for value in self.values.values() if isinstance(value, Optimum))]
        before, made = self._built or ([], None)
        fits = len(given) == len(before) and all(map(operator.is_, given, before))
        if self.hurried:
            return made if fits and isinstance(made, Machine) else None
        if not fits:
            self._built = given, (made := machine_of(wanted, self.skeleton, self.links, given))
        return made

    def make_parts(self) -> "Design":
        """Does now what the first use of the parts would do, which can take seconds. Returns this design."""
        self._outcome  # noqa: B018
        return self

    @property
    def machine(self) -> Machine | None:
        """What `[build]` has made."""
        return self._outcome if isinstance(self._outcome, Machine) else None

    @property
    def unbuilt(self) -> bool:
        """Whether it asks for parts that it does not have."""
        return isinstance(self.values.get(BUILD), Build) and self.machine is None

    @property
    def masses_known(self) -> bool:
        """Without its parts they are only if the parts are to match the typed masses."""
        moving = (link for name, link in self.links.items() if name != GROUND)
        return not self.unbuilt or all(
            link.wishes.get("masses", self.values[BUILD].usual["masses"]) == "match all" for link in moving
        )

    @cached_property
    def assemblies(self) -> dict[str, Assembly]:
        """The links with all their pieces: those of `[build]`, or else the ideal weights."""
        return built_links(self.machine, self.links) if self.machine else weighted(self.links, self._weights)

    @property
    def _weights(self) -> list[IdealWeight]:
        return [value for value in self.elements.values() if isinstance(value, IdealWeight)]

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

    @cached_property
    def mechanism(self) -> Mechanism:
        if isinstance(self._outcome, Undefined):
            raise GeoDesignError(self._outcome.reason)
        if not self.machine:
            return self.skeleton
        links = tuple(self.assemblies[link.name].link for link in self.skeleton.links)
        return retuned(replace(self.skeleton, links=links, belts=self.machine.belts))

    @cached_property
    def skeleton(self) -> Mechanism:
        """The mechanism with its masses as they are written, before `[build]` makes its parts."""
        if problem := self.obstacle:
            raise GeoDesignError(self.explain(problem))
        if not self.links:
            raise GeoDesignError("This design has no mechanism: it has no links.")

        held = {point for link in self.links.values() for point in link.points}
        held |= {slider.point for slider in self.elements.values() if isinstance(slider, Slider)}
        named = {name: as_point(self.values[name], self.units) for name in self.graph.nodes if name in held}
        return mechanism_of(list(self.elements.values()), self.values[GRAVITY], named)

    @cached_property
    def bare_mechanism(self) -> Mechanism | None:
        """The mechanism without its counterweights, if it has any."""
        if all(assembly.bare == assembly.link for assembly in self.assemblies.values()):
            return None
        links = tuple(
            self.assemblies[link.name].bare if link.name in self.assemblies else link for link in self.mechanism.links
        )
        added = {name for name, link in self.links.items() if link.added}
        springs = tuple(spring for spring in self.mechanism.springs if added.isdisjoint(spring.links))
        return replace(self.mechanism, links=links, springs=springs)

    def as_json(self) -> dict[str, Any]:
        """The construction, as `geodesign steps --json` prints it."""
        declared = {"points": "point", "poses": "pose", "values": "number", "links": "link"}
        objects = {}
        for name, node in self.graph.nodes.items():
            value = self.assemblies.get(name) or self.value_of(name)
            if isinstance(value, Undefined):
                objects[name] = {"kind": declared.get(str(node.key[0]), "undefined"), "undefined": self.explain(value)}
            elif value is not UNUSED and name != GRAVITY:
                objects[name] = as_json(value, self.units)
        steps = [{"title": step.title, "text": self.text(step), "objects": list(step.objects)} for step in self.steps]
        return {"title": self.document.title, "units": self.document.units, "steps": steps, "objects": objects}
