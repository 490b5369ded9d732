"""The one way back from the parts to the figure: their masses.

document → figure → mechanism → motion → parts
              ↑___________ masses __________|
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from constructions.document.changes import revert
from constructions.document.schema import Document
from constructions.errors import DesignError
from constructions.graph.build_nodes import BUILD
from constructions.graph.graph import MASSES, Haste
from constructions.stages.figure import Figure, figure_of
from constructions.stages.parts import Parts, bodies_of, parts_of, raised_of, same_parts
from constructions.values import Masses, Undefined
from geodesign.building.counterweights.couple import rocking_of
from geodesign.building.counterweights.goals import Miss
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import GOAL_MISSED, ROCKING_AS_CUT
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.spatial import RaisedMass, mean_height

_ROUNDS, _STACKED_ROUNDS = 5, 9
"""The second is for a figure that reads the parts' heights too."""
_HOPELESS = 2
"""The rounds after which such a figure is given up, if its parts collide or miss a goal."""
_TOO_NEAR = "That came of the heights that the parts got, so the two planes may be too near: lengthen the lever."
_OF_THE_MACHINE = ("shape", "pin", "width")
"""Keys that describe the user's own links even where a method has set them."""


@dataclass(frozen=True, eq=False)
class DesignStages:
    figure: Figure
    parts: Parts | Undefined | None = None
    own: "DesignStages | None" = None
    """Those of the user's machine without its methods, where the methods need what its parts weigh."""
    last_built: Mapping[str, MassProperties] = field(default_factory=dict)
    """The masses of `parts`, or of the last ones while there are none."""
    restless: str = ""
    """Why the masses did not come to stand still."""


def settle(
    document: Document, previous: DesignStages | None = None, thorough: bool = True, heights: bool = True
) -> DesignStages:
    """The document with its parts. `previous` saves work, and never changes the result. `thorough` is the builder's.

    Without `heights` the figure keeps the ideal ones, which is for a trial whose weights have been left out.
    """
    own = _own_stages(document, previous)
    masses = Masses(_bare_masses(own))
    if own and isinstance(own.parts, Undefined):
        return DesignStages(figure_of(document, masses, previous.figure if previous else None), own.parts, own)
    if previous and previous.parts and previous.figure.graph.masses.own == masses.own:
        previous = _going_on(document, previous)
        if previous.parts:
            return replace(previous, own=own)
    figure = figure_of(document, masses, previous.figure if previous else None)
    rounds = _STACKED_ROUNDS if (stacked := heights and _reads_heights(figure)) else _ROUNDS
    for rounds_left in reversed(range(rounds)):
        if not isinstance(parts := parts_of(figure, thorough, discs=not stacked), Parts):
            if parts and figure.graph.masses.raised:
                parts = replace(parts, cause=f"{parts.cause} {_TOO_NEAR}")
            return DesignStages(figure, parts, own)
        built = bodies_of(figure, parts.machine.pieces)
        raised = raised_of(figure, parts.machine.pieces) if stacked else {}
        moving = _still_changing(figure, built, raised) if figure.graph.children[MASSES] else []
        if stacked and _is_steady(parts, moving):
            moving = []
        if not (moving and rounds_left) or (stacked and rounds - rounds_left > _HOPELESS and _has_other_faults(parts)):
            break
        before, figure = figure, figure_of(document, replace(masses, built=built, raised=raised), figure)
        if same_parts(figure, before):  # only a chart or a text has read them
            moving = []
            break
    if stacked and figure.build and figure.build.settings.seeks_discs:  # for what a second plane has left
        if not isinstance(parts := parts_of(figure, thorough), Parts):
            return DesignStages(figure, parts, own)
        built = bodies_of(figure, parts.machine.pieces)
    restless = (
        f"The masses of {', '.join(moving)} still change after {rounds} rounds of weighing the parts and cutting them "
        "anew, so what is cut for them is a little off. Change a size in [build], such as the weights' thickness."
    )
    return DesignStages(figure, parts, own, built, restless if moving and not rounds_left else "")


