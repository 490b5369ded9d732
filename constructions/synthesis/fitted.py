"""The search for paths and functions, and which limit stood in its way."""

import math
from collections.abc import Iterator
from dataclasses import replace

from constructions.synthesis.candidate import Candidate
from constructions.synthesis.four_bars import four_bar_candidate
from constructions.synthesis.search import LIMIT_NAMES, NothingFound, Search
from constructions.synthesis.task import MotionTask, TaskKind
from geodesign.errors import GeoDesignError
from geodesign.synthesis.fitting.four_bars import FittedFourBar
from geodesign.synthesis.fitting.functions import function_four_bars
from geodesign.synthesis.fitting.paths import path_four_bars
from geodesign.synthesis.limits import Limit, Limits

_CLEARANCE = 0.024
"""Metres that the lightest real parts need between two pins, or between a pin and the room's wall."""
_POOR = 0.05
"""A root mean square miss above this share of the path's size, or of the output's range, does not do the task."""
_TO_BLAME = 2.0
"""A limit stood in the way if the error is so many times less without it."""
_GLANCE = 0.2
"""The effort of a search that only looks for the cause."""
_SEARCHING = 0.75


def fitted_linkages(search: Search) -> Iterator[Candidate]:
    """Bare four-bars within the limits, the best first. The search is done at once, and each design when asked for."""
    task, clearance = search.task, _CLEARANCE * (search.balance != "none")
    found = _fitted(search.part(0, _SEARCHING), search.limits, clearance)
    if not found or _is_poor(task, found[0]):
        _blame(search.part(_SEARCHING, 1), found[0].error if found else math.inf, clearance)
    search.progress(1)
    return _candidates(search, [bar for bar in found if _is_poor(task, found[0]) or not _is_poor(task, bar)])


def _candidates(search: Search, found: list[FittedFourBar]) -> Iterator[Candidate]:
    for bar in found:
        try:
            candidate = four_bar_candidate(search.task, bar)
            if not search.admits(candidate):
                continue
        except GeoDesignError:
            continue  # the general solver has the last word
        if _is_poor(search.task, bar):
            poor = (
                f"No four-bar was found that follows this {search.task.kind.value} closely. Check its rows and order."
            )
            candidate = replace(candidate, notes=(poor, *candidate.notes))
        yield candidate


def _fitted(search: Search, limits: Limits, clearance: float, effort: float = 1.0) -> list[FittedFourBar]:
    task = search.task
    if task.kind is TaskKind.FUNCTION:
        return function_four_bars(task.inputs, task.outputs, limits, clearance, effort, search.progress)
    return path_four_bars(task.points, task.inputs, limits, clearance, effort, search.progress)


def _is_poor(task: MotionTask, bar: FittedFourBar) -> bool:
    return bar.error > _POOR * (max(task.outputs) - min(task.outputs) if task.outputs else 1)


def _blame(search: Search, error: float, clearance: float) -> None:
    """Searches again without each limit. It returns only if there is a four-bar, and no limit causes its error."""
    limits, task = search.limits, search.task
    trials = [(limits.without(limit), clearance) for limit in limits.in_force] + [(limits, 0.0)] * bool(clearance)
    errors = []
    for number, trial in enumerate(trials):
        found = _fitted(search.part(number / len(trials), (number + 1) / len(trials)), *trial, _GLANCE)
        errors.append(found[0].error if found and (error == math.inf or not _is_poor(task, found[0])) else math.inf)
    if min(errors, default=math.inf) * _TO_BLAME < error:
        if (best := errors.index(min(errors))) == len(limits.in_force):
            raise NothingFound(
                f"No machine was found: real parts need {_CLEARANCE * 1e3:g} mm between two pins, and from the room's "
                "walls. Make the task or the room larger, or ask for the bare linkage with --balance none."
            )
        search.refused[limits.in_force[best]] += 1
        raise search.nothing_found()
    if len(together := limits.in_force) > 1:
        found = _fitted(replace(search, progress=lambda _: search.progress(1)), Limits(transmission=0), 0.0, _GLANCE)
        if found and found[0].error * _TO_BLAME < error and not (error < math.inf and _is_poor(task, found[0])):
            *others, last = (LIMIT_NAMES[limit] for limit in together)
            message = (
                f"No machine was found: {', '.join(others)} and {last} stood in the way together. Ease two of them."
            )
            raise NothingFound(message, Limit.ROOM if limits.room else Limit.PIVOTS)
    if error == math.inf:
        raise search.nothing_found()
