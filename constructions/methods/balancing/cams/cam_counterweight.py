"""Cams that move masses on slides so that the common centre of any linkage with one crank stays still."""

import math
from functools import partial
from typing import NamedTuple

from constructions.expressions.units import MASS
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.counterweights.full_force import usual_reach
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft, needs_force, shaft_of
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, deg, rules
from constructions.wording import literal
from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.sliding_weights import Unbalance
from geodesign.geometry.figures import Line
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import BALANCED_IDEAL

SETTINGS = (
    Setting("mass", "First mass", unit="kg"),
    Setting("stiffness", "First spring", unit="N/m"),
    Setting("second_mass", "Second mass", unit="kg"),
    Setting("second_stiffness", "Second spring", unit="N/m"),
    Setting("margin", "Springs' margin", 1.3),
    shared.REACH,
    shared.ROLLER,
    shared.PRESSURE_ANGLE,
)
_RISE = 1 / 16
"""The suggested masses move by at most this share of the machine's size for each radian of the crank."""
_BESIDE = math.radians(30)
"""The angle at which a slide passes a fixed pivot."""


class _Split(NamedTuple):
    turn: Ref[Revolution]
    unbalance: Ref[Unbalance]
    axis: Ref[Line]


def cam_counterweight(draw: Balancing) -> None:
    shaft = shaft_of(draw)
    shared.bare_turn(draw)
    needs_force(draw)
    shared.cut_for_parts(draw)
    pivot, reach = shaft.centre, draw.input("reach", usual_reach(draw))
    with draw.step("Split the unbalance"):
        bare = draw.machine()
        turn = draw.define("one_turn", rules.revolution(bare))
        found = draw.define("unbalance", rules.unbalance(turn, deg(sizes.free_side(draw, shaft.pivot))))
        axis = draw.let("axis", rules.main_axis(found, pivot), "", "dashed")
        weight = draw.define("crank_balance", rules.weight_against(found, pivot, reach))
        draw.weight(shaft.crank, draw.define("C", weight.centre), weight.mass, match="moment")
    draw.tell(
        f"{weight.mass} at {reach} from {literal(shaft.pivot)} cancels the part that turns with "
        f"{literal(shaft.crank)}. Most of the rest lies along the dashed line."
    )
    unbalance, revolution = draw.value_of(found), draw.value_of(turn)
    least = BALANCED_IDEAL * revolution.loads.shares[0] / revolution.speed**2
    parts = [("", 0, unbalance.along), ("second_", _freer_side(draw, shaft, unbalance), unbalance.across)]
    needed = [part for part in parts if part[2].swing > least]
    if not needed:
        raise Unsuited("a counterweight on the crank is enough.")
    for prefix, side, moment in needed:
        _slide(draw, shaft, _Split(turn, found, axis), prefix, side, moment)

    with draw.step("Read the result", clears=[axis]):
        stages = draw.define("stages", rules.stages(bare, draw.machine()))
        shown = ["bare", "compensated"]
        charts = [draw.let(f"{load}s", rules.stage_chart(stages, load, shown)) for load in ("force", "torque")]
    peak = partial(shared.peak, stages)
    draw.tell(
        f"The peak force was {peak('force', 'bare')} and is {peak('force')}. The peak moment goes from "
        f"{peak('moment', 'bare')} to {peak('moment')}, and the torque from {peak('torque', 'bare')} to "
        f"{peak('torque')}. The least contact force is {stages.least_contact_force}; at a higher speed the springs "
        "need more preload."
    )
    text = "The crank's real counterweight balances the cams too, and each sliding mass is made to come to its own."
    shared.finish(draw, "none", text, charts, reach=reach)


def _freer_side(draw: Balancing, shaft: Shaft, unbalance: Unbalance) -> int:
    """Away from the machine, unless a fixed pivot stands there."""
    points = draw.mechanism.points
    rest = sum((points[point] - points[shaft.pivot]) / unbalance.axis for point in draw.mechanism.holders)
    away = -1 if rest.imag > 0 else 1
    clear = {
        side: min(sizes.clearance(draw, shaft.pivot, side * 1j * unbalance.axis), _BESIDE) for side in (away, -away)
    }
    return 90 * max(clear, key=clear.__getitem__)


def _slide(draw: Balancing, shaft: Shaft, split: _Split, prefix: str, side: int, moment: Series) -> None:
    turn, found, axis = split
    number = 2 if prefix else 1
    follower = shared.SlidingFollower.reserved(draw, f"slide{number}", number)
    usual = float(abs(moment.sampled(order=1)).max()) / (_RISE * max(draw.mechanism.size, 0.2))
    mass = draw.input(f"{prefix}mass", max(sizes.rounded(usual), sizes.lightest_follower(draw)))
    kg, speed = draw.number(mass, MASS), draw.value_of(turn).speed
    if not kg > 0:
        raise Unsuited("a sliding counterweight needs a mass above zero.")
    # The spring's force then grows over the lift by about the force that it has to hold.
    force = float(abs(moment.sampled(order=2)).max()) * speed**2 + kg * abs(draw.mechanism.gravity)
    rate = draw.input(f"{prefix}stiffness", sizes.rounded(force / max(moment.swing / kg, 0.01)))
    way = "across" if side else "along"
    with draw.step(f"Slide a mass {way} that line"):
        line = draw.define("stroke", rules.line(shaft.centre, axis.angle + deg(side)))
        followers = draw.define("followers", rules.sliding_weight(turn, found, line, mass, rate, draw.input("margin")))
        shared.add_carriage(draw, shaft, follower, followers, line, mass)
        shared.spring_to_frame(draw, follower, followers, line, rate)
    draw.tell(
        f"A cam moves {mass} by {rules.follower_travel(followers)}, so that its mass times its travel is always the "
        f"opposite of what is left {way} the line. To hold it on the cam at {follower.seat.name}, buy "
        f"{shared.spring_words(followers, rate)}."
    )
