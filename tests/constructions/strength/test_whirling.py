"""Critical speeds, against the handbook's beams."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from constructions import Design, Document, check
from geodesign.strength.checks.whirling import first_mode

EI = 210e9 * math.pi * 0.02**4 / 64
lengths, masses = st.floats(0.02, 1), st.floats(0.01, 50)


@given(lengths, masses, st.sampled_from([-1, 1]))
def test_a_mass_on_a_cantilever(length, mass, way):
    found = first_mode(EI, [0.3], [(0.3 + way * length, mass)])
    assert found == pytest.approx((math.sqrt(3 * EI / length**3 / mass), mass))


@given(lengths, lengths, masses, st.booleans())
def test_a_mass_beyond_two_bearings(span, overhang, mass, above):
    speed, _ = first_mode(EI, [0, span], [(span + overhang if above else -overhang, mass)])
    assert speed == pytest.approx(math.sqrt(3 * EI / (overhang**2 * (overhang + span)) / mass))


@given(lengths, lengths, masses)
def test_a_mass_between_two_bearings(left, right, mass):
    speed, _ = first_mode(EI, [-left, right], [(0, mass)])
    assert speed == pytest.approx(math.sqrt(3 * EI * (left + right) / (left * right) ** 2 / mass))


@pytest.mark.parametrize(("supports", "root"), [([0], 1.8751), ([0, 1], math.pi)])
def test_a_bare_shaft(supports, root):
    speed, _ = first_mode(EI, supports, [((n + 0.5) / 100, 0.025) for n in range(100)])
    assert speed == pytest.approx(root**2 * math.sqrt(EI / 2.5), rel=1e-3)


def test_a_shaft_is_checked_with_the_discs_behind_the_frame():
    """Dunkerley's sum is a lower bound of the critical speed, and the far disc alone gives an upper one."""
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], "mass": 0.2, "centre": [100, 0], "z": 209}}
    build = {"balance": "force", "couple": "cancel", "couple_discs": "on shafts", "weights": "lobes", "pin": 20}
    data = {"points": {"O": [0, 0], "A": [100, 0]}, "links": links, "drive": {"link": "crank", "rpm": 300}}
    design = Design(Document.of(data | {"build": build}))
    [whirling] = [each for each in check(design).checks if each.mode == "whirling"]
    solids = {each.piece.name: each for each in design.machine.solids}
    base, shaft = solids["base plate"].middle, whirling.piece
    near, far = (
        solids[name].piece.body.mass * (base - solids[name].middle) ** 3 / (3 * EI)
        for name in ("near couple disc", "far couple disc")
    )
    own = shaft.body.mass / shaft.height * (base - shaft.z) ** 4 / (1.8751**4 * EI)
    assert 1 / (near + far + own) < whirling.safety * (10 * math.pi) ** 2 < 1 / far
