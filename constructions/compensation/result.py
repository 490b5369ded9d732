"""The body that cancels measured loads: its travel, its actuators and its set points."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from constructions.analysis.results import Table
from constructions.arguments import as_instance, as_real, as_reals, refusal
from constructions.compensation.columns import POSE_NAMES, actuator_columns, as_csv, checked_count, motion_columns
from constructions.compensation.measured import IN_PLANE, IN_SPACE, MeasuredLoads, unit_of
from constructions.wording import digits
from geodesign.balancing.body.actuators import Actuator, strokes_and_forces
from geodesign.balancing.body.motion import PLANAR, planar_motion, spatial_motion
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.series import Series
from geodesign.geometry.vectors import Array
from geodesign.mechanism.motion import POSITIONS
from geodesign.wording import capitalised

_SMALL_MOTION = 0.1
"""Radians, and a fraction of the actuators' distance from the centre."""
_OFFSET = 1e-3
"""Of a channel's range: a mean that is worth a mention."""
_NO_MEAN = 1e-12
"""In N or N·m."""
_ROUNDING = 1e-7
"""Of a channel's range: what a table shows as zero."""
_LISTED = 12


class Compensation:
    """The motion of one rigid body on the frame that cancels the loads from `read_loads`.

    `mass` is in kg; with None the body is a flywheel. `inertia` is in kg·m² about its centre: a number makes the body
    planar, and a 3 × 3 tensor spatial. `place` is the mean of its centre, in metres from the point that the moments are
    measured about. `actuators` are three of `constructions.compensation.Actuator`, or six in space.
    """

    def __init__(
        self,
        measured: MeasuredLoads,
        mass: float | None,
        inertia: ArrayLike,
        place: Sequence[float] = (),
        actuators: Sequence[Actuator] = (),
    ) -> None:
        self.measured = as_instance(measured, MeasuredLoads)
        self.mass = mass = None if mass is None else as_real(mass, "The body's mass is a number, in kg")
        self.actuators = tuple(as_instance(actuator, Actuator) for actuator in actuators)
        x, y, z = (*as_reals(place, (0, 2, 3), "The body's place is x, y and in space z, in metres"), 0.0, 0.0, 0.0)[:3]
        try:
            tensor = np.asarray(inertia, dtype=float)
        except (TypeError, ValueError):
            raise refusal("The inertia is one number or a 3 × 3 tensor, in kg·m²", inertia) from None
        loads, rate = measured.loads.series, measured.loads.rate
        if tensor.shape == ():
            planar = Series(loads.coefficients[PLANAR]) if measured.spatial else loads
            self.motion = planar_motion(planar, rate, mass, float(tensor), complex(x, y))
        elif tensor.shape != (3, 3) or mass is None:
            raise GeoDesignError("The inertia is one number, or a 3 × 3 tensor for a body that also has a mass.")
        elif not measured.spatial:
            raise GeoDesignError(
                "An inertia tensor needs the columns fz, mx and my too. In the plane, give one inertia."
            )
        else:
            self.motion = spatial_motion(loads, rate, mass, tensor, (x, y, z))
        if self.actuators and mass is None:
            raise GeoDesignError("A flywheel has only its motor. Leave the actuators out.")
        try:
            self.drives = strokes_and_forces(self.motion, self.actuators) if self.actuators else None
            """The actuators' strokes, and their forces."""
        except NoSolution as reason:
            raise GeoDesignError(capitalised(str(reason))) from None
        self.axes = POSE_NAMES[len(self.motion.pose.coefficients)]
        self.travel = dict(zip(self.axes, self.motion.pose.swings().tolist(), strict=True))
        """Peak to peak, in metres and radians, by the names of `axes`."""

    @property
    def warnings(self) -> list[str]:
        measured, found = self.measured, self.measured.warnings
        loads = measured.loads
        least = _OFFSET * loads.series.swings() + 4 * loads.misfit / math.sqrt(measured.rows)
        if means := [
            f"{name} {digits(mean)} {unit_of(name)}"
            for name, mean, limit in zip(measured.channels, loads.series.means, least, strict=True)
            if abs(mean) > max(limit, _NO_MEAN)
        ]:
            found.append(f"The mean was removed, since no bounded motion can cancel it: {', '.join(means)}.")
        if self.mass is None:
            found.append("A flywheel cancels only the moment. The force remains.")
        elif len(self.axes) < len(measured.channels):
            found.append("With one inertia the body stays in the plane, and leaves fz, mx and my. Give its tensor.")
        if self.actuators:
            shifts, turns = np.split(list(self.travel.values()), [len(self.actuators[0].point)])
            arm = max(math.hypot(*actuator.point) for actuator in self.actuators)
            if max(turns.max(), shifts.max() / arm) > 2 * _SMALL_MOTION:
                found.append("The strokes and forces are for small motions, and this one is not. Use a heavier body.")
        return found

    def set_points(self, positions: int = POSITIONS) -> dict[str, Array]:
        """Columns by name, in SI and radians: one period from the first reading, with both ends included."""
        positions = checked_count(positions)
        measured, pose = self.measured, self.motion.pose
        loads, share = measured.loads, np.linspace(0, 1, positions)
        columns = {"time": loads.start + share * loads.period}
        if measured.first_angle is not None:
            columns["input"] = measured.first_angle + share * measured.turns * math.tau
        motion = (pose, pose.derivative(1, loads.rate), pose.derivative(2, loads.rate))
        columns |= motion_columns(*(each.closed(positions) for each in motion))
        names = IN_PLANE if len(self.axes) == len(IN_PLANE) else IN_SPACE
        columns |= {f"body.{name}": row for name, row in zip(names, self.motion.wrench.closed(positions), strict=True)}
        return columns | (actuator_columns(*(each.closed(positions) for each in self.drives)) if self.drives else {})

    def as_csv(self, positions: int = POSITIONS) -> str:
        return as_csv(self.set_points(positions))

    def as_json(self) -> dict[str, Any]:
        """As `geodesign compensate --json` prints it."""
        measured, loads = self.measured, self.measured.loads

        def by_channel(values: Array) -> dict[str, Any]:
            return dict(zip(measured.channels, values.tolist(), strict=True))

        force, moment = np.split(loads.series.varying().coefficients, [3 if measured.spatial else 2])
        harmonics = [
            {"order": order / measured.turns}
            | by_channel(np.array([{"amplitude": abs(term), "phase": _sine_phase(term)} for term in terms.tolist()]))
            for order, terms in enumerate(loads.series.coefficients.T[1:], 1)
        ]
        return {
            "travel": self.travel,
            "period": loads.period,
            "rpm": measured.rpm,
            "rows": measured.rows,
            "cycles": loads.cycles,
            "peak": {"force": Series(force).longest(), "moment": Series(moment).longest()},
            "mean": by_channel(loads.series.means),
            "drift": by_channel(loads.drift),
            "misfit": by_channel(loads.misfit),
            "harmonics": harmonics,
            "actuators": [{"stroke": stroke, "force": force} for stroke, force in self._demands()],
            "warnings": self.warnings,
        }

    def _demands(self) -> list[tuple[float, float]]:
        """Each actuator's stroke from end to end, and its peak force."""
        drives = self.drives
        return list(zip(drives[0].swings().tolist(), drives[1].peaks().tolist(), strict=True)) if drives else []

    @property
    def headline(self) -> str:
        count = 2 if len(self.axes) == len(IN_PLANE) else 3
        sizes = [digits(size * 1e3) for size in self.travel.values()]
        shifts, turns = " × ".join(sizes[:count]), " × ".join(sizes[count:])
        moves = "flywheel" if self.mass is None else f"body travels {shifts} mm and"
        return f"The {moves} turns {turns} mrad, peak to peak."

    def tables(self) -> list[Table]:
        tables = measured_tables(self.measured)
        rows: list[tuple[str, ...]] = [
            (str(number), digits(stroke * 1e3), digits(force))
            for number, (stroke, force) in enumerate(self._demands(), 1)
        ]
        return [*tables, *([("Actuators", ("", "stroke, mm", "peak force, N"), rows)] if rows else [])]


