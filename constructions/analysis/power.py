"""A design's friction, and the power that its drives give."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from constructions.analysis.spatial import folding_of
from constructions.design import Design
from constructions.graph.running_nodes import RUNNING
from constructions.values import Undefined
from constructions.wording import digits
from geodesign.dynamics.friction import Friction, Rubbing, with_friction
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Array, dot, rotor
from geodesign.mechanism.loads import Loads, peak
from geodesign.mechanism.state import input_name
from geodesign.parts.pieces import AXLES, Hardware


def running_value(design: Design, table: str) -> Any:
    """That of a table such as "motor", or None if it has none. Raises `GeoDesignError` if it is undefined."""
    if isinstance(value := design.values.get(RUNNING[table]), Undefined):
        raise GeoDesignError(design.explain(value))
    return value


def friction_of(design: Design) -> tuple[Friction, list[str]]:
    """With the sizes of its real pins and sliders, and with a warning for each name that is no joint's."""
    if not (written := running_value(design, "friction")):
        return Friction(), []
    mechanism = design.mechanism
    keys = {name: guide.key for guide in (*mechanism.slots, *mechanism.sliders) for name in (guide.name, guide.key)}
    keys |= {point: point for point, holders in mechanism.holders.items() if len(holders) > 1}
    pieces = (piece for link in design.assemblies.values() for piece in link.pieces)
    axles = [piece for piece in pieces if isinstance(piece, Hardware) and piece.kind in AXLES and piece.joint]
    pins = {axle.joint: axle for axle in axles if axle.joint in mechanism.holders}
    sizes = {point: axle.diameter for point, axle in pins.items()}
    for slider in mechanism.sliders:
        if places := [dot(rotor(slider.angle), axle.axis) for axle in axles if axle.joint == slider.key]:
            sizes[slider.key] = float(np.ptp(places))
    joints = {keys[name]: coefficient for name, coefficient in written.joints.items() if name in keys}
    owners = {point: axle.links[0] for point, axle in pins.items() if axle.links}
    unused = (name for name in written.joints if name not in keys)
    warnings = [f"The friction that is given for {name} is not used: there is no such joint." for name in unused]
    warnings += ["Friction is found from the forces of the unfolded drawing."] * bool(folding_of(design))
    return replace(written, joints=joints, sizes=sizes, owners=owners), warnings


def loss_rows(losses: dict[str, float]) -> list[tuple[str, ...]]:
    """The greatest first."""
    ordered = sorted(losses.items(), key=lambda each: -each[1])
    rows: list[tuple[str, ...]] = [("Lost to friction", f"{digits(sum(losses.values()))} W")] * bool(losses)
    return rows + [
        (f"  at {joint.removeprefix('sliders.').removeprefix('slots.')}", f"{digits(watts)} W")
        for joint, watts in ordered
    ]


class Power:
    """`loads` are the ones that it is given, with the design's friction in their torques."""

    def __init__(self, design: Design, loads: Loads) -> None:
        friction, self.warnings = friction_of(design)
        self.loads = loads
        self.rubbing: Rubbing | None = None
        if friction:
            self.loads, self.rubbing = with_friction(loads, friction)
            self.warnings += self.rubbing.warnings

    @cached_property
    def given(self) -> Array:
        """By all the drives together, in watts."""
        turns, torques = self.loads.motion.state.turns, enumerate(self.loads.torques)
        return np.asarray(np.sum([torque * turns[input_name(index)].omega for index, torque in torques], axis=0))

    @property
    def _losses(self) -> dict[str, float]:
        return {joint: _mean(watts) for joint, watts in self.rubbing.losses.items()} if self.rubbing else {}

    def as_json(self) -> dict[str, Any]:
        friction = {"power": sum(self._losses.values()), "joints": self._losses} if self.rubbing else None
        return {"power": {"mean": _mean(self.given), "peak": peak(self.given)}, "friction": friction}

    def rows(self) -> list[tuple[str, ...]]:
        """Rounding errors show as zeros."""
        mechanism, mean, top = self.loads.mechanism, _mean(self.given), peak(self.given)
        noise = BALANCED_IDEAL * max(top, self.loads.shares[0] * mechanism.size / self.loads.motion.sweep.course.radian)
        rows = [(name, f"{digits(watts * (abs(watts) > noise))} W") for name, watts in (("Mean", mean), ("Peak", top))]
        return [*rows, *loss_rows(self._losses)]


def _mean(values: Array) -> float:
    return float(np.trapezoid(values)) / (len(values) - 1)
