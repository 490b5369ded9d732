"""Balances a slider-crank by a cam and a counterweight, and levels its torque with the spring that holds them together.

Arakelian and Briot (2010), with the second follower's mass counted.
"""

from functools import partial
from typing import NamedTuple

from constructions.expressions.syntax import quoted
from constructions.expressions.units import ANGLE, LENGTH, MASS, PLAIN
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.cams.followers import FollowerNames, millimetres
from constructions.methods.balancing.counterweights.full_force import usual_reach
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.kinds import Shaft, SliderCrank, slider_crank
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.wording import literal
from geodesign.balancing.cams.roller_places import nearest_roller
from geodesign.balancing.cams.torque_springs import counterweight_spring
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import cross, dot

SETTINGS = (
    Setting("stroke_ratio", "Stroke ratio", 3),
    shared.STIFFNESS,
    Setting("margin", "Spring's margin", 1.2),
    Setting("yoke_mass", "Yoke's mass", unit="kg"),
    Setting("rod_shape", "Rod", "as it is", options=("as it is", "two masses")),
    shared.REACH,
    shared.ROLLER,
    shared.PRESSURE_ANGLE,
)
HEAVIER_FOLLOWERS = ({"stroke_ratio": 10}, {"stroke_ratio": 30})
"""For a slider so light that no real followers weigh only three times as much."""
_DEEPEST = 0.4
"""The suggested spring's greatest compression, over the counterweight's travel."""
_RATIOS = 0.1, 100
_YOKE = 2.3
"""The suggested yoke's mass over its bare parts': the rest brings its centre on to the line."""
_ALL = "['bare', 'balanced', 'compensated']"


class _Masses(NamedTuple):
    """Names of objects."""

    at_crank: str
    at_slider: str
    ram: str
    crank: str


class _Law(NamedTuple):
    """Names of objects."""

    turn: str
    line: str
    followers: str
    both: str
    chart: str


def cam_spring(draw: Balancing) -> None:
    parts = slider_crank(draw)
    if draw.added:
        raise Unsuited("another method has added links. Apply this one first.")
    shared.bare_turn(draw)
    shared.cut_for_parts(draw, but=[parts.rod] * (draw.given("rod_shape") == "two masses"))
    spots = [draw.fresh("crank_end"), draw.fresh("slider_end")]
    bare, masses = _rod(draw, parts, spots)
    reach, weight, place = draw.input("reach", usual_reach(draw)), draw.fresh("crank_balance"), draw.fresh("C")
    with draw.step(
        "Balance what turns",
        f"{{{weight}.mass}} at {{{reach}}} from {literal(parts.O)} balances {literal(parts.crank)} and the rod's mass "
        f"at {literal(parts.A)}.",
        clears=spots,
    ):
        draw.compute(**{weight: f"weight_against({masses.crank}, {masses.at_crank}, {quoted(parts.O)}, {reach})"})
        draw.compute(**{place: f"{weight}.centre"})
        draw.weight(parts.crank, place, f"{weight}.mass", match="moment")
    law = _motions(draw, parts, masses)
    _cams(draw, Shaft(parts.crank, parts.O), law)
    charts = _results(draw, bare, law.followers)
    text = "The crank's real counterweight balances both cams too, and each follower is made to come to its mass."
    shared.finish(draw, "none", text, charts, reach=reach)