def draft(document: Document, previous: DesignStages | None = None, haste: Haste | None = None) -> DesignStages:
    """One round, from the last masses, for whoever cannot wait for parts. It has them only if the last ones fit."""
    if previous and previous.figure.document.methods == document.methods:
        return _going_on(document, previous, haste)
    own = _own_stages(document, previous)
    return DesignStages(figure_of(document, Masses(_bare_masses(own)), previous.figure if previous else None), own=own)


def _going_on(document: Document, previous: DesignStages, haste: Haste | None = None) -> DesignStages:
    figure = figure_of(document, previous.figure.graph.masses, previous.figure, haste=haste)
    feeds_back = [bool(each.graph.children[MASSES]) for each in (figure, previous.figure)]
    if previous.parts and same_parts(figure, previous.figure) and feeds_back[0] == feeds_back[1]:
        return replace(previous, figure=figure)
    return DesignStages(figure, own=previous.own, last_built=previous.last_built)


def own_masses(stages: DesignStages) -> dict[str, MassProperties]:
    """Those that a further method starts from."""
    return _bare_masses(stages.own if stages.figure.document.methods else stages)


def _bare_masses(stages: DesignStages | None) -> dict[str, MassProperties]:
    """Of the parts that are made for the user's own links, without counterweights."""
    if not (stages and isinstance(stages.parts, Parts)):
        return {}
    bare = stages.parts.machine.bare
    return bodies_of(stages.figure, {link: bare[link] for link in _made_links(stages.figure)})


def _made_links(figure: Figure) -> list[str]:
    if not (build := figure.build):
        return []
    return [name for name, link in figure.links.items() if name != GROUND and not link.added and build.makes(link)]


def _own_stages(document: Document, previous: DesignStages | None) -> DesignStages | None:
    links = (link for name, link in document.links.items() if name != GROUND and not link.added)
    if not (document.methods and document.build) or all(link.shape == "existing" for link in links):
        return None
    before = previous and (previous.own or previous)
    try:
        figure = figure_of(_as_before(document), Masses(), before.figure if before else None, _added(document))
    except DesignError as error:
        raise DesignError(f"the machine cannot be found as it was before them: {error}", ("methods",)) from None
    if not _made_links(figure):
        return None
    parts = before.parts if before and before.parts and same_parts(figure, before.figure) else parts_of(figure)
    return DesignStages(figure, parts)


def _as_before(document: Document) -> Document:
    data = document.data()
    changes = (change for method in reversed(document.methods) for change in method.changes)
    revert(data, (change for change in changes if change.key != ["build"] and change.key[-1] not in _OF_THE_MACHINE))
    return Document.of(data)


def _added(document: Document) -> Collection[str]:
    return {name for method in document.methods for name in method.objects} - {BUILD}


def _reads_heights(figure: Figure) -> bool:
    readers = (figure.graph.nodes[name] for name in figure.graph.children[MASSES])
    return any(each.calls & {"as_stacked", "height_of"} for node in readers for each in node.expressions.values())


def _is_steady(parts: Parts, moving: Collection[str]) -> bool:
    """Cams that are cut for their own crank's couple converge only slowly, so little enough of it ends the rounds."""
    if not (parts.motion and {*moving} <= {cam.link for cam in parts.motion.mechanism.cams}):
        return False
    return rocking_of(parts.motion, parts.machine.solids).residual < ROCKING_AS_CUT / 4


def _has_other_faults(parts: Parts) -> bool:
    machine = parts.machine
    return bool(machine.collisions) or any(isinstance(miss, Miss) for miss in machine.misses)


def _still_changing(
    figure: Figure, built: Mapping[str, MassProperties], raised: Mapping[str, Sequence[RaisedMass]]
) -> list[str]:
    """The links whose masses, or whose heights, are not those that the figure was given."""
    given, size = figure.graph.masses, figure.mechanism.size

    def near(first: MassProperties, second: MassProperties) -> bool:
        return (
            abs(first.mass - second.mass) <= GOAL_MISSED * first.mass
            and abs(first.centre - second.centre) <= GOAL_MISSED * size
            and abs(first.inertia - second.inertia) <= GOAL_MISSED * first.inertia
        )

    def is_still(link: str) -> bool:
        rise = mean_height(raised.get(link, ())) - mean_height(given.raised.get(link, ()))
        return link in given.built and near(built[link], given.built[link]) and abs(rise) <= GOAL_MISSED * size

    return [link for link in built if not is_still(link)]
