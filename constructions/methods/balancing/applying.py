"""The balancing methods, and applying one to a design. A method is registered by one line in its family's list."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from constructions.arguments import as_instance, as_name, as_settings
from constructions.design import Design
from constructions.editing.inputs import number_from
from constructions.editing.removing import unbalanced
from constructions.errors import DesignError, suggestion
from constructions.graph.graph import MASSES
from constructions.methods.balancing import body, cams, counterweights, geared, sliders
from constructions.methods.balancing.method import Method
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.sizing import first_sound, is_sound, span_of, trials_effort
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.mechanism.loads import analyze

METHODS: dict[str, Method] = {
    method.name: method for family in (counterweights, geared, sliders, cams, body) for method in family.METHODS
}
_SPELLINGS = {"u": "ratio", "minimize": "minimise"}
_HALVINGS = 4
_FALLBACKS_EFFORT = 300_000
"""Of the builder, after which no further fallback is tried."""


def balanced(design: Design, method: str, settings: Mapping[str, Any] | None = None, replace: bool = False) -> Design:
    """The design with the method's steps added. One that does not apply says why, and names one that does.

    `settings` are those of `METHODS[method].setting`. A plain length is in the design's own unit. With `replace`
    the method takes the place of the last one.
    """
    design, entry = as_instance(design, Design), METHODS[as_name(method, METHODS, "method")]
    spellings = {other: name for other, name in _SPELLINGS.items() if name in entry.setting}
    settings = {spellings.get(name, name): value for name, value in as_settings(settings).items()}
    for name in settings:
        if name not in entry.setting:
            hint = suggestion(name, entry.setting, f"Its settings are {', '.join(entry.setting)}.")
            raise DesignError(f"{entry.name} has no setting named {name!r}.{hint}")
    design = unbalanced(design) if replace else design
    check_machine(design)
    try:
        return applied(design, entry, settings)
    except Unsuited as reason:
        given = ", ".join(f"{name}={value}" for name, value in settings.items() if name != "shape")
        blamed = bool(given) and _applies(design, entry)
        ways = [f"{entry.name} with its defaults"] * blamed + _alternatives(design, entry)
        advice = f" One that does is {', or else '.join(ways)}." * bool(ways)
        if blamed and "Relax" not in str(reason):  # an optimum names its own values
            advice = next(_values_that_do(design, entry, settings), "") + advice
        raise Unsuited(f"{entry.name} does not apply{f' with {given}' * blamed}: {reason}{advice}") from None


def check_machine(design: Design) -> None:
    mechanism = analyze(design.mechanism).mechanism
    if not any(link.mass or link.inertia for link in mechanism.moving_links):
        raise DesignError("The links have no masses, so there is nothing to balance. Type them, or make the parts.")


def applied(design: Design, method: Method, settings: Mapping[str, Any]) -> Design:
    """The first sizes and fallbacks that give sound parts. Failing that, the best for the settings as they are."""
    draw = written(design, method, settings)
    asked = first_sound(draw.candidates(), trials_effort())
    longest = max(span_of(draw.mechanism, link.name) for link in draw.mechanism.moving_links)
    effort, in_vain, first = trials_effort(), 0.0, draw.document().data()
    for fallback in () if is_sound(asked) or longest > method.fallbacks_up_to else method.fallbacks:
        with suppress(Unsuited):
            if fallback.keys() - settings.keys() and in_vain < _FALLBACKS_EFFORT:
                if (again := written(design, method, {**fallback, **settings})).document().data() == first:
                    continue
                if is_sound(other := first_sound(again.candidates(), effort)):
                    return other
                in_vain += other.machine.effort.spent if other.machine else 0.0
    if sound := asked if is_sound(asked) else next(filter(is_sound, draw.mended(asked)), None):
        return sound
    if asked.machine and not (asked.machine.misses or asked.graph.children[MASSES]):
        return asked  # a longer search is only for goals that are missed
    return Design(asked.document, source=asked.source)  # the trials were hasty, and this is how its file will open


def written(design: Design, method: Method, settings: Mapping[str, Any]) -> Balancing:
    draw = Balancing(design, method, settings)
    try:
        method.recipe(draw)
    except NoSolution as reason:
        raise Unsuited(str(reason)) from None
    return draw


def _values_that_do(design: Design, method: Method, settings: Mapping[str, Any]) -> Iterator[str]:
    """For each number that is alone to blame, one between it and the default with which the method applies."""

    def drawn(settings: Mapping[str, Any]) -> Balancing | None:
        with suppress(GeoDesignError):
            (draw := written(design, method, settings)).figure()
            return draw
        return None

    for name, given in settings.items():
        others = {other: value for other, value in settings.items() if other != name}
        if method.setting[name].options or not (draw := drawn(others)) or (good := draw.plain_value(name)) is None:
            continue
        bad = number_from(given) if isinstance(given, str) else given
        for _ in range(_HALVINGS if isinstance(bad, int | float) and min(bad, good) > 0 else 0):
            middle = significant(math.sqrt(float(bad) * good), 2)
            good, bad = (middle, bad) if drawn(others | {name: middle}) else (good, middle)
        yield f" It applies with {name}={good:g}."


def _applies(design: Design, method: Method) -> bool:
    try:
        applied(design, method, {"shape": "ideal"})
    except GeoDesignError:
        return False
    return True


def _alternatives(design: Design, tried: Method) -> list[str]:
    """One at most."""
    others = sorted(METHODS.values(), key=lambda other: other.aim != tried.aim)
    return next(([other.name] for other in others if other is not tried and _applies(design, other)), [])
