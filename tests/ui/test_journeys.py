"""A designer's three jobs, from the first page to exported parts that hold, with the mouse and the keys alone.

Results come as late as they do for a user. What is exported is read back, and the saved design is checked anew.
"""

import json
import math

import numpy as np
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox

import constructions
import geodesign
from tests import oracles
from tests.ui.test_motion_window import drag
from ui.cli import main
from ui.window.dialogs.balance import BalanceDialog
from ui.window.dialogs.motion.dialog import MotionDialog
from ui.window.document import background, checking

pytestmark = pytest.mark.sizing
LEFT = Qt.MouseButton.LeftButton
PATIENCE = 300_000


@pytest.fixture
def designer(user, monkeypatch):
    monkeypatch.setattr(background, "_MOMENT", 0.01)
    monkeypatch.setattr(checking, "_PAUSE", 50)
    messages, watch = [], QTimer(user.window, interval=50)

    def dismiss():
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            messages.append(box.text())
            box.reject()
        elif messages and isinstance(box, QDialog):
            box.done(0)

    watch.timeout.connect(dismiss)
    watch.start()
    yield user
    assert messages == []


def verdict(user):
    """The four states, once there is nothing more to wait for."""
    page = user.window.page
    user.qtbot.waitUntil(lambda: not (user.workspace.working or page.checking.busy), timeout=PATIENCE)
    return [answer.state for answer in page.verdict.answers]


def press(user, words):
    """The verdict's button that begins so."""
    verdict(user)
    [button] = [each for each in user.window.page.verdict.buttons if each.text().startswith(words)]
    user.qtbot.mouseClick(button, LEFT)


def type_on(user, text):
    """Into whatever has the focus, which a table hands to its editor with the first letter."""
    for letter in text:
        user.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return if letter == "\n" else letter)
        QApplication.processEvents()


class InDialog:
    """Acts on the dialog that the statement inside opens."""

    def __init__(self, kind, act):
        self.kind, self.act, self.failure = kind, act, None

    def __enter__(self):
        QTimer.singleShot(20, self.look)

    def look(self):
        if not isinstance(dialog := QApplication.activeModalWidget(), self.kind):
            QTimer.singleShot(20, self.look)
            return
        try:
            self.act(dialog)
        except BaseException as failure:
            self.failure = failure
            dialog.done(0)

    def __exit__(self, *_):
        if self.failure:
            raise self.failure


def handed_out(user, folder):
    """The saved design, its motion, and each link's share of the shaking as it is cut."""
    (parts := folder / "parts").mkdir()
    user.answering(lambda dialog: None, parts)
    press(user, "Export")
    user.answering(folder / "design.toml").keys("Ctrl+S")
    assert json.loads((parts / "parts.json").read_text())["warnings"] == []
    assert main(["check", str(folder / "design.toml")]) == 0
    design = constructions.load(folder / "design.toml")
    assert oracles.overlaps(oracles.solids_in(parts), geodesign.solve_motion(design.mechanism, 19))[0] == set()
    motion = geodesign.solve_motion(design.mechanism, 181)
    return design, motion, oracles.shares_as_cut(oracles.links_as_cut(parts, 2e-5), motion)


def test_a_knuckle_press_with_a_ram_of_4_kg_at_300_rpm(designer, tmp_path):
    user = designer
    user.open("knuckle-press")
    user.type(user.row("values", "ram_mass").fields[0], "4")
    user.type(user.row("values", "rpm").fields[0], "300")
    assert verdict(user) == ["yes", "no", "no", "open"]
    bare = abs(geodesign.analyze(user.workspace.design.mechanism).shaking_force).max()

    def take_the_best(dialog):
        user.qtbot.waitUntil(lambda: dialog.complete and dialog.go.isEnabled(), timeout=PATIENCE)
        user.qtbot.keyClick(dialog, Qt.Key.Key_Return)

    with InDialog(BalanceDialog, take_the_best):
        press(user, "Balance")
    assert verdict(user) == ["yes", "partly", "yes", "yes"]
    design, _, (forces, _) = handed_out(user, tmp_path)
    assert (design.mechanism.drives[0].duration, design.document.values["ram_mass"]) == (pytest.approx(0.2), 4)
    assert abs(np.sum(forces, axis=0)).max() < bare / 3


def test_a_cam_of_35_mm_at_450_rpm(designer, tmp_path):
    user = designer
    user.qtbot.mouseClick(user.wish("motion").starts["cam"], LEFT)
    verdict(user)
    user.type(user.row("values", "rpm").fields[0], "450")
    user.qtbot.mouseClick(user.window.page.inspector.buttons["table", "cams.cam"], LEFT)
    user.keys("Right", "Right")
    type_on(user, "35\n")
    user.keys("Esc")
    assert verdict(user) == ["yes", "no", "yes", "yes"]
    design, motion, _ = handed_out(user, tmp_path)
    [cam] = design.mechanism.cams
    travel = motion.points[cam.point].position
    assert abs(travel - travel[0]).max() == pytest.approx(0.035, abs=2e-5)
    assert design.mechanism.drives[0].duration == pytest.approx(60 / 450)


def test_an_arm_that_picks_and_places_half_a_kilogram(designer, tmp_path):
    user, asked = designer, []

    def find_one(dialog):
        drag(user.qtbot, dialog, 100j, 100j + 60)
        drag(user.qtbot, dialog, 180 + 160j, 180 + 160j + 60 * np.exp(-0.8j))
        asked.extend(dialog.rows.entered.rows)
        for box, text in ((dialog.payload, "0,5"), (dialog.pace, "1.5")):
            user.qtbot.mouseClick(box, LEFT)
            user.qtbot.keySequence(box, "Ctrl+A")
            user.qtbot.keyClicks(box, text + "\t")
        user.qtbot.mouseClick(dialog.go, LEFT)
        user.qtbot.waitUntil(lambda: not dialog.searching, timeout=PATIENCE)
        assert dialog.trouble.text() == ""
        user.qtbot.keyClick(dialog, Qt.Key.Key_Return)

    with InDialog(MotionDialog, find_one):
        user.qtbot.mouseClick(user.wish("motion").starts["poses"], LEFT)
    moving, quiet, made, held = verdict(user)
    assert (moving, quiet in ("yes", "partly"), made, held) == ("yes", True, "yes", "yes")
    design, motion, shares = handed_out(user, tmp_path)
    assert max(map(oracles.residual, shares)) < 1e-3
    assert (design.document.values["payload"], design.document.values["duration"]) == (0.5, 1.5)
    tool, [link] = motion.points["E"].position, design.mechanism.holders["E"]
    visits = [abs(tool - complex(x, y) / 1e3).argmin() for x, y, _ in asked]
    assert tool[visits] * 1e3 == pytest.approx([complex(x, y) for x, y, _ in asked], abs=0.01)
    assert math.degrees(np.diff(motion.links[link].angle[visits])[0]) == pytest.approx(
        asked[1][2] - asked[0][2], abs=0.01
    )
