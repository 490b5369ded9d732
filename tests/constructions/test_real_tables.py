"""Tables and units as people really write them."""

import math
from pathlib import Path

import numpy as np
import pytest

import geodesign
from constructions import Compensation, DesignError, example, load, read_loads
from constructions.expressions.units import ANGLE, LENGTH
from constructions.methods.examples import cam_from_table
from constructions.tables import Column, TableError
from constructions.tables.table import table_from_text

FAULTS = Path(__file__).parents[1] / "cases" / "faults"
COLUMNS = Column("angle", ANGLE, "deg"), Column("lift", LENGTH, "mm")


def test_units_above_the_names_count():
    result = Compensation(read_loads(FAULTS / "units-above.csv", 600), 10, 0.1).as_json()
    assert result["peak"]["force"] == pytest.approx(1000, rel=1e-3)
    assert result["travel"]["x"] == pytest.approx(2 * 1000 / 10 / (20 * math.pi) ** 2, rel=1e-3)


@pytest.mark.parametrize(
    "head",
    [
        "deg,in\nangle,lift",
        "[deg],[in]\n\nangle,lift",
        "A cam\nUnits:,deg,inches\nangle,lift",
        ",in\nangle,lift",
        "angle,lift\ndeg,inch",
        "angle,lift in inches",
    ],
)
def test_a_unit_is_found_wherever_it_stands(head):
    assert table_from_text(f"{head}\n90,2\n", COLUMNS)["lift"] == pytest.approx([0.0508])


def test_a_title_is_no_row_of_units():
    table = table_from_text("Operator,M\nRig,bench\nangle,lift\n90,2\n", COLUMNS)
    assert (table["lift"], table.cautions) == (pytest.approx([0.002]), ())


@pytest.mark.parametrize("title", ["All lengths in inches", "Units: inches"])
def test_a_unit_in_a_title_is_pointed_out(title):
    [caution] = table_from_text(f"{title}\nangle,lift\n90,2\n", COLUMNS).cautions
    assert "head it 'lift [inches]'" in caution


def test_two_rows_of_units_must_agree():
    with pytest.raises(TableError, match="another unit"):
        table_from_text("deg,in\nangle,lift\ndeg,mm\n90,2\n", COLUMNS)


def lifts(design):
    """Of the follower as the solver moves it, in mm at each degree."""
    mechanism = design.mechanism
    path = geodesign.solve_motion(mechanism).points[mechanism.cams[0].point].position
    return np.abs(path - path[0]) * 1e3


def test_a_valves_lift_over_the_crank_is_halved():
    design, notes = cam_from_table(FAULTS / "crank-angle.csv")
    assert (lifts(design).max(), (lifts(design) > 1e-3).sum()) == (
        pytest.approx(9, abs=1e-3),
        pytest.approx(120, abs=3),
    )
    assert "half as fast" in notes[0]


def test_a_lobe_alone_gets_its_dwell():
    design, notes = cam_from_table(FAULTS / "lobe-only.csv")
    assert lifts(design).max() == pytest.approx(7.62, abs=1e-3)
    assert lifts(design)[185:].max() < 1e-3
    assert "dwell" in notes[0]


@pytest.mark.parametrize(
    ("heading", "end", "cause"), [("angle", 720, "'crank angle'"), ("crank angle", 240, "not clear")]
)
def test_angles_that_could_be_the_cams_or_the_cranks_are_asked_about(tmp_path, heading, end, cause):
    rows = (f"{angle},{math.sin(math.pi * angle / end) ** 4:.4f}" for angle in range(0, end + 1, 10))
    (tmp_path / "lift.csv").write_text("\n".join([f"{heading},lift", *rows]))
    with pytest.raises(TableError, match=cause):
        cam_from_table(tmp_path / "lift.csv")


def test_a_parabolic_rise_has_the_textbooks_speed_and_acceleration():
    mechanism = example("cam", {"rise_law": "parabolic", "height": 30, "rise_angle": 120, "rpm": 800}).mechanism
    _, velocity, acceleration = geodesign.solve_motion(mechanism).points[mechanism.cams[0].point]
    assert abs(velocity[60]) == pytest.approx(2 * 0.030 / 0.025)
    assert np.abs(acceleration[[*range(1, 60), *range(61, 120)]]) == pytest.approx(4 * 0.030 / 0.025**2, rel=1e-5)


def test_pistons_may_be_weighed_in_ounces():
    masses = [link.mass for link in load(FAULTS / "ounces.toml").mechanism.moving_links]
    assert masses.count(pytest.approx(0.39689, abs=1e-5)) == 2


@pytest.mark.parametrize(
    ("written", "si"),
    [
        ("1 lb*in^2", 2.926397e-4),
        ("1 lbf·ft", 1.355818),
        ("1 lbf/in", 175.1268),
        ("1 lb/in³", 27679.9),
        ("1 oz·in", 7.200779e-4),
    ],
)
def test_american_units_have_the_handbooks_sizes(written, si):
    assert example("pole").graph.value_of(written).value == pytest.approx(si, rel=1e-6)


def test_an_unknown_unit_is_called_one():
    with pytest.raises(DesignError, match="'stone' is not a unit"):
        example("pole").graph.value_of("14 stone")
