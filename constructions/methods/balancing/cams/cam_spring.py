"""Balances a slider-crank by a cam and a counterweight, and levels its torque with the spring that holds them together.

Arakelian and Briot (2010), with the second follower's mass counted.
"""

from functools import partial
from typing import NamedTuple

from constructions.expressions.units import ANGLE, LENGTH, MASS, PLAIN, Quantity
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.cams.followers import SlidingFollower
from constructions.methods.balancing.counterweights.full_force import usual_reach
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft, SliderCrank, slider_crank
from constructions.methods.balancing.rounding import millimetres, significant
from constructions.methods.balancing.settings import Setting
from constructions.methods.recipe import Shown
from constructions.notation import Ref, kg, link_named, mm, named, require, rules
from constructions.wording import literal
from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.roller_places import nearest_roller
from geodesign.balancing.cams.torque_springs import Followers, counterweight_spring
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import cross, dot
from geodesign.mechanism.model import Mechanism, Slider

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
_ALL = "bare", "balanced", "compensated"


class _Masses(NamedTuple):
    at_crank: Ref[MassProperties]
    at_slider: Ref[MassProperties]
    ram: Ref[MassProperties]
    crank: Ref[MassProperties]
    marks: Shown
    """The points that show the first two."""


class _Law(NamedTuple):
    turn: Ref[Revolution]
    line: Ref[Line]
    followers: Ref[Followers]
    both: Ref[Quantity]
    """The mass of the two followers."""
    chart: Ref[object]


def cam_spring(draw: Balancing) -> None:
    parts = slider_crank(draw)
    if draw.added:
        raise Unsuited("another method has added links. Apply this one first.")
    shared.bare_turn(draw)
    shared.cut_for_parts(draw, but=[parts.rod] * (draw.chosen("rod_shape") == "two masses"))
    bare, masses = _rod(draw, parts)
    shaft, reach = Shaft(parts.crank, parts.O), draw.input("reach", usual_reach(draw))
    with draw.step("Balance what turns", clears=masses.marks):
        weight = draw.define("crank_balance", rules.weight_against(masses.crank, masses.at_crank, shaft.centre, reach))
        draw.weight(parts.crank, draw.define("C", weight.centre), weight.mass, match="moment")
    draw.tell(
        f"{weight.mass} at {reach} from {literal(parts.O)} balances {literal(parts.crank)} and the rod's mass "
        f"at {literal(parts.A)}."
    )
    law = _motions(draw, parts, masses)
    _cams(draw, shaft, law)
    charts = _results(draw, bare, law.followers)
    text = "The crank's real counterweight balances both cams too, and each follower is made to come to its mass."
    shared.finish(draw, "none", text, charts, reach=reach)


def _rod(draw: Balancing, parts: SliderCrank) -> tuple[Ref[Mechanism], _Masses]:
    """Returns the bare machine too."""
    rod, (_, A, B), points = link_named(parts.rod), parts.pins, draw.mechanism.points
    with draw.step("Take the rod as two masses"):
        bare = draw.machine()
        # A real weight needs a bar to carry it. Mass at the two pins leaves room for that, and changes nothing else.
        bar = 2.5 * sizes.bare_mass(draw, abs(points[parts.B] - points[parts.A]))
        spare, wish = draw.by_shape(real=kg(significant(bar, 2)), ideal=kg(0)), draw.choice_input("rod_shape")
        extra = draw.define("rod_balance", rules.two_mass_weight(rules.body(bare, rod), A, B, wish, spare))
        place = draw.define("C", extra.centre)
        # Without a weight, a rod that [build] makes cannot be brought to any other mass than its own.
        free = parts.rod in draw.made_links and not draw.number(extra.mass)
        draw.weight(rod, place, extra.mass, extra.inertia, match="nothing" if free else "all")
        whole = draw.define("rod_body", rules.body(draw.machine(), rod))
        draw.define("rod_note", rules.rod_advice(whole, A, B))
        shares, marks = [], []
        for end, pin, other in (("crank", A, B), ("slider", B, A)):
            shares.append(share := draw.define(f"at_{end}", rules.pin_mass(whole, pin, other)))
            marks.append(draw.let(f"{end}_end", share.centre, f"{share.mass}", "result"))
        ram = draw.define("ram_body", rules.body(bare, link_named(parts.ram)))
        crank = draw.define("crank_body", rules.body(bare, link_named(parts.crank)))
    draw.tell(
        f"{literal(parts.rod)} has the mass and centre of {shares[0].mass} at {literal(parts.A)} and "
        f"{shares[1].mass} at {literal(parts.B)}. Its inertia exceeds theirs by "
        f"{rules.excess_inertia(whole, A, B)}; any such difference leaves a shaking moment."
    )
    return bare, _Masses(shares[0], shares[1], ram, crank, marks)


def _motions(draw: Balancing, parts: SliderCrank, masses: _Masses) -> _Law:
    ratio, margin, (pivot, _, B) = draw.input("stroke_ratio"), draw.input("margin"), parts.pins
    with draw.step("Find the followers' motions"):
        total = masses.at_slider.mass + masses.ram.mass
        least = kg(significant(BALANCED_IDEAL * draw.mechanism.moving_mass, 1))
        reason = "nothing is left to move with the slider, so there is no force for a cam to cancel."
        sliding = draw.define("sliding_mass", require(total > least, total, reason))
        both = draw.define("cam_mass", ratio * sliding)
        guide = named(f"sliders.{parts.guide.name}", Slider)
        through = B + (masses.ram.centre - B) * (masses.ram.mass / sliding)
        line = draw.let("stroke", rules.line_of_stroke(guide, through, B, pivot), "", "dashed")
        turn = draw.define("one_turn", rules.revolution(draw.machine()))
        yoke, rate = _yoke_and_spring(draw, parts, draw.number(both, MASS), turn, line)
        law = rules.cam_spring(turn, link_named(parts.ram), line, ratio, both, yoke, rate, margin)
        followers = draw.define("followers", law)
        chart = draw.let("motions", rules.travel_chart(followers))
    draw.tell(
        f"{sliding} moves with the slider. Two followers of {both} in all cancel it if their centre moves on "
        f"the same line, against it and 1/{ratio} as far. A spring between them is let out as the masses speed up "
        "and compressed as they slow down, so that the sum of the energies stays the same."
    )
    return _Law(turn, line, followers, both, chart)


