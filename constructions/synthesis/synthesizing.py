"""From a task to the best few machines."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any, cast, get_args

import numpy as np

from constructions.arguments import as_instance, as_name, as_settings, as_whole, refusal
from constructions.editing.inputs import with_inputs
from constructions.synthesis.candidate import Balance, Candidate
from constructions.synthesis.fitted import fitted_linkages
from constructions.synthesis.search import LIMIT_KEPT, LIMIT_NAMES, NothingFound, Search
from constructions.synthesis.task import MotionTask, TaskKind
from geodesign.errors import GeoDesignError
from geodesign.synthesis.limits import Limit, Limits

MOST_CHOICES = 8
_MOST_TRIED = 12
"""Of a path's or a function's linkages, to make machines of."""
_SPEEDS = ("rpm", "duration")
"""Inputs of a machine, which a bare linkage has in its drive."""
_FITTING = 0.15
"""The share of the work that comes before a machine is built."""


def synthesize(
    task: MotionTask,
    limits: Limits | None = None,
    *,
    balance: Balance = "full",
    settings: Mapping[str, Any] | None = None,
    count: int = 1,
    progress: Callable[[float], None] | None = None,
) -> tuple[Candidate, ...]:
    """Up to `count` machines that do the task within the limits, the best first. The same task gives the same answer.

    They are built, balanced and sized. `balance="force"` leaves the moment alone, and `"none"` gives bare linkages.
    `settings` are inputs of the design, as for `example`. `progress` is told the share that is done, and may raise to
    cancel. Raises `NothingFound`, whose `limit` is the one that stood in the way, if any did.
    """
    as_instance(task, MotionTask).check()
    rule = f"The count of machines is a whole number from 1 to {MOST_CHOICES}"
    if not 1 <= as_whole(count, rule) <= MOST_CHOICES:
        raise refusal(rule, count)
    if not (progress is None or callable(progress)):
        raise refusal("The progress is a function of the share that is done", progress)
    search = Search(
        task,
        Limits() if limits is None else as_instance(limits, Limits),
        cast(Balance, as_name(balance, get_args(Balance), "balance")),
        as_settings(settings),
        int(count),
        progress or (lambda share: None),
    )
    _check_room(search)
    found = tuple(_found(search))
    if not found:
        raise search.nothing_found()
    search.progress(1)
    return found


def _found(search: Search) -> list[Candidate]:
    if search.task.kind is TaskKind.POSES:
        from constructions.synthesis.poses import pose_candidates

        return pose_candidates(search)
    if search.balance == "none":
        return [_with_settings(each, search) for each in islice(fitted_linkages(search), search.count)]
    from constructions.synthesis.machines import machines_of

    return machines_of(islice(fitted_linkages(search.part(0, _FITTING)), _MOST_TRIED), search.part(_FITTING, 1))


def _with_settings(bare: Candidate, search: Search) -> Candidate:
    if not search.settings:
        return bare
    settings = {f"drive.{name}" if name in _SPEEDS else name: value for name, value in search.settings.items()}
    design = bare.design.revised(with_inputs(bare.design.document, settings))
    if design.mechanism.points != bare.design.mechanism.points:
        raise GeoDesignError("That setting moves a pin, and the linkage would miss its task. Move it in the design.")
    return replace(bare, design=design)


def _check_room(search: Search) -> None:
    """What no search is needed to see."""
    task, (pivots, room) = search.task, (search.limits.pivots, search.limits.room)
    if not room:
        return
    for number in np.flatnonzero(room.outside(np.array(task.points, dtype=complex)) > LIMIT_KEPT)[:1] + 1:
        raise NothingFound(
            f"No machine was found: {LIMIT_NAMES[Limit.ROOM]} stood in the way. The task's point {number} lies outside "
            "it. Make it larger.",
            Limit.ROOM,
        )
    if pivots and all(room.outside(box.nearest(room.centre)) > LIMIT_KEPT for box in pivots):
        raise NothingFound(
            f"No machine was found: {LIMIT_NAMES[Limit.PIVOTS]} lies outside {LIMIT_NAMES[Limit.ROOM]}, but the links "
            "that turn about them must be inside. Move one of the two.",
            Limit.PIVOTS,
        )
