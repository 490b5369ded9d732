"""Builds a design in new sizes, as far as those can be built and leave it as well balanced as it was."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from constructions.design import Design
from constructions.document.entries import StyleEntry
from constructions.document.schema import Document
from constructions.editing.automatic import with_automatic
from constructions.errors import Key
from constructions.methods.balancing.sizing import first_sound, has_optimum, is_sound, sizes_to_try, trials_effort
from constructions.sizing.places import Choice, Places, Sizes, size_in
from constructions.sizing.stock import STOCK
from constructions.stages.settling import settle
from constructions.strength import Strength
from geodesign.balancing.counterweights.effort import Effort
from geodesign.building.counterweights.goals import Miss
from geodesign.geometry.tolerances import TINY
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import analyze, rms
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import THICKNESSES, at_least

_BALANCED = 1e-3
_NEAR_OPTIMUM = 0.1
"""The share of the bare machine's shaking that stronger parts may add to what an optimum leaves."""
_EFFORT = 16_000
"""For each of four to six links: of all the builder's searches and all the checks together."""
_FOR_THE_COUPLE = 2.5
"""Times that, since each trial then searches for weights in two planes."""
_MANY, _FOR_MANY = 7, 2.0
"""Further times for a linkage of more bars than that, whose weights are in each other's way."""
_CHECK_EFFORT = 500
"""Of finding the stress in one part."""
_COARSENESS = 2.0
_MOST_PROBES = 60
_FLYWHEEL_GROWTH = 1.4
_OF_WEIGHTS = ("weight_thickness", "reach")


class Trials:
    def __init__(self, design: Design, places: Places, thorough: bool = False, cancelling: bool = False) -> None:
        """`thorough` is the builder's. With `cancelling`, a trial must be sound even if the design itself rocks."""
        self._thorough = thorough
        cancels = design.figure.build and design.figure.build.settings.seeks_discs
        self.places, self._last = places, design
        bars = sum(len(link.points) > 1 and not link.added for link in design.document.links.values())
        self._patience = (_FOR_THE_COUPLE if cancels else 1.0) + _FOR_MANY * (bars > _MANY)
        self.effort = Effort(_EFFORT * min(max(len(design.links), 4), 6) * self._patience)
        self.ceilings: dict[Choice, Any] = {}
        """The greatest that could be built, or None for what could not be changed at all."""
        self.spoilt = False
        """Whether any trial has not been as good as the first design."""
        self._probes, self._retreating = 0, False
        self._allowed = [_BALANCED if each <= _BALANCED else None for each in _residuals(design)]
        self._optimal = None if cancels else design  # the discs against the couple add far more than sizes do
        self._first, self._made, self._sound = design, design, is_sound(design)
        self._sound |= cancelling and bool(design.machine and design.machine.only_rocks)

    def is_as_good(self, design: Design) -> bool:
        """As the first design, in faults and in balance."""
        if not design.machine or design.problems or (self._sound and not is_sound(design)):
            return False
        if self._first.machine and self._first.machine.standing.links and not design.machine.standing.links:
            return False  # its existing links have been moved apart
        if self._optimal and excess(design, self._optimal):
            return False
        return all(most is None or each <= most for each, most in zip(_residuals(design), self._allowed, strict=True))

    def checked(self, design: Design) -> Strength:
        strength = Strength(design, _COARSENESS)
        self.effort.spent += _CHECK_EFFORT * sum(check.mode == "stress" for check in strength.checks)
        return strength

    def buildable(self, sizes: Sizes, wanted: Sizes) -> Sizes:
        """As much of the change as the parts have room for: a small wheel takes no thick shaft."""
        choices = filter(self.places.key, {**sizes, **wanted})
        changed = [choice for choice in choices if sizes.get(choice) != wanted.get(choice)]
        return self._with(sizes, wanted, changed)

    def _with(self, sizes: Sizes, wanted: Sizes, changed: Sequence[Choice]) -> Sizes:
        trial = {choice: size for choice, size in sizes.items() if choice not in changed}
        trial |= {choice: wanted[choice] for choice in changed if choice in wanted}
        if not changed or self._probes >= _MOST_PROBES:
            return sizes
        if self.fits(self.places.written(trial)):
            return trial
        if half := len(changed) // 2:
            return self._with(self._with(sizes, wanted, changed[:half]), wanted, changed[half:])
        [choice] = changed
        if choice.name not in STOCK or choice not in wanted:
            self.ceilings[choice] = None
            return sizes
        while self._probes < _MOST_PROBES and (size := _between(choice, sizes, wanted)):
            trial = {**sizes, choice: size}
            sizes, wanted = (trial, wanted) if self.fits(self.places.written(trial)) else (sizes, trial)
        self.ceilings[choice] = sizes.get(choice)
        return sizes

    def retreat(self, good: Sizes, bad: Sizes) -> Sizes:
        """Half of the step that has spoilt the last trial: at first only for the links that miss their goals.

        What is no size, such as a key in place of a flat, goes back only once no size is left to halve.
        """
        failed = self._made
        misses = (miss for miss in failed.machine.misses if isinstance(miss, Miss)) if failed.machine else ()
        links = {link for miss in misses for link in miss.goal.links}
        blamed = links | {point for link in links for point in failed.document.links[link].points}
        changed = [choice for choice in bad if bad[choice] != good.get(choice)]
        grown = [choice for choice in changed if choice.name in STOCK and choice.of != GROUND]
        suspects = [choice for choice in grown if choice.of in blamed and not self._retreating]
        found = dict(bad)
        for choice in suspects or grown or changed:
            if (size := _between(choice, good, bad) or good.get(choice)) is None:
                del found[choice]
            else:
                found[choice] = size
        self._retreating = True
        return found

    def fits(self, document: Document) -> bool:
        """Without counterweights, whose search takes most of the time."""
        self._probes += 1
        bare = self._hasty(_without_goals(document), heights=False)
        if not (machine := bare.machine) or bare.problems:
            return False
        self.effort.spent += machine.effort.spent
        misfits = (machine.crowded and machine.collisions) or any(isinstance(miss, str) for miss in machine.misses)
        return not (misfits and self._sound)

    def made(self, sizes: Sizes) -> Design:
        """With other counterweights, if those that it had no longer do. They serve the next trial too."""
        effort, places = Effort(trials_effort().limit * self._patience), dict[Design, Places]()

        def trials() -> Iterator[Design]:
            for each in self._with_weights(sizes):
                places[trial := self._hasty(each.written(sizes))] = each
                yield trial
                if len(places) == 1 and (mended := self._remedied(trial, each)):
                    places[trial := self._hasty(mended.written(sizes))] = mended
                    yield trial

        self._made = design = first_sound(trials(), effort)
        self.effort.spent += sum(trial.machine.effort.spent for trial in places if trial.machine)
        if self.is_as_good(design):
            self._last, self.places, self._retreating = design, places[design], False
            self._sound = is_sound(design)
        else:
            self.spoilt = True
        return design

    def _remedied(self, trial: Design, places: Places) -> Places | None:
        """With the other counterweights that the builder proposes, if their sizes are automatic."""
        if not (self._sound and trial.machine and trial.machine.misses and (remedy := trial.machine.remedy)):
            return None
        sizes = {Choice(change.key, link): change.value for change in remedy.changes for link in change.links}
        ours = all(choice.name in _OF_WEIGHTS and places.key(choice) for choice in sizes)
        return Places(places.written(sizes)) if ours else None

    def _hasty(self, document: Document, heights: bool = True) -> Design:
        return Design(document, self._last, stages=settle(document, self._last.stages, self._thorough, heights))

    def _thicker_flywheels(self) -> Sizes:
        """Heavier links have more inertia for them to cancel."""
        assert self._last.figure.build is not None
        styles = {link: self._last.figure.build.order(each).style for link, each in self._last.links.items()}
        return {
            choice: at_least(_FLYWHEEL_GROWTH * style.weight_stock.thickness * 1e3, THICKNESSES)
            for link, style in styles.items()
            if style.weights == "flywheel" and self.places.key(choice := Choice("weight_thickness", link))
        }

    def _with_weights(self, sizes: Sizes) -> Iterator[Places]:
        """As they are, and then with the sheets and reaches that a balancing method would try."""
        yield (places := self.places)
        if not self._sound and self._last is not self._first:  # none has mended it
            return
        if flywheels := self._thicker_flywheels():
            yield (places := Places(places.written(flywheels)))
        names = [name for name in _OF_WEIGHTS if places.key(Choice(name))]
        # The discs of all links are chosen together. A flywheel's sheet is its own.
        links = (link for link, entry in places.document.links.items() if entry.weights != "flywheel")
        own = filter(None, (places.key(Choice(name, link)) for link in links for name in names))
        shared = Places(with_automatic(places.document, {key: None for key in own if key[0] == "links"}))
        opened = self._last.redrafted(shared.written(sizes).edited({("build", name): None for name in names}))
        tried = [places.document]
        for changes in sizes_to_try(opened.figure, stretch=False, again=True):
            found = {Choice(name): float(str(changes["build", name]).removesuffix(" mm")) for name in names}
            if (document := shared.written(found)) not in tried:
                tried.append(document)
                yield Places(document)


