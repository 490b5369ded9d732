import cmath
import math
import random
from itertools import combinations

import numpy as np
import pytest

import geodesign
from constructions import EXAMPLES, Design, DesignError, Document, example
from constructions.analysis.run import Run
from constructions.editing import dragging, holds, steps
from constructions.editing.building import with_build
from constructions.editing.deleting import deleted
from constructions.editing.forms import rows_for, rows_of
from constructions.editing.history import History
from constructions.editing.renaming import renamed
from constructions.editing.tools.drafting import Click, Drafting, Waiting
from constructions.editing.tools.figures import FIGURE_TOOLS
from constructions.editing.tools.mechanisms import MECHANISM_TOOLS
from constructions.files import design_from_text, design_text
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line, Segment
from tests import oracles

TOOLS = {recipe.name: recipe for recipe in (*FIGURE_TOOLS, *MECHANISM_TOOLS)}


class Desk:
    """Uses the tools without a window. A click is a place in mm, the name of a point, or a `Click`."""

    def __init__(self):
        self.design = Design(Document.of({}))

    def __getitem__(self, name):
        value = self.design.values[name]
        return value * 1000 if isinstance(value, complex) else value

    def use(self, tool, *clicks):
        clicks = [
            Click(self[c] / 1000, c) if isinstance(c, str) else c if c is None or isinstance(c, Click) else at(c)
            for c in clicks
        ]
        draft = Drafting(self.design, TOOLS[tool].step_title, clicks)
        TOOLS[tool].script(draft)
        self.design = draft.design
        return self

    def take(self, document):
        self.design = self.design.revised(document)

    def drag(self, name, to):
        self.take(dragging.moved(self.design, name, complex(to) / 1000))


def at(place, *strokes, **more):
    return Click(complex(place) / 1000, strokes=strokes, **more)


@pytest.fixture
def desk():
    return Desk()


@pytest.fixture
def four_bar(desk):
    desk.use("link", 0, 100j).use("link", "B", 280 + 240j).use("link", "C", 300)
    return desk.use("ground", "A").use("ground", "D").use("drive", at(50j, link="link1"))


def test_the_circumcentre_by_bisectors_follows_its_triangle(desk):
    desk.use("segment", 0, 80).use("segment", "A", 60j).use("bisector", "A", "B").use("bisector", "A", "C")
    desk.use("intersection", at(40, "b1"), at(30j, "b2")).use("circle", "D", "A").use("distance", "D", "B")
    assert (desk["D"], desk["c1"].radius, desk["d1"].length) == pytest.approx((40 + 30j, 0.05, 0.05))
    desk.drag("C", 80j)
    assert desk["D"] == pytest.approx(40 + 40j)
    assert [step.title for step in desk.design.steps] == [
        "Draw segments",
        "Bisect",
        "Intersect",
        "Draw circles",
        "Measure",
    ]


def test_each_tool_of_ruler_and_compass_makes_what_it_says(desk):
    desk.use("line", 0, 100).use("point", 30 + 40j)
    desk.use("parallel", at(50, "l1"), "C").use("perpendicular", at(50, "l1"), "B").use(
        "point", at(99 + 41j, "l2", "l3")
    )
    desk.use("midpoint", "A", "D").use("mirror", "C", at(0, "l1")).use("turn", "B", "A", at(0, typed="90"))
    desk.use("angle-bisector", "B", "A", "G").use("angle", "B", "A", "C").use("pose", 10 + 10j, 10 + 50j)
    assert [desk[name] for name in "DEFG"] == pytest.approx([100 + 40j, 50 + 20j, 30 - 40j, 100j])
    assert (desk["b1"].direction, desk["a1"].size) == pytest.approx((cmath.rect(1, math.pi / 4), math.atan2(4, 3)))
    assert (desk["M1"].origin, desk["M1"].angle) == pytest.approx((0.01 + 0.01j, math.pi / 2))


def test_the_intersection_that_was_clicked_is_the_one_that_is_kept(desk):
    desk.use("circle", 0, at(0, typed="5 cm")).use("circle", 60, at(0, typed="50,0"))
    desk.use("point", at(30 - 41j, "c1", "c2")).use("point", at(30 + 41j, "c2", "c1"))
    desk.drag("B", 500)
    assert "do not reach" in desk["C"].reason
    desk.drag("B", 80)
    assert (desk["C"], desk["D"]) == pytest.approx((40 - 30j, 40 + 30j))


