"""What pins, guides, wheels and cams carry, and what a cam's follower does."""

from collections.abc import Callable, Iterator

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.analysis.quantities.motions import slider_subject
from constructions.analysis.quantities.plottable import Curves, Plottable, Subject, single
from geodesign.cams.following import FollowerMotion
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.element import Joint
from geodesign.mechanism.model import GROUND, Cam, Slider, Slot, Steered

_NORMAL, _MOMENT = ("normal", "Normal force", "N"), ("moment", "Moment", "N·m")
_REACTIONS: dict[type, tuple[tuple[str, str, str], ...]] = {
    Slider: (_NORMAL, _MOMENT),
    Slot: (_NORMAL,),
    Steered: (("fx", "Force in x", "N"), ("fy", "Force in y", "N"), _MOMENT),
    Cam: (),
}
"""Each one's key among the joint forces, its words and its unit. Any other kind has one force."""


def of_pins(analysis: Analysis) -> Iterator[Plottable]:
    for point in analysis.results.pins:
        yield from _of_pin(analysis, point)
    for name, angle in analysis.results.transmission.items():
        yield _transmission(name, angle, name if name in analysis.motion.points else name.partition(" on ")[0])


def _transmission(name: str, angle: Array, point: str) -> Plottable:
    subject = Subject("Points", point, (point,))
    return Plottable(subject, f"Transmission angle at {name}", "°", lambda: [np.degrees(angle)], is_place=True)


def _of_pin(analysis: Analysis, point: str) -> Iterator[Plottable]:
    """Between two links the forces are equal and opposite, so one is listed: that on the ground, at a pivot."""
    results, holders = analysis.results, sorted(analysis.loads.mechanism.holders[point], key=GROUND.__ne__)

    def on(link: str, part: Callable[[Array], Array] = np.asarray) -> Curves:
        return lambda: [part(results.forces.pins[point, link])]

    own, shared, label = Subject("Points", point, (point,)), Subject("Points", point, (point, *holders)), "Force at"
    if len(holders) == 2:
        size = on(holders[0], np.abs)
        yield Plottable(shared, f"{label} {point}", "N", size, on(holders[0]), polar_remark=f"on {holders[0]}")
    else:
        greatest = single(lambda: results.pin_force(point))
        yield Plottable(own, f"{label} {point}", "N", greatest, on(holders[0]), polar_remark=f"on {holders[0]}")
    for link in holders if holders[2:] else holders[:1]:
        if holders[2:]:
            subject = Subject("Points", point, (point, link))
            yield Plottable(subject, f"{label} {point} on {link}", "N", on(link, np.abs), on(link))
        yield Plottable(own, f"{label} {point} on {link} in x", "N", on(link, np.real))
        yield Plottable(own, f"{label} {point} on {link} in y", "N", on(link, np.imag))


def of_joints(analysis: Analysis) -> Iterator[Plottable]:
    for joint in analysis.loads.mechanism.joints:
        own = Subject("Other joints", f"{joint.NOUN} {joint.name}", (joint.key,))
        subject = slider_subject(analysis, joint) if isinstance(joint, Slider) else own
        for key, words, unit in _REACTIONS.get(type(joint), (("force", "Force", "N"),)):
            yield Plottable(subject, f"{words} in {own.name}", unit, _reaction(analysis, joint, key))


def _reaction(analysis: Analysis, joint: Joint, key: str) -> Curves:
    return lambda: [analysis.results.forces.guides[joint.key, key]]


def of_cams(analysis: Analysis) -> Iterator[Plottable]:
    for cam in analysis.loads.mechanism.cams:
        yield from _of_cam(analysis, cam)


def _of_cam(analysis: Analysis, cam: Cam) -> Iterator[Plottable]:
    def followed(part: Callable[[FollowerMotion], Array]) -> Curves:
        return lambda: [part(analysis.results.followers[cam.name])]

    subject, name, time = Subject("Cams", cam.name, (cam.key, cam.link, cam.follower)), cam.name, analysis.motion.time
    yield Plottable(subject, f"Lift on {name}", "mm", followed(lambda it: it.lift * 1e3), is_place=True, span="lift")
    yield Plottable(subject, f"Velocity on {name}", "m/s", followed(lambda it: it.velocity))
    yield Plottable(subject, f"Acceleration on {name}", "m/s²", followed(lambda it: it.acceleration))
    yield Plottable(subject, f"Jerk on {name}", "m/s³", followed(lambda it: np.gradient(it.acceleration, time)))
    yield Plottable(subject, f"Pressure angle on {name}", "°", followed(lambda it: np.degrees(it.pressure_angle)))
    yield Plottable(subject, f"Curvature of {name}", "1/m", followed(lambda it: it.curvature))
    yield Plottable(subject, f"Contact force on {name}", "N", _reaction(analysis, cam, "force"))
