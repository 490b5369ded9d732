"""What takes long is made on another thread, and the window goes on meanwhile."""

import json
import threading

import pytest
from PySide6.QtWidgets import QApplication

from constructions import example
from constructions.stages import settling
from ui.window.document import background
from ui.window.panels import conditions as conditions_view


class Gate:
    """Holds a function up until it is opened, and fails if the window's thread calls it."""

    def __init__(self, function):
        self.function, self.calls, self.opened = function, [], threading.Event()

    def __call__(self, *arguments, **keys):
        self.calls.append(threading.current_thread())
        assert threading.current_thread() is not threading.main_thread()
        assert self.opened.wait(60)
        return self.function(*arguments, **keys)


@pytest.fixture
def gated(monkeypatch):
    gates = []

    def gate(module, name):
        monkeypatch.setattr(background, "_MOMENT", 0.01)
        gates.append(Gate(getattr(module, name)))
        monkeypatch.setattr(module, name, gates[-1])
        return gates[-1]

    yield gate
    for each in gates:
        each.opened.set()


@pytest.fixture
def parts(user, gated):
    """The example is open, and its crank has been changed, but the new parts are not finished."""
    user.open("counterweights")
    gate = gated(settling, "parts_of")
    user.type(user.row("values", "crank_length").fields[0], "90")
    return gate


def crank(design):
    return abs(design.values["B"] - design.values["A"])


def finish(user, gate):
    gate.opened.set()
    user.qtbot.waitUntil(lambda: not user.workspace.working, timeout=60_000)


def test_the_window_goes_on_while_the_parts_are_made(user, parts):
    page = user.window.page
    assert crank(user.workspace.scene().design) == pytest.approx(0.09)
    assert (page.verdict.text().splitlines()[0], user.window.busy.isVisible()) == ("Working…", True)
    user.keys("Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+1", "Left", "Right", "Ctrl+Right", "L")
    user.click(-100 + 50j)
    user.qtbot.mouseMove(user.canvas, user.pixel(-50 + 100j))
    user.window.grab()
    finish(user, parts)
    assert user.canvas.tool.busy
    assert ("Force balanced" in page.verdict.text(), user.window.busy.isVisible()) == (True, False)
    assert len(parts.calls) == 1


def test_a_result_that_has_been_overtaken_is_never_shown(user, parts):
    shown = []
    user.workspace.changed.connect(lambda: user.workspace.at_rest and shown.append(user.workspace.run.analysis.design))
    for length in ("80", "70"):
        user.type(user.row("values", "crank_length").fields[0], length)
    finish(user, parts)
    assert [crank(design) for design in shown] == [pytest.approx(0.07)]
    assert len(parts.calls) == 2


def test_undo_gives_up_the_wait(user, parts):
    user.keys("Ctrl+Z")
    finish(user, parts)
    assert crank(user.workspace.run.analysis.design) == pytest.approx(0.1)
    assert "Force balanced" in user.window.page.verdict.text()


def test_an_export_waits_for_the_new_parts(user, parts, tmp_path):
    threading.Timer(0.5, parts.opened.set).start()
    user.answering(lambda dialog: None, tmp_path).keys("Ctrl+E")
    hardware = json.loads((tmp_path / "parts.json").read_text("utf-8"))["hardware"]
    assert pytest.approx([45, 0], abs=1e-6) in [piece["at"] for piece in hardware]  # the middle of the new crank
    assert len(parts.calls) == 1


def test_a_drag_makes_no_parts_until_it_ends(user, gated):
    user.open("counterweights")
    gate = gated(settling, "parts_of")
    user.press(300)
    user.move(330, 3)
    user.window.grab()
    assert gate.calls == []
    user.release()
    finish(user, gate)
    assert (len(gate.calls), user.workspace.design.unbuilt) == (1, False)


def test_a_drag_that_does_not_touch_the_parts_keeps_them():
    design = example("counterweights")
    assert design.redrafted(design.document.edited({("points", "Z"): [5, 5]})).machine is design.machine
    assert design.redrafted(design.document.edited({("values", "crank_length"): 90})).machine is None


def test_the_conditions_follow_when_they_are_ready(user, gated):
    user.open("four-bar")
    gate, view = gated(conditions_view, "Conditions"), user.window.page.conditions
    user.keys("Ctrl+4")
    QApplication.processEvents()
    assert view.toPlainText() == "Working…"
    gate.opened.set()
    user.qtbot.waitUntil(lambda: "force" in view.toPlainText(), timeout=60_000)
