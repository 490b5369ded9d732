"""From a task to the best few machines."""

from collections.abc import Callable, Mapping
from typing import Any

from constructions.arguments import as_instance, as_settings
from constructions.synthesis.candidate import Balance, Candidate
from constructions.synthesis.search import Search
from constructions.synthesis.task import MotionTask
from geodesign.synthesis.limits import Limits


def synthesize(
    task: MotionTask,
    limits: Limits | None = None,
    *,
    balance: Balance = "full",
    settings: Mapping[str, Any] | None = None,
    count: int = 1,
    progress: Callable[[float], None] | None = None,
) -> tuple[Candidate, ...]:
    """Up to `count` machines that do the task within the limits, the best first."""
    search = Search(
        as_instance(task, MotionTask),
        as_instance(limits or Limits(), Limits),
        balance,
        as_settings(settings),
        count,
        progress or (lambda share: None),
    )
    raise search.nothing_found()
