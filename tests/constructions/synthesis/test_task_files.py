"""Tasks as tables, pasted text and drawings."""

import math

import ezdxf
import numpy as np
import pytest

from constructions import read_task
from constructions.synthesis import TaskKind, pasted_task
from geodesign import GeoDesignError
from ui.cli import main

POINTS, ANGLES = [0.0254 + 0j, 0.127 + 0.0127j], [0, math.pi / 2]


def read(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "task.csv").write_bytes(text.encode(encoding))
    return read_task(path)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("x,y,angle\n25.4,0,0\n127,12.7,90", "utf-8"),
        ("Gripper\r\n\r\nPose;Winkel [°];X;Y\r\nM1;0;25,4;0\r\nM2;90;127;12,7\r\n", "utf-16"),
        ("x (in)\ty (in)\ttheta [rad]\n1\t0\t0\n5\t0.5\t1.5707963268\n", "utf-8-sig"),
    ],
)
def test_poses_are_read_as_spreadsheets_save_them(tmp_path, text, encoding):
    task = read(tmp_path, text, encoding)
    assert (task.kind, task.cautions) == (TaskKind.POSES, ())
    assert (*task.points, *task.angles) == pytest.approx((*POINTS, *ANGLES))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,angle\n1,2\n3,4", "A task has the columns"),
        ("x,y,angle,input\n1,2,3,4\n5,6,7,8", "A task has the columns"),
        ("x,y\n1,2", "2 to 5,000 rows, and this one has 1"),
        ("x,y\n1,2\n3,nan", "row 3, column 'y'"),
        ("x,y\n0.1,0.2\n0.3,0.4", "0.283 mm across"),
        ("x,y\n0,0\n1e12,0", "within 1,000 km"),
        ("x,y,angle\n0,0,0\n5,5,5\n5,5,5", "Poses 2 and 3 are the same"),
        ("x,y,input\n0,0,5\n50,50,5", "input is the same in every row"),
        ("input,output\n0,0\n20,5\n10,9", "number 3, 10°"),
        ("input,output\n0,0\n200,5\n400,9", "360° at most"),
        pytest.param("x,y\n" + "1,2\n3,40\n" * 2501, "5,002 rows", id="long"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(tmp_path, capsys, text, words):
    (path := tmp_path / "task.csv").write_text(text)
    assert main(["synthesize", str(path), "-o", str(tmp_path / "out.toml")]) == 1
    assert words in capsys.readouterr().err
    assert not (tmp_path / "out.toml").exists()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,y,alpha\n0,0,0\n50,50,20", "not 'alpha'"),
        ("x,y,angle\n0,0,0\n50,50,1.571", "If it is in radians"),
        ("x,y,input\n0,0,30\n50,50,60", "count from that row"),
        ("input,output\n0,350\n20,10", "the short way"),
    ],
)
def test_what_may_be_misread_gets_a_caution(tmp_path, text, words):
    [caution] = read(tmp_path, text).cautions
    assert words in caution


def test_the_task_is_never_written_over(tmp_path):
    (path := tmp_path / "task.csv").write_text(text := "x,y\n0,0\n50,50")
    assert main(["synthesize", str(path), "-o", str(path)]) == 1
    assert path.read_text() == text


@pytest.mark.parametrize(
    "text",
    [
        "25.4\t0\t0\r\n127\t12.7\t90\r\n",
        "25,4;0;0\n127;12,7;90",
        "25.4, 0, 0\n127, 12.7, 90",
        "\n25,4 0 0\n127 12,7 90",
    ],
)
def test_pasted_rows_need_no_headings(text):
    task = pasted_task(text, TaskKind.TIMED_PATH)
    assert (*task.points, *task.inputs) == pytest.approx((*POINTS, *ANGLES))
    assert pasted_task(text, TaskKind.PATH).kind is TaskKind.POSES


def test_pasted_headings_say_what_is_asked():
    assert pasted_task("input\toutput\n0\t0\n10\t5", TaskKind.PATH).kind is TaskKind.FUNCTION
    with pytest.raises(GeoDesignError, match="4 cells"):
        pasted_task("1 2 3 4", TaskKind.PATH)


def drawn(tmp_path, draw, units=4):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(path := tmp_path / "task.DXF")
    return read_task(path)


def test_separate_lines_are_poses_in_the_drawings_unit(tmp_path):
    task = drawn(tmp_path, lambda space: (space.add_line((1, 0), (2, 0)), space.add_line((5, 0.5), (5, 3))), units=1)
    assert (*task.points, *task.angles) == pytest.approx((*POINTS, *ANGLES))
    assert "2 poses" in task.cautions[0]


CORNERS = [(0, 0), (10, 5), (30, 8), (50, 5), (60, 0), (30, -20)]


@pytest.mark.parametrize(
    "draw",
    [
        lambda space: [space.add_point(at) for at in CORNERS],
        lambda space: [space.add_circle(at, 1) for at in CORNERS],
        lambda space: space.add_lwpolyline(CORNERS, close=True),
    ],
)
def test_points_centres_and_corners_are_a_path(tmp_path, draw):
    assert drawn(tmp_path, draw).points == pytest.approx([complex(*at) / 1e3 for at in CORNERS])


def test_a_curve_is_followed_evenly_however_its_pieces_were_drawn(tmp_path):
    def letter_d(space):
        space.add_line((0, -50), (0, 0))
        space.add_arc((0, 0), 50, -90, 90)
        space.add_line((0, 50), (0, 0))

    points, step = np.array(drawn(tmp_path, letter_d).points) * 1e3, (100 + 50 * math.pi) / 60
    assert points[:2] == pytest.approx([-50j, (step - 50) * 1j], abs=0.01)
    assert np.minimum(np.abs(points.real), np.abs(np.abs(points) - 50)).max() < 0.01
    assert np.median(np.abs(np.diff(points))) == pytest.approx(step, rel=1e-3)


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda space: space.add_text("nothing"), "no lines and no points"),
        (lambda space: (space.add_arc((0, 0), 5, 0, 90), space.add_line((20, 0), (30, 0))), "2 curves"),
    ],
)
def test_a_drawing_that_is_no_task_says_how_to_draw_one(tmp_path, draw, words):
    with pytest.raises(GeoDesignError, match=f"{words}.*Draw each pose"):
        drawn(tmp_path, draw)
