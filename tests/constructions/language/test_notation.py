"""Expressions written as typed Python say what they would say by hand, and mypy finds their mistakes."""

import operator
import random
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from constructions import Design, DesignError
from constructions.expressions.syntax import parse
from constructions.expressions.units import UNITS, Quantity
from constructions.graph.evaluation import FORMS
from constructions.methods.recipe import Construction
from constructions.notation import (
    GROUND_LINK,
    PI,
    as_written,
    choose,
    deg,
    explain,
    forms,
    kg,
    listed,
    locus,
    mm,
    named,
    number,
    otherwise,
    point_named,
    require,
    rules,
    summed,
    unequal,
    with_unit,
)
from constructions.notation.stub import STUB, stub_text
from constructions.wording import filled

a, b, m = (named(name, Quantity) for name in "abm")
P, Q = point_named("P"), point_named("my point")


def test_the_stub_is_up_to_date():
    assert STUB.read_text("utf-8") == stub_text(), "run python -m constructions.notation"


def test_every_form_has_a_typed_function():
    assert [form for form in FORMS if not hasattr(forms, {"list": "listed"}.get(form, form))] == []


@pytest.mark.parametrize(
    ("ref", "source"),
    [
        (a + b * 2 - 1.5, "a + b*2 - 1.5"),
        (a - (b - 1), "a - (b - 1)"),
        (-(a + b) / (2 * PI), "-(a + b)/(2*pi)"),
        ((-a) ** 2 - -(a**2), "(-a)^2 - -a^2"),
        (a * mm(5) + kg(0.1) * b, "a*5 mm + 0.1 kg*b"),
        (2 * mm(5), "2*(5 mm)"),
        (kg(2) * m, "2 kg * m"),
        (deg(90) - a / 2 > 1e-7, "90° - a/2 > 1e-7"),
        (np.float64(0.5) * a, "0.5*a"),
        ((P + Q).x, "(P + `my point`).x"),
        (rules.line(P + (0, a), 0), "line(P + [0, a], 0)"),  # noqa: RUF005
        (rules.spline([P, Q, listed([P])]), "spline([P, `my point`, [P]])"),
        (choose(named("c", str), {"one": 1, "two": a}), "choose(c, 'one', 1, 'two', a)"),
        (require(unequal(a, 0), P, "it's zero."), 'require(a != 0, P, "it\'s zero.")'),
        (otherwise(explain(P, "no."), Q), "otherwise(explain(P, 'no.'), `my point`)"),
        (locus(P, a, 0, 1), "locus(P, a, 0, 1)"),
        (summed([a, b, m]), "a + b + m"),
        (2 * as_written("1,5 + a"), "2*(1.5 + a)"),
    ],
    ids=repr,
)
def test_a_ref_is_spelt_as_one_would_by_hand(ref, source):
    assert ref.source == source


def tree(expression):
    if expression.kind == "call":
        return (expression.text, *map(tree, expression.arguments))
    return expression.text or expression.value


SIGNS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": pow, "<": operator.lt}


def any_term(chance, depth):
    """A ref, and the tree that it stands for."""
    if not depth or chance.random() < 0.2:
        name = chance.choice(["a", "m", "s", "in", "x y"])
        leaves = [(named(name, Quantity), name), (number(2), Quantity(2)), (number(-3), ("negative", Quantity(3)))]
        return chance.choice(leaves)
    (left, first), (right, second) = any_term(chance, depth - 1), any_term(chance, depth - 1)
    sign, unit = chance.choice(list(SIGNS)), chance.choice(["mm", "kg", "N", "°", "rad"])
    return chance.choice(
        [
            *[(SIGNS[sign](left, right), (sign, first, second))] * 5,
            (-left, ("negative", first)),
            (left.x, ("x", first)),
            (with_unit(left, unit), ("unit", first, UNITS[unit])),
            (rules.min(left, right), ("min", first, second)),
            (as_written(left.source), first),
        ]
    )