def test_a_point_on_a_circle_slides_round_it_and_drives_a_locus(desk):
    desk.use("circle", 0, 40).use("point-on", at(3 + 41j, "c1")).use("point", 100).use("midpoint", "C", "D").use(
        "locus", "E", "C"
    )
    desk.drag("C", -300)
    assert desk["C"] == pytest.approx(-40)
    assert np.abs(desk["locus1"].points * 1000 - 50) == pytest.approx(20)


def test_a_locked_four_bar_keeps_its_lengths_through_any_drag(desk):
    desk.use("link", 0, at(5j, typed="100")).use("link", "B", at(280 + 240j, typed="350")).use(
        "link", "C", at(300, typed="250")
    )
    desk.use("ground", "A").use("ground", "D")
    for name, to in (("D", 300), ("B", 70 - 500j), ("A", 20 + 10j), ("B", -1)):
        desk.drag(name, to)
        assert [abs(desk[a] - desk[b]) for a, b in ("AB", "BC", "CD")] == pytest.approx([100, 350, 250])
    assert (desk["D"], dragging.can_move(desk.design.document, "C")) == (pytest.approx(300), False)


def test_a_length_is_locked_to_a_named_value_changed_and_unlocked_in_place(four_bar):
    desk = four_bar
    desk.take(desk.design.document.edited({("values", "rod"): 320}))
    desk.take(holds.locked(desk.design, "B", "C", "rod"))
    desk.take(holds.locked(desk.design, "D", "C", "(rod - 20)"))
    desk.take(holds.locked(desk.design, "C", "D", "rod/2 + 1 cm"))
    assert (abs(desk["C"] - desk["B"]), abs(desk["C"] - 300), desk["D"]) == pytest.approx((320, 170, 300))
    before = desk["C"]
    for first in "BD":
        desk.take(holds.unlocked(desk.design, first, "C"))
        assert desk["C"] == pytest.approx(before)
    assert "C" in desk.design.document.points


def test_a_length_that_others_fix_cannot_be_locked():
    with pytest.raises(DesignError, match="fixed already"):
        holds.locked(example("jansen"), "P", "F", "100")


def test_a_drawn_slider_crank_has_the_stroke_of_two_cranks(desk):
    desk.use("link", 0, 30 + 40j).use("link", "B", 200).use("ground", "A").use("slider", "C", 300 + 2j)
    assert Run.of(desk.design).link_poses.loops, "it can be moved before it has a drive"
    desk.use("drive", at(15 + 20j, link="link1"))
    assert np.ptp(geodesign.solve_motion(desk.design.mechanism, 3601).points["C"].position) == pytest.approx(
        0.1, rel=1e-6
    )


@pytest.mark.parametrize("slider_first", [True, False])
def test_a_sliders_pin_stays_on_its_guide_when_lengths_are_typed(desk, slider_first):
    desk.use("link", 0, 30 + 40j).use("link", "B", 200).use("ground", "A")
    for action in ("slider", "lock")[:: 1 if slider_first else -1]:
        desk.use("slider", "C", 300) if action == "slider" else desk.take(
            holds.locked(desk.design, "B", "C", "distance([30, 40], [200, 0])")
        )
    desk.take(holds.locked(desk.design, "B", "C", "130"))
    desk.take(holds.locked(desk.design, "A", "B", "62.5"))
    assert desk["C"] == pytest.approx(37.5 + 120)
    assert desk["link2"].link.mass == pytest.approx(7850 * 0.02 * 0.006 * 0.13)
    desk.take(holds.unlocked(desk.design, "B", "C"))
    assert desk.design.document.points["C"] == pytest.approx([157.5, 0])


def test_a_drawn_block_slides_on_a_lever(desk):
    desk.use("link", 0, 60j).use("link", -150j, 150j).use("ground", "A").use("ground", "C")
    desk.use("slider", "B", at(100j, link="link2")).use("drive", at(30j, link="link1"))
    angle = geodesign.solve_motion(desk.design.mechanism, 3601).links["link2"].angle
    assert np.ptp(angle) == pytest.approx(2 * math.asin(60 / 150), rel=1e-6)


