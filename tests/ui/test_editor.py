import ezdxf
import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QLineEdit

import constructions
from ui.window.tools.adjust_tool import AdjustTool

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def drawer(user, qtbot):
    user.keys("Ctrl+N")
    user.settle()
    user.take = lambda tool: qtbot.mouseClick(user.window.page.editor.buttons[tool], LEFT)
    return user


@pytest.fixture
def four_bar(drawer):
    drawer.click(0, 100j, 280 + 240j, 300)
    drawer.take("ground")
    drawer.click(0, 300)
    drawer.take("drive")
    drawer.click(50j)
    drawer.keys("Esc")
    return drawer


def test_a_four_bar_drawn_on_an_empty_canvas_shows_the_reference_shaking_force(drawer, qtbot):
    user = drawer
    user.take("ground")
    user.click(0, 300)
    user.take("link")
    user.click(0, 100, 340 + 240j, 300)
    user.take("drive")
    user.click(50)
    user.keys("Esc")
    for place, length, mass, inertia in (
        (50, "100", "1", "0.002"),
        (220 + 120j, "35 cm", "2", "0.03"),
        (320 + 120j, "250", "1,5", "0.01"),
    ):
        user.click(place)
        [link] = user.workspace.selection
        user.type(user.row("length", *user.value(link).points).fields[0], length)
        user.type(user.row("links", link, "mass").fields[0], mass)
        user.type(user.row("links", link, "inertia").fields[0], inertia)
    user.click(-100 + 200j)
    user.type(user.row("drive", 0, "rpm").fields[0], "600")
    assert "Peak force  2222 N" in user.window.page.verdict.text()
    assert user.window.page.motion.plots.curves[0][0][[0, 90]] == pytest.approx(
        np.abs([1973.921 + 158.652j, 193.5815 + 875.7541j])
    )

    user.keys("Ctrl+2")
    table = user.window.page.results.table
    assert [table.topLevelItem(row).text(0) for row in range(3)] == ["Harmonics, by order", "Flywheel", "Joint forces"]


def test_a_length_typed_while_drawing_is_locked(drawer, qtbot):
    drawer.type(drawer.window.page.inspector.new_value, "crank = 4 cm")
    drawer.take("link")
    drawer.click(0)
    qtbot.mouseMove(drawer.canvas, drawer.pixel(120j))
    qtbot.keyClicks(drawer.canvas, "=")
    qtbot.keyClicks(drawer.focus(), "2*crank")
    drawer.keys("Return", "Esc", "Esc")
    assert drawer.value("B") == pytest.approx(0.08j)
    drawer.drag(80j, 200)
    assert drawer.value("B") == pytest.approx(0.08)
    drawer.click(40)
    qtbot.mouseClick(drawer.row("length", "A", "B").lock, LEFT)
    drawer.drag(80, 200)
    assert drawer.value("B") == pytest.approx(0.2)


def test_a_tool_previews_changes_nothing_until_it_is_done_and_says_what_it_wants(drawer, qtbot):
    drawer.take("circle")
    assert "Click the centre" in drawer.window.status.text()
    drawer.click(100)
    qtbot.mouseMove(drawer.canvas, drawer.pixel(160))
    assert drawer.canvas.tool.scene(drawer.workspace.scene()).design.values["c1"].radius == pytest.approx(0.06)
    drawer.keys("Esc")
    assert not drawer.workspace.history.modified
    drawer.keys("Esc")
    assert isinstance(drawer.canvas.tool, AdjustTool)
    drawer.take("parallel")
    drawer.click(100)
    assert drawer.window.status.text().startswith("There is no line there.")


def test_a_users_own_steps_are_titled_and_replayed(drawer, qtbot):
    drawer.take("circle")
    drawer.click(0, 100, 100, 0)
    drawer.take("intersection")
    drawer.click(50 + 86.6j)
    assert drawer.value("C") == pytest.approx(0.05 + 0.05j * 3**0.5)

    def describe():
        title = QApplication.activeModalWidget().findChild(QLineEdit)
        qtbot.keyClicks(title, "The apex")
        qtbot.keyClick(title, Qt.Key.Key_Return)

    QTimer.singleShot(50, describe)
    drawer.keys("Ctrl+T", "Home")
    steps = drawer.window.page.steps.list
    assert [steps.item(row).text() for row in range(steps.count())] == ["1. Draw circles", "2. The apex"]
    assert [item.name for item in drawer.workspace.scene().items] == ["A", "B", "c1", "c2"]


def test_a_box_selects_delete_takes_the_dependants_and_undo_brings_all_back(four_bar):
    before = four_bar.workspace.document.data()
    four_bar.drag(-40 + 130j, 40 - 40j)
    assert set(four_bar.workspace.selection) == {"A", "B", "link1"} | ({"drive.1"} & set(four_bar.workspace.selection))
    four_bar.keys("Del")
    assert list(four_bar.workspace.document.links) == ["link3", "ground"]
    assert "link2" in four_bar.window.status.text()
    four_bar.keys("Ctrl+Z")
    assert four_bar.workspace.document.data() == before


def test_renaming_in_the_panel_reaches_every_use_and_undoes(four_bar, qtbot):
    four_bar.click(50j)
    four_bar.keys("F2")
    qtbot.keyClicks(four_bar.focus(), "crank")
    four_bar.keys("Return")
    assert (four_bar.workspace.selection, four_bar.workspace.design.mechanism.drives[0].link) == (("crank",), "crank")
    four_bar.keys("Ctrl+Z")
    assert four_bar.workspace.design.mechanism.drives[0].link == "link1"


