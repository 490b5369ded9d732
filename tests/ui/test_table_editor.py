"""The table editor and the inspector that leads to it, by mouse and keys."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

LEFT = Qt.MouseButton.LeftButton


def press(user, *key):
    user.qtbot.mouseClick(user.window.page.inspector.buttons[key], LEFT)
    return user.window.page.table


def write(user, text, then="Return"):
    """The first letter opens the cell's editor, which takes the rest."""
    for letter in text:
        user.qtbot.keyClicks(user.focus(), letter)
    user.keys(then)
    QApplication.processEvents()


def test_a_cams_motion_is_typed_chosen_and_undone(user):
    user.open("cam")
    table, step = press(user, "table", "cams.cam"), user.workspace.step
    user.keys("Right", "Right")
    write(user, "35", "Tab")
    write(user, "h")
    assert (user.value("lift").stroke, user.value("rise_law")) == (pytest.approx(0.035), "harmonic")
    assert (user.workspace.step, user.row("values", "height").fields[0].text()) == (step, "35")
    assert table.plots.plots[0].curves["Lift, mm"].max() == pytest.approx(35)
    user.keys("Insert")
    assert len(table.cells.grid.rows) == 5
    user.keys("Right")
    write(user, "much")
    assert table.error.text().startswith("Row 3: the name 'much' is unknown")
    assert table.cells.fault.place == (table.view.currentIndex().row(), table.view.currentIndex().column()) == (2, 1)
    user.keys("Delete")
    assert (len(table.cells.grid.rows), table.error.isVisible()) == (4, False)
    user.keys(*["Ctrl+Z"] * 4)
    assert (table.cells.grid.cell(0, 2).text, user.workspace.history.can_undo) == ("20", False)
    user.keys("Esc")
    assert (table.isVisible(), user.window.page.steps.isVisible()) == (False, True)


def test_a_slider_gets_a_load_that_is_pasted_copied_and_saved_as_typed(user):
    def work():
        loads = user.workspace.run.analysis.loads
        return np.trapezoid(loads.torque, loads.motion.inputs[0])

    user.open("slider-crank")
    table = press(user, "new load", "guide")
    QApplication.clipboard().setText("Press 7\nWeg [mm];Kraft [kN]\n0;0\n100;1,5\n200;0\n")
    user.keys("Ctrl+V")
    assert work() == pytest.approx(150, rel=2e-3)
    user.qtbot.mouseClick(table.buttons["copy"], LEFT)
    assert QApplication.clipboard().text() == "Distance, mm\tForce, N\n0\t0\n100\t1500\n200\t0\n"
    for _ in range(2):
        user.qtbot.keyClick(table.settings["The force"].choice, Qt.Key.Key_Down)
    assert work() == pytest.approx(300, rel=2e-3)
    table.view.setFocus()
    user.keys("Down", "Right")
    write(user, "900", then="Shift")
    assert user.workspace.entered().document.loads["load"].curve[1] == [100, 900]
    user.keys(*["Ctrl+Z"] * 6)
    assert (user.workspace.document.loads, table.isVisible()) == ({}, False)


def test_a_lift_table_is_read_from_a_file(user, tmp_path):
    file = tmp_path / "lift.csv"
    file.write_text("angle,lift\n" + "".join(f"{45 * k},{s}\n" for k, s in enumerate([0, 2, 6, 10, 12, 10, 6, 2])))
    user.open("cam")
    table = press(user, "table", "cams.cam")
    user.qtbot.keyClick(user.row("choices", "motion").choice, Qt.Key.Key_Down)
    user.answering(file).qtbot.mouseClick(table.buttons["file"], LEFT)
    assert user.workspace.document.lifts["table"].rows[4] == [180, 12]


def test_the_inspector_opens_at_its_top_with_the_speed(user):
    user.open("slider-crank")
    inspector = user.window.page.inspector
    bar = inspector.verticalScrollBar()
    bar.setValue(bar.maximum())
    assert bar.value() > 0
    user.keys("Ctrl+G")
    user.open("four-bar")
    assert (bar.value(), next(iter(inspector.rows))) == (0, ("drive", 0, "rpm"))
