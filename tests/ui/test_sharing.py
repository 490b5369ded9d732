"""Animations, plots and steps as files, from the command line and from the window."""

import re
import threading
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QInputDialog, QProgressDialog

from constructions import example
from ui.cli import main
from ui.drawing.theme import LIGHT
from ui.sharing import render
from ui.window import sharing_actions as sharing

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)


def frames_of(path):
    with Image.open(path) as gif:
        assert gif.info["loop"] == 0
        return [(np.asarray(frame.convert("L")), frame.info["duration"]) for frame in ImageSequence.Iterator(gif)]


def change(first, second):
    return np.count_nonzero(first[0] != second[0])


def words_of(path):
    return [text.text for text in ElementTree.parse(path).iter(f"{SVG}text")]


def test_a_gif_goes_once_round_in_three_seconds_with_no_jump_at_its_seam():
    assert main(["render", "four-bar", "-o", "a.gif"]) == 0
    frames = frames_of("a.gif")
    assert (len(frames), sum(time for _, time in frames)) == (72, 3000)
    assert 0 < change(frames[-1], frames[0]) < 1.5 * change(frames[0], frames[1]) < 1.5 * change(frames[0], frames[36])


def test_a_motion_that_ends_elsewhere_comes_back_the_way_it_went():
    render(example("four-bar", {"drive.sweep": 90}), "a.gif")
    frames = frames_of("a.gif")
    assert (change(frames[5], frames[-5]), change(frames[5], frames[6]) > 0) == (0, True)


def test_a_construction_without_links_is_animated_by_drawing_it():
    shares = []
    render(example("pole"), "a.gif", step=2, progress=shares.append)
    frames = frames_of("a.gif")
    assert (len(frames) > 8, sum(time > 2000 for _, time in frames)) == (True, 2)
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] <= 1


def test_a_plot_read_by_its_own_axes_gives_the_reference_peak(cases):
    assert main(["render", str(cases / "crank-rocker.toml"), "-o", "a.svg", "--plot", "Shaking force"]) == 0
    root = ElementTree.parse("a.svg")
    marks = {text.text: float(text.get("y")) for text in root.iter(f"{SVG}text")}

    def heights(colour):
        lines = (line for group in root.iter(f"{SVG}g") if group.get("stroke") == colour for line in group)
        return [float(y) for line in lines for y in re.findall(r",([\d.]+)", line.get("points", ""))]

    zero, top = heights(LIGHT.border)[0], min(heights(LIGHT.handle))
    assert (zero - top) * 2000 / (marks["0"] - marks["2000"]) == pytest.approx(2222.363, rel=0.01)
    assert {"Shaking force, N", "90°", "360°"} <= set(marks)


def test_every_plot_that_a_refusal_lists_can_be_drawn(capsys):
    assert main(["render", "slider-crank", "-o", "a.svg", "--plot", "torq"]) == 1
    error = capsys.readouterr().err
    assert "Did you mean torque?" in error
    names, design, titles = (
        error.partition("The plots are ")[2].strip(".\n").split(", "),
        example("slider-crank"),
        set(),
    )
    for name in names:
        render(design, "a.svg", plot=name)
        titles.add(words_of("a.svg")[0])
    assert len(titles) == len(names) > 10


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("render pole -o a.svg --plot torque", "no mechanism"),
        ("render four-bar -o a.gif --plot torque", ".png, .svg or .pdf"),
        ("render four-bar -o a.gif --step 9", "steps 1 to"),
        ("report pole -o no/a.html", "Cannot write"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(arguments, cause, capsys):
    assert main(arguments.split()) == 1
    assert cause in capsys.readouterr().err
    assert list(Path().glob("*.*")) == []


def test_a_report_never_overwrites_the_design():
    main(["new", "pole", "-o", "a.html"])
    assert main(["report", "a.html", "-o", "a.html"]) == 1
    assert Path("a.html").read_bytes().count(b"[poses]") == 1


def from_the_file_menu(user, words):
    menu = user.window.menuBar().actions()[0].menu()
    [action] = [action for action in menu.actions() if words in action.iconText()]
    action.trigger()


def test_the_file_menu_saves_the_step_as_it_stands_a_plot_and_a_report(user, tmp_path):
    user.open("four-bar")
    for name, frame in (("drawn", None), ("turned", 90)):
        user.workspace.show_frame(frame)
        from_the_file_menu(user.answering(tmp_path / name), "this step")
    assert "crank ‹100›" in words_of("turned.svg")
    assert Path("turned.svg").read_bytes() != Path("drawn.svg").read_bytes()

    def choose():
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, QInputDialog)
        dialog.setTextValue("Speed of C, m/s")
        user.answering(tmp_path / "speed")
        dialog.accept()

    QTimer.singleShot(20, choose)
    from_the_file_menu(user, "plot")
    assert words_of("speed.svg")[0] == "Speed of C, m/s"
    user.focus()
    user.answering(tmp_path / "all.pdf").keys("Ctrl+R")
    assert Path("all.pdf").read_bytes().startswith(b"%PDF")
    assert user.window.status.text() == f"Saved the report as {tmp_path / 'all.pdf'}"


def test_the_file_menu_saves_the_motion_even_from_a_step_before_the_links(user, tmp_path):
    user.open("balanced-rr-fixed-pivot")
    assert not user.workspace.scene().links
    from_the_file_menu(user.answering(tmp_path / "motion"), "animation")
    assert sum(time for _, time in frames_of("motion.gif")) == 2 * 1600


def test_a_long_drawing_leaves_the_window_alive_and_cancel_stops_it(user, tmp_path, monkeypatch):
    threads, stopped = [], threading.Event()

    def endless(design, path, progress):
        threads.append(threading.current_thread())
        try:
            while not stopped.wait(0.01):
                progress(0.5)
        finally:
            stopped.set()

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            user.qtbot.keyClick(dialog, Qt.Key.Key_Escape)

    monkeypatch.setattr(sharing, "reported", endless)
    user.open("pole")
    watch = QTimer(interval=20, timeout=cancel)
    watch.start()
    from_the_file_menu(user.answering(tmp_path / "a.html"), "report")
    watch.stop()
    assert stopped.wait(10)
    assert (threads[0] is threading.main_thread(), Path("a.html").exists()) == (False, False)
    assert not user.window.commands["save_plot"].isEnabled()


def test_a_name_of_the_wrong_kind_is_explained(user, tmp_path):
    user.open("pole")
    from_the_file_menu(user.answering(tmp_path / "a.docx", "Ok"), "report")
    assert ".html or .pdf" in user.messages[0]


def test_the_manuals_names_of_plots_work():
    page = (Path(__file__).parents[2] / "docs" / "results.md").read_text("utf-8")
    design = example("four-bar")
    for name in re.findall(r"`([\w-]+)`", page.partition("| name | curve |")[2].partition("##")[0]):
        render(design, "a.svg", plot=name)
        assert words_of("a.svg")[0].lower().startswith(name.replace("-", " ").lower())
