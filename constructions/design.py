"""A design: a document with all that follows from it, as the window, the command line and scripts see it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from constructions.arguments import as_instance
from constructions.document.schema import Document
from constructions.expressions.units import Units
from constructions.graph.build_nodes import BUILD
from constructions.graph.graph import UNLISTED, Graph
from constructions.stages.figure import Figure, Step
from constructions.stages.parts import Parts, built_links, summary
from constructions.stages.rescue import rescue
from constructions.stages.settling import DesignStages, draft, settle
from constructions.values import UNUSED, Advice, Assembly, Undefined, Value
from constructions.values.assembling import weighted, with_masses
from constructions.wording import as_json, filled
from geodesign.balancing.body.steering import retuned
from geodesign.building.machine import Machine
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.motion import Motion, solve_motion

__all__ = ["Design", "Step", "drafted"]

_MOST_LISTED = 30


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Design:
    """A document with its values, which are in SI units and radians whatever the file's units, and with its parts.

    Raises `DesignError` for a document that is wrongly written. One with undefined objects is still a design.
    """

    document: Document
    stages: DesignStages
    source: str
    """The text of its file, for the comments."""
    caution: str
    """Something that the user should know about how the file was read."""

    def __init__(
        self,
        document: Document,
        previous: "Design | None" = None,
        source: str = "",
        *,
        stages: DesignStages | None = None,
        caution: str = "",
    ) -> None:
        """Without its `stages` the document is settled here, which can take seconds if it asks for parts. `previous`
        lends it whatever has not changed."""
        stages = stages or settle(as_instance(document, Document), previous.stages if previous else None)
        source = source or (previous.source if previous else "")
        vars(self).update(document=document, stages=stages, source=source, caution=caution)

    def revised(self, document: Document) -> "Design":
        """The design for a changed document. Only what has changed is computed again."""
        return Design(document, self)

    def redrafted(self, document: Document) -> "Design":
        """The same at once, but without parts unless the present ones still fit."""
        return Design(document, self, stages=draft(document, self.stages))

    def settled(self) -> "Design":
        """A draft with its parts."""
        return Design(self.document, self, caution=self.caution)

    @property
    def figure(self) -> Figure:
        return self.stages.figure

    @property
    def graph(self) -> Graph:
        return self.stages.figure.graph

    @property
    def units(self) -> Units:
        return self.graph.units

    @property
    def values(self) -> Mapping[str, Value]:
        return self.stages.figure.graph.values

    @property
    def steps(self) -> tuple[Step, ...]:
        return self.figure.steps

    @property
    def idle(self) -> frozenset[str]:
        return self.figure.idle

    @property
    def links(self) -> dict[str, Assembly]:
        return self.figure.links

    @property
    def elements(self) -> dict[str, Value]:
        return self.figure.elements

    @property
    def obstacle(self) -> Undefined | None:
        return self.figure.obstacle

    def text(self, step: Step) -> str:
        """The step's explanation, with today's numbers. One that has none lists its objects."""
        listing = "; ".join(map(self._called, step.objects[:_MOST_LISTED]))
        ending = "; …" if len(step.objects) > _MOST_LISTED else "."
        text = filled(step.template, self.graph) or (listing and f"It adds {listing}{ending}")
        if BUILD in step.objects and self.machine:
            looks, points = self.document.looks, self.machine.poses.mechanism.points
            labels = {
                name: filled(label, self.graph) for name in points if name in looks and (label := looks[name].label)
            }
            return f"{text} {summary(self.machine, labels)}"
        return text

    def _called(self, name: str) -> str:
        if name == BUILD:
            return "the parts"
        table, item = self.graph.nodes[name].key
        if table == "objects":
            return name + " = " + re.sub(r"(\.\d\d)\d+", r"\1", self.document.objects[name])
        if not isinstance(item, int):
            return item
        return f"the drive of {self.document.drive[item].link or self.document.drive[item].slider}"

    @cached_property
    def problems(self) -> list[Undefined]:
        """The root causes of all undefined objects."""
        values = (*(self.values[name] for name in self.graph.order), self.stages.parts)
        return list(dict.fromkeys(value for value in values if isinstance(value, Undefined)))

    def problems_of(self, step: Step) -> list[Undefined]:
        values = map(self.value_of if BUILD in step.objects else self.values.__getitem__, step.objects)
        return list(dict.fromkeys(value for value in values if isinstance(value, Undefined)))

    @cached_property
    def _remedies(self) -> dict[Undefined, str]:
        return {problem: rescue(self.document, self.graph, problem) for problem in self.problems}

    def explain(self, problem: Undefined) -> str:
        """The reason, with the values of an input that would work. Finding those can take a fraction of a second."""
        return f"{problem.reason} {self._remedies.get(problem, '')}".rstrip()

    @property
    def advice(self) -> list[Advice]:
        texts = (*self.machine.faults, *self.machine.cautions, self.stages.restless) if self.machine else ()
        return [*map(Advice, filter(None, texts)), *(each for each in self.values.values() if isinstance(each, Advice))]

    def value_of(self, name: str) -> Value:
        """As in `values`, but that the build is undefined if its parts cannot be made."""
        return self.stages.parts if name == BUILD and isinstance(self.stages.parts, Undefined) else self.values[name]

    @property
    def machine(self) -> Machine | None:
        """Its real parts."""
        return self.stages.parts.machine if isinstance(self.stages.parts, Parts) else None

    @property
    def unbuilt(self) -> bool:
        """Whether it asks for parts that it does not have."""
        return self.figure.build is not None and self.machine is None

    @cached_property
    def _awaited(self) -> list[str]:
        """The links whose masses are their parts', where those are missing and no ideal masses stand in."""
        build, entry = self.figure.build, self.document.build
        if not (build and entry) or self.machine or entry.mode in self.document.choices or self.figure.weights:
            return []
        return [name for name, link in self.links.items() if name != GROUND and build.makes(link)]

    @property
    def masses_known(self) -> bool:
        """A draft has ideal masses or those of its last parts, except for a link that has neither."""
        return all(link in self.stages.last_built for link in self._awaited)

    @cached_property
    def assemblies(self) -> dict[str, Assembly]:
        """The links with all their pieces: the real ones, or else the ideal weights."""
        if self.machine and self.figure.build:
            return built_links(self.machine, self.links)
        return weighted(self.links, self.figure.weights)

    @property
    def skeleton(self) -> Mechanism:
        """The mechanism with the figure's masses, before any parts are made."""
        if problem := self.obstacle:
            raise GeoDesignError(self.explain(problem))
        if not self.links:
            raise GeoDesignError("This design has no mechanism: it has no links.")
        return self.figure.mechanism

    @cached_property
    def mechanism(self) -> Mechanism:
        if isinstance(self.stages.parts, Undefined):
            raise GeoDesignError(self.stages.parts.reason)
        if self._awaited:
            return with_masses(self.skeleton, [self.values[link] for link in self._awaited], self.stages.last_built)
        if not (self.machine and self.figure.build):
            return self.skeleton
        links = tuple(self.assemblies[link.name].link for link in self.skeleton.links)
        return retuned(replace(self.skeleton, links=links, belts=self.machine.belts))

    def motion(self, positions: int) -> Motion:
        """The motion that the parts were made for serves again, unless real belts or masses have changed it."""
        mechanism, parts = self.mechanism, self.stages.parts
        if isinstance(parts, Parts) and parts.motion and len(parts.motion.time) == positions:
            before = parts.motion.mechanism
            if mechanism.belts == before.belts and not mechanism.steered:
                return replace(parts.motion, mechanism=mechanism)
        return solve_motion(mechanism, positions)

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
            elif value is not UNUSED and name not in UNLISTED:
                objects[name] = as_json(value, self.units)
        steps = [{"title": step.title, "text": self.text(step), "objects": list(step.objects)} for step in self.steps]
        return {"title": self.document.title, "units": self.document.units, "steps": steps, "objects": objects}


def drafted(document: Document, source: str = "", caution: str = "") -> Design:
    """A design whose parts are left for later."""
    return Design(document, source=source, stages=draft(document), caution=caution)
