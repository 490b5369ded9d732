"""A student can follow every step with ruler and compass: its words and its drawing speak of the same things."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions import EXAMPLES
from constructions.editing.inputs import with_inputs
from constructions.methods.examples import drafted_example
from constructions.rules.machines.momentum import levers, lump
from constructions.values import Bisector, CompassArcs
from geodesign.geometry.curves import CircularArc
from geodesign.geometry.figures import Angle, Circle, Line, Pose
from ui.drawing.scene import Scene

OPTIONS = [
    ("balanced-rr-fixed-pivot", "constraint=belt"),
    ("burmester", "count=2"),
    ("burmester", "count=3"),
    ("burmester", "count=4"),
    ("pantograph", "poses=three constraint=gears"),
    ("reactionless-path", "joints=three"),
    ("principal-vectors", "ends=closed count=4"),
    ("principal-vectors", "ends=grounded"),
    ("principal-vectors", "count=2"),
    ("equimomental", "count=three"),
    ("cam", "moves=swinging size=smallest"),
]
every_example = pytest.mark.parametrize(("name", "options"), [*((name, "") for name in EXAMPLES), *OPTIONS])
every_construction = pytest.mark.parametrize(
    ("name", "options"), [*((name, "") for name in EXAMPLES if EXAMPLES[name].walked), *OPTIONS]
)

_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_UNITS = re.compile(r"(?<=\d) ?(?:kg·m²/s|kg·m²|kg·m|N·m|N/m|[NJms])(?!\w)")
_NAME = re.compile(r"[A-Z]\d*′?")
_NAMES = re.compile(r"(?<![\w'])(?:[A-Z]\d*′?)+(?![\w'])")
"""One, or a few run together, as in "the chord W1W2"."""
_SYMBOL = re.compile(r"(?<![\w'])(?:[A-Za-zα-ωΔ]\d*)(?![\w']*[a-z'])")
_OPERATORS = "·/²+−√"
_LONGEST = 520
"""Characters, which the card beside the drawing shows whole."""
INSTRUMENTS = {
    r"\b(compass|(?<!tangent )[Aa]rcs?)\b": (CompassArcs, Bisector, CircularArc),
    r"\b[Cc]ircles?\b(?! points?)": (Circle,),
    r"\bbisectors?\b": (Line,),
    r"\bright angle": (Angle,),
}


class Page(NamedTuple):
    title: str
    text: str
    items: list

    @property
    def labels(self):
        return {word for item in self.items for word in re.findall(r"\w+′?", item.label.translate(_DIGITS))}


@cache
def drafted(name, options):
    if not options:
        return drafted_example(name, {"shape": "ideal"} if EXAMPLES[name].method else {}, sized=False)
    design = drafted(name, "")
    return design.redrafted(with_inputs(design.document, dict(each.split("=") for each in options.split())))


@cache
def pages(name, options):
    design = drafted(name, options)
    assert design.problems == []
    return [
        Page(step.title, _UNITS.sub("", design.text(step).translate(_DIGITS)), Scene(design, index).items)
        for index, step in enumerate(design.steps)
    ]


def stem(name):
    """What a family is called by: W for W1 or Wa, and P′ for P2′."""
    return re.sub(r"(?<=^.)(\d+|[a-d])$", "", name.rstrip("′")) + "′" * name.endswith("′")


def names_in(text):
    text = re.sub(r"(^|[.:] )A(?= [a-z0-9])(?! (is|at|and|moves)\b)|\bRR\b", "", text)
    return {name for run in _NAMES.findall(text) for name in _NAME.findall(run)}


def introduced_in(text):
    """The symbols that are given a value or a meaning: outside any formula, or alone on the left of one."""
    for match in _SYMBOL.finditer(text):
        before, after = text[: match.start()].rstrip(" (")[-1:], text[match.end() :].lstrip(" )")[:1]
        if not set(before + after) & set(_OPERATORS):
            yield match[0]


def quantities_in(text):
    """The letters that stand for numbers, and not for points: those that have an equals sign or a noun that says so."""
    nouns = "inertia|length|crank's|rocker's"
    return set(re.findall(r"\b([A-Z]\d*) (?:=|times\b)", text) + re.findall(rf"(?:{nouns}) ([A-Z]\d*)\b", text))


@every_example
def test_what_a_step_names_is_labelled_on_its_drawing(name, options):
    missing, quantities = [], set()
    for page in pages(name, options):
        quantities |= quantities_in(page.text)
        known = page.labels | set(map(stem, page.labels)) | quantities
        missing += [(page.title, each) for each in sorted(names_in(page.text) - known)]
    assert missing == []


@every_example
def test_what_a_step_draws_and_labels_is_named_in_its_words(name, options):
    unnamed, said = [], set()
    for page in pages(name, options):
        said |= names_in(page.text) | set(_SYMBOL.findall(page.text))
        figures = (item for item in page.items if item.new and isinstance(item.value, complex | Pose | Line | Angle))
        labels = (item.label for item in figures if re.fullmatch(r"\w\d*′?", item.label) and not item.label.isdigit())
        families = said | set(map(stem, said))
        unnamed += [(page.title, label) for label in labels if stem(label) not in families]
    assert unnamed == []


@every_example
def test_a_symbol_is_introduced_before_a_formula_uses_it(name, options):
    unknown, known = [], set()
    for page in pages(name, options):
        known |= set(introduced_in(page.text)) | page.labels | set(map(stem, page.labels))
        unknown += [(page.title, each) for each in sorted(set(_SYMBOL.findall(page.text)) - known)]
    assert unknown == []


@every_example
def test_an_instrument_that_is_named_leaves_its_marks(name, options):
    unmarked = [
        (page.title, found[0])
        for page in pages(name, options)
        for words, kinds in INSTRUMENTS.items()
        if (found := re.search(words, page.text)) and not any(_shows(item, kinds) for item in page.items)
    ]
    assert unmarked == []


def _shows(item, kinds):
    return isinstance(item.value, kinds) and (item.new or CompassArcs not in kinds)


@every_example
def test_a_step_is_short_enough_to_be_read_beside_its_drawing(name, options):
    design = drafted(name, options)
    assert [(step.title, len(text)) for step in design.steps if len(text := design.text(step)) > _LONGEST] == []


@every_construction
def test_every_number_that_is_offered_changes_something(name, options):
    design, idle = drafted(name, options), []
    for key, number in design.document.values.items():
        if key not in design.idle and not isinstance(number, str):
            other = design.redrafted(design.document.edited({("values", key): 1.07 * number + 0.013}))
            users = design.graph.children[key]
            idle += [key] * all(repr(other.values[user]) == repr(design.values[user]) for user in users)
    assert idle == []


@settings(max_examples=15)
@given(st.lists(st.tuples(st.floats(0.1, 9), st.complex_numbers(max_magnitude=1)), min_size=2, max_size=4))
def test_each_lever_that_is_drawn_leads_to_the_next_and_the_last_to_the_common_centre(masses):
    pairs = levers([lump(*each) for each in masses]).pairs
    assert len(pairs) == len(masses) - 1
    for count, (first, second) in enumerate(pairs, 2):
        weights, places = zip(*masses[:count], strict=True)
        crossing = first.centre + (second.centre - first.centre) * second.mass / (first.mass + second.mass)
        assert crossing == pytest.approx(np.average(places, weights=weights), abs=1e-9)


@pytest.mark.parametrize("theta", [-60, -35, 20, 30, 45])
def test_the_constructed_circle_points_have_four_places_on_a_circle(theta):
    values = drafted("burmester", f"theta={theta}").values
    for name in "XY":
        a, b, c, d = (values[f"M{n}"].place(values["M1"].local(values[name])) for n in (1, 2, 3, 4))
        assert ((a - c) * (b - d) / ((b - c) * (a - d))).imag == pytest.approx(0, abs=1e-9)
