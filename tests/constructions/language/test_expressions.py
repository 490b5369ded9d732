import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions import Design, DesignError, Document
from constructions.values import UNUSED, Undefined


def design(units="mm", **tables):
    return Design(Document.of({"units": units, **tables}))


def value(expression, **values):
    return design(values=values, objects={"it": expression}).values["it"]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("1 + 2*3 - 4/8", 6.5),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("round(2.5) + 10*round(-0.5) + 100*round(1.4)", 93),
        ("2**-1", 0.5),
        ("3 − 2×4", -5),
        ("1,5", 1.5),
        ("0,125 + 1", 1.125),
        ("max(1,5)", 5),
        ("sin(30)", 0.5),
        ("sin(pi/6 rad)", 0.5),
        ("cos(0.5 turn)", -1),
        ("1/2 in / 1 mm", 12.7),
        ("(2*crank + 5 mm) / (1 cm)", 20.5),
        ("sqrt((3 mm)^2 + 16) / (1 mm)", 5),
        ("2 kg*(10 cm)^2 / (1 kg·m²)", 0.02),
        ("3 N/mm / (1 N/m)", 3000),
        ("60 rpm * 2 s / (1 turn)", 2),
        ("atan2(1 cm, 10) / (1 deg)", 45),
        ("m * 2 m / (1 m)", 6),
        ("`con rod` / 7", 50),
    ],
)
def test_arithmetic_with_units(expression, expected):
    assert value(expression, crank=100, m=3, **{"con rod": 350}).value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("units", "metres"), [("mm", 0.007), ("cm", 0.025), ("m", 2.005), ("in", 0.0558), ("MM", 0.007)]
)
def test_a_plain_number_is_in_the_files_unit(units, metres):
    assert design(units, values={"a": 2}, points={"P": ["a + 5 mm", 0]}).values["P"] == pytest.approx(metres)


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        ("1 mm + 1 kg", "a length and a mass cannot be added"),
        ("crnk + 1", "'crnk' is unknown. Did you mean crank"),
        ("sine(1)", "no rule named 'sine'. Did you mean sin"),
        ("1 +", "ends where a number or a name should follow"),
        ("(1", "closing bracket"),
        ("5 mmm", "Did you mean mm"),
        ("1,000", "could mean 1000 or 1.000"),
        ("1 $ 2", "'\\$' has no meaning"),
        ("midpoint(1, 2)", "midpoint cannot take a plain number and a plain number"),
        ("(" * 500 + "1" + ")" * 500, "nested"),
        ("-" * 500 + "1", "nested"),
        ("1" + "+1" * 1000, "too many terms"),
        ("1" * 5000, "characters at most"),
        ("1e999", "too large"),
        ("__import__('os').system('true')", "no rule named|stands where"),
        ("crank.__class__", "no rule named '__class__'"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_named(expression, cause):
    with pytest.raises(DesignError, match=cause):
        value(expression, crank=1)


@pytest.mark.parametrize(
    ("expression", "cause"),
    [("1/0", "divides by zero"), ("sqrt(-1)", "no real root"), ("9^9^9", "too large"), ("acos(2)", "beyond")],
)
def test_arithmetic_without_a_result_is_undefined(expression, cause):
    assert cause in value(expression).reason


def test_a_circular_expression_shows_its_circle():
    with pytest.raises(DesignError, match=r"circular expression: (a → b → c → a|b → c → a → b|c → a → b → c)"):
        design(values={"a": "b + 1", "b": "2*c", "c": "a"})


def test_a_number_of_the_wrong_kind_names_its_key():
    with pytest.raises(DesignError, match=r"points.P\[2\]: a length is needed here, not a mass"):
        design(points={"P": [0, "3 kg"]})


def test_what_depends_on_an_undefined_object_has_its_reason_and_comes_back_with_it():
    objects = {"X": "intersection(line([0, 0], 0), line([0, 10], tilt))", "Y": "midpoint(X, [0, 0])"}
    parallel = design(values={"tilt": 0}, objects=objects)
    assert parallel.values["Y"] == Undefined("the two lines are parallel, so they do not meet in one point.", "X")
    crossing = parallel.revised(parallel.document.edited({("values", "tilt"): -45}))
    assert crossing.values["Y"] == pytest.approx(0.005)


def test_only_what_depends_on_a_change_is_computed_again():
    before = design(points={"A": [0, 0], "B": [4, 0], "C": [0, 3]}, objects={"b": "line(A, B)", "c": "line(A, C)"})
    after = before.revised(before.document.edited({("points", "C"): [1, 1]}))
    assert after.values["b"] is before.values["b"]
    assert after.values["c"].direction == pytest.approx((1 + 1j) / math.sqrt(2))


def test_objects_of_an_option_that_is_not_chosen_are_left_out():
    objects = {"a": "choose(how, 'belt', 1/0)", "b": "a + 1", "both": "[a, 2]"}
    chosen = design(choices={"how": "slot"}, objects=objects)
    assert chosen.values["b"] is UNUSED
    assert [item.value for item in chosen.values["both"]] == [2]
    assert not chosen.problems


def test_a_locus_is_the_path_of_a_point_with_gaps_where_it_is_undefined():
    objects = {"P": "intersection(line([0, t], 0), circle([0, 0], 50), 1)", "path": "locus(P, t, -100, 100)"}
    points = design(values={"t": 0}, objects=objects).values["path"].points
    found = points[points == points]
    assert abs(found) == pytest.approx(0.05)
    assert len(found) == pytest.approx(len(points) / 2, abs=1)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("turned([2, 0], [1, 0], 90)", 1 + 1j),
        ("mirrored([2, 0], line([0, 0], 45))", 2j),
        ("carried([1, 0], pose(0, 0, 0), pose(5, 5, 90))", 5 + 6j),
        ("on(bisector([4, 0], [0, 0], [0, 9]), sqrt(2))", 1 + 1j),
        ("intersection(perpendicular(line([0, 0], 0), [3, 7]), parallel(line([0, 0], 0), [0, 2]))", 3 + 2j),
        ("circle([0, 0], [6, 0], [0, 8]).centre", 3 + 4j),
        ("on(arc([1, 0], [0, -1], [-1, 0]), 0.5)", -1j),
        ("on(segment([0, 0], [4, 8]), 0.25)", 1 + 2j),
        ("polar([1, 1], 2, 180)", -1 + 1j),
    ],
)
def test_rules_of_ruler_and_compass(expression, expected):
    assert value(expression) * 1000 == pytest.approx(expected)


