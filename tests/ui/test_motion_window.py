"""Start from a motion, with the mouse and the keyboard."""

import math
import threading

import ezdxf
import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication

from constructions.synthesis import Box, TaskKind
from tests.four_bars import TASKS, moved
from ui.window.dialogs.motion import dialog as motion_dialog
from ui.window.dialogs.motion.dialog import MotionDialog

LEFT, Key = Qt.MouseButton.LeftButton, Qt.Key
PATIENCE = 120_000


@pytest.fixture
def dialog(user):
    dialog = MotionDialog(user.window, user.workspace)
    dialog.show()
    dialog.activateWindow()
    user.qtbot.waitUntil(dialog.isActiveWindow)
    yield dialog
    dialog.close()


def drag(qtbot, dialog, start, end=None):
    """In mm."""
    pixels = (dialog.board.view.pixel(complex(at) / 1e3) for at in (start, start if end is None else end))
    first, last = (QPoint(round(pixel.real), round(pixel.imag)) for pixel in pixels)
    qtbot.mousePress(dialog.board, LEFT, pos=first)
    for at in ((first + last) / 2, last):
        qtbot.mouseMove(dialog.board, at)
    qtbot.mouseRelease(dialog.board, LEFT, pos=last)


def press(qtbot, *sequences):
    for sequence in sequences:
        qtbot.keySequence(QApplication.focusWidget(), sequence)


def rows_are(dialog, *rows):
    return np.array(dialog.rows.entered.rows) == pytest.approx(np.array(rows), abs=2)


