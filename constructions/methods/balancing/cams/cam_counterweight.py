"""Cams that move masses on slides so that the common centre of any linkage with one crank stays still."""

from functools import partial

from constructions.expressions.syntax import quoted
from constructions.expressions.units import MASS
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.counterweights.full_force import usual_reach
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.kinds import Shaft, needs_force, shaft_of
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.wording import literal
from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.sliding_weights import Unbalance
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


def cam_counterweight(draw: Balancing) -> None:
    shaft = shaft_of(draw)
    shared.bare_turn(draw)
    needs_force(draw)
    shared.cut_for_parts(draw)
    pivot, reach = quoted(shaft.pivot), draw.input("reach", usual_reach(draw))
    turn, found, axis, weight, place = map(draw.fresh, ("one_turn", "unbalance", "axis", "crank_balance", "C"))
    with draw.step(
        "Split the unbalance",
        f"{{{weight}.mass}} at {{{reach}}} from {literal(shaft.pivot)} cancels the part that turns with "
        f"{literal(shaft.crank)}. Most of the rest lies along the dashed line.",
    ):
        bare = draw.machine()
        draw.compute(**{turn: f"revolution({bare})"})
        draw.compute(**{found: f"unbalance({turn}, {sizes.free_side(draw, shaft.pivot)}°)"})
        draw.let(axis, f"main_axis({found}, {pivot})", "", "dashed")
        draw.compute(**{weight: f"weight_against({found}, {pivot}, {reach})", place: f"{weight}.centre"})
        draw.weight(shaft.crank, place, f"{weight}.mass", match="moment")
    unbalance: Unbalance = draw.value_of(found)
    revolution: Revolution = draw.value_of(turn)
    least = BALANCED_IDEAL * revolution.loads.shares[0] / revolution.speed**2
    parts = [("", 0, unbalance.along), ("second_", _freer_side(draw, shaft, unbalance), unbalance.across)]
    needed = [part for part in parts if part[2].swing > least]
    if not needed:
        raise Unsuited("a counterweight on the crank is enough.")
    for prefix, side, moment in needed:
        _slide(draw, shaft, (turn, found, axis), prefix, side, moment)

    stages, force, torque = map(draw.fresh, ("stages", "forces", "torques"))
    peak = partial(shared.peak_words, stages)
    with draw.step(
        "Read the result",
        f"The peak force was {peak('force', 'bare')} and is {peak('force')}. The peak moment goes from "
        f"{peak('moment', 'bare')} to {peak('moment')}, and the torque from {peak('torque', 'bare')} to "
        f"{peak('torque')}. The least contact force is {{{stages}.least_contact_force}}; at a higher speed the springs "
        "need more preload.",
        clears=[axis],
    ):
        draw.compute(**{stages: f"stages({bare}, {draw.machine()})"})
        draw.let(force, f"stage_chart({stages}, 'force', ['bare', 'compensated'])")
        draw.let(torque, f"stage_chart({stages}, 'torque', ['bare', 'compensated'])")
    text = "The crank's real counterweight balances the cams too, and each sliding mass is made to come to its own."
    shared.finish(draw, "none", text, [force, torque], reach=reach)


def _freer_side(draw: Balancing, shaft: Shaft, unbalance: Unbalance) -> int:
    points = draw.mechanism.points
    rest = sum((points[point] - points[shaft.pivot]) / unbalance.axis for point in draw.mechanism.holders)
    return -90 if rest.imag > 0 else 90


def _slide(draw: Balancing, shaft: Shaft, names: tuple[str, str, str], prefix: str, side: int, moment: Series) -> None:
    turn, found, axis = names
    line, followers, number = draw.fresh("stroke"), draw.fresh("followers"), 2 if prefix else 1
    follower = shared.FollowerNames.named(draw, f"slide{number}", number)
    usual = float(abs(moment.sampled(order=1)).max()) / (_RISE * max(draw.mechanism.size, 0.2))
    mass = draw.input(f"{prefix}mass", max(sizes.rounded(usual), sizes.lightest_follower(draw)))
    kg, speed = draw.number(mass, MASS), draw.value_of(turn).speed
    if not kg > 0:
        raise Unsuited("a sliding counterweight needs a mass above zero.")
    # The spring's force then grows over the lift by about the force that it has to hold.
    force = float(abs(moment.sampled(order=2)).max()) * speed**2 + kg * abs(draw.mechanism.gravity)
    rate = draw.input(f"{prefix}stiffness", sizes.rounded(force / max(moment.swing / kg, 0.01)))
    with draw.step(
        "Slide a mass " + ("across that line" if side else "along that line"),
        f"A cam moves {{{mass}}} by {{follower_travel({followers})}}, against what is left "
        f"{'across' if side else 'along'} the line. To hold it on the cam, buy {shared.spring_words(followers, rate)}.",
    ):
        draw.compute(**{line: f"line({quoted(shaft.pivot)}, {axis}.angle + {side}°)"})
        draw.compute(**{followers: f"sliding_weight({turn}, {found}, {line}, {mass}, {rate}, {draw.input('margin')})"})
        shared.add_carriage(draw, shaft, follower, followers, line, mass)
        shared.spring_to_frame(draw, follower, followers, line, rate)
