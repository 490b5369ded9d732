"""The tables of a design, as they are typed and pasted."""

import math
import random
from contextlib import suppress

import numpy as np
import pytest

from constructions import Design
from constructions.editing import CellError, grid_of, rows_for, rows_of
from constructions.methods import drafted_example
from constructions.sizing.places import Choice, Places, with_marks
from geodesign import GeoDesignError
from tests.constructions.test_editing import Desk
from tests.constructions.test_slider_loads import PRESS, work_by_input


class Typist:
    def __init__(self, design, name):
        self.design, self.name, self.note = design, name, ""

    @property
    def grid(self):
        return grid_of(self.design, self.name)

    def do(self, edit, *arguments):
        document, self.note = getattr(self.grid, edit)(*arguments)
        self.design = self.design.redrafted(document)
        return self

    @property
    def cells(self):
        return [line.split("\t") for line in self.grid.copied().splitlines()[1:]]

    def lifts_at(self, *degrees):
        return self.design.values[self.name].profile.lift.travel.at(np.radians(degrees))[0] * 1e3


@pytest.fixture(scope="module")
def cam_example():
    return drafted_example("cam")


@pytest.fixture(scope="module")
def drawn_cam():
    return Desk().use("cam", 0, 80j).design


def test_a_cell_that_names_an_input_sets_it(cam_example):
    typist = Typist(cam_example, "cams.cam").do("typed", 0, 2, "35").do("typed", 0, 1, "90").do("typed", 2, 3, "3-4-5")
    document = typist.design.document
    assert (document.values["height"], document.choices["fall_law"]) == (35, "3-4-5")
    assert document.objects == cam_example.document.objects
    assert [row[1] for row in typist.cells] == ["90", "60", "120", "90"]
    assert typist.lifts_at(45, 90, 210, 270) == pytest.approx([17.5, 35, 17.5, 0])


def test_the_rows_below_make_up_for_an_edit(drawn_cam):
    typist = Typist(drawn_cam, "cams.cam1").do("typed", 0, 2, "12,5")
    assert "Row 3 now falls by 12.5 mm" in typist.note
    typist.do("typed", 0, 1, "100").do("inserted", 2).do("typed", 2, 0, "rise").do("typed", 2, 2, "0.5 cm")
    assert [row[:3] for row in typist.cells] == [
        ["rise", "100", "12.5"],
        ["dwell", "60", ""],
        ["rise", "30", "5"],
        ["fall", "120", "17.5"],
        ["dwell", "50", ""],
    ]
    assert typist.lifts_at(100, 190, 310) == pytest.approx([12.5, 17.5, 0])
    assert typist.do("removed", {2}).cells[2:] == [["fall", "120", "12.5", "cycloidal"], ["dwell", "80", "", ""]]


def test_what_nothing_can_make_up_for_is_marked_at_its_cell(drawn_cam):
    typist = Typist(drawn_cam, "cams.cam1").do("typed", 2, 2, "15")
    assert (typist.grid.fault.place, "ends 5 mm above" in str(typist.grid.fault)) == ((2, 2), True)
    assert typist.grid.plots[0].curves["Lift, mm"][-2] == pytest.approx(5)
    typist.do("typed", 2, 2, "20").do("typed", 3, 1, "50")
    assert (typist.grid.fault.place, "add up to 350°" in str(typist.grid.fault)) == ((3, 1), True)
    with pytest.raises(CellError, match="Row 1: an angle is needed here, not a mass") as refusal:
        typist.do("typed", 0, 1, "2 kg")
    assert refusal.value.place == (0, 1)


def test_the_plots_have_the_cycloids_peaks(cam_example):
    height, time = 0.020, 120 / 360 / 5
    peaks = [next(iter(plot.curves.values())).max() for plot in grid_of(cam_example, "cams.cam").plots]
    assert peaks == pytest.approx([20, 2 * height / time, math.tau * height / time**2])


