"""From bare linkages to machines that are built, balanced and sized, and that the general solver has judged."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.building import with_build, with_settings
from constructions.editing.inputs import input_keys, with_inputs
from constructions.errors import DesignError
from constructions.methods.balancing.applying import METHODS
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.sizing import is_sound
from constructions.sizing import sized
from constructions.sizing.places import with_marks
from constructions.strength import check
from constructions.strength.result import strength_warning
from constructions.synthesis.candidate import Balance, Candidate
from constructions.synthesis.job import MOUNTED, is_paced, pace_note, slowed, with_job
from constructions.synthesis.search import LIMIT_NAMES, Search, broken_limits
from geodesign.balancing.counterweights.effort import Effort
from geodesign.errors import GeoDesignError
from geodesign.synthesis.limits import Limit

_METHODS: Mapping[Balance, Sequence[tuple[str, Mapping[str, Any]]]] = {
    "full": (("counter-inertias", {}), ("counter-inertias", {"ratio": 2}), ("duplicate", {}), ("crcm", {})),
    "force": (("counterweights", {}),),
}
"""In the order in which they are tried. The last needs no new pivots, but is slow to find out that it has no parts."""
_METHOD_SETTINGS = {name for tried in _METHODS.values() for method, _ in tried for name in METHODS[method].setting}
_MOST_LINKAGES, _ALIKE_LINKAGES, _SIZES = 12, 3, 2
"""Of a family; of those that are as good as each other, for each method; and of weights, for each linkage."""
_EFFORT = 45_000
"""Of the builder's searches, for each machine and kind of balance."""
_AS_GOOD, _EXACT = 1.1, 1e-5
"""A linkage is as good as another if its error is within this factor, or this many metres."""
_BUILDING = 0.3
"""The share of a machine's progress before it is sized."""
_SPARE_SPEED = 0.9


def machines_of(linkages: Iterable[Candidate], search: Search) -> list[Candidate]:
    """The best of the linkages, which come best first, as machines. Raises `NothingFound`."""
    fitting = Outfitting(search)
    return fitting.best([linkages]) or fitting.give_up()


class Outfitting:
    """Keeps account of what has been tried, and of why it would not do."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self._done, self._trials, self._share = 0, 0, 0.0
        self._effort = Effort(_EFFORT)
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
        self._effort, found = Effort(_EFFORT), list[Candidate]()
        sources: Iterable[Iterator[Candidate]] = (self._machines(family, balance) for family in families)
        while sources:
            giving = []
            for source in sources:
                if machine := next(source, None):
                    found.append(machine)
                    giving.append(source)
                    self._done, self._trials, self._effort = len(found), 0, Effort(_EFFORT)
                if len(found) == self.search.count:
                    return found
            sources = giving
        return found

    def _prepared(self, linkage: Candidate) -> Candidate | None:
        """A draft with its tool and the user's settings, unless it has no such inputs or cannot run with them."""
        self._tell(0)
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
        document = with_inputs(with_marks(document if document.build else with_build(design)), own)
        return with_settings(document, {name: value for name, value in settings.items() if name in left})

    def _machines(self, linkages: list[Candidate], balance: Balance) -> Iterator[Candidate]:
        """The plainest method on each of the best linkages, before any other method or a worse linkage."""
        left = list(linkages)
        while left:
            alike = [each for each in left if each.error <= _AS_GOOD * left[0].error + _EXACT][:_ALIKE_LINKAGES]
            left = [each for each in left if each not in alike]
            inherent = alike[0].balance != "none" or balance == "none"
            for method in [None] if inherent else _METHODS[balance]:
                for linkage in list(alike):
                    if not self._effort.exhausted and (machine := self._machine(linkage, method, balance)):
                        alike.remove(linkage)
                        yield machine

    def _machine(
        self, linkage: Candidate, method: tuple[str, Mapping[str, Any]] | None, balance: Balance
    ) -> Candidate | None:
        self._trials += 1
        self._tell(_BUILDING * self._trials / (self._trials + 3))
        try:
            if not self._admits(linkage):
                return None
            if linkage.design.document.build is None:
                return linkage
            aimed = replace(linkage, balance=balance if method else linkage.balance)
            for design in self._balanced(linkage, *method) if method else [linkage.design.settled()]:
                self._effort.spent += design.machine.effort.spent if design.machine else 0
                if self._does(replace(aimed, design=design)):
                    return self._sized(replace(aimed, design=design), linkage.design if method else None)
                if is_sound(design) or not design.machine or design.machine.crowded:
                    break
        except GeoDesignError as error:
            self._faults.append(str(error))
        return None

    def _balanced(self, linkage: Candidate, name: str, usual: Mapping[str, Any]) -> Iterator[Design]:
        method, bare = METHODS[name], linkage.design.settled()
        given = {key: value for key, value in self.search.settings.items() if key in method.setting}
        if usual.keys() & given.keys():
            return
        draw = Balancing(bare, method, {**usual, **given})
        draw.limits = self.search.limits
        method.recipe(draw)
        if self._admits(replace(linkage, design=draw.first_draft())):
            yield from islice(draw.candidates(), _SIZES)

    def _admits(self, candidate: Candidate) -> bool:
        self._refused.update(broken := broken_limits(candidate, self.search.limits))
        return not broken

    def _does(self, machine: Candidate) -> bool:
        """Whether it is sound, balanced as it is meant to be, and within the limits."""
        if not (machine.design.machine and is_sound(machine.design)):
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
        design = sized(machine.design, lambda share: self._tell(_BUILDING + share * (1 - _BUILDING)), before)
        strength, paced = check(design), is_paced(self.search.settings)
        if not (strength.holds or paced) and strength.speed_limit:
            design = slowed(design, _SPARE_SPEED * strength.speed_limit / strength.rpm)
        if not (check(design).holds or paced):
            self._faults.append(strength_warning(design))
            self._effort.spent += _EFFORT // 2
            return None
        methods = [f"It is balanced by the method {method.name}." for method in design.document.methods]
        notes = (*machine.notes, *methods, pace_note(design), *filter(None, [strength_warning(design)]))
        if self._does(machine := replace(machine, design=design, notes=notes)):
            return machine
        self._effort.spent += _EFFORT // 2
        return None

    def _tell(self, share: float) -> None:
        self._share = max(self._share, min((self._done + share) / self.search.count, 1))
        self.search.progress(self._share)
