"""A cam and a spring that level the input torque of any machine with one crank."""

import numpy as np

from constructions.expressions.units import MASS, PLAIN
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.cams.counterweight_inertia import allow_for_weights, can_be_matched
from constructions.methods.balancing.cams.measured import add_measured
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft, shaft_of
from constructions.methods.balancing.settings import Setting, TableSetting
from constructions.notation import Ref, deg, rules, with_unit
from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.torque_springs import Followers, levelling_spring, stored
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.mechanism.loads import analyze

SETTINGS = (
    TableSetting("table", "Torque table file", "", blank="none: the computed torque"),
    shared.STIFFNESS,
    Setting("margin", "Spring's margin", 1.5),
    Setting("follower_mass", "Follower's mass", unit="kg"),
    Setting("harmonics", "Orders (0: all)", 0),
    Setting("followers", "Followers", "as needed", options=("as needed", "one", "two")),
    Setting("weigh", "Weigh the real parts", "as needed", options=("as needed", "always")),
    shared.ANGLE,
    shared.ROLLER,
    shared.PRESSURE_ANGLE,
)
WEIGHED = ({"weigh": "always"},)
"""For earlier counterweights that cannot be brought to the inertia that was allowed for them."""
_AS_BUILT = " With real parts, each link counts as it is finally built."
_FREQUENCY = 10
"""The suggested spring makes the follower's natural frequency at least this many times the crank's speed."""


def torque_cam(draw: Balancing) -> None:
    shaft, bare_turn = shaft_of(draw), shared.bare_turn(draw)
    if path := str(draw.given("table")).strip():
        add_measured(draw, bare_turn, shaft.crank, path)
    wish = draw.chosen("followers")
    count = 2 if wish == "two" or (wish == "as needed" and _must_not_shake(draw, bare_turn)) else 1
    held = _can_be_held(draw, shaft.crank)
    if weighing := _needs_weighing(draw, held):
        draw.as_built = [link.name for link in draw.mechanism.moving_links]
    else:
        shared.cut_for_parts(draw)
    with draw.step("Find the spring's law"):
        if held and not weighing:
            allow_for_weights(draw, shaft.crank, matched=True)
        bare = draw.machine()
        turn = draw.define("one_turn", rules.revolution(bare))
        angle = draw.input("angle", sizes.free_side(draw, shaft.pivot, opposed=count == 2))
        line = draw.let("stroke", rules.line(shaft.centre, angle), "", "dashed")
        mass = draw.input("follower_mass", sizes.lightest_follower(draw))
        rate = draw.input("stiffness", _usual_rate(draw, turn, draw.number(mass, MASS)))
        margin, harmonics = draw.input("margin"), draw.input("harmonics")
        followers = draw.define("followers", rules.torque_spring(turn, line, mass, rate, margin, harmonics, count))
        chart = draw.let("motions", rules.travel_chart(followers))
        draw.define("spring_note", rules.spring_advice(followers, turn))
    draw.tell(
        f"Beyond its mean of {turn.mean_torque}, the torque puts in and takes back "
        f"{turn.energy_swing / with_unit(1, 'J')} J in each turn. The spring is to give that up when the machine needs "
        "it, and to take it back when the machine returns it. The follower's own energy is counted."
        + _AS_BUILT
        * weighing
    )

    heavy = _cams(draw, shaft, line, followers, count, chart)

    with draw.step("Read the torque"):
        stages = draw.define("stages", rules.stages(bare, draw.machine()))
        torque = draw.let("torques", rules.stage_chart(stages, "torque", ["bare", "compensated"]))
        speeds = draw.let("speeds", rules.speed_chart(stages))
    before, after = (rules.torque_swing(stages, stage) for stage in ("bare", "compensated"))
    draw.tell(f"It varied by ±{before}, and now by ±{after}. {shared.running_words(stages, followers)}")
    text = "Weights bring a follower to its mass." + " A counterweight on the crank balances the cam." * heavy
    shared.finish(draw, "none", text, [torque, speeds])