@pytest.mark.parametrize(
    "text",
    [
        "rise\t90\t25.4\tharmonic\r\ndwell\t30\t\t\r\nfall\t150.5\t25.4\t\r\ndwell\t89.5\r\n",
        "Feed, B\n\nType;Span [deg];Height [in];Law\nRise;90;1;SHM\nDwell;30;;\nReturn;150,5;1;\nDwell;89,5;0;-",
        "angle,lift,law\n90,25.4,harmonic\n30,0,\n150.5,-25.4,cycloidal\n89.5,0,",
    ],
)
def test_segments_are_pasted_and_inputs_that_they_replace_go(cam_example, text):
    typist = Typist(cam_example, "cams.cam").do("pasted", text)
    assert typist.cells == [
        ["rise", "90", "25.4", "harmonic"],
        ["dwell", "30", "", ""],
        ["fall", "150.5", "25.4", "cycloidal"],
        ["dwell", "89.5", "", ""],
    ]
    assert typist.lifts_at(30) == pytest.approx([25.4 / 4])
    assert not {"height", "rise_angle", "bottom_dwell", "rise_law"} & typist.design.values.keys()


def test_a_swing_is_typed_in_degrees(cam_example):
    lever = Desk().use("link", -100 + 40j, 40j).use("ground", "A").use("cam", 0, "B").design
    typist = Typist(lever, "cams.cam1").do("pasted", "angle\tswing [deg]\n180\t6\n180\t-6")
    assert typist.grid.headings[2] == "Swing, °"
    assert typist.do("typed", 0, 2, "8").lifts_at(180) / 1e3 == pytest.approx([math.radians(8)])
    typist = Typist(lever, "cams.cam1").do("typed", 0, 2, "7°")
    assert typist.lifts_at(150) / 1e3 == pytest.approx([math.radians(7)])
    assert typist.do("typed", 0, 2, "9 mm").lifts_at(150) == pytest.approx([9])
    swinging = cam_example.redrafted(cam_example.document.edited({("choices", "moves"): "swinging"}))
    typist = Typist(swinging, "cams.cam").do("typed", 0, 2, "7°").do("typed", 0, 2, "9")
    assert typist.lifts_at(150) / 1e3 == pytest.approx([math.radians(9)])


@pytest.mark.parametrize(
    "text",
    [
        "0\t2000\n4.5\t2000\n9\t0\n",
        "0;2000\n4,5;2000\n9;0",
        "\ufeffBlanking test 3\nKraft [kN];Weg [cm]\n0;0,9\n2;0,45\n2;0\n",
        "travel (mm), force (N)\n0, 2000\n4.5, 2000\n9, 0",
    ],
)
def test_a_pasted_curve_does_its_work(text):
    typist = Typist(PRESS, "loads.press").do("pasted", text)
    assert work_by_input(typist.design)[-1] == pytest.approx(2000 * 0.00675, rel=1e-3)
    assert "The stroke is 80 mm, and the work in it 13.5 J" in typist.grid.hint


def test_a_column_is_pasted_over_the_cells_from_the_cursor_on():
    assert Typist(PRESS, "loads.press").do("pasted", "1,5\n2,5\n", 1, 1).cells[1:] == [["10", "1.5"], ["20", "2.5"]]


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("0,5\n10,500", (0, 0), "could be one number or two"),
        ("0\t1\n5\tmuch", (0, 0), "row 2, column 'force': 'much' is not a number"),
        ("0\t1\t2\n5\t1\t2", (0, 0), "has 3 columns, and there is room for 2"),
        ("1\n2\n3", (2, 1), "runs past the last row"),
        ("time\tforce\n0\t1\n1\t1", (0, 0), "missing column: distance"),
        ("", (0, 0), "is empty"),
        ("1\t1\n" * 4000, (0, 0), "3,601 at most"),
    ],
    ids=range(7),
)
def test_a_paste_that_is_not_clear_is_refused(text, place, message):
    with pytest.raises(GeoDesignError, match=message):
        grid_of(PRESS, "loads.press").pasted(text, *place)


