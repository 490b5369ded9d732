"""From bare linkages to machines that are built, balanced and sized, and that the general solver has judged."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.building import with_build, with_settings
from constructions.editing.inputs import input_keys, with_inputs
from constructions.editing.pace import at_share
from constructions.errors import DesignError
from constructions.methods.balancing.applying import METHODS
from constructions.methods.balancing.geared.wheels import SMALL_MACHINE, SMALLER_GEARS
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.sizing import span_of
from constructions.sizing import sized
from constructions.sizing.places import with_marks
from constructions.sizing.requests import least_sized
from constructions.sizing.starts import with_construction
from constructions.strength import Strength, check
from constructions.strength.result import strength_warning
from constructions.synthesis.candidate import Balance, Candidate
from constructions.synthesis.job import MOUNTED, is_paced, pace_note, with_job
from constructions.synthesis.search import LIMIT_NAMES, Search, broken_limits
from geodesign.balancing.substitution import holds_of
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.tolerances import POSE_MET
from geodesign.mechanism.model import Mechanism
from geodesign.synthesis.limits import Limit, Limits


class _Attempt(NamedTuple):
    method: str
    settings: Mapping[str, Any] = {}
    sizes: int = 1
    """Of the weights, that are tried if the first miss their goal."""
    suits: Callable[[Mechanism, Limits], bool] = lambda _mechanism, _limits: True


def _has_coupler(mechanism: Mechanism, _limits: Limits) -> bool:
    return any(len(pins) > 1 for pins in holds_of(mechanism).values())


def _is_small(mechanism: Mechanism, _limits: Limits) -> bool:
    return all(span_of(mechanism, link.name) <= SMALL_MACHINE for link in mechanism.moving_links)


def _is_confined(_mechanism: Mechanism, limits: Limits) -> bool:
    return bool(limits.pivots)


_ATTEMPTS: Mapping[Balance, Sequence[_Attempt]] = {
    "full": (
        _Attempt("counter-inertias", {"couplers": "weight"}, suits=_has_coupler),
        _Attempt("counter-inertias", sizes=2),
        _Attempt("counter-inertias", SMALLER_GEARS[1]),
        _Attempt("counter-inertias", SMALLER_GEARS[0], suits=_is_small),
        _Attempt("crcm", suits=_is_confined),
    ),
    "force": (_Attempt("counterweights", sizes=3),),
}
"""First that with the fewest wheels, then the surest, then smaller gears, and last one without new pivots."""
_METHOD_SETTINGS = {name for tried in _ATTEMPTS.values() for each in tried for name in METHODS[each.method].setting}
_MOST_LINKAGES, _ALIKE_LINKAGES = 12, 3
"""Of a family; and of those that are as good as each other, that get each attempt in turn."""
_BUILDS, _CHECK = 20, 5
"""How many machines may be built for each that is wanted, and as how many a check of strength counts."""
_AS_GOOD = 1.1
"""A linkage is as good as another if its error is within this factor."""
_BUILDING = 0.3
"""The share of a machine's progress before it is sized."""
_GENTLE_TORQUE = 0.8
"""In N·m: about what the lightest drive shaft bears. A speed that is left open is lowered until that is the peak."""
_SPARE_SPEED, _SLOWEST = 0.9, 0.2
_PASSED_OVER = (
    "A linkage that comes nearer was found, but it could not be built and balanced. Ask for the bare linkage to see it."
)


def machines_of(linkages: Iterable[Candidate], search: Search) -> list[Candidate]:
    """The best of the linkages, which come best first, as machines. Raises `NothingFound`."""
    fitting = Outfitting(search)
    return fitting.best([linkages]) or fitting.give_up()