def _yoke_and_spring(
    draw: Balancing, parts: SliderCrank, mass: float, one_turn: Ref[Revolution], stroke: Ref[Line]
) -> tuple[Ref[Quantity], Ref[Quantity]]:
    """The inputs for the yoke's mass and the spring's rate, suited to followers of that mass in all."""
    ratio = draw.number(draw.input("stroke_ratio"), PLAIN)
    if not _RATIOS[0] <= ratio <= _RATIOS[1]:
        raise Unsuited(f"the stroke ratio is from {_RATIOS[0]:g} to {_RATIOS[1]:g}; 3 is usual.")
    turn, line, points = draw.value_of(one_turn), draw.value_of(stroke), draw.mechanism.points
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
    yoke = draw.number(draw.input("yoke_mass", significant(usual, 2)), MASS)
    soft = max(1.2 * stiff / (_DEEPEST * common.swing) ** 2, max(6 * mass, 100 * yoke) * turn.speed**2)
    margin = draw.number(draw.input("margin"), PLAIN)
    stiffness = sizes.stiff_enough(soft, lambda rate: least_energy(rate, yoke, margin))
    return draw.input("yoke_mass"), draw.input("stiffness", stiffness)


def _cams(draw: Balancing, shaft: Shaft, law: _Law) -> None:
    first, yoke = SlidingFollower.reserved(draw, "follower", 1), SlidingFollower.reserved(draw, "yoke", 2)
    followers, pin = law.followers, sizes.pin_size(draw)
    yoke_mass, rate = draw.input("yoke_mass"), draw.input("stiffness")
    with draw.step(
        "Cut the first cam",
        f"It moves the first follower, a counterweight of {law.both - yoke_mass} with the spring's seat "
        f"{first.seat.name}, by {rules.follower_travel(followers)}. Its roller is as near to the shaft as a pressure "
        f"angle of {draw.input('pressure_angle')} allows.",
        clears=[law.chart],
    ):
        draw.value_of(followers)
        shared.add_carriage(draw, shaft, first, followers, law.line, law.both - yoke_mass)
    with draw.step(
        "Cut the second cam",
        f"The second follower is a yoke of {yoke_mass} that reaches across the shaft. The spring will push its seat "
        f"{yoke.seat.name} outwards, so its roller rides on the far side of its cam, which moves it by "
        f"{rules.follower_travel(followers, 2)}.",
        clears=[law.line],
    ):
        back = draw.define("yoke_line", rules.yoke_line(law.line, shaft.centre, millimetres(3.2 * pin)))
        shared.place_roller(draw, shaft, yoke.roller, followers, back, 2)
        draw.let(yoke.seat, rules.polar(first.seat, followers.drawn_length, law.line.angle))
        # Its guide keeps clear of the first follower's, and of both cams.
        lacking = rules.follower_travel(followers) + followers.spring_travel - rules.distance(first.guide, yoke.seat)
        beyond = rules.max(lacking + millimetres(8 * pin), millimetres(5 * pin))
        draw.let(yoke.guide, rules.polar(yoke.seat, beyond, law.line.angle), "")
        centre = rules.distance(yoke.guide, yoke.roller) * 0.42
        draw.add_link(yoke.link, [yoke.guide, yoke.seat, yoke.roller], mass=yoke_mass, centre=[centre, 0])
        draw.style(yoke.link, masses=shared.MATCH, weight_thickness=mm(6), reach=millimetres(12 * pin))
        shared.ride(draw, shaft, yoke, back, rules.lift_of(followers, 2))
    with draw.step(
        "Add the spring",
        f"It sits between {first.seat.name} and {yoke.seat.name}, and holds each follower on its cam. Buy "
        f"{shared.spring_words(followers, rate)}.",
    ):
        seats, links = [first.seat, yoke.seat], [first.link, yoke.link]
        draw.add_spring("spring", points=seats, links=links, stiffness=rate, free_length=followers.free_length)
        draw.define("spring_note", rules.spring_advice(followers, law.turn))


def _results(draw: Balancing, bare: Ref[Mechanism], followers: Ref[Followers]) -> Shown:
    with draw.step("Read the shaking"):
        stages = draw.define("stages", rules.stages(bare, draw.machine()))
        charts = [draw.let(f"{load}s", rules.stage_chart(stages, load, _ALL)) for load in ("force", "moment")]
    peak = partial(shared.peak, stages)
    draw.tell(
        f"The peak force was {peak('force', 'bare')} and is {peak('force')}; the peak moment was "
        f"{peak('moment', 'bare')} and is {peak('moment')}. The spring changes neither."
    )
    with draw.step(
        "Read the torque",
        f"Its peak is {peak('torque', 'bare')} bare, {peak('torque', 'balanced')} balanced, and {peak('torque')} with "
        f"the spring. {shared.running_words(stages, followers)}",
        clears=charts,
    ):
        torques = draw.let("torques", rules.stage_chart(stages, "torque", _ALL))
        return [torques, draw.let("speeds", rules.speed_chart(stages))]
