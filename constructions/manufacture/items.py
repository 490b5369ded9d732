"""All that a machine is made of, by the numbers that the lists and the assembly drawing share."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from constructions.design import Design
from constructions.manufacture.cuts import Cut, cut_list
from constructions.running.actuators import actuators
from constructions.running.flywheel import with_flywheel_part
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.exchange.assembly import ListedPiece
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism.model import GROUND, Spring, frame_of
from geodesign.mechanism.motion import POSITIONS
from geodesign.parts.pieces import Hardware, Part, Piece
from geodesign.parts.pin_stacks import pin_stacks
from geodesign.parts.solids import solids_of


def items_of(design: Design) -> list[ListedPiece]:
    """In fixed coordinates: the parts as `cut_list` has them, and then the hardware. A mere mass has the number 0."""
    made = with_flywheel_part(design).items()
    links = {name: [piece for piece in link.pieces if not piece.estimate] for name, link in made}
    folds = design.machine.folds if design.machine else ()
    solids = solids_of(links, folds)
    planes = {id(solid.piece): solid.plane for solid in solids}
    pieces: list[tuple[str, Piece]] = [
        (solid.link, replace(solid.piece, plane=solid.plane, z=solid.low if solid.piece.height else solid.middle))
        for solid in solids
    ]
    for stack in pin_stacks(solids):
        pieces += [(stack.link, replace(ring, plane=planes[id(stack.axle)])) for ring in stack.missing_rings()]
    pieces += [*_springs(design), *actuators(design)]
    parts = [(link, piece) for link, piece in pieces if isinstance(piece, Part)]
    items, numbers = [ListedPiece(number, *each) for number, each in enumerate(parts, 1)], dict[object, int]()
    for link, piece in pieces:
        if isinstance(piece, Hardware):
            alike, new = (piece.name, link, round(piece.body.mass, 5)), len(parts) + len(numbers) + 1
            items.append(ListedPiece(0 if piece.kind == "mass" else numbers.setdefault(alike, new), link, piece))
    return items


def order_list(design: Design) -> tuple[list[Cut], list[tuple[str, Hardware]]]:
    """As `cut_list`, for a buyer: with springs and retaining rings, and without what is only a mass."""
    bought = (item for item in items_of(design) if item.number)
    return cut_list(design)[0], [(link, piece) for _, link, piece in bought if isinstance(piece, Hardware)]


def in_its_frame(design: Design, link: str, piece: Hardware) -> Hardware:
    return piece.seen_from(frame_of(list(design.assemblies[link].points.values())))


def _springs(design: Design) -> Iterator[tuple[str, Hardware]]:
    """Each is listed with its first link that moves."""
    try:
        springs = design.mechanism.springs
    except GeoDesignError:
        return
    try:
        points = design.motion(POSITIONS).points if springs else {}
    except GeoDesignError:  # parts that are placed by hand can be cut though the mechanism cannot run
        points = {}
    for spring in springs:
        ends = [points[end].position if points else design.mechanism.points[end] for end in spring.points]
        lengths, side = np.abs(ends[1] - ends[0]), int(spring.links[0] == GROUND)
        name = _spring_name(spring, float(np.min(lengths)), float(np.max(lengths)))
        body = MassProperties(0.0, design.mechanism.points[spring.points[side]])
        yield spring.links[side], Hardware(name, body, kind="spring", element=f"{spring.TABLE}.{spring.name}")


def _spring_name(spring: Spring, shortest: float, longest: float) -> str:
    free, low, high, travel = (
        digits(each * 1e3) for each in (spring.free_length, shortest, longest, longest - shortest)
    )
    use = "tension " if spring.free_length <= shortest else "compression " if spring.free_length >= longest else ""
    words = [f"{use}spring" if spring.stiffness else "damper"]
    words += [f"{digits(spring.stiffness / 1e3)} N/mm", f"free length {free}"] * bool(spring.stiffness)
    words += [f"{digits(spring.damping)} N·s/m"] * bool(spring.damping)
    return ", ".join(
        [
            *words,
            f"travel {travel}",
            f"from {low} to {high} long",
            f"between {' and '.join(spring.points)} ({spring.name})",
        ]
    )
