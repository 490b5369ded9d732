"""Choosing, reading and copying plots in the window, and moving the point that the moment is taken about."""

import math
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QLocale, QPoint, QRectF, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QApplication

from constructions import load
from constructions.analysis import Analysis, catalogue, plotted, results
from tests.constructions.test_quantities import PRESS, TESTS
from tests.ui.conftest import LEFT
from ui.drawing.charts.quantity_plots import axes_for, plot_labels
from ui.drawing.labels import Labels
from ui.drawing.picture_files import lettering
from ui.drawing.symbols.moment_point import tag_pixel


@pytest.fixture
def press(user):
    user.window.open_file(PRESS)
    user.settle()
    return user.window.page.motion.plots


def pick(user, *entries):
    """Clicks through the menu that is open."""
    for entry in entries:
        menu = QApplication.activePopupWidget()
        action = menu.actions()[offered().index(entry)]
        user.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
        user.qtbot.waitUntil(lambda menu=menu: QApplication.activePopupWidget() is not menu)
        user.settle()


def offered():
    menu = QApplication.activePopupWidget()
    return [action.text().replace("&", "") for action in menu.actions()] if menu else []


def under_title(user, plots, place, *entries):
    user.qtbot.mouseClick(plots, LEFT, pos=plots.heading(place).center().toPoint())
    pick(user, *entries)


def test_a_presss_stroke_is_on_the_drawing(user, press, monkeypatch):
    placed, draw = [], Labels.draw

    def watched(labels, *arguments):
        draw(labels, *arguments)
        placed.extend(text for text, _ in labels.placed)

    monkeypatch.setattr(Labels, "draw", watched)
    user.canvas.repaint()
    assert "stroke 28.16 mm" in placed


def test_a_selected_link_offers_its_quantities_and_the_cursor_scrubs_any_plot(user, press):
    user.click(110 + 140j)
    user.qtbot.mouseClick(user.window.page.motion.choice, LEFT)
    assert {"Angle of link2", "Force at B, polar"} <= set(offered())
    assert "Angle of link3" not in offered()
    pick(user, "Angle of link2")
    assert press.curves[2][0][0] == pytest.approx(-math.degrees(math.atan(40 / 220)))
    under_title(user, press, 0, "Points", "B", "y of B")
    under_title(user, press, 0, "Against", "Points", "B", "x of B")
    assert [plot.title for plot in press.shown] == ["y of B, mm", "Shaking moment, N·m", "Angle of link2, °"]
    at = complex(press.axes[0].pixels(0.0, 80.0))
    user.qtbot.mouseClick(press, LEFT, pos=QPoint(round(at.real), round(at.imag)))
    assert user.workspace.frame == press.frame == pytest.approx(180, abs=3)
    under_title(user, press, 1, "Back to the usual plots")
    assert [plot.quantity.name for plot in press.shown] == ["shaking-force", "shaking-moment", "torque"]


def test_a_plot_is_chosen_enlarged_and_copied_with_the_keys(user, press):
    user.workspace.select(("sliders.guide",))
    user.keys("Q")
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        user.qtbot.keyClick(QApplication.activePopupWidget(), key)
    height = press.height()
    user.keys("Shift+Q")
    assert ([plot.title for plot in press.shown], press.height() > 2 * height) == (["Position of ram, mm"], True)
    user.keys("Shift+Q")
    assert press.height() == height
    QLocale.setDefault(QLocale("de"))
    try:
        user.keys("Ctrl+Shift+C")
    finally:
        QLocale.setDefault(QLocale.system())
    titles, *rows = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert (titles, len(rows), rows[94][0], rows[94][1][:4]) == (["Input, °", "Position of ram, mm"], 361, "94", "24,8")
    press.setFocus(Qt.FocusReason.TabFocusReason)
    user.keys("Left", "Ctrl+C")
    assert QApplication.clipboard().text().startswith("Input, °\tShaking moment, N·m\n")


def test_a_polar_plot_is_copied_as_a_picture_and_saved_as_it_is_shown(user, press, tmp_path):
    under_title(user, press, 1, "Points", "D", "Force at D, polar")
    under_title(user, press, 1, "Copy the plot as a picture")
    assert QApplication.clipboard().image().width() == 1600
    QApplication.clipboard().clear()
    under_title(user.answering(tmp_path / "a.csv"), press, 1, "Save this plot…")
    assert (tmp_path / "a.csv").read_text("utf-8-sig").startswith('"Direction of the force at D, °","Force at D on')


def test_a_choice_whose_link_is_deleted_comes_back_with_undo(user, press):
    under_title(user, press, 2, "Sliders", "Speed of ram")
    user.workspace.select(("link4", "ram"))
    user.keys("Del")
    assert press.shown[2].title == "Torque, N·m"
    user.keys("Ctrl+Z")
    assert press.shown[2].title == "Speed of ram, m/s"


def test_a_drag_computes_only_what_is_shown(user, press, monkeypatch):
    solved, joint_forces = [], results.joint_forces
    monkeypatch.setattr(results, "joint_forces", lambda *given: solved.append(given) or joint_forces(*given))

    def solutions_in_a_drag():
        user.press(160j)
        solved.clear()
        for place in (5 + 160j, 10 + 160j):
            user.move(place)
            press.repaint()
        count = len(solved)
        user.keys("Esc")
        user.release()
        return count

    assert solutions_in_a_drag() == 0
    under_title(user, press, 2, "Points", "D", "Force at D")
    assert solutions_in_a_drag() == 2


def test_the_moments_point_is_dragged_in_one_undo_and_typed(user, press):
    workspace, loads = user.workspace, user.workspace.run.analysis.loads
    tag = tag_pixel(0j, user.canvas.view)
    start = QPoint(round(tag.real), round(tag.imag))
    user.drag(start, start + user.pixel(240 + 240j) - user.pixel(0) + QPoint(3, 2))
    assert workspace.document.moment_about == [240, 240]
    force = loads.shaking_force
    assert press.curves[1][0] == pytest.approx(loads.shaking_moment - 0.24 * (force.imag - force.real))
    user.keys("Ctrl+Z")
    assert (workspace.document.moment_about, workspace.history.can_undo) == ([0, 0], False)
    user.type(user.row("moment_about").fields[0], "x(D)")
    assert press.shown[1].title == "Shaking moment about (240, 0), N·m"


@pytest.mark.parametrize("file", [PRESS, TESTS / "cases" / "parallelogram.toml"])
def test_labels_keep_off_each_other_and_off_the_curve(qapp, file):
    analysis, metrics = Analysis(load(file)), QFontMetrics(lettering(13))
    for quantity in catalogue(analysis):
        for against, size in ((None, (230, 150)), ("kinetic-energy", (230, 135)), ("time", (800, 480))):
            plot = plotted(analysis, quantity.name, against)
            axes = axes_for(plot, QRectF(0, 0, *size), metrics, "")
            labels = plot_labels(plot, axes, metrics)
            rooms, pixels = [room for _, room in labels], axes.pixels(plot.x, plot.y)
            assert not any(first.intersects(second) for first, second in combinations(rooms, 2))
            assert labels, quantity.name
            assert all(map(axes.box.contains, rooms)), quantity.name
            assert len(labels) >= 2 or plot.is_level or np.isnan(plot.y).any(), quantity.name
            for text, room in () if plot.has_dead_points else labels:
                inside = (abs(pixels.real - room.center().x()) < room.width() / 2) & (
                    abs(pixels.imag - room.center().y()) < room.height() / 2 - 1
                )
                assert not inside.any(), (quantity.name, text)
