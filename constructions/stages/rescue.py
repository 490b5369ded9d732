"""Searches an input's range for the values at which a design that has failed would work."""

import math
from functools import cache
from itertools import groupby

from constructions.document.schema import Document
from constructions.errors import DesignError
from constructions.expressions.kinds import SMALLEST
from constructions.graph.graph import Graph
from constructions.values import Undefined
from constructions.wording import digits

_SAMPLES, _MOST_OPTIONS = 40, 3
_ELSEWHERE = (
    " To keep these poses, search every family of machine for them: geodesign synthesize, or Start from a motion in "
    "the window."
)


def rescue(document: Document, graph: Graph, problem: Undefined) -> str:
    """A sentence that names those values, or nothing if no input claims to mend this problem."""
    for name, entry in document.inputs.items():
        if problem.origin in entry.rescues and entry.range and name in document.values:
            low, high = sorted(entry.range)
            if ranges := working_ranges(document, graph, name, low, high):
                return f"With the other inputs as they are, {name} {_spans(ranges)} can be built."
            others = _other_options(document, entry.group)
            for choice, option in others:
                if ranges := working_ranges(document.edited({("choices", choice): option}), graph, name, low, high):
                    return f"With {choice} = {option}, {name} {_spans(ranges)} can be built."
            tried = ", nor with " * bool(others) + " or ".join(f"{choice} = {option}" for choice, option in others)
            return (
                f"No {name} from {digits(low)} to {digits(high)} can be built with the other inputs as they are{tried}."
                + _ELSEWHERE * (len(document.poses) > 1)
            )
    return ""


def _spans(ranges: list[tuple[float, float]]) -> str:
    return " or ".join(f"from {digits(start)} to {digits(end)}" for start, end in ranges)


def _other_options(document: Document, group: str) -> list[tuple[str, str]]:
    """Of the choices that are offered beside an input, those that are not chosen."""
    beside = (
        (name, entry) for name, entry in document.inputs.items() if entry.group == group and name in document.choices
    )
    others = [(name, option) for name, entry in beside for option in entry.options if option != document.choices[name]]
    return others[:_MOST_OPTIONS]


def working_ranges(document: Document, graph: Graph, name: str, low: float, high: float) -> list[tuple[float, float]]:
    """Where nothing that depends on the input is undefined. The ends are round numbers that work themselves."""
    if high - low < SMALLEST:
        return []
    unit = 10.0 ** math.floor(math.log10((high - low) / 100))
    affected = graph.descendants([name])

    @cache
    def works(count: int) -> bool:
        try:
            values = Graph(document.edited({("values", name): count * unit}), graph.masses, graph).values
        except DesignError:
            return False
        return not any(isinstance(values[other], Undefined) for other in affected)

    def edge(good: int, bad: int) -> int:
        while abs(good - bad) > 1:
            middle = (good + bad) // 2
            good, bad = (middle, bad) if works(middle) else (good, middle)
        return good

    counts = [round((low + (high - low) * index / _SAMPLES) / unit) for index in range(_SAMPLES + 1)]
    runs = [list(run) for good, run in groupby(range(len(counts)), lambda index: works(counts[index])) if good]
    return [
        (
            edge(counts[run[0]], counts[max(run[0] - 1, 0)]) * unit,
            edge(counts[run[-1]], counts[min(run[-1] + 1, _SAMPLES)]) * unit,
        )
        for run in runs
    ]
