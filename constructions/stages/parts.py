"""The parts that a figure asks for, the links that they make, and the machine in words."""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from constructions.document.schema import Document
from constructions.expressions.syntax import parse
from constructions.graph.build_nodes import BUILD
from constructions.graph.mechanism_nodes import GRAVITY
from constructions.stages.figure import Figure
from constructions.values import UNUSED, Assembly, Undefined
from constructions.values.assembling import NO_GROUND, weighted
from constructions.values.folds import folds_among
from constructions.wording import digits
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.balancing.raised import raised_masses
from geodesign.building.builder import build
from geodesign.building.counterweights.ballast import BALLAST
from geodesign.building.counterweights.shaft_pairs import DISC_NAMES
from geodesign.building.layers.housing import Housing
from geodesign.building.machine import Machine
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism.link_poses import LinkPoses, frames_for
from geodesign.mechanism.model import GROUND, Link
from geodesign.mechanism.motion import Motion, solve_motion
from geodesign.mechanism.spatial import RaisedMass
from geodesign.parts.pieces import Part, Piece, body_of
from geodesign.parts.solids import Fold
from geodesign.wording import listed

_MOST_TOLD = 4
_FEWEST_POSITIONS = 120


@dataclass(frozen=True, eq=False)
class Parts:
    machine: Machine
    motion: Motion | None
    """Of the figure's mechanism, over which the parts keep clear of each other. Those placed by hand need none."""


def parts_of(figure: Figure, thorough: bool = True, discs: bool = True) -> Parts | Undefined | None:
    """None if it neither asks for parts nor places any, or has no whole mechanism. `discs` are those against the
    couple, if it asks for any."""
    if figure.obstacle or not figure.links:
        return None
    if not figure.build:
        return _placed(figure)
    if isinstance(folds := folds_of(figure), Undefined):
        return folds
    try:
        orders = {
            name: replace(
                figure.build.order(link),
                ideal=tuple(weight for weight in figure.weights if weight.link == name),
                spared=_is_spared(figure.document, name),
            )
            for name, link in {GROUND: NO_GROUND, **figure.links}.items()
        }
        motion = _motion(figure)
        housings = tuple(value for value in figure.values.values() if isinstance(value, Housing))
        settings = replace(figure.build.settings, housings=housings)
        settings = replace(settings, couple="leave") if settings.seeks_discs and not discs else settings
        return Parts(build(motion, orders, settings, _optima(figure), folds, thorough), motion)
    except NoSolution as reason:
        return Undefined(f"The parts cannot be made: {reason}", BUILD, whole=True)
    except GeoDesignError as error:
        return Undefined(str(error), BUILD, whole=True)


def _is_spared(document: Document, link: str) -> bool:
    if link not in document.links or document.links[link].weights != "none":
        return False
    changes = (change.key for method in document.methods for change in method.changes)
    return document.links[link].added or ["links", link, "weights"] in changes


def _placed(figure: Figure) -> Parts | None:
    """The parts that the links list. If the mechanism cannot run, they are checked as they are drawn."""
    if not any(isinstance(piece, Part) and not piece.estimate for link in figure.links.values() for piece in link.own):
        return None
    try:
        mechanism = figure.mechanism
    except GeoDesignError:
        return None
    try:
        poses = LinkPoses.of(motion := _motion(figure))
    except GeoDesignError:
        rotors, shifts = (dict.fromkeys(mechanism.link, np.full(2, complex(each))) for each in (1, 0))
        motion, poses = None, LinkPoses(mechanism, np.zeros(2), rotors, shifts, 0)
    pieces = {name: link.pieces for name, link in weighted(figure.links, figure.weights).items()}
    return Parts(Machine(pieces, poses, folds_among(figure.values.values()), mechanism.belts, by_hand=True), motion)


def _motion(figure: Figure) -> Motion:
    return solve_motion(figure.mechanism, frames_for(figure.mechanism, _FEWEST_POSITIONS))


def folds_of(figure: Figure) -> tuple[Fold, ...] | Undefined:
    """Undefined if one is: unfolded, it would be another machine."""
    for name, source in figure.document.objects.items():
        if isinstance(value := figure.values[name], Undefined) and "fold" in parse(source).calls:
            return value
    return folds_among(figure.values.values())