def _can_be_held(draw: Balancing, crank: str) -> bool:
    """Whether the real counterweights of the user's own links can be made to come to an ideal inertia.

    That would override an optimum, or a balance of the moment.
    """
    optimised = any(isinstance(value, Optimum) for value in draw.start.values.values())
    free = shared.built_balance(draw) in (None, "none", "force") and not optimised
    return free and draw.chosen("weigh") == "as needed" and can_be_matched(draw, crank)


def _needs_weighing(draw: Balancing, held: bool) -> bool:
    """Whether an earlier method's real parts need another torque than its ideal masses, and cannot be held to those."""
    if draw.real and draw.chosen("weigh") == "always" and draw.chosen("couple") == "cancel":
        return True
    if not draw.real or draw.old_build is None or (held and not draw.added):
        return False
    if not (design := draw.given_design).machine:
        return True
    real, ideal = (analyze(each).torque for each in (design.mechanism, design.skeleton))
    return bool(np.ptp(real - ideal) > BALANCED_AS_CUT * np.ptp(real))


def _must_not_shake(draw: Balancing, turn: Revolution) -> bool:
    """A machine that has been balanced, wholly or in part, gets two opposed followers, which keep it so."""
    still = turn.loads.shares[0] > 0 and turn.loads.residual.force < BALANCED_AS_CUT
    return bool(still or draw.added or draw.ideal_weights())


def _cams(
    draw: Balancing, shaft: Shaft, line: Ref[Line], followers: Ref[Followers], count: int, chart: Ref[object]
) -> bool:
    """Returns whether the real cam gets a counterweight."""
    motion, mass, rate = draw.value_of(followers).motions[0], draw.input("follower_mass"), draw.input("stiffness")
    sliding = [shared.SlidingFollower.reserved(draw, f"follower{n}", n) for n in ((1, 2) if count == 2 else ("",))]
    second = " The second cam is the first turned by 180°, so the two followers' forces cancel." * (count - 1)
    with draw.step(
        "Cut the cam" + "s" * (count - 1),
        f"The lift, which compresses the spring at the seat {sliding[0].seat.name} to hold that energy, is "
        f"{rules.follower_travel(followers)}. The roller is as near to the shaft as a pressure angle of "
        f"{draw.input('pressure_angle')} and its own size allow.{second}",
        clears=[chart],
    ):
        lines = [line]
        if count == 2:
            lines.append(draw.define("opposite", rules.line(shaft.centre, line.angle + deg(180))))
        for follower, own in zip(sliding, lines, strict=True):
            shared.add_carriage(draw, shaft, follower, followers, own, mass)
        radius = draw.number(rules.distance(sliding[0].roller, shaft.centre)) + motion.mean
        if heavy := count == 1 and sizes.worth_balancing(radius, motion):
            draw.weight(shaft.crank, shaft.centre, 0, match="moment")
    buy = f"{'For each, buy' if count == 2 else 'Buy'} {shared.spring_words(followers, rate)}."
    with draw.step("Add the spring" + "s" * (count - 1), buy, clears=[line]):
        for follower, own in zip(sliding, lines, strict=True):
            shared.spring_to_frame(draw, follower, followers, own, rate)
    return heavy


def _usual_rate(draw: Balancing, one_turn: Ref[Revolution], mass: float) -> float:
    """It is compressed by an eighth of the machine's size, or less where the follower would not keep up."""
    turn = draw.value_of(one_turn)
    if turn.is_level(torque := turn.torque):
        raise Unsuited("the torque is level already.")
    size = max(draw.mechanism.size, 0.3)
    margin = draw.number(draw.input("margin"), PLAIN)
    soft = max(1.5 * stored(torque).range[1] / (size / 8) ** 2, mass * (_FREQUENCY * turn.speed) ** 2)
    return sizes.stiff_enough(soft, lambda rate: levelling_spring(torque, turn.speed, mass, 0, rate, margin))
