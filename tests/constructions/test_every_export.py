"""Every example that has parts is exported and read back by code that knows only the files."""

import numpy as np
import pytest

import geodesign
from constructions import EXAMPLES, example, export
from constructions.analysis.analysis import Analysis
from constructions.manufacture.cut_list import cut_list
from tests import oracles

WITHOUT_PARTS = {"pole", "hypotrochoid", "burmester", "four-bar", "slider-crank", "quick-return", "jansen", "watt"}
WITHOUT_PARTS |= {"stephenson", "inline-four"}


@pytest.mark.parametrize("name", sorted(WITHOUT_PARTS))
def test_the_bare_examples_have_no_parts(name):
    assert cut_list(example(name))[0] == []


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name not in WITHOUT_PARTS])
def test_the_files_hold_the_design_and_its_parts_can_turn(name, tmp_path, shared_example):
    design = shared_example(name)
    export(design, tmp_path)
    analysis, links = Analysis(design), oracles.links_as_cut(tmp_path, 2e-5)
    for link in design.mechanism.moving_links:
        mass, moment, inertia = links.get(link.name, (0, 0, 0))
        assert mass == pytest.approx(link.mass, rel=1e-4)
        if mass:
            gyration = (link.inertia / link.mass + abs(link.centre) ** 2) ** 0.5
            assert moment / mass == pytest.approx(link.centre, abs=1e-4 * gyration + 1e-12)
            assert inertia - abs(moment) ** 2 / mass == pytest.approx(link.inertia, rel=1e-4, abs=1e-12)

    forces, moments = oracles.shares_as_cut(links, analysis.motion)
    if analysis.verdict.force_balanced:
        assert oracles.residual(forces) < 1e-3
    if analysis.verdict.moment_balanced:
        floor = np.abs(forces).max() * design.mechanism.size / 100
        assert np.abs(moments.sum(axis=0)).max() < 1e-3 * max(np.abs(moments).max(), floor)

    solids = oracles.solids_in(tmp_path)
    assert [piece for _, piece, shape, _, _ in solids if not shape.is_valid] == []
    assert oracles.overlaps(solids, geodesign.solve_motion(design.mechanism, 24))[0] == set()
    for _, piece, *_ in solids:
        if piece.endswith(".dxf"):
            audit = oracles.drawing_in(tmp_path / piece).audit()
            assert (audit.errors, audit.fixes) == ([], [])