def test_poses_are_clicked_turned_moved_and_undone(dialog, qtbot):
    assert not dialog.go.isEnabled()
    drag(qtbot, dialog, 100j, 100 + 200j)
    drag(qtbot, dialog, 200 + 100j)
    assert rows_are(dialog, (0, 100, 45), (200, 100, 45))
    drag(qtbot, dialog, 200 + 100j, 300)
    drag(qtbot, dialog, 100j + 52e3 / dialog.board.view.scale * np.exp(1j * math.pi / 4), -100 + 100j)
    assert rows_are(dialog, (0, 100, 180), (300, 0, 45))
    press(qtbot, "Del")
    assert rows_are(dialog, (300, 0, 45))
    press(qtbot, "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert rows_are(dialog, (0, 100, 45), (200, 100, 45))
    assert dialog.go.isEnabled()
    for _ in range(2):
        qtbot.keyClick(dialog.kind, Key.Key_Down)
    assert rows_are(dialog, (0, 100, 0), (200, 100, 20))


def test_rows_are_typed_and_a_slip_is_named(dialog, qtbot):
    dialog.table.setFocus()
    for text in ("10,5", "20", "30", "40", "ten"):
        qtbot.keyClicks(QApplication.focusWidget(), text[0])
        qtbot.keyClicks(QApplication.focusWidget(), text[1:])
        qtbot.keyClick(QApplication.focusWidget(), Key.Key_Return)
        QApplication.processEvents()
    assert dialog.rows.entered.rows == ((10.5, 20, 30), (40, 20, 30))
    assert "'ten'" in dialog.trouble.text()
    assert dialog.searching is None


def test_limits_are_dragged_out_and_the_one_in_the_way_is_shown(dialog, qtbot):
    drag(qtbot, dialog, 0)
    drag(qtbot, dialog, 300 + 100j)
    qtbot.mouseClick(dialog.placing.button(1), LEFT, pos=QPoint(8, 8))
    drag(qtbot, dialog, 200j, -100 + 100j)
    drag(qtbot, dialog, 50)
    qtbot.mouseClick(dialog.placing.button(2), LEFT, pos=QPoint(8, 8))
    drag(qtbot, dialog, -100 - 100j, 200 + 200j)
    limits = dialog.limits()
    wanted = Box(-0.1, 0.1, 0, 0.2), Box(0.05, 0, 0.05, 0), Box(-0.1, -0.1, 0.2, 0.2)
    for box, other in zip((*limits.pivots, limits.room), wanted, strict=True):
        assert box.corners == pytest.approx(other.corners, abs=3e-3)
    dialog.repaint()
    qtbot.mouseClick(dialog.go, LEFT)
    qtbot.waitUntil(dialog.trouble.isVisible, timeout=PATIENCE)
    assert "point 2 lies outside" in dialog.trouble.text()
    assert dialog.room.hasFocus()


def test_a_table_and_a_drawing_are_opened(user, dialog, qtbot, tmp_path):
    user.answering(TASKS / "timed-arc.csv")
    qtbot.mouseClick(dialog.open_file, LEFT)
    assert dialog.kind.currentText() == "A path with timing"
    assert dialog.rows.entered.rows[1] == pytest.approx((275.9, 336.3, 15))
    document = ezdxf.new(units=4)
    document.modelspace().add_circle((0, 0), 40)
    document.saveas(tmp_path / "ring.dxf")
    user.answering(tmp_path / "ring.dxf")
    qtbot.mouseClick(dialog.open_file, LEFT)
    qtbot.waitUntil(lambda: dialog.rows.entered.kind is TaskKind.PATH, timeout=PATIENCE)
    assert np.hypot(*np.transpose(dialog.rows.entered.rows)) == pytest.approx(40, abs=0.01)
    assert "60 points" in dialog.hint.text()


def test_esc_stops_the_search_and_keeps_the_task(dialog, qtbot, monkeypatch):
    stopped, asked = threading.Event(), {}

    def endless(*_, settings, progress, **__):
        asked.update(settings)
        try:
            while not stopped.wait(0.01):
                progress(0.4)
        finally:
            stopped.set()

    monkeypatch.setattr(motion_dialog, "synthesize", endless)
    QApplication.clipboard().setText("0\t0\n100\t50")
    press(qtbot, "Ctrl+V")
    dialog.payload.setFocus()
    press(qtbot, "Ctrl+A")
    qtbot.keyClicks(dialog.payload, "0,5")
    press(qtbot, "Return")
    qtbot.waitUntil(lambda: dialog.progress.value() == 40)
    qtbot.keyClick(dialog, Key.Key_Escape)
    qtbot.waitUntil(stopped.is_set)
    assert dialog.isVisible()
    assert asked == {"payload": 0.5}
    assert "cancelled" in dialog.hint.text()
    assert rows_are(dialog, (0, 0), (100, 50))


def test_from_a_pasted_path_to_a_design_that_is_dragged_further(user, qtbot):
    seen = {}

    def work(dialog):
        QApplication.clipboard().setText((TASKS / "timed-arc.csv").read_text())
        qtbot.mouseClick(dialog.paste, LEFT)
        qtbot.keyClicks(dialog.balance, "None")
        qtbot.mouseClick(dialog.go, LEFT)
        qtbot.waitUntil(dialog.choices.isVisible, timeout=PATIENCE)
        qtbot.waitUntil(lambda: all(picture.frame for picture in dialog.choices.pictures))
        seen["cells"] = [[cell.text() for cell in cells[:4]] for cells in dialog.choices.cells]
        seen["size"] = dialog.size()
        qtbot.mouseClick(dialog.choices.pictures[1], LEFT)
        seen["second"] = dialog.choices.offers[1].candidate.design.document
        qtbot.keyClick(dialog, Key.Key_Return)

    def when_open():
        dialog = QApplication.activeModalWidget()
        try:
            work(dialog)
        finally:
            if dialog.isVisible():
                dialog.close()

    user.focus()
    QTimer.singleShot(0, user.window, when_open)
    user.window.commands["synthesize"].trigger()
    assert seen["size"].width() <= 1366
    assert seen["size"].height() <= 700
    assert len({tuple(cells) for cells in seen["cells"]}) == 3
    for cells in seen["cells"]:
        assert [unit in cell for unit, cell in zip(("mm", "kg", "N·m", "×"), cells, strict=True)] == [True] * 4
    design = user.workspace.design
    assert design.document == seen["second"]
    assert user.window.isWindowModified()
    assert sum(step.title.startswith("Roberts") for step in design.steps) == 3
    assert moved(design.values, math.radians(60))[2] == pytest.approx(0.1355 + 0.3943j, abs=1e-3)
    before = user.value("D") * 1e3
    user.drag(before, before + 20)
    assert abs(user.value("D") * 1e3 - before) > 10
