"""The few methods that are recommended."""

import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from constructions import METHODS, Design, DesignError, Document, example
from constructions.methods import BARE, CARES, Outcome, cares_from, shortlist
from constructions.methods.balancing import comparison
from constructions.methods.balancing.comparison import Figures, outcome_of
from constructions.sizing import SizedOutcome, recommended
from ui.cli import main

NAMES = list(METHODS)


def outcome(name, shaking, mass=1, links=1, side=1, joint=100, parts=None):
    parts = parts or {"link": links}
    return Outcome(name, Figures(1, 1, mass, 1, joint, (side, side), parts, "", False, None, False, shaking, 2 + mass))


BEFORE = outcome(BARE, 1, 0, 0)
FIELD = [
    BEFORE,
    outcome("crcm", 0, mass=9, links=9, side=2),
    outcome("harmonic", 0.3, mass=0.5, links=9, side=2),
    outcome("counterweights", 0.4, mass=9, links=1, side=2),
    outcome("cable", 0.4, mass=9, links=9, side=1),
    outcome("hilpert", 0.45, mass=10, links=10, side=3),
    outcome("torque-cam", 0.9, mass=0.1),
    outcome("balancing-body", 0, mass=0.1, parts={"actuator set": 1}),
    outcome("idler-loop", 0, mass=0.1, joint=3000),
    Outcome("duplicate", reason="it does not."),
]


def names(few):
    return [each.method for each in few.methods]


@pytest.mark.parametrize(
    ("care", "method", "words"),
    [
        ("quiet", "crcm", "The quietest: it leaves no shaking. It adds 9 kg and 9 pieces, and takes 4 times the room."),
        ("light", "harmonic", "The lightest: it leaves 30% of the shaking. It adds 0.5 kg"),
        ("simple", "counterweights", "and 1 piece,"),
        ("small", "cable", "takes no more room."),
    ],
)
def test_each_care_has_its_winner_and_the_sentence_its_figures(care, method, words):
    [best] = shortlist(FIELD, [care]).methods
    assert (best.method, words in best.why) == (method, True)
    assert sorted(names(shortlist(FIELD))) == ["cable", "counterweights", "crcm", "harmonic"]


@given(
    st.lists(st.tuples(*(st.integers(1, 5) for _ in CARES)), min_size=1, max_size=12),
    st.sets(st.sampled_from(list(CARES)), min_size=1),
)
def test_no_other_method_beats_one_that_is_recommended_and_each_best_is_among_them(rows, cares):
    field = [outcome(name, left / 10, *rest) for name, (left, *rest) in zip(NAMES, rows, strict=False)]
    costs = [[cost for care, cost in zip(CARES, row, strict=True) if care in cares] for row in rows]
    chosen = [costs[NAMES.index(name)] for name in names(shortlist([BEFORE, *field], cares_from(cares)))]
    assert 1 <= len(chosen) <= 5
    assert [a for a in costs for b in chosen if a != b and all(x <= y for x, y in zip(a, b, strict=True))] == []
    assert list(map(min, zip(*chosen, strict=True))) == list(map(min, zip(*costs, strict=True)))


def test_what_does_not_hold_gives_way_until_only_the_fastest_is_left():
    few = shortlist(FIELD, ["quiet"], {"crcm": 50})
    assert (names(few), METHODS["crcm"].title in few.note) == (["harmonic"], True)
    failed = dict.fromkeys(NAMES, 10) | {"cable": 200}
    assert names(shortlist(FIELD, CARES, failed)) == ["cable"]
    del failed["balancing-body"]
    assert shortlist(FIELD, CARES, failed).methods[0].why.endswith("It comes with servo motors.")


def test_nothing_is_recommended_that_does_not_help():
    assert shortlist([outcome(BARE, 0), *FIELD[1:]]) == ((), "The machine does not shake, so it needs no method.")
    assert names(shortlist([BEFORE, outcome("crcm", 1.2)])) == []


@pytest.mark.parametrize("x", [0, 5000])
def test_the_shaking_that_is_left_has_its_closed_form_wherever_the_machine_is_drawn(x):
    """A crank's force passes through the middle of its room, so a weight leaves the share of it that it leaves."""
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], "mass": 2, "centre": [50, 0]}}
    data = {"points": {"O": [x, 0], "A": [x + 100, 0]}, "links": links, "drive": {"link": "crank", "rpm": 300}}
    settings = {"minimise": "rms-force", "added_mass": 1, "reach": 40}
    figures = outcome_of(Design(Document.of(data)), METHODS["optimal-counterweights"], settings).figures
    assert figures.shaking == pytest.approx(1 - 40 / (2 * 50), abs=1e-3)
    assert figures.shaking_force == pytest.approx(0.06 * (10 * math.pi) ** 2, rel=1e-3)


def test_the_command_and_python_agree(monkeypatch, capsys):
    monkeypatch.setattr(comparison, "METHODS", {name: METHODS[name] for name in ("counterweights", "hilpert", "cable")})
    assert main(["balance", "four-bar", "--care", "Light", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)
    [best] = recommended(example("four-bar"), "light").methods
    assert [(row["recommended"], row["why"]) for row in rows] == [(None, ""), (None, ""), (1, best.why), (None, "")]
    assert rows[2]["added_mass"] < rows[1]["added_mass"]
    assert main(["balance", "four-bar", "--care", "simple"]) == 0
    assert "1. Weights on the links (--method counterweights)\n   The simplest" in capsys.readouterr().out

    def tried(_design, name, *_):
        return SizedOutcome(name, None, 1, 100, name != "hilpert")

    monkeypatch.setattr("constructions.sizing.comparison.sized_outcome", tried)
    assert names(recommended(example("four-bar"), "light", sized=True)) == ["counterweights"]


def test_a_care_that_is_unknown_is_refused():
    with pytest.raises(DesignError, match="quiet"):
        recommended(example("four-bar"), "qiet")
    with pytest.raises(DesignError, match="not 3"):
        cares_from(3)


def test_every_method_has_a_title_of_its_own_and_says_how_it_works():
    assert len({each.title for each in METHODS.values() if each.idea.endswith(".")}) == len(METHODS)
