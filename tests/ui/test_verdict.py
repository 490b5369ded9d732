"""The verdict's buttons, an export that is cancelled, and a housing from a drawing."""

import threading
from concurrent.futures import CancelledError
from contextlib import suppress
from importlib import import_module

import ezdxf
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog

from constructions import example
from geodesign.building.layers.housing import Housing
from geodesign.interruption import checkpoint
from tests.ui.conftest import LEFT
from ui.window import file_actions

export = import_module("constructions.manufacture.export")


def press(user, title):
    [button] = [each for each in user.window.page.verdict.buttons if each.text() == title]
    user.qtbot.mouseClick(button, LEFT)


def first_answer(user):
    return user.window.page.verdict.answers[0].headline


def test_the_verdict_leads_from_an_empty_canvas_to_a_linkage_that_moves(user):
    user.qtbot.mouseClick(user.wish("quieten").starts["new"], LEFT)
    user.settle()
    user.click(0, 40j, 160 + 140j, 200)
    user.keys("Esc")
    press(user, "Fix its pivots")
    user.click(0, 200)
    press(user, "Add a drive")
    user.click(170 + 105j)
    assert first_answer(user) == "It cannot make its whole motion"
    press(user, "Drive it only so far")
    assert first_answer(user).startswith("It moves, in ")
    user.keys("Ctrl+Z")
    assert first_answer(user) == "It cannot make its whole motion"


def test_what_cannot_be_constructed_is_shown(user):
    user.window.show_design(example("four-bar", {"coupler_length": 900}), None)
    press(user, "Show where")
    assert (user.workspace.selection, user.workspace.step) == (("C",), 1)


def test_a_cancelled_export_writes_nothing(user, shared_example, tmp_path, monkeypatch):
    (folder := tmp_path / "parts").mkdir()
    user.window.show_design(shared_example("counterweights"), None)
    monkeypatch.setattr(file_actions, "strength_warning", lambda _: "")
    sheets_of, begun = export.sheets_of, threading.Event()

    def held_up(*arguments):
        begun.set()
        with suppress(CancelledError):  # the export must notice it too
            for _ in range(3000):
                checkpoint()
                threading.Event().wait(0.02)
        return sheets_of(*arguments)

    def cancel():
        if begun.is_set() and isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            dialog.reject()
        else:
            QTimer.singleShot(20, user.window, cancel)

    monkeypatch.setattr(export, "sheets_of", held_up)
    cancel()
    user.answering(lambda dialog: None, folder)
    press(user, "Export…")
    assert (user.window.status.text(), list(folder.iterdir())) == ("The export was cancelled. Nothing was written.", [])


def test_a_housing_is_taken_from_a_drawing(user, tmp_path):
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(-200, -200), (600, -200), (600, 400), (-200, 400)], close=True)
    drawing.saveas(tmp_path / "case.dxf")
    user.open("four-bar")
    user.answering(tmp_path / "case.dxf")
    user.window.commands["import_housing"].trigger()
    [housing] = [value for value in user.workspace.design.values.values() if isinstance(value, Housing)]
    assert housing.shape.polygon(1e-4).bounds == pytest.approx((-0.2, -0.2, 0.6, 0.4))
