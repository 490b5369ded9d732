"""An analysis beyond its main curves: strokes, joints, transmission, harmonics, the flywheel, the common centre."""

import math
from collections import Counter
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from constructions.analysis.power import Power
from constructions.analysis.spatial import momentum_rows
from constructions.wording import digits
from geodesign.cams.following import FollowerMotion, following
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Array
from geodesign.mechanism import cycle
from geodesign.mechanism.elements.slider_load import slid
from geodesign.mechanism.loads import Loads, peak, rms
from geodesign.mechanism.measures import common_centre, kinetic_energy, transmission_angles
from geodesign.mechanism.model import Slider
from geodesign.mechanism.reactions import JointForces, joint_forces
from geodesign.mechanism.spatial import FoldedLoads, Rocking

VARIATION = 0.05
_NEGLIGIBLE = 1e-9
_HIGHEST_LISTED = 6
"""Of the orders in a table."""

Table = tuple[str, tuple[str, ...], list[tuple[str, ...]]]
"""A title, the headings of its columns, and rows of text."""


class Results:
    def __init__(self, loads: Loads, power: Power, rocking: Rocking | None = None) -> None:
        self._power, self._rocking = power, rocking
        self.loads, self.mechanism, self.motion = loads, loads.mechanism, loads.motion
        self._space = loads.space if isinstance(loads, FoldedLoads) else None

    @cached_property
    def forces(self) -> JointForces:
        forces = joint_forces(self.mechanism, self.motion)
        if not self._space:
            return forces
        # Those of the unfolded drawing are not those in space, where the hinges hold more than they need to.
        pins, guides = (
            {key: values * math.nan for key, values in each.items()} for each in (forces.pins, forces.guides)
        )
        return replace(forces, pins=pins, guides=guides)

    @cached_property
    def transmission(self) -> dict[str, Array]:
        return transmission_angles(self.motion)

    @cached_property
    def followers(self) -> dict[str, FollowerMotion]:
        """By each cam's name."""
        return {cam.name: following(cam, self.motion.state) for cam in self.mechanism.cams}

    def contact_force(self, cam: str) -> Array:
        return self.forces.guides[f"cams.{cam}", "force"]

    def _cam_json(self, cam: str) -> dict[str, float | None]:
        followed, force = self.followers[cam], self.contact_force(cam)
        return {
            "lift": float(np.ptp(followed.lift)),
            "pressure_angle": peak(followed.pressure_angle),
            "sharpest_radius": 1 / peak(np.maximum(followed.curvature, _NEGLIGIBLE)),
            "least_force": None if np.isnan(force).any() else float(force.min()),
        }

    def pin_force(self, point: str) -> Array:
        """The greatest force that a pin puts on any of its links."""
        return np.asarray(
            np.max([np.abs(self.forces.pins[point, link]) for link in self.mechanism.holders[point]], axis=0)
        )

    @property
    def pins(self) -> list[str]:
        return [point for point in self.motion.points if len(self.mechanism.holders[point]) > 1]

    @cached_property
    def slider_names(self) -> dict[str, str]:
        """What people call each slider: by its link, as far as that tells them apart."""
        sliders = self.mechanism.sliders
        counts = Counter(each.link for each in sliders)
        return {each.name: each.link + f" on {each.name}" * (counts[each.link] > 1) for each in sliders}

    def _slider_json(self, slider: Slider) -> dict[str, Any]:
        position, velocity, acceleration = slid(slider, self.motion.state)
        ends = {"min": float(position.min()), "max": float(position.max())}
        rates = {"speed": peak(velocity), "acceleration": peak(acceleration)}
        return {"link": slider.link, "stroke": ends["max"] - ends["min"], **ends, **rates}

    def _slider_table(self, sliders: dict[str, dict[str, Any]]) -> Table:
        columns = (("stroke", 1e3, "mm"), ("speed", 1, "m/s"), ("acceleration", 1, "m/s²"))
        rows: list[tuple[str, ...]] = [
            (
                self.slider_names[name],
                *(f"{digits(round(each[key] * scale, 7))} {unit}" for key, scale, unit in columns),
            )
            for name, each in sliders.items()
        ]
        return "Sliders", ("", "stroke", "top speed", "acceleration"), rows

    def as_json(self, variation: float = VARIATION) -> dict[str, Any]:
        """In SI units and radians. What does not exist for this mechanism is null."""
        loads, periodic = self.loads, not self._space and cycle.is_cycle(self.loads)
        joints = {point: _greatest(self.pin_force(point)) for point in self.pins}
        joints |= {f"{entry}.{what}": _greatest(values) for (entry, what), values in self.forces.guides.items()}
        centre = common_centre(self.mechanism, self.motion)
        return {
            **self._power.as_json(),
            "joint_forces": {name: {"peak": value} for name, value in joints.items()},
            "transmission_angles": {
                p: {"min": float(a.min()), "max": float(a.max())} for p, a in self.transmission.items()
            },
            "sliders": {slider.name: self._slider_json(slider) for slider in self.mechanism.sliders},
            "cams": {cam: self._cam_json(cam) for cam in self.followers},
            "centre_travel": None
            if centre is None
            else {"x": float(np.ptp(centre.real)), "y": float(np.ptp(centre.imag))},
            "harmonics": self._harmonics() if periodic else None,
            "energy_fluctuation": cycle.energy_fluctuation(loads) if periodic else None,
            "flywheel": {"variation": variation, "inertia": cycle.flywheel_inertia(loads, variation)}
            if periodic
            else None,
        }

    def _harmonics(self) -> list[dict[str, float]]:
        found = [
            {"order": h.order, "force": h.force, "forward": abs(h.forward), "backward": abs(h.backward)}
            | {"moment": abs(h.moment), "torque": abs(h.torque)}
            for h in cycle.harmonics(self.loads)
        ]
        if not self._rocking:
            return found
        couples = cycle.harmonics(self._rocking.as_force(self.loads))
        return [each | {"couple": couple.force} for each, couple in zip(found, couples, strict=True)]

    def _rocking_rows(self) -> list[tuple[str, ...]]:
        if not (rocking := self._rocking):
            return []
        couple, least = rocking.couple, BALANCED_IDEAL * rocking.share
        return [
            (name, *(f"{digits(size(values) if peak(values) > least else 0)} N·m" for size in (peak, rms)))
            for name, values in (("Its size", couple), ("About x", couple.real), ("About y", couple.imag))
        ]

    def tables(self, variation: float = VARIATION) -> list[Table]:
        """The same for people to read."""
        data = self.as_json(variation)
        joints: list[tuple[str, ...]] = [
            (name if name in self.pins else name.partition(".")[2].replace(".", ", "), _force(name, joint["peak"]))
            for name, joint in data["joint_forces"].items()
        ]
        angles = [(point, *map(_angle, span.values())) for point, span in data["transmission_angles"].items()]
        travel: list[tuple[str, ...]] = [
            (f"Travel in {axis}", f"{digits(round(size * 1e3, 6))} mm")
            for axis, size in (data["centre_travel"] or {}).items()
        ]
        tables: list[Table] = [
            ("Momentum in space", ("", "peak", "residual"), momentum_rows(self._space) if self._space else []),
            self._slider_table(data["sliders"]),
            ("Rocking couple", ("", "peak", "rms"), self._rocking_rows()),
            *(_cam_table(name, cam) for name, cam in data["cams"].items()),
            *((self._harmonics_table(data["harmonics"]), self._flywheel_table(data)) if data["harmonics"] else ()),
            ("Joint forces", ("", "peak"), joints),
            ("Power", ("", ""), self._power.rows()),
            ("Transmission angles", ("", "least", "greatest"), angles),
            ("Common centre of mass", ("", ""), travel),
        ]
        return [table for table in tables if table[2]]

    def _flywheel_table(self, data: dict[str, Any]) -> Table:
        """A torque that is level but for rounding needs none."""
        energy, (variation, inertia) = data["energy_fluctuation"], data["flywheel"].values()
        if energy < BALANCED_IDEAL * peak(kinetic_energy(self.mechanism, self.motion)):
            energy = inertia = 0.0
        rows: list[tuple[str, ...]] = [
            ("Energy fluctuation", f"{digits(energy)} J"),
            (f"Inertia for ±{digits(50 * variation)}% of speed", f"{digits(inertia)} kg·m²"),
        ]
        return "Flywheel", ("", ""), rows

    def _harmonics_table(self, harmonics: list[dict[str, float]]) -> Table:
        """Rounding errors show as zeros. An order that is no whole number is listed only if it has a force."""
        loads = self.loads
        curves = {"force": loads.shaking_force, "moment": loads.shaking_moment, "torque": loads.torque}
        floor = {name: _NEGLIGIBLE * peak(curve) for name, curve in curves.items()}
        floor |= {name: math.inf for name, left in loads.residual._asdict().items() if left < BALANCED_IDEAL}
        headings = ["", "force, N", "moment, N·m", "torque, N·m"]
        if rocking := self._rocking:
            floor["couple"] = _NEGLIGIBLE * max(peak(rocking.couple), rocking.share)
            headings.append("couple, N·m")
        rows = [
            (digits(h["order"]), *(digits(h[name] if h[name] > least else 0, 6) for name, least in floor.items()))
            for h in harmonics
            if h["order"] <= _HIGHEST_LISTED and (h["order"] == round(h["order"]) or h["force"] > floor["force"])
        ]
        return "Harmonics, by order", tuple(headings), rows


def _cam_table(name: str, cam: dict[str, Any]) -> Table:
    rows: list[tuple[str, ...]] = [
        ("Lift", f"{digits(cam['lift'] * 1e3)} mm"),
        ("Greatest pressure angle", _angle(cam["pressure_angle"])),
        ("Profile's sharpest radius", f"{digits(cam['sharpest_radius'] * 1e3)} mm"),
        ("Least contact force", _force("", cam["least_force"])),
    ]
    return f"Cam: {name}", ("", ""), rows


def _angle(angle: float) -> str:
    return f"{math.degrees(angle):.1f}°"


def _greatest(values: Array) -> float | None:
    return None if np.isnan(values).any() else peak(values)


def _force(name: str, value: float | None) -> str:
    return "not determined" if value is None else f"{digits(value)} {'N·m' if name.endswith('.moment') else 'N'}"
