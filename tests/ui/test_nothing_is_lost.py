"""Autosave and recovery, files that change on disk, and errors that nothing catches."""

import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog

import constructions
from constructions.analysis.run import Run
from geodesign import GeoDesignError
from ui.cli import main
from ui.window.dialogs.drawing_import import ImportDialog
from ui.window.document.autosave import left_behind

ROOT = Path(__file__).parents[2]
FILE = "# from the catalogue\nformat = 1\n\n[values]\nthrow = 100\n\n[points]\nA = [0, 0]\n"
WORKING = """
import sys
from PySide6.QtCore import QTimer
from geodesign import GeoDesignError
from ui.cli import main
from ui.window.main_window import MainWindow

def work(window):
    if len(sys.argv) == 1:
        window.new_design()
    window.workspace.edit({("values", "throw"): 123})
    print("edited", flush=True)

show = MainWindow.show
MainWindow.show = lambda window: (show(window), QTimer.singleShot(50, lambda: work(window)))
sys.exit(main())
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "press.toml").write_text(FILE)
    return tmp_path / "press.toml"


@pytest.fixture
def opened(user, file):
    user.window.open_file(file)
    user.window.watch.clock.setInterval(20)
    return user


def copies(tmp_path):
    return list(tmp_path.glob("state/unsaved/*.json"))


def throw(user):
    return user.workspace.document.values["throw"]


def leave_a_copy(user, tmp_path):
    user.workspace.edit({("values", "throw"): 7})
    user.window.autosave.keep()
    (copy,) = copies(tmp_path)
    left = copy.with_name("left.json")
    left.write_bytes(copy.read_bytes())
    user.workspace.undo()
    return left


@pytest.mark.parametrize("named", [False, True])
def test_the_work_of_a_process_that_was_killed_is_recovered(user, file, tmp_path, qtbot, named):
    with subprocess.Popen([sys.executable, "-c", WORKING, *[file] * named], cwd=ROOT, stdout=subprocess.PIPE) as child:
        try:
            assert child.stdout.readline().strip() == b"edited"
            qtbot.waitUntil(lambda: bool(copies(tmp_path)), timeout=20_000)
            assert list(left_behind()) == [], "the copy of a window that is still open is its own"
        finally:
            child.kill()
    assert file.read_text() == FILE
    user.answering("Open").window.offer_recovery()
    assert ("press.toml" if named else "Untitled") in user.messages[0]
    assert (throw(user), user.workspace.path, user.window.isWindowModified()) == (123, file if named else None, True)
    assert (len(copies(tmp_path)), list(left_behind())) == (1, [])
    (user if named else user.answering(tmp_path / "new.toml")).keys("Ctrl+S")
    assert user.workspace.path.read_text().endswith(FILE.replace("100", "123") if named else "throw = 123\n")
    assert list(tmp_path.glob("state/unsaved/*")) == []


def test_a_copy_stays_for_later_until_it_is_discarded(opened, tmp_path):
    left = leave_a_copy(opened, tmp_path)
    opened.answering("Cancel").window.offer_recovery()
    assert (copies(tmp_path), throw(opened)) == ([left], 100)
    opened.answering("Discard").window.offer_recovery()
    assert (copies(tmp_path), throw(opened)) == ([], 100)


def test_recovered_work_is_not_saved_over_a_file_that_changed_meanwhile(opened, file, tmp_path):
    opened.window.watch.clock.stop()
    leave_a_copy(opened, tmp_path)
    file.write_text(theirs := FILE.replace("100", "55"))
    opened.answering("Open").window.offer_recovery()
    opened.answering("Cancel").keys("Ctrl+S")
    assert ("another program" in opened.messages[1], throw(opened), file.read_text()) == (True, 7, theirs)


def test_a_copy_that_cannot_be_read_is_left_alone(opened, tmp_path):
    left = leave_a_copy(opened, tmp_path)
    left.write_text(left.read_text().replace('"format": 1', '"format": 2'))
    left.with_name("cut.json").write_text(left.read_text()[:40])
    opened.answering("Open", "Ok").window.offer_recovery()
    assert ("of format 2" in opened.messages[1], len(copies(tmp_path)), throw(opened)) == (True, 2, 100)


def test_work_that_was_let_go_leaves_no_copy(opened, tmp_path):
    opened.workspace.edit({("values", "throw"): 7})
    assert opened.window.autosave.keep()
    assert len(copies(tmp_path)) == 1
    opened.answering("Discard").keys("Ctrl+Q")
    assert (opened.window.isVisible(), copies(tmp_path)) == (False, [])


def test_a_change_under_way_does_not_hold_up_the_copy_of_the_last_one(opened, tmp_path):
    opened.workspace.edit({("values", "throw"): 7})
    opened.workspace.preview(opened.workspace.document.edited({("values", "throw"): 8}))
    assert (opened.window.autosave.keep(), '"throw": 7' in copies(tmp_path)[0].read_text()) == (True, True)


def test_an_autosave_that_fails_says_so_once(opened, tmp_path, qtbot):
    (tmp_path / "state").write_text("a file in the folder's place")
    opened.answering("Ok")
    for value in (1, 2):
        opened.workspace.edit({("values", "throw"): value})
        assert not opened.window.autosave.keep()
        qtbot.wait(80)
    assert ["Autosave cannot write" in message for message in opened.messages] == [True]


def test_a_file_changed_on_disk_is_loaded_again_and_that_can_be_undone(opened, file, qtbot):
    file.with_name("new").write_text(FILE.replace("100", "200") + "# theirs\n")
    file.with_name("new").replace(file)
    qtbot.waitUntil(lambda: throw(opened) == 200)
    assert ("changed on disk" in opened.window.status.text(), opened.window.isWindowModified()) == (True, False)
    opened.keys("Ctrl+Z", "Ctrl+S")
    assert file.read_text() == FILE + "# theirs\n"


@pytest.mark.parametrize(("answer", "expected"), [("Cancel", 7), ("Open", 200)])
def test_with_unsaved_changes_the_user_chooses_between_them_and_the_file(opened, file, qtbot, answer, expected):
    opened.workspace.edit({("values", "throw"): 7})
    file.write_text(FILE.replace("100", "200"))
    opened.answering(answer)
    qtbot.waitUntil(lambda: "changed on disk" in opened.window.status.text())
    qtbot.wait(100)
    assert (throw(opened), len(opened.messages), opened.window.isWindowModified()) == (expected, 1, expected == 7)


@pytest.mark.parametrize("theirs", ["[points", "format = 2", None])
def test_a_file_that_breaks_or_goes_leaves_the_design_as_unsaved_work(opened, file, tmp_path, qtbot, theirs):
    file.write_text(theirs) if theirs else file.unlink()
    qtbot.waitUntil(opened.window.isWindowModified)
    opened.window.autosave.keep()
    assert (throw(opened), len(copies(tmp_path))) == (100, 1)
    assert "keeps its own version" in opened.window.status.text()


def test_our_own_saves_and_a_mere_touch_are_no_change(opened, file, qtbot):
    opened.workspace.edit({("title",): "Größe\r\nzwei"})
    opened.keys("Ctrl+S")
    opened.workspace.edit({("values", "throw"): 7})
    os.utime(file, (0, 0))
    qtbot.wait(120)
    opened.keys("Ctrl+S")
    assert ("changed" in opened.window.status.text(), "throw = 7" in file.read_text("utf-8")) == (False, True)


def test_saving_over_a_change_asks_first_even_if_size_and_time_are_the_same(opened, file, tmp_path):
    opened.window.watch.clock.stop()
    before = file.stat()
    file.write_text(theirs := FILE.replace("100", "200"))
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    opened.answering("Cancel").keys("Ctrl+S")
    assert file.read_text() == theirs
    opened.answering("Yes").keys("Ctrl+S")
    assert file.read_text() == FILE
    file.write_text(theirs)
    opened.answering("Save", tmp_path / "mine.toml").keys("Ctrl+S")
    assert (file.read_text(), (tmp_path / "mine.toml").read_text()) == (theirs, FILE)


def test_a_save_that_fails_keeps_the_window_open(opened, file):
    opened.window.watch.clock.stop()
    opened.workspace.edit({("values", "throw"): 7})
    opened.workspace.path = file.parent / "unplugged" / file.name
    opened.answering("Save", "Ok").keys("Ctrl+Q")
    assert "Cannot write" in opened.messages[1]
    assert (opened.window.isVisible(), opened.window.isWindowModified()) == (True, True)


def test_a_newer_format_is_refused_by_name_and_left_untouched(opened, tmp_path, capsys):
    newer = tmp_path / "newer.toml"
    newer.write_text(text := "format = 3\n[holograms.h]\nsize = 1\n")
    opened.answering(newer, "Ok").keys("Ctrl+O")
    assert main(["balance", str(newer), "--method", "counterweights", "-o", str(newer)]) == 1
    for message in (opened.messages[0], capsys.readouterr().err):
        assert all(words in message for words in ("newer.toml", "format 3", "a newer GeoDesign"))
    assert (newer.read_text(), opened.workspace.path.name) == (text, "press.toml")


def fail(*_arguments, **_options):
    raise KeyError("<b>planted</b>")


@pytest.fixture
def guarded(opened, monkeypatch):
    for module in (sys, threading):
        monkeypatch.setattr(module, "excepthook", module.excepthook)
    return opened


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_shows_a_dialog_keeps_the_design_and_is_logged(guarded, tmp_path, qtbot, monkeypatch):
    guarded.window.crash_handler.install()
    run = Run.of
    monkeypatch.setattr(
        Run, "of", lambda design, quick=False: fail() if design.document.values["throw"] == 13 else run(design, quick)
    )
    guarded.answering("Ok").type(guarded.row("values", "throw").fields[0], "13")
    qtbot.waitUntil(lambda: bool(guarded.messages))
    log = tmp_path / "state" / "errors.log"
    assert all(words in guarded.messages[0] for words in ("still here", "<b>planted</b>", str(log)))
    assert all(words in log.read_text() for words in ("Traceback", "in fail", "planted"))
    assert (throw(guarded), '"throw": 13' in copies(tmp_path)[0].read_text()) == (13, True)
    guarded.keys("Ctrl+S")
    assert constructions.load(guarded.workspace.path).document.values["throw"] == 13


@pytest.mark.qt_no_exception_capture
def test_an_error_on_another_thread_is_shown_and_the_last_change_can_be_undone(guarded, qtbot):
    guarded.window.crash_handler.install()
    guarded.workspace.edit({("values", "throw"): 7})
    guarded.workspace.preview(guarded.workspace.document.edited({("values", "throw"): 8}))
    guarded.answering("Reset")
    threading.Thread(target=fail).start()
    qtbot.waitUntil(lambda: throw(guarded) == 100)
    guarded.keys("Ctrl+Shift+Z")
    assert (throw(guarded), guarded.workspace.history.can_redo) == (7, False)


@pytest.mark.qt_no_exception_capture
def test_an_error_in_every_repaint_gives_one_dialog(guarded, tmp_path, qtbot, monkeypatch):
    guarded.window.crash_handler.install()
    with monkeypatch.context() as patch:
        patch.setattr("ui.window.canvas.draw_scene", fail)
        guarded.answering("Ok")
        for _ in range(5):
            guarded.canvas.update()
            qtbot.wait(40)
    QApplication.processEvents()
    assert (len(guarded.messages), (tmp_path / "state" / "errors.log").read_text().count("Traceback")) == (1, 1)


@pytest.mark.parametrize("writable", [True, False])
def test_on_the_command_line_it_gives_a_message_and_a_log(tmp_path, monkeypatch, capsys, writable):
    monkeypatch.setenv("GEODESIGN_STATE", str(tmp_path / "state"))
    if not writable:
        (tmp_path / "state").write_text("a file in the folder's place")
    monkeypatch.setattr(constructions.Design, "as_json", fail)
    assert main(["steps", "pole", "--json"]) == 1
    output, message = capsys.readouterr()
    assert (output, message.count("\n"), "planted" in message, "errors.log" in message) == ("", 1, True, True)
    assert "in fail" in (tmp_path / "state" / "errors.log").read_text() if writable else "could not be" in message


@pytest.mark.parametrize("cancelled", [False, True])
def test_the_window_stays_alive_while_a_drawing_is_read(user, tmp_path, monkeypatch, cancelled):
    finished, seen = threading.Event(), []

    def slow(_path, _units, _join):
        finished.wait(30)
        raise GeoDesignError("It was read.")

    def meanwhile():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            seen.append(dialog.labelText())
            dialog.reject() if cancelled else finished.set()

    monkeypatch.setattr("ui.window.dialogs.drawing_import.measure", slow)
    user.open("four-bar")
    dialog = ImportDialog(user.window, user.workspace, "crank", tmp_path / "big.dxf")
    QTimer(dialog, interval=20, timeout=meanwhile).start()
    assert (dialog.read(), seen[0]) == (not cancelled, "Reading big.dxf…")
    finished.set()
    assert ("cancelled" if cancelled else "It was read") in dialog.trouble.text()
