"""A drag leaves for later what does not fit in a frame. None of that may show in where it ends."""

from itertools import pairwise

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit
from shiboken6 import isValid

from constructions import Design, example
from constructions.analysis import Run
from constructions.diagrams import COARSE, FINE
from constructions.editing import Haste, History, moved
from constructions.errors import DesignError
from constructions.rules import registry
from geodesign.mechanism.loads import peak
from geodesign.synthesis import zeros
from ui.drawing.charts.layers import Tracing
from ui.drawing.theme import LIGHT
from ui.window.document import background, workspace
from ui.window.document.map_tracer import MapTracer
from ui.window.panels.inspector import Inspector

IDEAL = {"shape": "ideal"}


def nudged(design, name, by):
    value = design.values[name]
    return moved(design, name, getattr(value, "origin", value) + by)


def test_crossings_are_followed_through_a_drag_and_sought_afresh_at_its_end(monkeypatch):
    history = History(start := example("pantograph-three-poses", IDEAL))
    fresh = Design(document := nudged(start, "M3", 0.001)).values["maps"]
    with monkeypatch.context() as patch:
        patch.setattr(zeros, "common_zeros", None)
        history.preview(document, Haste())
    followed = history.design.values["maps"]
    assert followed.x == start.values["maps"].x != fresh.x
    assert followed.crossings == pytest.approx(fresh.crossings, abs=1e-9)
    assert history.design.settled().values["maps"] == fresh


def test_a_chart_waits_only_while_it_is_out_of_view():
    history = History(start := example("pantograph-three-poses", IDEAL))
    history.preview(document := nudged(start, "M3", 0.001), history.haste({"chosen"}))
    assert history.design.values["chosen"] is not start.values["chosen"]
    history.preview(document := nudged(start, "M3", 0.002), history.haste(()))
    assert (stale := history.design.values["chosen"]).layers[-1].x != history.design.values["W1"].real
    history.preview(document, history.haste({"chosen"}))
    assert history.design.values["chosen"] is not stale
    assert history.design.values["chosen"].layers[-1].x == history.design.values["W1"].real


def test_nothing_is_left_behind_on_a_point_that_has_become_undefined():
    history = History(start := example("four-bar"))
    haste = Haste(unseen={"coupler", "rocker"})
    history.preview(nudged(start, "D", 0.01), haste)
    assert history.design.values["rocker"] is start.values["rocker"]
    history.preview(nudged(start, "D", 5), haste)
    assert history.design.problems
    assert set(history.design.links) == {"ground", "crank"}


@pytest.fixture
def slow(user, monkeypatch):
    """The window as on a machine where nothing fits in a frame."""
    user.window.show_design(example("four-bar"), None)
    user.workspace.edit({("objects", "P"): "midpoint(A, D)"})
    monkeypatch.setattr(background, "_MOMENT", 0)
    monkeypatch.setattr(workspace, "_DEAREST", -1)
    return user


def test_the_loads_catch_up_with_a_drag_that_has_left_them_behind(slow):
    space, start = slow.workspace, slow.workspace.design
    before = space.run
    space.preview(document := nudged(start, "D", 0.01))
    assert (space.design.values["P"], space.run is before, space.lagging) == (start.values["P"], True, True)
    assert space.design.values["D"] == pytest.approx(start.values["D"] + 0.01)
    for by in (0.02, 0.03):
        slow.qtbot.wait(1)
        space.preview(document := nudged(start, "D", by))
    slow.qtbot.waitUntil(lambda: not space.lagging, timeout=60_000)
    fresh = Design(document)
    assert space.design.values["P"] == fresh.values["P"] != start.values["P"]
    assert peak(space.run.analysis.loads.torque) == peak(Run.of(fresh, quick=True).analysis.loads.torque)
    space.preview(document := nudged(start, "D", 0.015))
    space.commit()
    slow.qtbot.waitUntil(lambda: space.at_rest, timeout=60_000)
    assert space.design.values["P"] == Design(document).values["P"]
    assert (space.run.analysis.design is space.design, space.lagging) == (True, False)


def test_a_drag_that_an_object_refuses_too_late_is_taken_back(slow, monkeypatch):
    space, start, match = slow.workspace, slow.workspace.design, registry.match

    def refusing(name, arguments, units):
        if name == "midpoint" and arguments[1] != start.values["D"]:
            raise DesignError("not there.")
        return match(name, arguments, units)

    monkeypatch.setattr(registry, "match", refusing)
    space.preview(nudged(start, "D", 0.01))
    space.commit()
    slow.qtbot.waitUntil(lambda: space.at_rest, timeout=60_000)
    assert (space.document, space.history.can_redo) == (start.document, False)


def test_a_map_is_coarse_or_a_moment_old_until_another_thread_has_traced_it(qtbot, monkeypatch):
    monkeypatch.setattr(background, "_MOMENT", 0)
    start, tracer = example("pantograph-map", IDEAL), MapTracer(None)
    charts = [design.values["errors"] for design in (start, start.revised(nudged(start, "W1", 0.002)))]
    first, second = ((Tracing(chart.layers[0], chart.x, chart.y, 1.0, LIGHT),) for chart in charts)

    def samples(layers, hasty):
        return tracer.traced("errors", layers, hasty)[0].image.width()

    assert samples(first, False) == COARSE
    qtbot.waitUntil(lambda: samples(first, False) == FINE, timeout=60_000)
    assert samples(second, True) == FINE
    qtbot.waitUntil(lambda: samples(second, True) == COARSE, timeout=60_000)
    qtbot.waitUntil(lambda: samples(second, False) == FINE, timeout=60_000)


def test_the_inspectors_lower_rows_come_in_turns_each_in_its_own_place(slow):
    slow.workspace.history.mark_saved()
    slow.window.show_design(example("counterweights"), None)
    inspector = slow.window.findChild(Inspector)
    early = len(inspector.widget().findChildren(QLineEdit))
    slow.qtbot.waitUntil(lambda: isValid(inspector.new_value) and inspector.new_value.isVisible())
    rows = list(inspector.rows.values())
    assert early < len(inspector.widget().findChildren(QLineEdit))
    assert [(row.label.isVisible(), row.error.isVisible()) for row in rows] == [(True, False)] * len(rows)
    slow.qtbot.waitUntil(lambda: all(a.label.geometry().bottom() < b.label.y() for a, b in pairwise(rows)))
    named = next(row for row in rows if row.row.name)
    slow.qtbot.mouseClick(named.label, Qt.MouseButton.LeftButton)
    assert slow.workspace.selection == (named.row.name,)