def _rod(draw: Balancing, parts: SliderCrank, spots: list[str]) -> tuple[str, _Masses]:
    """Returns the bare machine too. `spots` name the points that show the two masses."""
    rod, pins = quoted(parts.rod), f"{quoted(parts.A)}, {quoted(parts.B)}"
    extra, place, whole, note = map(draw.fresh, ("rod_balance", "C", "rod_body", "rod_note"))
    masses = _Masses(*map(draw.fresh, ("at_crank", "at_slider", "ram_body", "crank_body")))
    with draw.step(
        "Take the rod as two masses",
        f"{literal(parts.rod)} has the mass and centre of {{{masses.at_crank}.mass}} at {literal(parts.A)} and "
        f"{{{masses.at_slider}.mass}} at {literal(parts.B)}. Its inertia exceeds theirs by "
        f"{{excess_inertia({whole}, {pins})}}; any such difference leaves a shaking moment.",
    ):
        bare, points = draw.machine(), draw.mechanism.points
        # A real weight needs a bar to carry it. Mass at the two pins leaves room for that, and changes nothing else.
        bar = 2.5 * sizes.bare_mass(draw, abs(points[parts.B] - points[parts.A]))
        spare = f"choose({draw.input('shape')}, 'real', {bar:.2g} kg, 'ideal', 0 kg)"
        draw.compute(**{extra: f"two_mass_weight(body({bare}, {rod}), {pins}, {draw.input('rod_shape')}, {spare})"})
        draw.compute(**{place: f"{extra}.centre"})
        # Without a weight, a rod that [build] makes cannot be brought to any other mass than its own.
        free = parts.rod in draw.made_links and not draw.value_of(extra).mass
        draw.weight(parts.rod, place, f"{extra}.mass", f"{extra}.inertia", match="nothing" if free else "all")
        draw.compute(**{whole: f"body({draw.machine()}, {rod})", note: f"rod_advice({whole}, {pins})"})
        for share, spot, ends in zip(masses, spots, (pins, f"{quoted(parts.B)}, {quoted(parts.A)}"), strict=False):
            draw.compute(**{share: f"pin_mass({whole}, {ends})"})
            draw.let(spot, f"{share}.centre", f"{{{share}.mass}}", "result")
        draw.compute(**{masses.ram: f"body({bare}, {quoted(parts.ram)})"})
        draw.compute(**{masses.crank: f"body({bare}, {quoted(parts.crank)})"})
    return bare, masses


def _motions(draw: Balancing, parts: SliderCrank, masses: _Masses) -> _Law:
    ratio, margin, nu = draw.input("stroke_ratio"), draw.input("margin"), draw.fresh("sliding_mass")
    law = _Law(*map(draw.fresh, ("one_turn", "stroke", "followers", "cam_mass", "motions")))
    with draw.step(
        "Find the followers' motions",
        f"{{{nu}}} moves with the slider. Two followers of {{{law.both}}} in all cancel it if their centre moves on "
        f"the same line, against it and 1/{{{ratio}}} as far. A spring between them is let out as the masses speed up "
        "and compressed as they slow down, so that the sum of the energies stays the same.",
    ):
        total = f"{masses.at_slider}.mass + {masses.ram}.mass"
        reason = "nothing is left to move with the slider, so there is no force for a cam to cancel."
        least = BALANCED_IDEAL * draw.moving_mass
        draw.compute(**{nu: f"require({total} > {least:.1g} kg, {total}, '{reason}')", law.both: f"{ratio}*{nu}"})
        pin, guide = quoted(parts.B), quoted(f"sliders.{parts.guide.name}")
        through = f"{pin} + ({masses.ram}.centre - {pin})*({masses.ram}.mass/{nu})"
        draw.let(law.line, f"line_of_stroke({guide}, {through}, {pin}, {quoted(parts.O)})", "", "dashed")
        draw.compute(**{law.turn: f"revolution({draw.machine()})"})
        _suggest(draw, parts, law)
        numbers = ", ".join((ratio, law.both, draw.input("yoke_mass"), draw.input("stiffness"), margin))
        draw.compute(**{law.followers: f"cam_spring({law.turn}, {quoted(parts.ram)}, {law.line}, {numbers})"})
        draw.let(law.chart, f"travel_chart({law.followers})")
    return law


def _suggest(draw: Balancing, parts: SliderCrank, law: _Law) -> None:
    """Makes the inputs for the yoke's mass and the spring's rate."""
    mass, ratio = draw.number(law.both, MASS), draw.number(draw.input("stroke_ratio"), PLAIN)
    if not _RATIOS[0] <= ratio <= _RATIOS[1]:
        raise Unsuited(f"the stroke ratio is from {_RATIOS[0]:g} to {_RATIOS[1]:g}; 3 is usual.")
    turn, line, points = draw.value_of(law.turn), draw.value_of(law.line), draw.mechanism.points
    common = turn.travel(parts.ram, points[parts.B], line.direction) * (-1 / ratio)
    offset, gravity = cross(line.direction, line.point - points[parts.O]), dot(line.direction, draw.mechanism.gravity)
    roller, limit = draw.number(shared.roller_input(draw), LENGTH), draw.number(draw.input("pressure_angle"), ANGLE)

    def least_energy(stiffness: float, yoke: float, margin: float = 1.2) -> float:
        followers = counterweight_spring(turn.torque, turn.speed, common, (mass, yoke), gravity, stiffness, margin)
        return followers.spring.least_energy

    across = sum(nearest_roller(common * side, offset * side, roller, limit) for side in (1, -1))
    stiff = least_energy(1e3 * mass * turn.speed**2, 0)
    length = across + sizes.carriage(draw, mass).length + common.swing
    usual = min(_YOKE * sizes.bare_mass(draw, length), max(mass / 2, mass - sizes.lightest_follower(draw)))
    yoke = draw.number(draw.input("yoke_mass", float(f"{usual:.2g}")), MASS)
    soft = max(1.2 * stiff / (_DEEPEST * common.swing) ** 2, max(6 * mass, 100 * yoke) * turn.speed**2)
    margin = draw.number(draw.input("margin"), PLAIN)
    draw.input("stiffness", sizes.stiff_enough(soft, lambda rate: least_energy(rate, yoke, margin)))


