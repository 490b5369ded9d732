"""From a design's links to those of its built machine, and the machine in words."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from constructions.graph.build_nodes import BUILD, Build
from constructions.values import Assembly, Undefined, Value
from constructions.values.assembling import NO_GROUND
from constructions.wording import digits
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.machine import Machine, build
from geodesign.building.settings import IdealWeight
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.mechanism.link_poses import frames_for
from geodesign.mechanism.model import GROUND, Link, Mechanism, frame_of
from geodesign.mechanism.motion import solve_motion
from geodesign.parts.pieces import Part, Piece, body_of

_MOST_TOLD = 4


def machine_of(
    wanted: Build, skeleton: Mechanism, links: Mapping[str, Assembly], values: Sequence[Value]
) -> Machine | Undefined:
    weights = [value for value in values if isinstance(value, IdealWeight)]
    try:
        orders = {
            name: replace(wanted.order(link), ideal=tuple(w for w in weights if w.link == name))
            for name, link in {GROUND: NO_GROUND, **links}.items()
        }
        motion = solve_motion(skeleton, frames_for(skeleton, 120))
        return build(motion, orders, wanted.settings, [value for value in values if isinstance(value, Optimum)])
    except NoSolution as reason:
        return Undefined(f"The parts cannot be made: {reason}", BUILD, whole=True)
    except GeoDesignError as error:
        return Undefined(str(error), BUILD, whole=True)


def built_links(machine: Machine, links: Mapping[str, Assembly]) -> dict[str, Assembly]:
    def built(name: str, assembly: Assembly) -> Assembly:
        frame = frame_of(list(assembly.points.values()))

        def link(pieces: tuple[Piece, ...]) -> Link:
            mass, centre, inertia = body_of(pieces)
            return replace(assembly.link, mass=mass, centre=frame.local(centre), inertia=max(inertia, 0.0))

        pieces, as_typed = machine.pieces[name], assembly.added or assembly.wishes.get("shape") == "existing"
        return replace(
            assembly, link=link(pieces), pieces=pieces, bare=assembly.bare if as_typed else link(machine.bare[name])
        )

    return {name: built(name, assembly) for name, assembly in {GROUND: NO_GROUND, **links}.items()}


def summary(machine: Machine, labels: Mapping[str, str]) -> str:
    """`labels` has the points that the drawing does not call by their names."""
    pieces = [piece for own in machine.pieces.values() for piece in own]
    parts, top = sum(isinstance(piece, Part) for piece in pieces), max(piece.z + piece.height for piece in pieces)
    text = (
        f"There {'is 1 part' if parts == 1 else f'are {parts} parts'} to cut, stacked {digits(top * 1e3, 3)} mm high."
    )
    mechanism, told = machine.film.mechanism, []
    for link, weights in machine.weights.items():
        pins = [mechanism.frames[link].local(mechanism.points[point]) for point in mechanism.link[link].points]
        for centre, radius in weights:
            near = min(range(len(pins)), key=lambda index: abs(pins[index] - centre))
            point = mechanism.link[link].points[near]
            where = f"{abs(centre - pins[near]) * 1e3:.1f} mm from {labels.get(point, point)}"
            told.append(f"⌀{radius * 2e3:.1f} mm on {link}, {where}")
    if len(told) > _MOST_TOLD:
        text += f" Of them, {len(told)} are counterweights."
    elif told:
        text += f" The counterweights: {'; '.join(told)}."
    return " ".join([text, *machine.notes])