def summary(measured: MeasuredLoads) -> str:
    loads = measured.loads
    return (
        f"{measured.rows:,} rows over {digits(loads.cycles, 3)} periods of {digits(loads.period, 6)} s "
        f"({digits(measured.rpm, 6)} rpm). {loads.series.highest} harmonic{'s' * (loads.series.highest > 1)} fitted."
    )


def measured_tables(measured: MeasuredLoads) -> list[Table]:
    """The largest harmonics, in their order, and how the fit meets the readings."""
    loads, headings = measured.loads, ("", *(f"{name}, {unit_of(name)}" for name in measured.channels))
    sizes, scale = np.abs(loads.series.varying().coefficients), loads.series.swings() + loads.misfit
    shares = (sizes / np.where(scale > 0, scale, 1.0)[:, None]).max(axis=0)

    def row(title: str, values: Array) -> tuple[str, ...]:
        return (title, *(digits(value) for value in values * (np.abs(values) > _ROUNDING * scale)))

    orders = sorted(np.argsort(-shares[1:])[:_LISTED] + 1)
    fit = [("mean", loads.series.means), ("peak", loads.series.varying().peaks()), ("rms misfit", loads.misfit)]
    return [
        ("Harmonics", headings, [row(f"order {order / measured.turns:.4g}", sizes[:, order]) for order in orders]),
        ("Fit", headings, [row(*pair) for pair in fit]),
    ]


def _sine_phase(term: complex) -> float:
    return math.atan2(term.real, -term.imag)
