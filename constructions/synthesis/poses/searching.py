"""Which families are asked, and in what order."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from constructions.synthesis.candidate import Candidate
from constructions.synthesis.machines import Outfitting
from constructions.synthesis.poses.chains import belted_chains, pantographs, rr_chains
from constructions.synthesis.poses.four_bars import burmester_four_bars, near_four_bars
from constructions.synthesis.poses.special import arms, carriages, translating_chains
from constructions.synthesis.poses.visits import Visits
from constructions.synthesis.search import Search

_EXACTLY = 3
"""So many poses can be met in general, so a limit that forbids it is named, and not got round by a miss."""


def pose_candidates(search: Search) -> list[Candidate]:
    """Finished machines, the best first. Raises `NothingFound`."""
    families = _families(search)
    fitting = Outfitting(search, len(families))
    found = _met(fitting.best(family(search) for family in families), search)
    if not found and (len(search.task) > _EXACTLY or not (+search.refused or fitting.has_tried)):
        found = _met(fitting.best([near_four_bars(replace(search, progress=lambda _: fitting.tell(0)))]), search)
    return found or fitting.give_up()


def _families(search: Search) -> list[Callable[[Search], Iterator[Candidate]]]:
    """As a rule the lightest first. Those that are balanced in themselves have no bare form."""
    special = translating_chains, carriages, arms, partial(belted_chains, compact=False)
    awkward = partial(belted_chains, long_way=True), partial(burmester_four_bars, compact=False)
    if search.balance != "full":
        return [burmester_four_bars, belted_chains, *special, *reversed(awkward)]
    usual = rr_chains, belted_chains, burmester_four_bars, pantographs
    return [*usual, *special, partial(rr_chains, long_way=True), *awkward]


def _met(machines: list[Candidate], search: Search) -> list[Candidate]:
    """With their misses as they are handed out, since a setting may have moved a pose or a pivot."""
    judged = [(Visits.of(each.design, each.link, search.task.poses), each) for each in machines]
    judged.sort(key=lambda pair: (0 if pair[0].exact else pair[0].worst, pair[1].mass))
    return [
        replace(each, error=max(visits.places), misses=visits.places, notes=(*visits.notes, *each.notes))
        for visits, each in judged
    ]