def excess(design: Design, optimal: Design) -> float:
    """By how much more it shakes than it may, if the other has an optimum."""
    if not has_optimum(optimal.figure):
        return 0.0
    return max(float((_shares_left(design) - _shares_left(optimal)).max()) - _NEAR_OPTIMUM, 0.0)


def _without_goals(document: Document) -> Document:
    changes: dict[Key, str | None] = {("build", key): None for key in ("balance", "orders", "couple")}
    styles: dict[Key, StyleEntry | None] = {("links", name): link for name, link in document.links.items()}
    styles["build",] = document.build
    for key, style in styles.items():
        if style and "match" in (style.masses or ""):
            changes[*key, "masses"] = "replace"
    for name in document.weights:
        changes["weights", name, "match"] = None
    return document.edited(changes)


def _between(choice: Choice, low: Sizes, high: Sizes) -> float | None:
    sizes = [size for size in STOCK.get(choice.name, ()) if size_in(low, choice) < size < high[choice]]
    return sizes[len(sizes) // 2] if sizes else None


def _shares_left(design: Design) -> Array:
    """Of the bare machine's rms force and moment."""
    loads = (analyze(each, 121) for each in (design.mechanism, design.bare_mechanism or design.mechanism))
    now, bare = ([rms(each.shaking_force), rms(each.shaking_moment)] for each in loads)
    return np.asarray(np.array(now) / np.maximum(bare, TINY))


def _residuals(design: Design) -> tuple[float, ...]:
    """Of the shaking force and the shaking moment."""
    return tuple(analyze(design.mechanism, 121).residual[:2])
