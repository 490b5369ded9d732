"""Teeth, belts, cables, cams and springs, and the joints for which there are no parts."""

import math
from collections.abc import Iterator

import numpy as np

from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.cam import Contact, parted
from geodesign.mechanism.equations import stance_of
from geodesign.mechanism.model import Belt, Cable, Cam, Gears, NonCircular, Rack, Spring
from geodesign.parts.catalogue import STEEL_BAND
from geodesign.parts.pieces import Hardware, Part
from geodesign.strength.findings import Check, Finding, Size, Unchecked
from geodesign.strength.formulas import contact_pressure, tooth_stress, working_tension
from geodesign.strength.loads.paths import LoadPaths
from geodesign.strength.ratings import BANDS, BELT_TENSIONS, CUT_EDGE, HERTZ, PINS, Criteria
from geodesign.wording import called

_NO_PARTS = "no parts are made for it"


def transmission_checks(paths: LoadPaths, criteria: Criteria) -> Iterator[Finding]:
    mechanism = paths.mechanism
    meshes: list[Gears | Rack | NonCircular] = [*mechanism.gears, *mechanism.racks, *mechanism.noncircular]
    loops: list[Belt | Cable] = [*mechanism.belts, *mechanism.cables]
    for mesh in meshes:
        yield from _teeth(paths, mesh, criteria)
    for loop in loops:
        yield from _belt(paths, loop, criteria)
    for cam in mechanism.cams:
        yield from _cam(paths, cam, criteria)
    for spring in mechanism.springs:
        yield _spring(paths, spring, criteria)
    guided = {axle.joint for axle in paths.structure.axles}
    bought = [*(slider for slider in mechanism.sliders if slider.key not in guided), *mechanism.steered]
    yield from (Unchecked(each.called, _NO_PARTS) for each in bought)


def _teeth(paths: LoadPaths, mesh: Gears | Rack | NonCircular, criteria: Criteria) -> Iterator[Finding]:
    links = (mesh.link, mesh.on) if isinstance(mesh, Rack) else mesh.links
    wheels = [
        [m.piece for m in paths.structure.working_in(link, mesh.key) if isinstance(m.piece, Part)] for link in links
    ]
    if not all(own and own[0].module for own in wheels):
        yield Unchecked(f"the teeth of {mesh.called}", _NO_PARTS)
        return
    force, width = paths.running.guides[mesh.key, "force"], min(sum(part.height for part in own) for own in wheels)
    if isinstance(mesh, NonCircular):  # its multiplier is across the line of the centres, and its teeth lean
        [equation] = mesh.equations(paths.mechanism)
        assert equation.flank is not None
        force = force * np.abs(equation.flank(paths.running.state, paths.running.none).force)
    for link, (part, *_) in zip(links, wheels, strict=True):
        if (material := criteria.materials.get(part.stock.material)) is None:
            yield Unchecked(f"the teeth of {mesh.called}", f"the strength of {part.stock.material} is not known")
            continue
        stress = tooth_stress(force, width, part.module, math.inf if part.kind == "rack" else part.teeth)
        size, endurance = Size("module", mesh.key, part.module, 1), CUT_EDGE * material.endurance
        yield (worst := Check.worst(link, part, "teeth", np.abs(stress), material.yields, "MPa", size, mesh.key))
        # Every tooth is unloaded between its turns, and any of them may meet the peaks.
        high, low = float(np.max(stress, initial=0)), float(np.min(stress, initial=0))
        demand = (high - low) / 2 + abs(high + low) / 2 * endurance / material.ultimate
        yield Check(link, part, "tooth fatigue", demand, endurance, "MPa", size, worst.position, mesh.key)


def _belt(paths: LoadPaths, loop: Belt | Cable, criteria: Criteria) -> Iterator[Finding]:
    carried = paths.structure.carried.items()
    belts = [(link, piece) for link, own in carried for piece, _ in own if piece.element == loop.key and piece.height]
    if not belts:
        yield Unchecked(loop.called, "its width and its pitch are not known")
        return
    (link, belt), radii = belts[0], loop.radii if isinstance(loop, Belt) else (loop.radius,) * 2
    tension, size = np.abs(paths.running.guides[loop.key, "force"]) / len(belts), Size("belt", loop.key, belt.height, 1)
    if belt.kind == "band":
        steel, thickness = criteria.materials[BANDS], 2 * STEEL_BAND.cord
        stress = tension / (belt.height * thickness) + steel.modulus * thickness / (2 * min(radii))
        yield Check.worst(link, belt, "band stress", stress, steel.yields, "MPa", size, loop.key)
    elif rated := BELT_TENSIONS.get(round(belt.pitch * 1e3)):
        first, second = (paths.mechanism.points[centre] for centre in loop.centres)
        wrap = 2 * math.acos(abs(radii[0] - radii[1]) / abs(second - first))
        capacity = working_tension(rated, belt.height, wrap * min(radii) / belt.pitch)
        yield Check.worst(link, belt, "belt tension", tension, capacity, "N", size, loop.key)
    else:
        yield Unchecked(loop.called, f"belts of {belt.pitch * 1e3:g} mm pitch have no rating here")


def _cam(paths: LoadPaths, cam: Cam, criteria: Criteria) -> Iterator[Finding]:
    force, what = paths.running.guides[cam.key, "force"], f"the contact of {cam.called}"
    if parted(force).any():
        yield Unchecked(f"the blows on {cam.called}", f"{cam.follower} loses contact with it")
    sides = [[m.piece for m in paths.structure.working_in(link, cam.key)] for link in (cam.link, cam.follower)]
    if not all(sides):
        yield Unchecked(what, _NO_PARTS)
        return
    names = [own[0].stock.material if isinstance(own[0], Part) else PINS for own in sides]
    if unknown := [name for name in names if name not in criteria.materials]:
        yield Unchecked(what, f"the strength of {unknown[0]} is not known")
    elif not cam.roller and cam.face is None:
        yield Unchecked(what, "a knife's edge has no finite pressure")
    else:
        contact, (first, second) = Contact.of(paths.mechanism, cam), (criteria.materials[name] for name in names)
        curvature = contact.touch(stance_of(paths.running.state, contact.links)).curvature
        width = min(sum(piece.height for piece in own) for own in sides)
        pressure = contact_pressure(force, width, curvature + (cam.roller and 1 / cam.roller), first, second)
        capacity, size = HERTZ * min(first.yields, second.yields), Size("thickness", cam.link, sides[0][0].height, 0.5)
        yield Check.worst(cam.link, sides[0][0], "contact", pressure, capacity, "MPa", size, cam.key)


def _spring(paths: LoadPaths, spring: Spring, criteria: Criteria) -> Finding:
    first, second = spring.forces(paths.running.state)
    force: Array = np.abs(first.force) + paths.running.none
    noun = "spring" if spring.stiffness else "damper"
    if (rated := criteria.springs.get(spring.name)) is None:
        lengths = np.abs(second.track.position - first.track.position) * 1e3
        needs = f"{force.max():.4g} N, from {lengths.min():.4g} to {lengths.max():.4g} mm long"
        return Unchecked(called(noun, spring.name), f"its rating is not given, and it carries up to {needs}")
    piece = Hardware(f"{noun} {spring.name}", MassProperties(), kind="spring", element=f"{noun}s.{spring.name}")
    return Check.worst(
        spring.links[0], piece, "spring force", force, rated, "N", Size("spring", piece.element, rated, 1)
    )