@pytest.mark.parametrize(
    ("grip", "to"), [(60j, -60), (140 + 170j, 130 + 60j), (290 + 120j, 210 + 80j)], ids=["crank", "coupler", "rocker"]
)
def test_any_link_is_dragged_to_the_same_place_in_one_move_or_a_hundred(four_bar, grip, to):
    four_bar.keys("M")
    frames = []
    for moves in (1, 100):
        four_bar.keys("R")
        four_bar.drag(grip, to, moves)
        frames.append(four_bar.workspace.frame)
    assert frames[0] == frames[1] > 20
    assert four_bar.workspace.document.points["B"] == [0, 100]


def test_a_gears_face_is_its_link(drawer):
    drawer.take("gears")
    drawer.click(0, 200)
    drawer.take("drive")
    drawer.click(50j)
    drawer.take("trace")
    drawer.click(200 + 60j)
    drawer.keys("M")
    drawer.drag(60, 60j)
    assert drawer.workspace.scene().place("C") == pytest.approx(0.26, abs=2e-3)


def test_whoever_is_at_the_last_step_stays_there_and_sees_the_whole_figure(user, qtbot):
    user.open("burmester")
    user.keys("End")
    for key in (Qt.Key.Key_Up, Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Down):
        qtbot.keyClick(user.row("choices", "count").choice, key)
        user.settle()
        assert user.window.page.steps.card.text().startswith("Join them")
        assert all(user.canvas.rect().contains(user.pixel(1000 * user.value(pivot))) for pivot in ("G1", "G2"))


def test_loose_links_are_named_and_marked(four_bar):
    four_bar.keys("G")
    four_bar.click(300)
    assert "3 freedoms and 1 drive: link2 and link3 can move" in four_bar.window.page.notice.label.text()
    assert four_bar.workspace.run.loose == ("link2", "link3")


def test_an_input_that_cannot_go_round_is_rocked_between_its_limits(user, cases, qtbot):
    user.answering(cases / "triple-rocker.toml").keys("Ctrl+O")
    assert "-82.82° to 82.82°" in user.window.page.notice.label.text()
    motion = user.window.page.motion
    user.keys("Space")
    qtbot.waitUntil(lambda: motion.readout.text().startswith("input 8"))
    qtbot.waitUntil(lambda: motion.readout.text().startswith("input −8"), timeout=10_000)


def test_a_link_takes_the_part_that_is_picked_in_a_drawing(user, tmp_path, qtbot):
    drawing = ezdxf.new(units=0)
    space = drawing.modelspace()
    for y, length in ((0, 35), (10, 25)):
        space.add_lwpolyline([(-2, y - 2), (length + 2, y - 2), (length + 2, y + 2), (-2, y + 2)], close=True)
        for x in (0, length):
            space.add_circle((x, y), 0.5)
    space.add_lwpolyline([(0, 20), (10, 20), (10, 25), (0, 25), (0, 20.1)])
    drawing.saveas(tmp_path / "bars.dxf")
    seen = []

    def fill_in(dialog):
        seen.extend([dialog.note.text(), dialog.trouble.text()])
        dialog.units.setCurrentText("cm")
        pixel = dialog.drawing.view().pixel(0.1 + 0.1j)
        qtbot.mouseClick(dialog.drawing, LEFT, pos=QPoint(round(pixel.real), round(pixel.imag)))
        dialog.drawing.repaint()
        seen.append(dialog.trouble.text())

    user.open("four-bar")
    user.click(335 + 170j)
    user.answering(tmp_path / "bars.dxf", fill_in).keys("Ctrl+I")
    assert ("no units" in seen[0], "gap of 0.1 mm" in seen[0], "C misses its hole by 215 mm" in seen[1], seen[2]) == (
        True,
        True,
        True,
        "",
    )
    assert user.value("rocker").link.mass == pytest.approx((290 * 40 - 50 * np.pi) * 6e-9 * 2700)
    user.keys("Ctrl+Z")
    assert user.value("rocker").link.mass == 1.5


def test_what_was_drawn_is_saved_whole(four_bar, tmp_path):
    four_bar.answering(tmp_path / "mine.toml").keys("Ctrl+S")
    assert constructions.load(tmp_path / "mine.toml").as_json() == four_bar.workspace.design.as_json()


@pytest.mark.parametrize("seed", range(3))
def test_random_use_of_the_mouse_and_the_tools_raises_nothing_and_all_undoes(user, qtbot, seed):
    random = np.random.default_rng(seed)
    user.open(["quick-return", "balanced-rr-fixed-pivot", "burmester"][seed])
    user.keys("End")
    first, tools = user.workspace.document.data(), list(user.window.page.editor.buttons.values())
    for _ in range(40):
        user.settle()
        scene = user.workspace.scene()
        places = [1000 * scene.drawn_at(item.name) for item in scene.items if isinstance(item.value, complex)] or [0]
        places += [1000 * user.canvas.view.point(complex(*random.uniform(40, 400, 2))) for _ in range(3)]
        places += [(random.choice(places) + random.choice(places)) / 2 for _ in range(4)]
        if random.random() < 0.7:
            qtbot.mouseClick(random.choice(tools), LEFT)
            for place in random.choice(places, 3):
                qtbot.mouseMove(user.canvas, user.pixel(place))
                user.canvas.repaint()
                user.click(place)
        else:
            user.keys("D")
            user.drag(*random.choice(places, 2), moves=2)
            user.keys(random.choice(["Del", "H", "Left", "Ctrl+Right", "Ctrl+Z", "F", "Ctrl+J"]))
    assert user.workspace.history.modified
    while user.workspace.history.can_undo:
        user.keys("Ctrl+Z")
    assert user.workspace.document.data() == first
