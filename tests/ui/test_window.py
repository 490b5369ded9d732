import cmath
import json
import math

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

import constructions
from tests import oracles
from ui.window.first_page.tiles import Tile
from ui.window.first_page.wishes import WISHES

FIXED = "balanced-rr-fixed-pivot"
LEFT = Qt.MouseButton.LeftButton


def moving_pivot(user):
    """By algebra, from the inputs as they are now."""
    first, second = user.value("M1"), user.value("M2")
    of_fixed, of_moving, right = oracles.design_equation(
        first.origin, second.origin, second.angle - first.angle, user.value("k").value
    )
    return (right - of_fixed * user.value("G")) / of_moving


def test_the_main_job_from_the_gallery_to_dxf(user, tmp_path):
    user.open(FIXED)
    page = user.window.page
    user.keys("Right", "Right", "Right")
    assert page.steps.counter.text() == "4 / 17"
    assert "(−56.423, 164.69)" in page.steps.card.text()

    user.drag(150 + 290j, 130 + 305j, moves=10)
    assert user.value("M2").origin * 1000 == pytest.approx(130 + 305j, abs=4)
    assert user.value("W1") == pytest.approx(moving_pivot(user))
    assert "(−56.423, 164.69)" not in page.steps.card.text()
    dragged = user.value("M2")
    user.keys("Ctrl+Z")
    assert user.value("M2").origin == pytest.approx(0.15 + 0.29j)
    assert not user.window.isWindowModified()
    user.keys("Ctrl+Y", "End")
    assert "Balanced at any speed" in page.verdict.text()

    user.answering(tmp_path / "arm").keys("Ctrl+S")
    assert user.window.windowTitle().startswith("arm.toml")
    user.keys("Ctrl+G")
    assert user.window.first_page.recent.item(0).text() == "arm.toml"
    user.open("pole")
    user.answering(tmp_path / "arm.toml").keys("Ctrl+O")
    assert user.value("M2") == dragged

    (tmp_path / "cut").mkdir()
    user.answering(lambda dialog: None, tmp_path / "cut").keys("Ctrl+E")
    assert "Exported 14 files" in user.window.status.text()
    assert (tmp_path / "cut" / "warnings.txt").read_text("utf-8").strip() in user.window.status.text()
    links = oracles.links_as_cut(tmp_path / "cut")
    shares = oracles.rr_shares(links, user.value("G"), moving_pivot(user), user.value("E"), -0.8, math.radians(-24))
    assert max(map(oracles.residual, shares)) < 1e-3


def test_the_step_bar_and_the_list_go_through_the_steps(user, qtbot):
    user.open("pole")
    steps, seen = user.window.page.steps, []
    for button in ("next", "next", "back", "last", "first"):
        qtbot.mouseClick(steps.buttons[button], LEFT)
        seen.append(user.workspace.step)
    qtbot.mouseClick(steps.list.viewport(), LEFT, pos=steps.list.visualItemRect(steps.list.item(3)).center())
    assert (seen, steps.counter.text()) == ([1, 2, 1, 5, 0], "4 / 6")
    qtbot.mouseClick(steps.buttons["replay"], LEFT)
    qtbot.waitUntil(lambda: user.workspace.step == 5, timeout=20_000)


def test_a_pose_turns_by_its_handle_and_a_later_steps_pivot_can_be_dragged_at_the_first(user):
    user.open(FIXED)
    origin = user.pixel(150 + 290j)
    handle, target = (origin + QPoint(round(z.real), -round(z.imag)) for z in (cmath.rect(52, math.radians(50)), 200j))
    user.drag(handle, target)
    assert math.degrees(user.value("M2").angle) == pytest.approx(90, abs=1)
    user.drag(0, 41 - 33j)
    assert user.value("G") * 1000 == pytest.approx(41 - 33j, abs=3)
    assert (user.workspace.step, user.value("W1")) == (0, pytest.approx(moving_pivot(user)))