def test_any_ref_is_read_back_as_the_tree_that_was_meant():
    chance = random.Random(0)
    for _ in range(2000):
        ref, meant = any_term(chance, 4)
        assert tree(parse(ref.source)) == meant, ref.source


def test_what_cannot_be_written_is_refused():
    with pytest.raises(AttributeError, match="no rule named 'bisect'"):
        rules.bisect(P, Q)
    with pytest.raises(AttributeError, match="no rule named 'orign'"):
        _ = P.orign
    with pytest.raises(TypeError, match="when the design is evaluated"):
        bool(a > 0)
    with pytest.raises(TypeError, match="not the name of an object"):
        Construction("").add_link("bar", [P + Q])
    with pytest.raises(DesignError, match="not a number"):
        mm(float("nan"))


def test_a_recipe_names_objects_in_entries_and_shows_their_values_in_its_steps():
    draw = Construction("")
    with draw.step("Draw"):
        reach = draw.value("the reach", 50, "Reach", unit="mm")
        pivot = draw.point("the pivot", 0, 0)
        pin = draw.let("B", rules.polar(pivot, 2 * reach, deg(90)))
        draw.add_link("ground", [pivot])
        crank = draw.add_link("the crank", [pivot, pin], mass=kg(2), centre=[reach, 0])
        draw.add_drive(crank, on=GROUND_LINK, rpm=60)
        draw.tell(f"B is at {pin}, {rules.distance(pivot, pin)} away.")
    design = Design(draw.document())
    assert design.document.links["the crank"].points == ["the pivot", "B"]
    assert design.values["the crank"].link.centre == pytest.approx(0.05)
    assert filled(design.document.steps[0].text, design.graph) == "B is at (0, 100), 100 mm away."


SNIPPET = """
from typing import assert_type
from constructions.expressions.units import Quantity
from constructions.notation import Ref, choose, mm, rules
from geodesign.geometry.figures import Circle, Line, Pose, Segment
from geodesign.geometry.vectors import Point

def recipe(P: Ref[Point], M: Ref[Pose], chord: Ref[Segment], k: Ref[Quantity], way: Ref[str]) -> None:
    assert_type(rules.bisector(P, M), Ref[Line])
    assert_type(rules.intersection(chord, rules.circle((0, k), chord), 1), Ref[Point])
    assert_type(rules.turned(M, P, 2 * k), Ref[Pose])
    assert_type(rules.circle(P, mm(5)).centre, Ref[Point])
    assert_type(2 * P - M.origin, Ref[Point])
    assert_type(-chord / 2 > 0, Ref[bool])
    assert_type(choose(way, {"short": 1, "long": k}), Ref[Quantity])
    rules.bisect(P, M)  # attr-defined
    rules.midpoint(P)  # call-arg
    rules.midpoint(P, k)  # arg-type
    rules.circle(chord, 5)  # arg-type
    P.orign  # attr-defined
    P.origin  # arg-type
    P + k  # operator
    rules.SliderFields(link="ram", point=P, angel=0)  # typeddict-unknown-key
    rules.SliderFields(link=P, point=P)  # typeddict-item
"""


def test_mypy_finds_a_wrong_name_count_or_kind(tmp_path):
    """In a process of its own, since mypy raises the recursion limit and leaves it so."""
    root = Path(__file__).parents[3]  # for the project's settings, and its cache
    (snippet := tmp_path / "snippet.py").write_text(SNIPPET)
    run = subprocess.run([sys.executable, "-m", "mypy", snippet], cwd=root, capture_output=True, text=True, check=False)
    report, errors = run.stdout, run.stderr
    found = {(int(line), code) for line, code in re.findall(r"snippet\.py:(\d+): error: .*\[(.+)\]$", report, re.M)}
    marked = {(n, line.partition("# ")[2]) for n, line in enumerate(SNIPPET.split("\n"), 1) if "# " in line}
    assert found == marked, report + errors
