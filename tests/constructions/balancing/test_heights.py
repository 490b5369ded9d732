"""Masses at their own heights, and the couple about x and y that they give.

The engines' figures are from a separate calculation with exact piston motion. The others are closed forms.
"""

import csv
import json
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions import DesignError, Document, balanced, built, example, load
from constructions.analysis import Analysis, plotted
from constructions.design import Design
from constructions.editing.inputs import with_inputs
from constructions.methods.balancing.comparison import HEADINGS, compared
from constructions.reporting import Report
from geodesign.errors import GeoDesignError
from ui.cli import main

ENGINES = Path(__file__).parents[2] / "cases" / "engines"
FIGURES = {
    "inline-three": (1.2787, 392.7415, 346.1668, 106.2907),
    "inline-five": (0.0014, 370.7665, 89.7425, 305.5951),
    "v8": (90.9828, 632.0112, 632.0112, 0),
}
"""The peak force and couple, and the couple's orders 1 and 2."""
RATE = 100 * math.pi


def changed(design, **settings):
    return design.revised(with_inputs(design.document, settings))


def crank(units="mm", **keys):
    """It is 100 of its units long, and turns at 1 rad/s."""
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], "mass": 2} | keys}
    data = {"format": 1, "units": units, "points": {"O": [0, 0], "A": [100, 0]}, "links": links}
    return Design(Document.of(data | {"drive": [{"link": "crank", "rpm": "1 rad/s"}]}))


@pytest.mark.parametrize("name", FIGURES)
def test_an_engines_table_has_its_couple(name, tmp_path, capsys):
    file, table = str(ENGINES / f"{name}.toml"), tmp_path / "loads.csv"
    assert main(["analyze", file, "--positions", "1441", "--csv", str(table), "--json"]) == 0
    report, rows = json.loads(capsys.readouterr().out), list(csv.DictReader(table.read_text().splitlines()))
    force, couple = (
        np.array([complex(float(row[f"shaking.{x}"]), float(row[f"shaking.{y}"])) for row in rows])
        for x, y in (("fx", "fy"), ("mx", "my"))
    )
    waves = np.abs(np.fft.fft(couple[:-1], norm="forward"))
    found = np.abs(force).max(), np.abs(couple).max(), waves[1] + waves[-1], waves[2] + waves[-2]
    assert found == pytest.approx(FIGURES[name], rel=1e-5, abs=1e-4)
    told = [report["rocking_couple"]["peak"], *(each["couple"] for each in report["harmonics"][:2])]
    assert (told, report["rocks"]) == (pytest.approx(FIGURES[name][1:], rel=1e-5, abs=1e-4), True)


@pytest.mark.parametrize("name", ["inline-three", "v8"])
def test_the_examples_are_those_engines(name):
    assert Analysis(example(name), 1441).verdict.rocking.peak == pytest.approx(FIGURES[name][1], rel=1e-5)


def test_each_mass_on_a_crank_counts_at_its_own_height():
    """Without their webs the big ends add m·r·ω²·√3·spacing to the forward half of the first order."""
    analysis = Analysis(changed(load(ENGINES / "inline-three.toml"), web=0))
    waves = np.abs(np.fft.fft(analysis.rocking.couple[:-1], norm="forward"))
    assert [waves[1], waves[-1]] == pytest.approx([173.0834 + 0.3 * 0.045 * RATE**2 * 3**0.5 * 0.09, 173.0834])


@settings(max_examples=15)
@given(st.floats(-500, 500), st.sampled_from([("mm", 1e-3), ("in", 0.0254)]))
def test_the_couple_is_the_cross_product_of_place_and_force(z, unit):
    analysis = Analysis(crank(unit[0], z=z), 9)
    turned = 50 * unit[1] * np.exp(1j * np.linspace(0, math.tau, 9))
    places = np.column_stack([turned.real, turned.imag, np.full(9, z * unit[1])])
    forces = 2 * places * [1, 1, 0]
    assert analysis.shaking == pytest.approx(np.hstack([forces, np.cross(places, forces)]), abs=1e-9)


def test_without_heights_the_columns_are_zero_and_the_verdict_says_why():
    analysis = Analysis(crank())
    assert not analysis.columns()["shaking.mx"].any()
    assert (analysis.as_json()["rocking_couple"], "z = 0" in analysis.verdict.rocking.text) == (None, True)


def test_one_force_at_a_height_is_not_called_a_couple():
    rocking = Analysis(crank(z=200)).verdict.rocking
    assert (rocking.rocks, rocking.peak, "z = 200 mm" in rocking.text) == (False, pytest.approx(2 * 0.05 * 0.2), True)


@pytest.mark.parametrize(("z", "stack"), [(0, "one side"), (70, "one side"), (70, "both sides")])
def test_a_built_link_keeps_its_typed_mass_at_its_height(z, stack):
    masses = Analysis(built(crank(z=z), {"stack": stack})).rocking.masses
    assert [(each.mass, each.z) for each in masses if each.name == "mass of crank"] == [(2, pytest.approx(z / 1e3))]


def test_without_a_height_it_lies_in_the_plate():
    heights = {each.name: each.z for each in Analysis(built(crank())).rocking.masses}
    assert [heights["mass of crank"], heights["bar"]] == pytest.approx([0.009, 0.009])


def test_a_frozen_file_has_its_three_heights():
    analysis = Analysis(load(Path(__file__).parents[2] / "formats" / "1" / "masses-at-heights.toml"))
    bare = 2 * 0.025 * -0.03 + 0.5 * 0.05 * 0.12
    peaks = [each["rocking_couple"]["peak"] for each in (analysis.as_json(), analysis.as_json()["bare"])]
    assert peaks == pytest.approx(np.abs([bare - 1.5 * 0.05 * 0.04, bare]) * (20 * math.pi) ** 2)


def test_a_machine_that_is_balanced_in_the_plane_is_said_to_rock(capsys):
    """The weight is at z = 0, so the couple is that of the crank's own mass."""
    analysis = Analysis(balanced(crank(z=200), "counterweights", {"shape": "ideal"}))
    verdict = analysis.verdict
    assert (verdict.headline.startswith("Balanced"), verdict.rocking.rocks) == (True, True)
    assert ("Peak couple", "0.02 N·m", "0.02 N·m") in verdict.rows
    assert main(["analyze", "inline-three"]) == 0
    assert capsys.readouterr().out.splitlines()[1] == "  It rocks, with a couple of 393 N·m about x and y."


def test_the_plots_the_report_and_the_comparison_have_it():
    design = example("inline-three")
    analysis, bare = Analysis(design), next(compared(design))
    about_x = plotted(analysis, "shaking-moment-about-x").y
    report = Report(design, "engine")
    assert [np.abs(about_x).max(), report.plots[-1].curves[0].max()] == pytest.approx([392.74] * 2, rel=1e-4)
    assert ("Peak couple", "392.7 N·m") in report.figures[2]
    assert (bare.cells[HEADINGS.index("couple, N·m")], bare.cells[-1].endswith("it rocks")) == ("392.7", True)


@pytest.mark.parametrize(("z", "words"), [("3 kg", "length"), ("high", "unknown"), (math.nan, "not a number")])
def test_a_height_that_is_none_is_refused(z, words):
    with pytest.raises((DesignError, GeoDesignError), match=words):
        Analysis(crank(z=z))
