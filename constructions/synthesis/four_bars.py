"""A fitted four-bar as an ordinary design, and its misses as the general solver finds them."""

import math

import numpy as np

from constructions.design import Design
from constructions.methods.cognates import CouplerPins, estimated_link, roberts
from constructions.methods.recipe import Construction, Shown
from constructions.notation import Ref, rules
from constructions.synthesis.candidate import TOOL, Candidate
from constructions.synthesis.task import MotionTask, TaskKind
from geodesign.geometry.tolerances import SAME_POSITION
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.motion import solve_motion
from geodesign.synthesis.fitting.four_bars import FittedFourBar

_RPM, _SECONDS = 30, 2
_MOST_DRAWN, _MOST_LABELLED = 40, 12
_DECIMALS = 6
"""Of a millimetre."""
_POSITIONS = 14_401
"""Between two of them a path is straight within 1e-7 of a crank."""
_ON_A_PIN = 1e-4
"""Metres. A coupler point so near a pin draws a circle, which has no cognates."""


def four_bar_candidate(task: MotionTask, bar: FittedFourBar) -> Candidate:
    draw = Construction(task.title)
    if task.kind is TaskKind.FUNCTION:
        _function_generator(draw, task, bar)
    else:
        _path_generator(draw, task, bar)
    design, notes = Design(draw.document()), []
    misses = _misses(design, task, bar)
    if bar.contrary:
        way = "clockwise" if bar.sweep < 0 else "counter-clockwise"
        notes.append(f"The crank turns {way}, and the inputs count that way, against their sign.")
    link, family = ("rocker", "four-bar") if task.kind is TaskKind.FUNCTION else ("coupler", "crank-rocker")
    return Candidate(design, link, family, float(misses.max()), notes=tuple(notes), misses=tuple(misses.tolist()))


def _misses(design: Design, task: MotionTask, bar: FittedFourBar) -> Array:
    motion = solve_motion(design.mechanism, _POSITIONS)
    inputs, turns = np.abs(motion.inputs[0]), np.array(bar.turns) * math.copysign(1, bar.sweep)
    if task.kind is TaskKind.FUNCTION:
        outputs = motion.links["rocker"].angle
        return np.asarray(np.abs(np.interp(turns, inputs, outputs - outputs[0]) - task.outputs + task.outputs[0]))
    return np.asarray(np.abs(np.interp(turns % math.tau, inputs, motion.points[TOOL].position) - task.points))


def _point(draw: Construction, name: str, at: Point, group: str = "Pins") -> Ref[Point]:
    x, y = (round(1e3 * each, _DECIMALS) + 0.0 for each in (at.real, at.imag))
    return draw.point(name, x, y, group=group)


def _shown_rows(task: MotionTask, most: int) -> list[int]:
    return [int(row) for row in np.unique(np.linspace(0, len(task) - 1, most).round())]


def _path_generator(draw: Construction, task: MotionTask, bar: FittedFourBar) -> None:
    rows = _shown_rows(task, _MOST_DRAWN)
    with draw.step(
        "Mark the path",
        f"A point is to pass through {len(task)} places, in order"
        + ", each at its own angle of the crank" * bool(task.inputs)
        + f". {len(rows)} of them are marked" * (len(rows) < len(task))
        + ". A search has fitted a four-bar to them. They stay as marks to compare its curve with.",
    ):
        for row in rows:
            at = task.points[row] * 1e3
            label = None if len(rows) <= _MOST_LABELLED or row in (rows[0], rows[-1]) else ""
            draw.let(f"P{row + 1}", rules.point(round(at.real, _DECIMALS), round(at.imag, _DECIMALS)), label)
    A, B, D = _crank(draw, bar)
    with draw.step("Close the loop"):
        C, E = _point(draw, "C", bar.C), _point(draw, TOOL, bar.E)
        coupler = estimated_link(draw, "coupler", B, C, E)
        estimated_link(draw, "rocker", D, C)
        draw.tell(
            f"The coupler BC is {rules.distance(B, C)} long and the rocker DC {rules.distance(D, C)}. The coupler "
            f"carries E, {rules.distance(B, E)} from B and {rules.distance(C, E)} from C."
        )
    with draw.step("Trace the coupler curve", "One turn of the crank takes E once round this curve."):
        _drive(draw, bar)
        draw.let("path", rules.trace(E, coupler), "", "result")
    scaffolding: Shown = ()
    if min(abs(bar.E - bar.B), abs(bar.E - bar.C)) > _ON_A_PIN:
        found = roberts(draw, CouplerPins(A, B, C, D, E))
        scaffolding = [*found.lines, *found.points]
    with draw.step("Run it", "Play the motion. Drag any pin, and the curve follows.", clears=scaffolding):
        pass


def _function_generator(draw: Construction, task: MotionTask, bar: FittedFourBar) -> None:
    A, B, D = _crank(draw, bar)
    with draw.step("Close the loop"):
        C = _point(draw, "C", bar.C)
        nose = round(1e3 * abs(bar.E - bar.C), _DECIMALS)
        E = draw.let(
            TOOL,
            rules.on(rules.line(D, C), rules.distance(D, C) + draw.value("nose", nose, "From C to E", "Pins", "mm")),
        )
        estimated_link(draw, "coupler", B, C)
        rocker = estimated_link(draw, "rocker", D, C, E)
        draw.tell(
            f"The coupler BC is {rules.distance(B, C)} long and the output DC {rules.distance(D, C)}. Only the "
            "proportions matter: at any size the angles are the same. E is the output's pointer."
        )
    with draw.step(
        "Mark the function",
        "While the crank passes its numbered marks, E is to pass those of the same numbers. A search has fitted the "
        "four-bar to them. Drag any pin: the marks follow, and the motion shows what is missed.",
    ):
        for row in _shown_rows(task, _MOST_LABELLED)[1:]:
            for name, point, pivot, angles in (("in", B, A, task.inputs), ("out", E, D, task.outputs)):
                turn = round(math.degrees(angles[row] - angles[0]), _DECIMALS)
                draw.let(f"{name}{row + 1}", rules.turned(point, pivot, turn), str(row + 1))
        _drive(draw, bar, closes=abs(math.remainder(task.outputs[-1] - task.outputs[0], math.tau)) < SAME_POSITION)
        draw.let("path", rules.trace(E, rocker), "", "result")


def _crank(draw: Construction, bar: FittedFourBar) -> tuple[Ref[Point], Ref[Point], Ref[Point]]:
    with draw.step("Place the pivots and the crank"):
        A, D, B = _point(draw, "A", bar.A), _point(draw, "D", bar.D), _point(draw, "B", bar.B)
        draw.add_link("ground", [A, D])
        estimated_link(draw, "crank", A, B)
        draw.tell(f"The fixed pivots A and D are {rules.distance(A, D)} apart. The crank AB is {rules.distance(A, B)}.")
    return A, B, D


def _drive(draw: Construction, bar: FittedFourBar, closes: bool = True) -> None:
    sweep = round(math.degrees(bar.sweep), _DECIMALS)
    if closes and abs(sweep) == 360:
        draw.add_drive("crank", rpm=_RPM, sweep=sweep)
    else:
        draw.add_drive("crank", law="cycloidal", duration=_SECONDS, sweep=sweep)
