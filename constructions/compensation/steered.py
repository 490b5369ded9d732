"""The set points of a design's steered links, from the general solver and so for the masses as they are cut."""

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.compensation.columns import actuator_columns, checked_count, motion_columns
from constructions.design import Design
from constructions.expressions.syntax import parse
from constructions.rules.balancing.body import Actuators
from constructions.values import Undefined
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.vectors import Array
from geodesign.mechanism.motion import POSITIONS


def set_points(design: Design, positions: int = POSITIONS) -> dict[str, Array]:
    """In SI units and radians. With several steered links, each column starts with its link's name."""
    positions = checked_count(positions)
    if not design.mechanism.steered:
        raise GeoDesignError("Nothing in this design is steered. Balance it by the method balancing-body first.")
    for name, source in design.document.objects.items():
        if "actuators" in parse(source).calls and isinstance(problem := design.values[name], Undefined):
            raise GeoDesignError(design.explain(problem))
    analysis = Analysis(design, positions)
    motion, guides, steered = analysis.motion, analysis.results.forces.guides, design.mechanism.steered
    columns = {"time": motion.time, "input": motion.inputs[0]}
    for each in steered:
        track, (turn, _, omega, alpha) = motion.points[each.point], motion.state.turns[each.link]
        parts = zip(track, (turn, omega, alpha), strict=True)
        own = motion_columns(*(np.array([shift.real, shift.imag, spin]) for shift, spin in parts))
        fx, fy, moment = (guides[f"steered.{each.name}", axis] for axis in ("fx", "fy", "moment"))
        own |= {"body.fx": fx, "body.fy": fy, "body.moment": moment}
        for value in design.values.values():
            if isinstance(value, Actuators) and value.link == each.link:
                try:
                    own |= actuator_columns(*value.struts.demands(track.position, turn, fx + 1j * fy, moment))
                except NoSolution as reason:
                    raise GeoDesignError(f"With the parts as cut, {reason}") from None
        columns |= {f"{each.link}.{name}" if len(steered) > 1 else name: values for name, values in own.items()}
    return columns
