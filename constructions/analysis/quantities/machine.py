"""The quantities of the machine as a whole, and of its drives."""

from collections.abc import Callable, Iterator

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.analysis.quantities.plottable import Curves, Plottable, Subject, single
from constructions.analysis.spatial import MOMENTUM
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import Loads
from geodesign.mechanism.measures import common_centre, kinetic_energy
from geodesign.mechanism.model import GROUND, Drive
from geodesign.mechanism.spatial import FoldedLoads

FORCE, MOMENT, COUPLE, TIME, INPUT = "Shaking force", "Shaking moment", "Rocking couple", "Time", "Input"
_SHAKING, _WHOLE = Subject("Shaking", objects=(GROUND,)), Subject("Whole machine")


def _with_bare(analysis: Analysis, part: Callable[[Loads], Array]) -> Curves:
    return lambda: [part(loads) for loads in (analysis.loads, analysis.bare) if loads]


def _mapped(curves: Curves, part: Callable[[Array], Array]) -> Curves:
    return lambda: [part(curve) for curve in curves()]


def _column(rows: Array, index: int) -> Curves:
    return lambda: [rows[:, index]]


def of_shaking(analysis: Analysis) -> Iterator[Plottable]:
    space = analysis.loads.space if isinstance(analysis.loads, FoldedLoads) else None
    force = _with_bare(analysis, lambda loads: loads.shaking_force)
    about = f"about {place}" if (place := analysis.moment_place) else ""
    yield Plottable(_SHAKING, FORCE, "N", _mapped(force, np.abs), None if space else force)
    yield Plottable(_SHAKING, MOMENT, "N·m", _with_bare(analysis, lambda loads: loads.shaking_moment), remark=about)
    if space:
        for index, axis in enumerate("xyz"):
            yield Plottable(_SHAKING, f"{FORCE} in {axis}", "N", _column(space.shaking.vector, index))
        for index, axis in enumerate("xyz"):
            curves, through = _column(space.shaking.moment, index), place and f"through {place}"
            yield Plottable(_SHAKING, f"{MOMENT} about {axis}", "N·m", curves, remark=through)
        for index, (name, unit) in enumerate(MOMENTUM.items()):
            curves = _column(space.momentum.values, index)
            yield Plottable(_SHAKING, f"Momentum {name}", unit, curves, remark=about * name.startswith("h"))
        return
    yield Plottable(_SHAKING, f"{FORCE} in x", "N", _mapped(force, np.real))
    yield Plottable(_SHAKING, f"{FORCE} in y", "N", _mapped(force, np.imag))


def of_drives(analysis: Analysis) -> Iterator[Plottable]:
    drives, power = analysis.loads.mechanism.drives, analysis.power
    for index, drive in enumerate(drives):
        yield from _of_drive(analysis, index, drive)
    every = Subject("Drive", objects=tuple(f"drive.{index + 1}" for index in range(len(drives))))
    yield Plottable(every, "Power", "W", single(lambda: power.given))
    if rubbing := power.rubbing:
        yield Plottable(every, "Power lost to friction", "W", lambda: [np.sum([*rubbing.losses.values()], axis=0)])
    yield time_of(analysis)


def _of_drive(analysis: Analysis, index: int, drive: Drive) -> Iterator[Plottable]:
    subject, (effort, unit) = Subject("Drive", objects=(f"drive.{index + 1}", drive.link)), drive.EFFORT
    torques = _with_bare(analysis, lambda loads: loads.torques[index])
    yield Plottable(subject, effort.capitalize() + f" on {drive.link}" * bool(index), unit, torques)
    yield input_of(analysis, index)


def time_of(analysis: Analysis) -> Plottable:
    return Plottable(Subject("Drive"), TIME, "s", lambda: [analysis.motion.time], is_place=True)


def input_of(analysis: Analysis, index: int = 0) -> Plottable:
    drive = analysis.loads.mechanism.drives[index]
    (scale, unit), label = drive.SHOWN, INPUT + f" of {drive.link}" * bool(index)
    inputs = single(lambda: analysis.motion.inputs[index] * scale)
    return Plottable(Subject("Drive"), label, unit.strip(), inputs, is_place=True)


def of_rocking(analysis: Analysis) -> Iterator[Plottable]:
    def couples() -> list[Array]:
        return [rocking.couple for rocking in (analysis.rocking, analysis.bare_rocking) if rocking]

    if analysis.has_heights:
        yield Plottable(_SHAKING, COUPLE, "N·m", _mapped(couples, np.abs), couples)
        yield Plottable(_SHAKING, f"{MOMENT} about x", "N·m", _mapped(couples, np.real))
        yield Plottable(_SHAKING, f"{MOMENT} about y", "N·m", _mapped(couples, np.imag))


def of_the_whole(analysis: Analysis) -> Iterator[Plottable]:
    mechanism, motion = analysis.loads.mechanism, analysis.motion

    def centres() -> list[Array]:
        paths = (common_centre(loads.mechanism, motion) for loads in (analysis.loads, analysis.bare) if loads)
        return [path * 1e3 for path in paths if path is not None]

    yield Plottable(_WHOLE, "Kinetic energy", "J", lambda: [kinetic_energy(mechanism, motion)])
    if mechanism.moving_mass and not analysis.folding:
        yield Plottable(_WHOLE, "x of the centre of mass", "mm", _mapped(centres, np.real), is_place=True)
        yield Plottable(_WHOLE, "y of the centre of mass", "mm", _mapped(centres, np.imag), is_place=True)
