"""The Strength tab and the report's section."""

import shutil
import subprocess

import numpy as np
import pytest
from PySide6.QtCore import Qt

from constructions import load
from ui.drawing.stress import _above
from ui.sharing import report


@pytest.fixture(scope="module")
def lever(cases):
    return load(cases.parent / "formats" / "1" / "strength.toml")


def test_the_tab_lists_the_checks_and_follows_the_cursor_but_not_a_drag(user, lever):
    user.window.show_design(lever, None)
    user.keys("Ctrl+3")
    parts = user.window.page.parts
    view, bar = parts.strength, parts.above.tabBar()
    user.qtbot.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(parts.above.indexOf(view)).center())
    user.qtbot.waitUntil(lambda: view.strength is not None, timeout=60_000)
    assert view.headline.text() == "It does not hold at 10 rpm"
    assert [view.table.topLevelItem(0).text(column) for column in (0, 1)] == ["bar of lever", "key pressure at O"]
    assert 'build.pins = "O=12 mm"' in view.advice.item(1).text()
    assert view.picture.position == view.slider.maximum()  # where the spring is longest

    worst = view.picture.grab().toImage()
    user.qtbot.keyClick(view.slider, Qt.Key.Key_Home)
    assert (view.worst.isChecked(), view.picture.position, user.workspace.frame) == (False, 0, 0)
    assert view.picture.grab().toImage() != worst

    user.workspace.preview(lever.document.edited({("strength", "required"): 1.2}))
    assert (view.strength, user.window.page.checking.busy) == (None, False)
    user.workspace.commit()
    user.qtbot.waitUntil(lambda: view.strength is not None, timeout=60_000)
    assert view.headline.text() == "It holds at 10 rpm"


def test_a_band_of_colour_covers_what_lies_above_its_level():
    square, corners = np.array([0, 1, 1 + 1j, 1j, 0.5 + 0.5j]), np.array([[0, 1, 4], [1, 4, 2], [2, 3, 4], [3, 0, 4]])
    [loop] = _above(square, corners, square.real, 0.25)
    assert (loop.conj() * np.roll(loop, -1)).imag.sum() / 2 == pytest.approx(0.75)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's pdftotext is not installed")
def test_both_reports_say_what_does_not_hold(qapp, lever, tmp_path):
    report(lever, tmp_path / "lever.html")
    report(lever, tmp_path / "lever.pdf")
    printed = subprocess.run(["pdftotext", tmp_path / "lever.pdf", "-"], capture_output=True, text=True, check=True)
    page = (tmp_path / "lever.html").read_text("utf-8")
    for text in (page, printed.stdout):
        assert "It does not hold at 10 rpm" in text
        assert "key pressure at O" in text
        assert "Bar of lever, at 30° of input" in text