def test_dragging_k_is_one_undo_and_the_plots_follow_within_still_ranges(user, qtbot):
    user.open(FIXED)
    slider, plots = user.row("values", "k").slider, user.window.page.motion.plots
    ranges, torque = plots.ranges, np.abs(plots.curves[2][0]).max()
    start = QPoint(round(8 + (slider.width() - 16) * slider.value() / slider.maximum()), slider.height() // 2)
    qtbot.mousePress(slider, LEFT, pos=start)
    for shift in (10, 20, 30):
        qtbot.mouseMove(slider, start - QPoint(shift, 0))
    assert user.value("k").value < -0.95
    assert user.value("W1") == pytest.approx(moving_pivot(user))
    assert plots.ranges == ranges
    assert np.abs(plots.curves[2][0]).max() != pytest.approx(torque, rel=0.02)
    qtbot.mouseRelease(slider, LEFT, pos=start - QPoint(30, 0))
    assert plots.ranges != ranges
    user.keys("Ctrl+Z")
    assert (user.value("k").value, user.workspace.history.can_undo) == (-0.8, False)


def test_the_figure_comes_back_as_soon_as_the_drag_leaves_the_pole(user):
    user.open(FIXED)
    user.keys(*["Right"] * 9)
    user.press(0)
    user.move(-56.4 + 164.7j)
    notice = user.window.page.notice
    assert notice.isVisible()
    assert "G is on the pole" in notice.label.text()
    user.move(10)
    assert not notice.isVisible()
    assert user.value("W1") == pytest.approx(moving_pivot(user))
    user.keys("Esc")
    user.release()
    assert (user.value("G"), user.workspace.history.can_undo) == (0, False)


def test_the_same_drag_in_one_move_or_a_hundred_gives_the_same_design(user):
    user.open(FIXED)
    results = []
    for moves in (1, 100):
        user.drag(185 + 170j, -90 + 30j, moves)
        results.append(user.workspace.document.data())
        user.keys("Ctrl+Z")
    assert results[0] == results[1] != user.workspace.document.data()


def test_a_field_takes_units_and_expressions_and_shows_errors_in_place(user):
    user.open(FIXED)
    row = user.row("values", "bar_width")
    user.type(row.fields[0], "2*pin + 0,5 cm")
    assert user.row("now", "bar_width").fields[0].text() == "21 mm"
    row = user.row("values", "bar_width")
    for text, cause in (
        ("pinn", "Did you mean pin?"),
        ("bar_width + 1", "circular"),
        ("3 kg", "not a mass"),
        ("<b>", "'<'"),
    ):
        user.type(row.fields[0], text)
        assert row.error.isVisible()
        assert cause in row.error.text()
        assert user.value("bar_width").value == pytest.approx(0.021)
    user.keys("Esc")
    assert (row.fields[0].text(), row.error.isVisible()) == ("2*pin + 0,5 cm", False)
    user.keys("Ctrl+Z")
    assert user.row("values", "bar_width").fields[0].text() == "20"


def test_an_unbuildable_k_says_which_would_work_and_is_not_exported(user, qtbot):
    user.open(FIXED)
    user.type(user.row("values", "k").fields[0], "-0.1")
    qtbot.waitUntil(lambda: "can be built" in user.window.page.notice.label.text(), timeout=20_000)
    user.answering("Ok").keys("Ctrl+E")
    assert "no real counterweights" in user.messages[0]


def test_choosing_the_belt_offers_a_whole_tooth_ratio(user, qtbot):
    user.open(FIXED)
    user.type(user.row("values", "k").fields[0], "-0.83")
    qtbot.keyClick(user.row("choices", "constraint").choice, Qt.Key.Key_Down)
    page = user.window.page
    assert page.steps.list.item(12).text() == "13. Hold the ratio with a belt"
    qtbot.mouseClick(page.notice.button, LEFT)
    teeth = user.value("teeth")
    assert 1 - 1 / user.value("k").value == pytest.approx(teeth.fixed / teeth.moving)
    assert not page.notice.isVisible()


def test_playing_scrubbing_and_dragging_a_link_move_the_mechanism_and_not_the_design(user, qtbot):
    user.open(FIXED)
    workspace, motion = user.workspace, user.window.page.motion
    user.keys("Space")
    qtbot.waitUntil(lambda: workspace.frame > 10)
    assert (workspace.shown_step, motion.plots.frame, motion.slider.value()) == (16, workspace.frame, workspace.frame)
    qtbot.mouseClick(motion.plots, LEFT, pos=QPoint(motion.plots.width() - 2, 40))
    assert not motion.playing
    assert workspace.scene().place("E") == pytest.approx(0.15 + 0.29j)
    user.keys("M")
    user.drag(150 + 290j, 190 + 150j)
    assert workspace.scene().place("E") == pytest.approx(0.185 + 0.17j, abs=1e-3)
    assert not workspace.history.modified


def test_the_wheel_zooms_at_the_cursor_a_right_drag_pans_and_f_fits(user, qtbot):
    user.open(FIXED)
    canvas, at = user.canvas, user.pixel(185 + 170j)
    fitted = canvas.view
    wheel = QPointF(at), QPointF(canvas.mapToGlobal(at)), QPoint(), QPoint(0, 360), Qt.MouseButton.NoButton
    QApplication.sendEvent(
        canvas, QWheelEvent(*wheel, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False)
    )
    assert canvas.view.scale > 1.5 * fitted.scale
    assert (user.pixel(185 + 170j) - at).manhattanLength() <= 2
    before = user.pixel(0)
    qtbot.mousePress(canvas, Qt.MouseButton.RightButton, pos=QPoint(100, 100))
    qtbot.mouseMove(canvas, QPoint(130, 80))
    qtbot.mouseRelease(canvas, Qt.MouseButton.RightButton, pos=QPoint(130, 80))
    assert user.pixel(0) - before == QPoint(30, -20)
    user.keys("F")
    user.settle()
    assert (canvas.view.scale, canvas.view.centre) == pytest.approx((fitted.scale, fitted.centre))


def test_unsaved_work_is_not_dropped_without_asking(user, tmp_path):
    user.open("pole")
    user.type(user.row("poses", "M1").fields[0], "170", enter=False)
    user.answering("Cancel").keys("Ctrl+Q")
    assert user.window.isVisible()
    user.answering("Save", tmp_path / "kept.toml").keys("Ctrl+Q")
    assert not user.window.isVisible()
    assert constructions.load(tmp_path / "kept.toml").document.poses["M1"] == [170, 170, 20]


def test_a_broken_file_gets_a_message_and_leaves_the_design(user, tmp_path):
    (tmp_path / "bad.toml").write_text("[pionts]\n")
    user.open("pole")
    user.answering(tmp_path / "bad.toml", "Ok").keys("Ctrl+O")
    assert "Did you mean points?" in user.messages[0]
    assert "P12" in user.workspace.design.values


def test_the_parts_tab_lists_what_is_cut_and_the_dark_theme_darkens_it(user):
    user.open(FIXED)
    user.keys("Ctrl+3")
    parts = user.window.page.parts
    assert [cut.file for cut in parts.sheet.cuts][:2] == ["base-plate.dxf", "link1-bar.dxf"]
    light = parts.sheet.grab().toImage().pixelColor(1, 1).lightness()
    user.keys("Ctrl+D")
    assert parts.sheet.grab().toImage().pixelColor(1, 1).lightness() < 60 < 200 < light


def test_the_export_is_previewed_with_its_kerf_and_sheet_and_the_tolerances_are_shown(user, tmp_path):
    user.open(FIXED)
    seen = []

    def set_up(dialog):
        dialog.flavour.setCurrentText("polyline")
        dialog.kerf.setValue(0.2)
        for width in (300, 400):
            dialog.sides[0].setValue(width)
            dialog.sides[1].setValue(110)
            seen.append((dialog.trouble.text()[:23], dialog.go.isEnabled(), dialog.shown.count()))
        dialog.preview.repaint()

    user.answering(set_up, tmp_path).keys("Ctrl+E")
    assert seen == [("link2-bar needs a sheet", False, 0), ("", True, 3)]
    listing = json.loads((tmp_path / "parts.json").read_text())
    assert (listing["flavour"], listing["kerf"], listing["sheets"][0]["size"]) == ("polyline", 0.2, [400, 110])
    user.keys("Ctrl+3")
    parts = user.window.page.parts
    parts.below.setCurrentIndex(1)
    assert parts.tolerances.table.topLevelItem(2).text(0) == "density of the 12 mm steel"


def test_each_example_is_behind_a_wish_with_a_picture_of_its_own(user, qtbot):
    pictures = {}
    for wish in WISHES:
        page = user.wish(wish.name)
        view = page.gallery.examples
        for index in range(len(wish.groups)):
            page.gallery.groups.setCurrentIndex(index)
            qtbot.waitUntil(lambda page=page: page.pictures.complete, timeout=120_000)
            shown = [view.item(row) for row in range(view.count()) if not view.isRowHidden(row)]
            assert shown
            images = {item.toolTip(): item.icon().pixmap(226, 164).toImage() for item in shown}
            pictures |= {name: bytes(image.constBits()) for name, image in images.items()}
    assert (pictures.keys(), len(set(pictures.values()))) == (constructions.EXAMPLES.keys(), len(pictures))


def test_the_first_page_offers_three_wishes_to_the_keyboard(user):
    page = user.window.first_page
    assert [tile.text().replace("&", "") for tile in page.findChildren(Tile) if tile.isVisible()] == [
        "Learn a construction",
        "Quieten my machine",
        "Get a machine for my motion",
    ]
    user.keys("Tab", "Return")
    assert page.starts["new"].hasFocus()
    user.keys("Esc", "Shift+Tab", "Return", "Home", "Right", "Return")
    assert (user.workspace.name, user.workspace.step) == ("Balanced RR chain, moving pivot given", 0)
