"""Puts links, and what joins, loads and drives them, together as a mechanism."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from constructions.values import Anchor, Assembly, Masses, Value
from geodesign.balancing.raised import raised_masses
from geodesign.building.settings import IdealWeight
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism import model
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.spatial import RaisedMass
from geodesign.mechanism.strokes import with_stroke_ends
from geodesign.parts.pieces import body_of, mass_at

Kind = TypeVar("Kind")
NO_GROUND = Assembly(model.Link(GROUND, ()), {}, (), model.Link(GROUND, ()))


def anchored(links: Mapping[str, Assembly], anchors: Sequence[Anchor]) -> dict[str, Assembly]:
    """The links with their further points. A link of one point gets its frame from the second, but keeps its centre."""
    found = dict(links)
    for anchor in anchors:
        old = found.get(anchor.link) or (NO_GROUND if anchor.link == GROUND else None)
        if old and anchor.name not in old.points:
            points = old.points | {anchor.name: anchor.point}
            before, after = (model.frame_of(list(each.values())) for each in (old.points, points))
            link, bare = (
                replace(each, points=tuple(points), centre=after.local(before.place(each.centre)))
                for each in (old.link, old.bare)
            )
            found[anchor.link] = replace(old, link=link, points=points, bare=bare)
    return found


def weighted(links: Mapping[str, Assembly], weights: Sequence[IdealWeight]) -> dict[str, Assembly]:
    """The links with the ideal weights on them."""
    found = dict(links)
    for weight in weights:
        if (old := found.get(weight.link)) and (weight.body.mass or weight.body.inertia):
            pieces = (*old.pieces, mass_at(weight.name, weight.body, weight.z))
            mass, centre, inertia = body_of(pieces)
            centre = model.frame_of(list(old.points.values())).local(centre)
            link = replace(old.link, mass=mass, centre=centre, inertia=max(inertia, 0.0))
            found[weight.link] = replace(old, link=link, pieces=pieces)
    return found


def with_masses(machine: Mechanism, links: Iterable[Assembly], bodies: Mapping[str, MassProperties]) -> Mechanism:
    """Those of the links that it has, and that have a body in `Masses`' form, get that body."""
    found = {}
    for link in links:
        if (name := link.link.name) in bodies and name in machine.link:
            placed = bodies[name]._replace(centre=link.frame.place(bodies[name].centre))
            found[name] = placed.seen_from(machine.frames[name])
    return machine.with_bodies(found)


def raised(link: Assembly, masses: Masses) -> list[RaisedMass]:
    """Its finished parts at their heights, or else its ideal masses, in fixed coordinates as drawn."""
    if (own := masses.raised.get(link.link.name)) is None:
        return list(raised_masses({link.link.name: link.pieces}))
    return [each._replace(centre=link.frame.place(each.centre)) for each in own]


def mechanism_of(elements: Sequence[Value], gravity: complex, places: Mapping[str, Point]) -> Mechanism:
    """`places` gives the order of the points, and those that only a slider names."""

    def every(kind: type[Kind]) -> tuple[Kind, ...]:
        return tuple(value for value in elements if isinstance(value, kind))

    links = weighted(anchored({each.link.name: each for each in every(Assembly)}, every(Anchor)), every(IdealWeight))
    held = {name: point for assembly in links.values() for name, point in assembly.points.items()}
    for slider in every(model.Slider):
        # Any point of the block gives the same motion.
        own = list(links[slider.link].points.values()) if slider.link in links else []
        held.setdefault(slider.point, places.get(slider.point, own[0] if own else 0j))
    mechanism = Mechanism.of(
        points={name: held[name] for name in places if name in held} | held,
        links=(*[model.Link(GROUND, ())] * (GROUND not in links), *(assembly.link for assembly in links.values())),
        elements=[value for value in elements if isinstance(value, model.Element)],
        gravity=gravity,
    )
    return with_stroke_ends(mechanism)
