"""Choosing a balancing method in the window, and changing methods and steps afterwards."""

from threading import Event

import pytest
from PySide6.QtCore import Qt

from constructions import balanced, example
from constructions.sizing import SizedOutcome, sized_outcome
from geodesign.parts.pieces import Part
from tests.ui.conftest import LEFT
from tests.ui.test_making import in_the_comparison, only
from ui.window.dialogs.balance import trials

IDEAL = {"shape": "ideal"}


@pytest.fixture(autouse=True)
def _few_methods(monkeypatch):
    only(monkeypatch, "counterweights", "hilpert", "cable")


def applied(user):
    return [method.name for method in user.workspace.document.methods]


def enter(user, dialog):
    user.qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)


def test_the_best_for_what_matters_is_chosen_and_enter_cuts_every_link(user):
    def act(dialog):
        assert (dialog.method, dialog.table.isVisible(), dialog.height() <= 700) == ("counterweights", False, True)
        for care in ("quiet", "simple", "small"):
            dialog.cares[care].click()
        assert dialog.few.methods == ["hilpert"]
        user.qtbot.mouseClick(dialog.more, LEFT)
        rows = [dialog.table.topLevelItem(row).text(0) for row in (1, 3)]
        assert (rows[0][0], "hilpert" in rows[0], "a slider on the ground" in rows[1]) == ("★", True, True)
        dialog.table.setCurrentItem(dialog.rows["counterweights"])
        dialog.cut["every"].click()
        user.qtbot.waitUntil(dialog.go.isEnabled, timeout=60_000)
        enter(user, dialog)

    user.window.show_design(bare := example("four-bar", {"drive.rpm": 60}), None)
    in_the_comparison(user, act)
    design = user.workspace.design
    assert (applied(user), design.machine.faults) == (["counterweights"], [])
    for link in ("crank", "coupler", "rocker"):
        assert any(isinstance(piece, Part) for piece in design.assemblies[link].pieces)
    user.keys("Ctrl+Z")
    assert user.workspace.document == bare.document


def test_a_recommendation_that_does_not_hold_gives_way_to_the_next(user, monkeypatch):
    asked = Event()

    def tried(design, name, settings, progress, _hasty):
        asked.wait(60)
        made = sized_outcome(design, name, IDEAL, progress).design
        return SizedOutcome(name, made, 9, 120, name != "counterweights")

    def act(dialog):
        asked.set()
        user.answering("Retry")
        enter(user, dialog)

    monkeypatch.setattr(trials, "sized_outcome", tried)
    user.window.show_design(example("four-bar"), None)
    in_the_comparison(user, act)
    assert (applied(user), "only up to 120 rpm" in user.messages[0]) == (["hilpert"], True)


def test_an_earlier_method_is_changed_and_removed_each_as_one_undo(user):
    twice = balanced(balanced(example("four-bar"), "counterweights", IDEAL | {"reach": 120}), "torque-cam", IDEAL)
    user.window.show_design(twice, None)
    methods = user.window.page.steps.methods
    user.qtbot.mouseClick(methods.list.viewport(), LEFT, pos=methods.list.visualItemRect(methods.list.item(0)).center())

    def act(dialog):
        assert (dialog.method, dialog.fields["reach"].text()) == ("counterweights", "120")
        user.qtbot.keySequence(dialog.fields["reach"], "Ctrl+A")
        user.qtbot.keyClicks(dialog.fields["reach"], "150")
        user.qtbot.mouseClick(dialog.go, LEFT)

    in_the_comparison(user, act, methods.buttons["change_method"])
    assert (applied(user), user.workspace.document.values["reach"]) == (["counterweights", "torque-cam"], 150)
    user.keys("Ctrl+Z")
    assert user.workspace.document == twice.document
    methods.list.setCurrentRow(0)
    user.qtbot.mouseClick(methods.buttons["remove_method"], LEFT)
    assert (applied(user), methods.list.count()) == (["torque-cam"], 1)
    user.keys("Ctrl+Z")
    user.keys("Home")
    user.answering("Ok").qtbot.mouseClick(user.window.page.steps.buttons["remove_step"], LEFT)
    assert ("Remove that method first" in user.messages[0], user.workspace.document) == (True, twice.document)


def test_a_step_is_changed_by_its_objects_and_removed_with_what_is_built_on_it(user):
    user.window.show_design(pole := example("pole"), None, 1)
    steps, first = user.window.page.steps, pole.steps[1].objects[0]
    steps.changes.aboutToShow.emit()
    next(action for action in steps.changes.actions() if action.text().startswith(first)).trigger()
    assert user.row("objects", first).fields[0].text() == pole.document.objects[first]
    user.answering("Ok").qtbot.mouseClick(steps.buttons["remove_step"], LEFT)
    left = user.workspace.design
    assert (first in left.values, "M1" in left.values, left.problems) == (False, True, [])
    assert pole.steps[1].title not in [step.title for step in left.steps]
    user.keys("Ctrl+Z")
    assert user.workspace.document == pole.document


def test_playing_the_motion_early_skips_no_step(user):
    user.window.show_design(example("hypotrochoid"), None, 1)
    workspace, card = user.workspace, user.window.page.steps.card
    user.keys("Space")
    assert (workspace.step, bool(workspace.scene().links), "R goes back" in card.text()) == (1, True, True)
    user.keys("Right")
    assert (workspace.step, workspace.scene().links, "R goes back" in card.text()) == (2, {}, False)