WORDS = [
    "1",
    "0",
    "2.5",
    "1e300",
    "a",
    "P",
    "mm",
    "kg",
    "pi",
    "'x'",
    ".x",
    "sqrt(",
    "line(",
    "circle(",
    "on(",
    "choose(",
]


@settings(max_examples=600)
@given(st.lists(st.sampled_from([*WORDS, *"+-*/^()[],<", ")", ","]), max_size=9).map(" ".join))
def test_any_string_of_words_gives_a_value_or_a_message(expression):
    try:
        result = design(values={"a": -2}, points={"P": [1, 2]}, objects={"it": expression}).as_json()["objects"]
    except DesignError as error:
        result = str(error)
    assert "nan" not in str(result).lower().split()
    if isinstance(result, str):
        assert result.startswith("objects.it")
    else:
        assert (result["a"]["value"], result["P"]["x"], result["P"]["y"]) == (-2, 1, 2)
        assert "it" not in result or result["it"]["kind"]
        json.dumps(result, allow_nan=False)


def test_a_locus_follows_a_change_while_its_own_point_is_undefined():
    objects = {"X": "polar([0, 0], sqrt(t), 0)", "P": "midpoint(X, Y)", "path": "locus(P, t, 0, 100)"}
    before = design(values={"t": -1}, points={"Y": [0, 0]}, objects=objects)
    after = before.revised(before.document.edited({("points", "Y"): [0, 40]}))
    assert after.values["path"].points[[0, -1]] == pytest.approx([0.02j, 0.005 + 0.02j])


@pytest.mark.parametrize("teeth", [20.4, 0, -20])
def test_a_pulley_has_whole_teeth(teeth):
    assert "whole number of teeth" in value(f"pulley([0, 0], {teeth}, 3, 5, 0, 10)").reason


def test_a_range_of_extreme_size_is_refused_or_searched():
    def rescued(span):
        return design(
            values={"a": 1}, objects={"c": "circle([0, 0], -a)"}, inputs={"a": {"range": span, "rescues": ["c"]}}
        )

    assert "No a from" in rescued([0.0, 5e-324]).as_json()["objects"]["c"]["undefined"]
    with pytest.raises(DesignError, match="too large"):
        rescued([-1e308, 1e308])


def test_a_body_is_called_a_body_and_not_a_list():
    assert design(objects={"it": "point_mass(1, [0, 0])"}).as_json()["objects"]["it"] == {"kind": "body"}
    with pytest.raises(DesignError, match=r"Write counterweight\(body: a body,"):
        value("counterweight(1)")