def test_drawn_wheels_and_a_rack_turn_in_their_ratios(desk):
    desk.use("link", 0, 40).use("ground", "A").use("drive", at(20, link="link1"))
    desk.use("gears", "A", 100j).use("belt", "A", -200).use("gears", "A", "B")
    desk.use("slider", -30j, 100 - 30j).use("rack", "A", "E")
    motion = geodesign.solve_motion(desk.design.mechanism, 2)
    turns = [np.diff(motion.links[f"wheel{n}"].angle)[0] / math.tau for n in (1, 2, 3)]
    assert turns == pytest.approx([-1, 1, 2])
    assert np.diff(motion.points["E"].position) == pytest.approx([0.03 * math.tau])


def test_springs_dampers_and_loads_ask_for_torque_and_do_not_shake(four_bar):
    before = geodesign.analyze(four_bar.design.mechanism)
    four_bar.use("load", "B", 50 + 100j)
    assert (geodesign.analyze(four_bar.design.mechanism).torque - before.torque)[0] == pytest.approx(100 * 0.1)
    after = geodesign.analyze(four_bar.use("spring", "C", 600j).use("damper", "C", "E").design.mechanism)
    assert after.shaking_force == pytest.approx(before.shaking_force)
    assert after.torque[:-1].mean() > 0.01, "the damper takes work on every turn"


def test_a_traced_point_leaves_the_links_centre_of_mass_where_it_was(four_bar):
    before = geodesign.analyze(four_bar.design.mechanism)
    four_bar.use("trace", 100 + 300j, at(140 + 170j, link="link2"))
    after = geodesign.analyze(four_bar.design.mechanism)
    assert after.shaking_moment == pytest.approx(before.shaking_moment)
    assert np.abs(after.motion.points["E"].position - after.motion.points["B"].position) == pytest.approx(
        abs(0.1 + 0.2j)
    )


def test_a_loose_link_gets_a_drive_of_its_own_and_any_other_takes_over(four_bar):
    four_bar.use("drive", at(290 + 120j, link="link3"))
    assert [drive.link for drive in four_bar.design.mechanism.drives] == ["link3"]
    four_bar.use("link", "C", 400 + 400j)
    assert Run.of(four_bar.design).loose == ("link4",)
    four_bar.use("drive", at(340 + 320j, link="link4"))
    assert [(drive.link, drive.on) for drive in four_bar.design.mechanism.drives] == [
        ("link3", "ground"),
        ("link4", "link2"),
    ]


def test_deleting_takes_the_dependants_and_spares_what_can_stay(four_bar):
    desk = four_bar.use("trace", at(140 + 170j, link="link2")).use("midpoint", "A", "B")
    desk.take(holds.locked(desk.design, "B", "C", "300"))
    place = desk["C"]
    assert deleted(desk.design, ["E"])[1] == ["E", "path1"]
    document, gone = deleted(desk.design, ["B"])
    desk.take(document)
    assert set(gone) == {"B", "F", "link1", "link2", "drive.1", "path1"}
    assert (desk["C"], list(document.links)) == (pytest.approx(place), ["link3", "ground"])


def _unbuilt_steps(design):
    """The parts are told of by their links' names."""
    steps = design.document.data().get("steps", [])
    return [step | {"objects": [name for name in step["objects"] if name != "design.build"]} for step in steps]


