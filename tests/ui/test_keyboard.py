"""All of the window can be worked without a mouse."""

from collections import Counter

import numpy as np
import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel

from tests.ui.test_making import in_the_comparison
from ui.window.dialogs.compensate import CompensateDialog
from ui.window.dialogs.export import ExportDialog


def repeated(keys):
    return [key for key, count in Counter(key.toString() for key in keys if not key.isEmpty()).items() if count > 1]


def menus(window):
    return {title.text(): title.menu().actions() for title in window.menuBar().actions() if title.isVisible()}


@pytest.mark.parametrize("page", ["the first gallery", "a design", "the gallery over a design"])
def test_no_two_menu_entries_share_a_mnemonic_or_a_shortcut(user, page):
    if page != "the first gallery":
        user.open("four-bar")
    if page == "the gallery over a design":
        user.keys("Ctrl+G")
    found = menus(user.window)
    assert len(found) == (6 if page == "a design" else 2)
    for title, entries in found.items():
        assert (title, repeated(QKeySequence.mnemonic(entry.text()) for entry in entries)) == (title, [])
    shortcuts = [key for entries in found.values() for entry in entries for key in entry.shortcuts()]
    assert repeated([*shortcuts, *map(QKeySequence.mnemonic, found)]) == []


def test_every_action_is_in_a_menu(user):
    user.open("four-bar")
    listed = [entry for entries in menus(user.window).values() for entry in entries]
    listed += [user.window.commands[f"{verb}_method"] for verb in ("change", "replace", "remove")]  # under their list
    own = [action for action in user.window.children() if isinstance(action, QAction)]
    assert len(own) > 60
    assert [action.text() for action in own if action not in listed] == []


def test_no_two_controls_of_a_dialog_share_a_mnemonic(user):
    user.open("cam")
    workspace = user.workspace
    for dialog in (
        ExportDialog(user.window, workspace.design, workspace.theme),
        CompensateDialog(user.window, workspace.theme),
    ):
        controls = [*dialog.findChildren(QAbstractButton), *filter(QLabel.buddy, dialog.findChildren(QLabel))]
        assert len(controls) > 6
        assert repeated(QKeySequence.mnemonic(control.text()) for control in controls) == []
        dialog.reject()


def test_tab_goes_round_the_drawing_the_steps_and_every_field(user):
    user.open("four-bar")
    page, seen = user.window.page, []
    while (widget := user.focus()) not in seen:
        seen.append(widget)
        user.keys("Tab")
    fields = [field for row in page.inspector.rows.values() for field in row.fields]
    wanted = [page.canvas, page.steps.list, page.motion.slider, page.motion.choice, *fields]
    assert [each.accessibleName() for each in wanted if each not in seen] == []


def test_a_four_bar_is_drawn_with_the_crosshair(user):
    def click(right, up):
        user.keys(*[f"Shift+{'Right' if right > 0 else 'Left'}"] * abs(right))
        user.keys(*[f"Shift+{'Up' if up > 0 else 'Down'}"] * abs(up), "Shift+Return")

    user.keys("Ctrl+N")
    user.settle()
    user.keys("Shift+Left")
    for move in [(0, 0), (0, 4), (10, 6), (2, -10)]:
        click(*move)
    user.keys("Esc", "G")
    click(0, 0)
    click(-12, 0)
    user.keys("V")
    click(0, 2)
    assert len(user.workspace.design.mechanism.links) == 4
    assert "It shakes" in user.window.page.verdict.text()


def test_a_torque_table_is_found_with_a_file_chooser(user, tmp_path):
    table, angles = tmp_path / "torque.csv", np.arange(0, 360, 5)
    rows = np.column_stack([angles, 7 * np.sin(np.radians(2 * angles))])
    np.savetxt(table, rows, delimiter=",", header="angle,torque", comments="")

    def act(dialog):
        dialog.table.setCurrentItem(dialog.rows["torque-cam"])
        [button] = [each for each in dialog.findChildren(QAbstractButton) if each.text() == "Choose a file…"]
        user.answering(table).qtbot.keyClick(button, Qt.Key.Key_Space)
        dialog.cut["ideal"].click()
        dialog.go.click()

    user.open("slider-crank")
    in_the_comparison(user, act)
    assert len(user.workspace.document.loads) == 1


def test_the_stack_is_reached_from_the_parts(user):
    user.open("counterweights")
    user.keys("Ctrl+3")
    parts = user.window.page.parts
    for _ in range(60):
        if parts.above.isAncestorOf(user.focus()):
            break
        user.keys("Tab")
    user.keys("Ctrl+Tab")
    assert parts.stack.isVisible()


def test_a_field_leaves_the_windows_shortcuts_alone(user, monkeypatch):
    """On X11 a field would take Ctrl+E, so its consent is put in here."""
    user.open("four-bar")
    field = user.row("values", "crank_length").fields[0]
    user.type(field, "90")
    monkeypatch.setattr(field, "event", lambda event: event.accept() or True)
    taken = []
    for key in (Qt.Key.Key_E, Qt.Key.Key_A):
        event = QKeyEvent(QEvent.Type.ShortcutOverride, key, Qt.KeyboardModifier.ControlModifier)
        event.ignore()
        QApplication.sendEvent(field, event)
        taken.append(event.isAccepted())
    assert taken == [False, True]


def test_what_is_typed_and_not_entered_counts_when_the_parts_are_made(user):
    user.open("four-bar")
    user.type(user.row("values", "crank_length").fields[0], "90", enter=False)
    user.keys("Ctrl+B")
    assert (user.workspace.document.values["crank_length"], user.workspace.design.unbuilt) == (90, False)
    assert user.workspace.design.machine