class Outfitting:
    """Keeps account of what has been tried, and of why it would not do."""

    def __init__(self, search: Search, families: int = 1) -> None:
        """No one of several `families` may use up all the builds."""
        self.search, self._family_builds = search, _BUILDS / min(families, 2)
        self._done, self._share = 0, 0.0
        self._builds = 0
        self._faults: list[str] = []
        self._refused: Counter[Limit] = Counter()
        self._bad_setting: DesignError | None = None
        self._settings_known = False

    def best(self, families: Iterable[Iterable[Candidate]]) -> list[Candidate]:
        """One of each family in turn. Those that balance the force alone come only if none balances both."""
        search, seen = self.search, list[list[Candidate]]()

        def listed() -> Iterator[list[Candidate]]:
            for family in families:
                seen.append(list(islice(filter(None, map(self._prepared, family)), _MOST_LINKAGES)))
                yield seen[-1]

        found = self._taken(listed(), search.balance)
        if found or search.balance != "full" or not any(seen):
            return found
        note = f"Only the force is balanced: {self._obstacle}."
        return [replace(each, notes=(note, *each.notes)) for each in self._taken(seen, "force")]

    def give_up(self) -> list[Candidate]:
        if self._bad_setting and not self._settings_known:
            raise self._bad_setting
        if self._refused or self._faults:
            self.search.refused.clear()  # these came further than any that a screen turned away
            self.search.refused.update(self._refused)
        raise self.search.nothing_found(
            f"Linkages were found for this task, but none could be built. {self._faults[0]}" if self._faults else ""
        )

    @property
    def has_tried(self) -> bool:
        """Whether any linkage has come as far as this."""
        return bool(self._faults or self._refused or self._bad_setting)

    @property
    def _obstacle(self) -> str:
        for limit, _ in self._refused.most_common(1):
            return f"{LIMIT_NAMES[limit]} stood in the way of what would cancel the moment too"
        return "no wheels or copies that cancel the moment too could be built for this linkage"

    def _taken(self, families: Iterable[list[Candidate]], balance: Balance) -> list[Candidate]:
        self._builds, found = 0, list[Candidate]()
        sources: Iterable[Iterator[Candidate]] = (self._machines(family, balance) for family in families)
        while sources:
            giving = []
            for source in sources:
                if machine := next(source, None):
                    found.append(machine)
                    giving.append(source)
                    self._done, self._builds = len(found), 0
                if len(found) == self.search.count:
                    return found
            sources = giving
        return found

    def _prepared(self, linkage: Candidate) -> Candidate | None:
        """A draft with its tool and the user's settings, unless it has no such inputs or cannot run with them."""
        self.tell(0)
        design = linkage.design
        if MOUNTED not in design.document.objects:
            design = design.redrafted(with_job(design, linkage.link))
        try:
            design = design.redrafted(self._with_settings(design))
        except DesignError as error:
            self._bad_setting = self._bad_setting or error
            return None
        self._settings_known = True
        if design.problems:
            self._faults.append(design.problems[0].reason)
            return None
        return replace(linkage, design=design)

    def _with_settings(self, design: Design) -> Document:
        document, settings = design.document, self.search.settings
        if self.search.balance == "none" and not document.build:
            return with_inputs(document, settings)
        own = {name: value for name, value in settings.items() if name in input_keys(document)}
        left = settings.keys() - own.keys() - (set() if document.build else _METHOD_SETTINGS)
        document = document if document.build else with_build(design)
        if document.belts:  # no endless belt fits a link of just any length
            document = document.edited({("build", "tensioner"): True})
        document = with_inputs(with_construction(with_marks(document)), own)
        return with_settings(document, {name: value for name, value in settings.items() if name in left})

    def _machines(self, linkages: list[Candidate], balance: Balance) -> Iterator[Candidate]:
        """The plainest method on each of the best linkages, before any other method or a worse linkage."""
        left, nearest = list(linkages), min((each.error for each in linkages), default=0.0)
        most = self._builds + self._family_builds
        while left:
            alike = [each for each in left if _is_as_good(each.error, left[0].error)][:_ALIKE_LINKAGES]
            left = [each for each in left if each not in alike]
            for attempt in [None] if alike[0].balance != "none" or balance == "none" else _ATTEMPTS[balance]:
                for linkage in list(alike):
                    if self._builds < min(most, _BUILDS) and (machine := self._machine(linkage, attempt, balance)):
                        alike.remove(linkage)
                        passed_over = not (self._done or _is_as_good(machine.error, 2 * nearest))
                        yield replace(machine, notes=(*machine.notes, *[_PASSED_OVER] * passed_over))
                        most = self._builds + self._family_builds

    def _machine(self, linkage: Candidate, attempt: _Attempt | None, balance: Balance) -> Candidate | None:
        self.tell(_BUILDING * self._builds / (self._builds + 2))
        try:
            if (attempt and not attempt.suits(linkage.design.skeleton, self.search.limits)) or not self._admits(
                linkage
            ):
                return None
            if linkage.design.document.build is None:
                return linkage
            bare = linkage.design.settled()
            if bare.problems:
                raise NoSolution(bare.problems[0].reason)
            aimed = replace(linkage, balance=balance if attempt else linkage.balance)
            for design in self._balanced(replace(linkage, design=bare), attempt) if attempt else [bare]:
                self._builds += 1
                if self._does(machine := replace(aimed, design=design)):
                    return self._sized(machine, bare if attempt else None)
                if not (design.machine and design.machine.misses):
                    break
        except DesignError as error:
            if attempt and any(name in METHODS[attempt.method].setting for name in self.search.settings):
                raise
            self._faults.append(str(error))
        except GeoDesignError as error:
            self._faults.append(str(error))
        return None

    def _balanced(self, linkage: Candidate, attempt: _Attempt) -> Iterator[Design]:
        method = METHODS[attempt.method]
        given = {name: value for name, value in self.search.settings.items() if name in method.setting}
        draw = Balancing(linkage.design, method, {**attempt.settings, **given})
        draw.limits = self.search.limits
        method.recipe(draw)
        if self._admits(replace(linkage, design=draw.first_draft())):
            yield from islice(draw.candidates(), attempt.sizes)

    def _admits(self, candidate: Candidate) -> bool:
        self._refused.update(broken := broken_limits(candidate, self.search.limits))
        return not broken

    def _does(self, machine: Candidate) -> bool:
        """Whether it is sound, balanced as it is meant to be, and within the limits."""
        if machine.design.problems or not (machine.design.machine and machine.design.machine.sound):
            problems = [problem.reason for problem in machine.design.problems]
            self._faults += problems or ["No counterweights were found that balance it and pass each other."]
            return False
        verdict = machine.analysis.verdict
        if verdict.faults or not (verdict.force_balanced and (verdict.moment_balanced or machine.balance == "force")):
            self._faults += [fault.text for fault in verdict.faults] or [f"{verdict.headline}."]
            return False
        return self._admits(machine)

    def _sized(self, machine: Candidate, before: Design | None) -> Candidate | None:
        """At a speed that the user has set it is handed out even if it does not hold, with a warning."""
        paced, design = is_paced(self.search.settings), machine.design
        share = 1.0 if paced else math.sqrt(_GENTLE_TORQUE / max(machine.torque, _GENTLE_TORQUE))
        design = least_sized(design.revised(at_share(design, max(share, _SLOWEST))), before)
        self.tell(2 * _BUILDING)
        self._builds += 1
        if not self._does(replace(machine, design=design)):
            return None
        if not (strength := check(design)).holds and (paced or _spare(strength) < _SLOWEST):
            design = sized(design, lambda done: self.tell(2 * _BUILDING + done * (1 - 2 * _BUILDING)))
        if not ((strength := check(design)).holds or paced) and _spare(strength):
            design = design.revised(at_share(design, _spare(strength)))
        self._builds += _CHECK
        if not (check(design).holds or paced):
            self._faults.append(strength_warning(design))
            return None
        methods = [f"It is balanced by the method {method.name}." for method in design.document.methods]
        notes = (*machine.notes, *methods, pace_note(design), *filter(None, [strength_warning(design)]))
        return machine if self._does(machine := replace(machine, design=design, notes=notes)) else None

    def tell(self, share: float) -> None:
        """Of the machine that is in hand. The whole never goes back."""
        self._share = max(self._share, min((self._done + share) / self.search.count, 1))
        self.search.progress(self._share)


def _is_as_good(error: float, other: float) -> bool:
    return error <= _AS_GOOD * other + POSE_MET


def _spare(strength: Strength) -> float:
    """The share of its speed at which it holds with a little to spare."""
    return _SPARE_SPEED * (strength.speed_limit or 0) / strength.rpm