@pytest.mark.parametrize("name", EXAMPLES)
def test_renaming_changes_no_result(name, gallery_example):
    design = gallery_example(name)
    before = design = design.revised(design.document.edited({("build",): None, ("steps",): _unbuilt_steps(design)}))
    names = {}
    for index, (old, node) in enumerate(before.graph.nodes.items()):
        # Of a long construction, every link and element but only some of the rest.
        chosen = index % (len(before.graph.nodes) // 15 + 1) == 0 or (old in before.elements and len(before.links) < 9)
        if chosen and node.key[:1] not in ((), ("drive",)) and old != "ground":
            document, names[old] = renamed(design, old, f"my {node.key[1]}/<b>")
            design = design.revised(document)
    old, new = before.as_json(), design_from_text(design_text(design)).as_json()
    for key, entry in old["objects"].items():
        assert {**entry, "points": 0} == {**new["objects"][names.get(key, key)], "points": 0}
    assert [step["text"] for step in new["steps"]] == [step["text"] for step in old["steps"]]


@pytest.mark.parametrize("wanted", ["B", "ground", "", "pi", "a`b"])
def test_a_name_that_is_taken_or_impossible_is_refused(four_bar, wanted):
    with pytest.raises(DesignError):
        renamed(four_bar.design, "A", wanted)


def test_steps_are_described_joined_and_tidied(desk):
    desk.use("line", 0, 100).use("circle", "A", "B").use("midpoint", "A", "B")
    desk.take(steps.described(desk.design, 1, "Compass", "The radius is {c1.radius}."))
    desk.take(steps.joined(desk.design, 2))
    desk.take(steps.put_away(desk.design, 1, ["l1"]))
    last = desk.design.steps[-1]
    assert (last.title, last.objects, last.clears) == ("Compass", ("c1", "C"), ("l1",))
    assert desk.design.text(last) == "The radius is 100 mm."
    desk.take(steps.brought_back(desk.design, 1))
    assert desk.design.steps[-1].clears == ()


def random_click(design, chance):
    def some(kinds):
        return [name for name, value in design.values.items() if isinstance(value, kinds) and "." not in name]

    points, strokes = some(complex), some(Line | Segment | Circle | Curve)
    if points and chance.random() < 0.6:
        return Click(design.values[point := chance.choice(points)], point)
    return Click(
        complex(chance.randint(-30, 30), chance.randint(-30, 30)) / 100,
        strokes=tuple(chance.sample(strokes, min(len(strokes), chance.choice([0, 0, 1, 2])))),
        link=chance.choice(["", *(name for name in design.links if name != "ground")]),
        step=chance.choice([0, 1e-3]),
    )


def random_edit(design, chance):
    name = chance.choice([name for name, node in design.graph.nodes.items() if node.key] or [""])
    kind = chance.choice(["tool"] * 6 + ["drag", "row", "row", "delete"]) if name else "tool"
    if kind == "drag" and dragging.can_move(design.document, name):
        return dragging.moved(design, name, random_click(design, chance).at, 1e-3)
    if kind == "delete":
        return deleted(design, [name])[0]
    if kind == "row" and (
        rows := [row for row in chance.choice([rows_for(design, name), rows_of(design)]) if row.editable]
    ):
        row = chance.choice(rows)
        row.read(design)
        parts = [
            row.parsed(chance.choice(row.options or ["0", "-5", "120", "1,5", "x", "A", "2 kg"])) for _ in row.units
        ]
        return row.written(design, parts if len(parts) > 1 else parts[0])
    recipe, clicks = chance.choice(list(TOOLS.values())), []
    while True:
        draft = Drafting(design, recipe.step_title, clicks)
        try:
            recipe.script(draft)
        except Waiting as waiting:
            typed = waiting.typing and chance.random() < 0.3
            click = Click(0.1j, typed=chance.choice(["80", "0", "-3", "x"])) if typed else random_click(design, chance)
            clicks.append(click if len(clicks) < 4 else None)
        else:
            return draft.design.document


def check_run(design, run):
    """An edited design runs with rigid links and the loads that their masses give, or there is a reason why not."""
    if run.analysis is None:
        assert run.trouble or not design.document.links or design.problems or not design.masses_known
        return
    loads, verdict = run.analysis.loads, run.analysis.verdict
    mechanism, points = loads.mechanism, loads.motion.points
    for link in mechanism.links:
        for first, second in combinations(link.points, 2):
            length = abs(mechanism.points[first] - mechanism.points[second])
            assert np.abs(abs(points[first].position - points[second].position) - length).max() < 1e-6 * mechanism.size
    forces, moments = oracles.shares_as_cut(oracles.links_as_typed(mechanism), loads.motion)
    for found, shares in ((loads.shaking_force, forces), (loads.shaking_moment, moments)):
        assert np.abs(found - shares.sum(axis=0)).max() <= 1e-6 * np.abs(shares).max() + 1e-9
    if np.abs(forces).max() > 1e-3 and not 1e-10 < (left := oracles.residual(forces)) < 1e-2:
        assert verdict.force_balanced == (left <= 1e-10)


@pytest.mark.parametrize("seed", range(6))
def test_random_edits_give_a_design_or_a_message_and_all_undo(seed):
    chance, first = random.Random(seed), example(["four-bar", "quick-return", "pole"][seed % 3])
    history, ran = History(first), []
    keeps_it_running = seed in (3, 4)  # otherwise one of the first edits stops it for good
    for _ in range(150):
        try:
            history.preview(random_edit(history.design, chance))
        except DesignError:
            continue
        history.commit()
        run = Run.of(history.design, quick=True)
        check_run(history.design, run)
        ran.append(run.analysis is not None)
        if keeps_it_running and run.analysis is None:
            history.undo()
    assert len(ran) > 50
    assert sum(ran) > 20 or not keeps_it_running
    assert design_from_text(design_text(history.design)).as_json() == history.design.as_json()
    while history.can_undo:
        history.undo()
    assert history.design.as_json() == first.as_json()


def test_a_length_is_set_on_its_circle_and_not_on_a_line_from_the_same_point():
    design = design_from_text('points.O = [0, 0]\nobjects.B = "intersection(line(O, 30), circle(O, 350), 1)"')
    assert design.revised(holds.locked(design, "O", "B", "200")).values["B"] == pytest.approx(
        cmath.rect(0.2, math.pi / 6)
    )


def test_a_point_on_a_path_can_be_dragged_however_its_rule_is_spaced():
    design = design_from_text('points.O = [0, 0]\nobjects = {A = " polar (O, 50, 0)", B = "within (pose(O, A), 1, 2)"}')
    assert [dragging.can_move(design.document, name) for name in "AB"] == [True, True]


THREE_DRIVES = """
points = {O = [0, 0], P = [100, 0], Q = [200, 0]}
objects.second = "mechanism([ground, b, `drive.2`])"
links = {ground.points = ["O", "P", "Q"], a.points = ["O"], b.points = ["P"], c.points = ["Q"]}
drive = [{link = "a", duration = 1}, {link = "b", duration = 1}, {link = "c", duration = 1}]
looks = {"drive.1".label = "of a", "drive.3".label = "of c"}
steps = [{title = "First", objects = ["a", "drive.1"]}, {title = "Last", objects = ["drive.3"]}]
"""


def test_what_names_a_drive_follows_it_when_an_earlier_one_is_deleted():
    design = Design(deleted(design_from_text(THREE_DRIVES), ["a"])[0])
    assert [drive.link for drive in design.values["second"].drives] == ["b"]
    assert {design.values[name].link: look.label for name, look in design.document.looks.items()} == {"c": "of c"}
    assert [design.values[name].link for name in design.steps[0].objects] == ["c"]


@pytest.mark.parametrize(
    "more", ["links.bar.parts = [\"hardware('bolt', O, 1)\"]", 'anchors.far = {link = "bar", point = "F"}']
)
def test_a_typed_mass_stays_where_it_is_when_its_link_gets_a_point(desk, more):
    link = 'links.bar.points = ["O", "A"]\nlinks.bar.mass = 1\n'
    desk.design = design_from_text(f"points = {{O = [0, 0], A = [100, 0], F = [0, 500]}}\n{link}{more}")
    desk.use("point-on", at(70 + 9j, link="bar")).drag("A", 120)
    assert desk["bar"].typed.centre == pytest.approx(0.06)


def test_making_the_parts_drops_a_guessed_mass_but_not_one_that_was_added_to(four_bar):
    four_bar.take(four_bar.design.document.edited({("links", "link2", "mass"): "bar_mass([B, B]) + 2 kg"}))
    design = Design(with_build(four_bar.design))
    assert [design.links[name].typed.mass for name in ("link1", "link2")] == pytest.approx([0, 2])


def test_a_cam_follows_a_slider_whose_angle_has_a_decimal_comma(desk):
    desk.use("point", 0).use("slider", 92 + 38j, at(0, typed="22.5"))
    desk.take(desk.design.document.edited({("sliders", "guide1", "angle"): "22,5"}))
    follower = desk.use("cam", "A", "B")["cams.cam1"].profile.follower
    assert follower.direction == pytest.approx(cmath.rect(1, math.pi / 8))


@pytest.mark.parametrize("name", ["gearing", "Becht's k"])
def test_an_offer_of_whole_teeth_names_its_input_after_a_renaming(name):
    design = example("balanced-rr-fixed-pivot", {"constraint": "belt", "k": -0.777})
    assert [advice.name for advice in design.revised(renamed(design, "k", name)[0]).advice] == [name]