def same_parts(first: Figure, second: Figure) -> bool:
    """Whether the builder would be given the very same values."""
    one, other = (
        [value for value in (*each.elements.values(), each.values[GRAVITY]) if value is not UNUSED]
        + [value for value in each.values.values() if isinstance(value, Optimum | Fold | Housing)]
        for each in (first, second)
    )
    return len(one) == len(other) and all(map(operator.is_, one, other))


def _optima(figure: Figure) -> list[Optimum]:
    return [value for value in figure.values.values() if isinstance(value, Optimum)]


def bodies_of(figure: Figure, pieces: Mapping[str, Sequence[Piece]]) -> dict[str, MassProperties]:
    """What some links' pieces come to, in the form that `Masses` has."""
    return {link: body_of(own).seen_from(figure.values[link].frame) for link, own in pieces.items() if link != GROUND}


def raised_of(figure: Figure, pieces: Mapping[str, Sequence[Piece]]) -> dict[str, tuple[RaisedMass, ...]]:
    """Likewise each piece by itself, at its height."""
    return {
        link: tuple(each._replace(centre=frame.local(each.centre)) for each in raised_masses({link: own}))
        for link, own in pieces.items()
        if link != GROUND
        for frame in [figure.values[link].frame]
    }


def built_links(machine: Machine, links: Mapping[str, Assembly]) -> dict[str, Assembly]:
    def built(name: str, assembly: Assembly) -> Assembly:

        def link(pieces: tuple[Piece, ...]) -> Link:
            mass, centre, inertia = body_of(pieces)
            return replace(assembly.link, mass=mass, centre=assembly.frame.local(centre), inertia=max(inertia, 0.0))

        pieces = machine.pieces[name]
        as_typed = assembly.added or assembly.weighed or assembly.wishes.get("shape") == "existing"
        return replace(
            assembly, link=link(pieces), pieces=pieces, bare=assembly.bare if as_typed else link(machine.bare[name])
        )

    return {name: built(name, assembly) for name, assembly in {GROUND: NO_GROUND, **links}.items()}


def summary(machine: Machine, labels: Mapping[str, str]) -> str:
    """`labels` has the points that the drawing does not call by their names."""
    pieces = [piece for own in machine.pieces.values() for piece in own]
    parts, top = sum(isinstance(piece, Part) for piece in pieces), max(piece.z + piece.height for piece in pieces)
    if machine.standing.links:  # zero is then the design's own, and not the top of the base
        top -= min(piece.z for piece in pieces)
    text = (
        f"There {'is 1 part' if parts == 1 else f'are {parts} parts'} to cut, stacked {digits(top * 1e3, 3)} mm high."
    )
    mechanism, told = machine.poses.mechanism, []
    for link, weights in machine.weights.items():
        pins = [mechanism.frames[link].local(mechanism.points[point]) for point in mechanism.link[link].points]
        for centre, radius, _ in weights:
            near = min(range(len(pins)), key=lambda index: abs(pins[index] - centre))
            point = mechanism.link[link].points[near]
            away = round(abs(centre - pins[near]) * 1e3, 1)
            where = f"{away} mm from" if away else "centred at"
            told.append(f"⌀{radius * 2e3:.1f} mm on {link}, {where} {labels.get(point, point)}")
    if len(told) > _MOST_TOLD:
        text += f" Of them, {len(told)} are counterweights."
    elif told:
        text += f" The counterweights: {'; '.join(told)}."
    return " ".join([text, *machine.notes, *filter(None, [room_behind(machine)])])


def room_behind(machine: Machine) -> str:
    """What a frame that exists must leave free, and what else a user would not expect of the stack."""
    told = []
    if room := digits(machine.standing.behind * 1e3, 3) * bool(machine.standing.behind):
        told.append(f"Added parts lie behind the existing links, and need {room} mm between them and the frame.")
    for link in sorted(machine.standing.returned):
        told.append(f"The plate of {link} is a return crank: it is held in front by a longer pin, keyed in {link}.")
    keyed = [p for own in machine.pieces.values() for p in own if isinstance(p, Part) and p.point in machine.paired]
    if shafts := sorted({piece.point for piece in keyed if piece.name in DISC_NAMES}):
        told.append(f"Discs against the couple turn behind the frame, on longer shafts at {listed(shafts)}.")
    for piece in keyed:
        if piece.name == BALLAST:
            told.append(
                f"The ballast at {piece.point} brings the masses' mean height to where the force acts. It changes no "
                "load on the frame but by its inertia."
            )
    return " ".join(told)