def test_a_load_goes_over_to_the_inputs_angle_and_its_rows_must_rise():
    [over, *_] = grid_of(PRESS, "loads.press").settings
    typist = Typist(PRESS.redrafted(over.written(PRESS, "the input's angle")), "loads.press")
    typist.do("pasted", "angle\tFy [kN]\n0\t1\n180\t1\n180.01\t0\n359.99\t0")
    assert work_by_input(typist.design)[-1] == pytest.approx(1000 * 0.080, rel=1e-3)
    assert typist.do("typed", 1, 0, "200").grid.fault.place == (2, 0)


@pytest.mark.parametrize("seed", range(3))
def test_any_edits_leave_a_table_that_is_copied_and_pasted_back_unchanged(seed, cam_example, drawn_cam):
    chance = random.Random(seed)
    typist = Typist(*[(cam_example, "cams.cam"), (drawn_cam, "cams.cam1"), (PRESS, "loads.press")][seed])
    texts = ["0", "-5", "12,5", "40", "1/0", "x", "", "10°", "1 in", "rise", "fall", "dwell", "harmonic", "1\t2", "'a'"]
    for _ in range(40):
        row, column = chance.randint(0, len(typist.grid.rows)), chance.randrange(len(typist.grid.columns))
        text = chance.choice(texts)
        edits = [("typed", row, column, text)] * 4 + [
            ("inserted", row),
            ("removed", {row}),
            ("pasted", text, row, column),
        ]
        with suppress(GeoDesignError):
            typist.do(*chance.choice(edits))
        if not (grid := typist.grid).fault:
            assert all(np.isfinite(curve).all() for plot in grid.plots for curve in plot.curves.values())
            assert grid.plots
    with suppress(GeoDesignError):
        cells = typist.cells
        assert typist.do("pasted", typist.grid.copied()).cells == cells


def test_a_steep_cam_is_told_the_least_round_radius_that_will_do(cam_example, drawn_cam):
    def advice(**values):
        return cam_example.redrafted(cam_example.document.edited({("values", k): v for k, v in values.items()})).advice

    [steep] = advice(height=50)
    share = np.linspace(0, 1, 2001)
    lift, slope = 50 * (share - np.sin(math.tau * share) / math.tau), 50 * 3 / math.tau * (1 - np.cos(math.tau * share))
    assert (steep.name, steep.value) == ("prime_radius", math.ceil((slope * math.sqrt(3) - lift).max()))
    assert advice(height=50, prime_radius=steep.value) == []
    [steep] = Typist(drawn_cam, "cams.cam1").do("typed", 0, 1, "40").design.advice
    assert "passes its limit" in steep.text


def test_a_drawn_cam_has_its_rollers_radius_in_a_row(drawn_cam):
    [row] = [row for row in rows_for(drawn_cam, "cams.cam1") if row.label == "Roller's radius"]
    assert row.read(drawn_cam) == 16
    assert drawn_cam.revised(row.written(drawn_cam, "7,5")).values["cams.cam1"].roller == 0.0075


def diameters(design):
    pieces = (solid.piece for solid in design.machine.solids)
    return {each.joint: round(each.diameter * 1e3) for each in pieces if each.kind in ("pin", "drive shaft")}


def test_a_cams_shaft_and_its_rollers_pin_are_typed_apart(shared_example):
    design = shared_example("cam")
    for label, size in (("Cam's shaft", 15), ("Roller's pin", 6)):
        [row] = [row for row in rows_of(design) if row.label == label]
        design = design.redrafted(row.written(design, size))
    assert diameters(Design(design.document)) == {"O": 15, "R": 6, "sliders.guide": 8}


def test_sizing_gives_each_a_size_of_its_own(shared_example):
    places = Places(with_marks(shared_example("cam").document))
    document = places.written({Choice("pin", "O"): 15, Choice("pin", "sliders.guide"): 10})
    assert diameters(Design(document)) == {"O": 15, "R": 8, "sliders.guide": 10}
