"""Each "no" of the verdict, and that its remedy mends it."""

import math
from concurrent.futures import CancelledError
from pathlib import Path

import pytest

import constructions
from constructions import Design, Document, example, load
from constructions.analysis import Run
from constructions.answers import answers, can_be_made, is_quiet, moves
from constructions.editing.pace import at_share
from geodesign.interruption import while_wanted

CASES = Path(__file__).parents[1] / "cases"


def moving(design):
    return moves(design, Run.of(design))


def mended(design, answer, title):
    [remedy] = [each for each in answer.remedies if each.title == title]
    return design.revised(remedy.edit(design))


def drawn(ground=("A", "D"), more=(), **tables):
    links = {"crank": ["A", "B"], "coupler": ["B", "C"], "rocker": ["C", "D"], **dict(more)}
    links = {name: {"points": points, "mass": 1} for name, points in links.items() if points}
    frame = {"ground": {"points": list(ground)}} if ground else {}
    points = {"A": [0, 0], "B": [0, 40], "C": [160, 140], "D": [200, 0]}
    return Design(Document.of({"points": points, "links": frame | links, **tables}))


DRIVE = {"drive": {"link": "crank", "rpm": 60}}


@pytest.mark.parametrize(
    ("design", "headline", "command", "objects"),
    [
        (lambda: Design(Document.of({})), "No mechanism yet", "tool link", set()),
        (lambda: drawn(ground=()), "It is not fixed to the frame", "tool ground", set()),
        (drawn, "Nothing drives it", "tool drive", set()),
        (lambda: drawn(ground=["A"], **DRIVE), "Some links are loose", "tool link", {"coupler", "rocker"}),
        (lambda: drawn(more={"brace": ["A", "C"]}, **DRIVE), "It is locked", "", {"brace"}),
        (lambda: example("four-bar", {"coupler_length": 900}), "It cannot be constructed", "", {"C"}),
    ],
)
def test_what_keeps_it_from_moving_is_named_with_the_next_thing_to_do(design, headline, command, objects):
    first, *others = answers(design())
    assert (first.headline, first.remedies[0].command) == (headline, command)
    assert objects <= set(first.remedies[0].objects)
    assert {each.state for each in others} == {"open"}


def test_a_crank_that_cannot_go_round_is_driven_most_of_the_way_that_it_can():
    design = example("four-bar", {"crank_length": 200, "coupler_length": 200, "rocker_length": 150})
    assert moving(design).headline == "It cannot make its whole motion"
    design = mended(design, moving(design), "Drive it only so far")
    stretched = math.acos((200**2 + 300**2 - 350**2) / (2 * 200 * 300))
    assert moving(design).state == "yes"
    assert abs(design.mechanism.drives[0].sweep) == pytest.approx(0.9 * stretched, rel=0.01)


@pytest.mark.parametrize("title", ["Tighten the spring", "Run slower"])
def test_a_follower_that_leaves_its_cam_is_brought_back(title):
    design = example("cam", {"rpm": 900})
    assert (moving(design).state, moving(design).headline) == ("no", "It loses contact")
    after = mended(design, moving(design), title)
    changed = {name for name, value in design.document.values.items() if after.document.values[name] != value}
    assert (moving(after).state, changed) == ("yes", {"preload" if "spring" in title else "rpm"})


def test_a_bare_machine_is_offered_balance_and_parts():
    found = answers(example("four-bar"))
    assert [(each.state, [remedy.command for remedy in each.remedies]) for each in found] == [
        ("yes", []),
        ("no", ["balance"]),
        ("no", ["build"]),
        ("open", []),
    ]
    assert found[0].headline == "It moves, at 600 rpm"


def test_ideal_masses_are_offered_real_parts_and_a_couple_its_cancelling():
    design = example("counterweights", {"shape": "ideal"})
    design = mended(design, can_be_made(design, Run.of(design)), "Use real parts")
    run = Run.of(design)
    assert (can_be_made(design, run).state, is_quiet(run).state) == ("yes", "partly")
    [cancel] = [each for each in is_quiet(run).remedies if each.edit]
    assert (cancel.edit(design).build.couple, cancel.command) == ("cancel", "resize")


def test_a_machine_that_does_not_hold_is_slowed_until_it_does():
    design = constructions.built(example("four-bar"))
    held = answers(design)[3]
    assert (held.state, [each.command for each in held.remedies]) == ("no", ["resize", "", "strength"])
    slow = mended(design, held, "Run slower")
    assert 0.9 < slow.document.drive[0].rpm / constructions.check(design).speed_limit <= 1
    assert answers(slow)[3].state == "yes"
    with pytest.raises(CancelledError):
        while_wanted(lambda: False, lambda: constructions.check(design))


@pytest.mark.parametrize(
    "design",
    [
        lambda: example("four-bar"),
        lambda: example("knuckle-press"),
        lambda: example("four-bar", {"drive.rpm": "2 * 300"}),
        lambda: example("balanced-rr-fixed-pivot", {"build.mode": "ideal"}),
        lambda: load(CASES / "faults" / "five-bar.toml"),
    ],
)
def test_a_slower_machine_takes_longer_with_every_drive_in_step(design):
    design = design()
    slow = design.redrafted(at_share(design, 0.37, 2))
    pairs = zip(design.skeleton.drives, slow.skeleton.drives, strict=True)
    shares = [before.duration / now.duration for before, now in pairs]
    assert 0.33 < shares[0] <= 0.37 + 1e-12
    assert shares == pytest.approx([shares[0]] * len(shares))


def test_the_knuckle_press_has_the_stroke_of_its_toggle():
    motion = example("knuckle-press").motion(721)
    knuckle, ram = (motion.points[name].position * 1e3 for name in "CE")
    assert ram.imag == pytest.approx(120 - 2 * (120**2 - (215 - knuckle.real) ** 2) ** 0.5)
    assert knuckle.real.max() < 215