def _cams(draw: Balancing, shaft: Shaft, law: _Law) -> None:
    first, yoke = FollowerNames.named(draw, "follower", 1), FollowerNames.named(draw, "yoke", 2)
    followers, pin = law.followers, sizes.pin_size(draw)
    yoke_mass, rate = draw.input("yoke_mass"), draw.input("stiffness")
    with draw.step(
        "Cut the first cam",
        f"It moves the first follower, a counterweight of {{{law.both} - {yoke_mass}}}, by "
        f"{{follower_travel({followers})}}. Its roller is as near to the shaft as a pressure angle of "
        f"{{{draw.input('pressure_angle')}}} allows.",
        clears=[law.chart],
    ):
        draw.value_of(followers)
        shared.add_carriage(draw, shaft, first, followers, law.line, f"{law.both} - {yoke_mass}")
    with draw.step(
        "Cut the second cam",
        f"The second follower is a yoke of {{{yoke_mass}}} that reaches across the shaft. The spring will push it "
        f"outwards, so its roller rides on the far side of its cam, which moves it by "
        f"{{follower_travel({followers}, 2)}}.",
        clears=[law.line],
    ):
        back, way = draw.fresh("yoke_line"), f"{law.line}.angle"
        draw.compute(**{back: f"yoke_line({law.line}, {quoted(shaft.pivot)}, {millimetres(3.2 * pin)})"})
        shared.place_roller(draw, shaft, yoke.roller, followers, back, 2)
        draw.let(yoke.seat, f"polar({first.seat}, {followers}.drawn_length, {way})")
        # Its guide keeps clear of the first follower's, and of both cams.
        lacking = f"follower_travel({followers}) + {followers}.spring_travel - distance({first.guide}, {yoke.seat})"
        draw.let(
            yoke.guide,
            f"polar({yoke.seat}, max({lacking} + {millimetres(8 * pin)}, {millimetres(5 * pin)}), {way})",
            "",
        )
        centre = [f"distance({yoke.guide}, {yoke.roller})*0.42", 0]
        made = {"masses": shared.MATCH, "weight_thickness": "6 mm", "reach": millimetres(12 * pin)}
        draw.link(yoke.link, [yoke.guide, yoke.seat, yoke.roller], mass=yoke_mass, centre=centre, **made)
        shared.ride(draw, shaft, yoke, back, f"lift_of({followers}, 2)")
    with draw.step(
        "Add the spring",
        f"It sits between {first.seat} and {yoke.seat}, and holds each follower on its cam. Buy "
        f"{shared.spring_words(followers, rate)}.",
    ):
        shared.add_spring(draw, followers, (first.seat, yoke.seat), (first.link, yoke.link), rate)
        draw.compute(**{draw.fresh("spring_note"): f"spring_advice({followers}, {law.turn})"})


def _results(draw: Balancing, bare: str, followers: str) -> list[str]:
    found, force, moment, torque, speeds = map(draw.fresh, ("stages", "forces", "moments", "torques", "speeds"))
    peak = partial(shared.peak_words, found)
    with draw.step(
        "Read the shaking",
        f"The peak force was {peak('force', 'bare')} and is {peak('force')}; the peak moment was "
        f"{peak('moment', 'bare')} and is {peak('moment')}. The spring changes neither.",
    ):
        draw.compute(**{found: f"stages({bare}, {draw.machine()})"})
        draw.let(force, f"stage_chart({found}, 'force', {_ALL})")
        draw.let(moment, f"stage_chart({found}, 'moment', {_ALL})")
    with draw.step(
        "Read the torque",
        f"Its peak is {peak('torque', 'bare')} bare, {peak('torque', 'balanced')} balanced, and {peak('torque')} with "
        f"the spring. {shared.running_words(found, followers)}",
        clears=[force, moment],
    ):
        draw.let(torque, f"stage_chart({found}, 'torque', {_ALL})")
        draw.let(speeds, f"speed_chart({found})")
    return [torque, speeds]
