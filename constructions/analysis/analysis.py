"""What the general solver finds for a design: the loads, with and without counterweights, and a verdict."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from constructions.analysis.faults import faults_of
from constructions.analysis.power import Power
from constructions.analysis.results import VARIATION, Results, Table
from constructions.analysis.spatial import (
    bare_rocking_of,
    component_columns,
    components_json,
    folding_of,
    moment_point_of,
    rocking_of,
)
from constructions.analysis.verdict import Verdict, judge, judge_rocking
from constructions.design import Design
from constructions.document.spreadsheets import csv_text
from constructions.wording import worded
from geodesign.geometry.tolerances import BALANCED_AS_CUT, BALANCED_IDEAL
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import Loads, loads_of, peak, rms
from geodesign.mechanism.measures import common_centre
from geodesign.mechanism.motion import POSITIONS, motion_warnings
from geodesign.mechanism.reactions import transmission_warnings
from geodesign.mechanism.spatial import FoldedLoads, Rocking, taken_about
from geodesign.parts.pieces import Part

_FEWEST_STEPS = 36
_COARSE = 20
"""Degrees of input between two positions."""


class Analysis:
    """Raises `GeoDesignError` if the design has no mechanism that can run."""

    def __init__(self, design: Design, positions: int = POSITIONS) -> None:
        self.design = design
        self.motion = design.motion(positions)
        self.power = Power(design, loads_of(design.mechanism, self.motion))
        self.loads = self.power.loads
        self.bare = loads_of(design.bare_mechanism, self.motion) if design.bare_mechanism else None
        self.bare = self.bare and Power(design, self.bare).loads
        self.folding = folding = folding_of(design)
        if folding:
            self.loads = FoldedLoads.of(self.loads, folding.loads(self.motion))
            self.bare = self.bare and FoldedLoads.of(self.bare, folding.bare_loads(self.motion))
        self.moment_point = point = moment_point_of(design)
        if point:
            balanced = BALANCED_AS_CUT if self._as_cut else BALANCED_IDEAL
            self.loads = taken_about(self.loads, point, balanced)
            self.bare = self.bare and taken_about(self.bare, point, balanced)

    @property
    def moment_place(self) -> str:
        """The point about which the moment is taken, in words. Empty for the origin."""
        return worded(self.moment_point, self.design.units) if self.moment_point else ""

    @property
    def _moment_note(self) -> str:
        if not (place := self.moment_place):
            return ""
        balanced = bool(self.bare or self.design.document.methods)
        others = " A step that names no point takes it about the origin." * balanced
        return f"The moment is taken about {place}.{others}"

    @property
    def warnings(self) -> list[str]:
        undefined = [problem.reason for problem in self.design.problems]
        if self._degrees > max(360, _COARSE * (len(self.motion.time) - 1)):
            undefined.append(f"So few positions over so many turns can miss the peaks. Ask for {self._degrees + 1}.")
        verdict, advice = self.verdict, (each.text for each in self.design.advice)
        first = (fault.text for fault in verdict.faults)
        told = (
            *first,
            *advice,
            *undefined,
            *self.motion_warnings,
            *self._close.power.warnings,
            *self.clashes,
            self.dear,
        )
        return list(dict.fromkeys(filter(None, told)))

    @property
    def dear(self) -> str:
        """Only of a method. The bare links of a construction were never meant to run without their weights."""
        document = self.design.document
        by_method = document.methods or document.weights or any(link.added for link in document.links.values())
        return self.verdict.dear if by_method else ""

    @cached_property
    def clashes(self) -> list[str]:
        """Which links of a folded design run into each other, where that is not among its faults."""
        machine, order = self.design.machine, list(self.design.links)
        hits = machine.collisions if machine and machine.folds and not machine.faults else ()
        pairs = dict.fromkeys(" and ".join(sorted(hit.links, key=order.index)) for hit in hits)
        return [f"Parts of {pair} run into each other. Move them apart, or shorten the motion." for pair in pairs]

    @cached_property
    def motion_warnings(self) -> tuple[str, ...]:
        return motion_warnings(self.motion)

    @cached_property
    def _close(self) -> "Analysis":
        """With positions enough to draw conclusions from: a few can all fall where the loads are zero."""
        enough = len(self.motion.time) > max(self._degrees / 2, _FEWEST_STEPS)
        return self if enough else Analysis(self.design, max(self._degrees, 360) + 1)

    @property
    def _degrees(self) -> int:
        """Of the fastest input's sweep."""
        return max(round(math.degrees(drive.span)) for drive in self.design.mechanism.drives)

    @cached_property
    def results(self) -> Results:
        return Results(self.loads, self.power, self.rocking if self.has_heights else None)

    @cached_property
    def verdict(self) -> Verdict:
        lost = transmission_warnings(self.design.mechanism, self._close.motion)
        close = self._close
        verdict = judge(close.loads, close.bare, self._as_cut, faults_of(self.design, lost))
        if note := self._moment_note:
            verdict = replace(verdict, note=f"{verdict.note.rstrip('.')}. {note}" if verdict.note else note)
        if not (close.rocking and close.rocking.masses) or (self.design.unbuilt and close.rocking.flat):
            return verdict
        return replace(verdict, rocking=judge_rocking(close.rocking, close.bare_rocking, self._as_cut))

    @property
    def _as_cut(self) -> bool:
        return any(isinstance(piece, Part) for link in self.design.assemblies.values() for piece in link.pieces)

    @cached_property
    def rocking(self) -> Rocking | None:
        """The couple that tilts the base. A folded design has none apart: it is in the shaking moment."""
        return None if self.folding else rocking_of(self.design, self.motion)

    @cached_property
    def bare_rocking(self) -> Rocking | None:
        return bare_rocking_of(self.design, self.motion) if self.bare and not self.folding else None

    @property
    def has_heights(self) -> bool:
        """Whether it is planar, and has parts or a mass outside the plane z = 0."""
        return self.rocking is not None and (self.design.machine is not None or not self.rocking.flat)

    @cached_property
    def shaking(self) -> Array:
        """Of any design: a row for each position, with fx, fy, fz in N and mx, my, mz in N·m about `moment_point`."""
        if isinstance(self.loads, FoldedLoads):
            return self.loads.space.shaking.values
        assert self.rocking is not None
        force, couple, moment = self.loads.shaking_force, self.rocking.couple, self.loads.shaking_moment
        return np.column_stack([force.real, force.imag, np.zeros(len(force)), couple.real, couple.imag, moment])

    def tables(self, variation: float = VARIATION) -> list[Table]:
        return self._close.results.tables(variation)

    def as_json(self, variation: float = VARIATION) -> dict[str, Any]:
        """In SI units, as `geodesign analyze --json` prints it."""
        mechanism, verdict = self.design.mechanism, self.verdict
        links = {
            link.name: {
                "mass": link.mass,
                "centre": _xy(link.centre),
                "inertia": link.inertia,
                "points": {
                    name: _xy(mechanism.frames[link.name].local(mechanism.points[name])) for name in link.points
                },
            }
            for link in mechanism.moving_links
        }
        report = _summary(self.loads) | verdict.as_json() | {"warnings": self.warnings, "links": links}
        report["moment_about"] = _xy(self.moment_point)
        if isinstance(close := self._close.loads, FoldedLoads):
            report |= components_json(close.space)
        report |= self._rocking_json(self.rocking) | self._close.results.as_json(variation)
        return report | ({"bare": _summary(self.bare) | self._rocking_json(self.bare_rocking)} if self.bare else {})

    def _rocking_json(self, rocking: Rocking | None) -> dict[str, Any]:
        if not (rocking and self.has_heights):
            return {"rocking_couple": None}
        return {
            "rocking_couple": _sizes(rocking.couple),
            "rocking_residual": rocking.residual,
            "mean_height": rocking.mean_height,
            "shaking": {"mx": _sizes(rocking.couple.real), "my": _sizes(rocking.couple.imag)},
        }

    def columns(self) -> dict[str, Array]:
        """The columns of `geodesign analyze --csv`, in SI units and radians."""
        motion, loads, mechanism = self.motion, self.loads, self.design.mechanism
        columns = {"time": motion.time, "input": motion.inputs[0]}
        for name, track in motion.points.items():
            for prefix, values in zip(("", "v", "a"), track, strict=True):
                columns |= {f"{name}.{prefix}x": values.real, f"{name}.{prefix}y": values.imag}
        for name, (origin, angle, omega, alpha) in motion.links.items():
            columns |= {f"{name}.x": origin.real, f"{name}.y": origin.imag}
            columns |= {f"{name}.angle": angle, f"{name}.omega": omega, f"{name}.alpha": alpha}
        if (centre := common_centre(mechanism, motion)) is not None:
            columns |= {"centre-of-mass.x": centre.real, "centre-of-mass.y": centre.imag}
        columns |= {f"{point}.transmission": angle for point, angle in self.results.transmission.items()}
        columns |= {"shaking.fx": loads.shaking_force.real, "shaking.fy": loads.shaking_force.imag}
        columns |= {"shaking.moment": loads.shaking_moment, mechanism.drives[0].EFFORT[0]: loads.torque}
        if isinstance(loads, FoldedLoads):
            columns |= component_columns(loads.space)
        elif self.rocking:
            columns |= {"shaking.mx": self.rocking.couple.real, "shaking.my": self.rocking.couple.imag}
        for drive, angle, torque in list(zip(mechanism.drives, motion.inputs, loads.torques, strict=True))[1:]:
            columns |= {f"{drive.link}.input": angle, f"{drive.link}.{drive.EFFORT[0]}": torque}
        forces = self.results.forces
        for (point, link), force in forces.pins.items():
            columns |= {f"{point}/{link}.fx": force.real, f"{point}/{link}.fy": force.imag}
        return columns | {f"{entry}.{quantity}": values for (entry, quantity), values in forces.guides.items()}

    def as_csv(self) -> str:
        columns = self.columns()
        rows = (",".join(map(repr, (row + 0.0).tolist())) for row in np.column_stack(list(columns.values())))
        return csv_text([list(columns)]) + "".join(row.replace("nan", "") + "\n" for row in rows)


def _xy(point: complex) -> list[float]:
    return [point.real, point.imag]


def _sizes(values: Array) -> dict[str, float]:
    return {"peak": peak(values), "rms": rms(values)}


def _summary(loads: Loads) -> dict[str, Any]:
    curves = {"shaking_force": loads.shaking_force, "shaking_moment": loads.shaking_moment}
    curves[loads.mechanism.drives[0].EFFORT[0]] = loads.torque
    summary = {name: _sizes(values) for name, values in curves.items()}
    return summary | {"residual": loads.residual._asdict(), "mass": loads.mechanism.moving_mass}
