"""Tries the methods on one machine, on other threads: all with ideal masses, and then some with real parts."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future, wait
from functools import partial
from queue import SimpleQueue
from typing import NamedTuple

from constructions import METHODS, Design
from constructions.methods import Outcome, compared, outcome_of
from constructions.sizing import Progress, SizedOutcome, sized_outcome
from geodesign import GeoDesignError
from ui.window.document.background import Tally, started

_GLANCE = 0.05
"""Seconds between two looks at work that is waited for."""


class _Sizing(NamedTuple):
    method: str
    work: Future[SizedOutcome]
    tally: Tally


class Trials:
    """Its results change only in `collect`, on the window's thread."""

    def __init__(self, machine: Callable[[Progress], Design]) -> None:
        self.design: Design | None = None
        """The machine, once it has been made."""
        self.outcomes: dict[str, Outcome] = {}
        self.sized: dict[str, SizedOutcome] = {}
        self.trouble = ""
        """Why the methods cannot be compared."""
        self._settings: dict[str, Mapping[str, str]] = {}
        self._arrived: SimpleQueue[tuple[Outcome, Mapping[str, str]]] = SimpleQueue()
        self._sizing: _Sizing | None = None
        self._tally = Tally()
        self._comparing: Future[None] | None = started(partial(self._compare, machine))
        self._again: list[Future[None]] = []

    @property
    def compared(self) -> bool:
        """Whether every method has been tried once."""
        return self._comparing is None

    @property
    def complete(self) -> bool:
        return self.compared and not self._again

    @property
    def share(self) -> float | None:
        """That is done, of the work in hand. None if there is none."""
        if not self.complete:
            return self._tally.share
        return self._sizing.tally.share if self._sizing else None

    @property
    def being_sized(self) -> str:
        return self._sizing.method if self._sizing else ""

    def _compare(self, machine: Callable[[Progress], Design]) -> None:
        for done, outcome in enumerate(compared(machine(self._tally))):
            self._arrived.put((outcome, {}))
            self._tally(done / len(METHODS))

    def stop(self) -> None:
        self._tally.wanted = False
        self.stop_sizing()

    def stop_sizing(self) -> None:
        if self._sizing:
            self._sizing.tally.wanted, self._sizing = False, None

    def set(self, method: str, settings: Mapping[str, str]) -> None:
        """The method is tried again, if these are other settings. It must have been tried once."""
        if settings != self._settings.get(method, {}) and (design := self.design):
            self._settings[method] = settings
            self.sized.pop(method, None)
            if self.being_sized == method:
                self.stop_sizing()
            again = partial(outcome_of, design, METHODS[method], settings)
            self._again.append(started(lambda: self._arrived.put((again(), settings))))

    def collect(self) -> bool:
        """Whether there is anything new."""
        finished = [work for work in (self._comparing, *self._again) if work and work.done()]
        news = bool(finished) or not self._arrived.empty()
        while not self._arrived.empty():
            outcome, settings = self._arrived.get()
            self.design = self.design or outcome.design
            if settings == self._settings.get(outcome.method, {}):
                self.outcomes[outcome.method] = outcome
        self._again = [work for work in self._again if work not in finished]
        self._comparing = None if self._comparing in finished else self._comparing
        for work in finished:
            try:
                work.result()
            except GeoDesignError as error:
                self.trouble = str(error)
        if (sizing := self._sizing) and sizing.work.done():
            self._sizing, news = None, True
            self.sized[sizing.method] = sizing.work.result()
        return news

    def size_next(self, methods: Iterable[str]) -> bool:
        """Starts on the first that has not been sized, unless one is in hand. Says whether it did."""
        waiting = (
            name for name in methods if name in self.outcomes.keys() - self.sized and self.outcomes[name].figures
        )
        if self._sizing or not self.complete or not (name := next(waiting, "")):
            return False
        self._start_sizing(name)
        return True

    def _start_sizing(self, method: str) -> _Sizing:
        assert self.design is not None
        self.stop_sizing()
        settings, tally = self._settings.get(method, {}), Tally()
        work = started(tally.over(partial(sized_outcome, self.design, method, settings, tally, True)))
        self._sizing = _Sizing(method, work, tally)
        return self._sizing

    def awaited(self, method: str) -> Callable[[Progress], SizedOutcome]:
        """A function for another thread, which gives the method's sized machine. What has been done of that is kept."""
        if known := self.sized.get(method):
            self.stop_sizing()
            return lambda _: known
        sizing = self._sizing if self._sizing and self._sizing.method == method else self._start_sizing(method)

        def result(progress: Progress) -> SizedOutcome:
            while wait([sizing.work], _GLANCE).not_done:
                progress(sizing.tally.share)
            return sizing.work.result()

        return result
