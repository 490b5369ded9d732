"""The tab Running, the frame's shaking on the canvas, the cylinder tool, and the report."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from constructions import example
from constructions.reporting import Report
from ui.sharing.html_report import html_report

LEFT = Qt.MouseButton.LeftButton


def test_a_motor_is_added_typed_over_given_a_flywheel_and_removed(user):
    user.open("four-bar")
    user.keys("Ctrl+5")
    view = user.window.page.running.motor
    user.qtbot.mouseClick(view.add, LEFT)
    user.qtbot.mouseClick(user.window.page.inspector.buttons["table", "design.motor"], LEFT)
    QApplication.clipboard().setText("0\t60\n500\t0\n")
    user.keys("Ctrl+V")
    user.type(user.row("motor", "inertia").fields[0], "100")
    assert view.headline.text().startswith("It runs at 500 rpm")
    user.type(user.row("motor", "inertia").fields[0], "0.05")
    user.qtbot.mouseClick(view.sizing, LEFT)
    assert view.findings.as_json()["swing"] == pytest.approx(0.02, rel=0.02)
    assert ("flywheel", "diameter") in user.window.page.inspector.rows
    user.qtbot.mouseClick(view.remove, LEFT)
    assert (user.workspace.document.flywheel, view.add.isVisible()) == (None, True)


def test_the_frame_is_seen_to_shake_and_mounts_that_do_not_hold_it_are_explained(user):
    user.open("on-mounts")
    page = user.window.page
    user.keys("K", "Space")
    user.workspace.show_frame(15)
    shaken, (x, y, *_) = page.canvas.shaking.now(), page.canvas.shaking.run.now.displacement[30]
    centre = 0.15 + 0.05j
    assert shaken.turn * centre + shaken.shift - centre == pytest.approx(shaken.magnification * complex(x, y))
    picture = user.canvas.grab().toImage()
    user.keys("K")
    assert user.canvas.grab().toImage() != picture
    user.type(user.row("mounts", "front-left", "stiffness").fields[2], "0")
    user.keys("Ctrl+1", "K")
    assert "free to move along z" in page.running.mounts.notes.text()
    assert (page.running.mounts.isVisible(), page.canvas.shaking.wanted) == (True, False)


def test_friction_is_switched_on_and_costs_power(user):
    user.open("slider-crank")
    user.keys("Ctrl+5")
    user.window.page.running.friction.click()
    assert user.workspace.run.analysis.as_json()["power"]["mean"] > 1


def test_a_cylinder_is_drawn_in_two_clicks_and_the_drive_tool_pushes_a_slider(user):
    user.open("slider-crank")
    user.keys("V")
    user.click(user.value("B") * 1e3)
    assert (user.workspace.document.drive[0].slider, user.window.page.motion.plots.shown[2].title) == (
        "guide",
        "Thrust, N",
    )
    user.click(user.value("A") * 500)
    assert user.workspace.document.drive[0].link == "crank"
    user.workspace.history.mark_saved()
    user.window.show_example("four-bar", example("four-bar"))
    user.settle()
    user.qtbot.mouseClick(user.window.page.editor.buttons["cylinder"], LEFT)
    user.click(-50 + 200j, user.value("C") * 1e3)
    [drive], motion = user.workspace.document.drive, user.workspace.run.analysis.motion
    foot = user.workspace.document.links["barrel1"].points[0]
    length = np.abs(motion.points["C"].position - motion.points[foot].position)
    assert length[-1] - length[0] == pytest.approx(drive.stroke / 1e3)


@pytest.mark.usefixtures("qapp")
def test_the_report_tells_of_the_motor_and_the_mounts(monkeypatch):
    monkeypatch.setattr("ui.sharing.html_report._motion", lambda *_: None)
    machine = example("on-mounts")
    machine = machine.revised(machine.document.edited({("motor",): {"curve": [[0, 60], [600, 0]], "inertia": 100}}))
    page = html_report(Report(machine), lambda _: None).decode()
    assert "It runs at 600 rpm" in page
    assert "44.4 mm/s at its centre" in page
    loose = machine.revised(machine.document.edited({("mounts",): None}))
    assert any("no mounts" in warning for warning in Report(loose).warnings)
