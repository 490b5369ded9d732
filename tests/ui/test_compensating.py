"""Measured loads and set points in the window."""

import threading

import numpy as np
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from ui.window.dialogs import compensate as compensate_dialog
from ui.window.dialogs.compensate import CompensateDialog

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def record(tmp_path):
    """10 N at 50 rad/s along x, by angle. A body of 2 kg travels 4 mm."""
    degrees = np.arange(0, 900.0, 2)
    rows = np.array([degrees, 10 * np.sin(np.radians(degrees)), 0 * degrees, np.cos(np.radians(2 * degrees))]).T
    np.savetxt(path := tmp_path / "rig.csv", rows, delimiter=";", header="Angle [°];Fx;Fy;Mz", encoding="utf-16")
    return path


@pytest.fixture
def dialog(user):
    dialog = CompensateDialog(user.window, user.workspace.theme)
    dialog.show()
    yield dialog
    dialog.close()


def test_from_a_record_to_set_points(user, dialog, qtbot, record, tmp_path):
    user.answering(record)
    qtbot.mouseClick(dialog.choose, LEFT)
    qtbot.waitUntil(lambda: "speed is needed" in dialog.trouble.text())
    qtbot.keyClicks(dialog.rpm, "477,4648")
    qtbot.keyClick(dialog.rpm, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: dialog.measured is not None)
    assert not dialog.export.isEnabled()
    qtbot.keyClicks(dialog.mass, "2")
    qtbot.keyClicks(dialog.inertia, "0,01")
    assert dialog.headline.text() == "The body travels 4 × 0 mm and turns 20 mrad, peak to peak."
    dialog.actuators.setPlainText("-40, 0, 90\n40, 0, 90\n0, 0, 90")
    assert "parallel" in dialog.trouble.text()
    dialog.actuators.setPlainText("-40, 0, 90\n40, 0, 90\n0, 0, 0")
    for tab in range(dialog.tabs.count()):
        dialog.tabs.setCurrentIndex(tab)
        dialog.repaint()
    assert [len(view.graphs) for view in (dialog.fit, dialog.spectrum, dialog.motion, dialog.strokes)] == [3, 3, 3, 6]
    user.answering(tmp_path / "out.csv")
    qtbot.mouseClick(dialog.export, LEFT)
    rows = np.genfromtxt(tmp_path / "out.csv", delimiter=",", names=True)
    assert (np.ptp(rows["stroke3"]), rows["force3"].max()) == pytest.approx((0.004, 10))


def test_reading_shows_its_progress_and_can_be_cancelled(dialog, qtbot, record, monkeypatch):
    stopped = threading.Event()

    def endless(path, rpm, harmonics, progress):
        try:
            while True:
                progress(0.4)
                stopped.wait(0.005)
        finally:
            stopped.set()

    monkeypatch.setattr(compensate_dialog, "read_loads", endless)
    dialog.open_record(record)
    qtbot.waitUntil(lambda: dialog.progress.value() == 40)
    qtbot.mouseClick(dialog.stop, LEFT)
    assert stopped.wait(5)
    assert "cancelled" in dialog.trouble.text()
    assert not dialog.progress.isVisible()


def test_the_menu_opens_it(user):
    seen = []
    QTimer.singleShot(50, lambda: seen.append(QApplication.activeModalWidget()) or seen[0].close())
    user.window.commands["compensate"].trigger()
    assert isinstance(seen[0], CompensateDialog)


def test_dragging_an_actuator_changes_the_exported_set_points(user, tmp_path):
    user.open("balancing-body")
    foot = user.value("F1") * 1e3
    user.drag(foot, foot + 60j)
    assert user.value("F1") * 1e3 == pytest.approx(foot + 60j, abs=10)
    user.answering(tmp_path / "out.csv")
    user.window.commands["set_points"].trigger()
    rows = np.genfromtxt(tmp_path / "out.csv", delimiter=",", names=True)
    head = rows["x"] + 1j * rows["y"] + (user.value("H1") - user.value("S")) * np.exp(1j * rows["angle"])
    assert np.ptp(rows["stroke1"]) == pytest.approx(np.ptp(np.abs(head - user.value("F1"))))


def test_a_design_with_nothing_steered_says_so(user):
    user.open("four-bar")
    user.answering("Ok").window.commands["set_points"].trigger()
    assert "balancing-body" in user.messages[0]
