"""`cam-counterweight` in two planes. All four slides run on the base, behind the links, since that is where their
guides are. The discs of the second pair stand on spacers, beside the links and in front of them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from constructions.expressions.units import LENGTH, MASS
from constructions.methods.balancing import second_plane
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes, slides
from constructions.methods.balancing.cams.slides import Share, Slide
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft
from constructions.notation import Ref, deg, mm, rules
from geodesign.balancing.cams.revolution import Revolution
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import rotor
from geodesign.mechanism.model import Mechanism

_BEHIND = 0.06
"""How far under the lowest of the machine's masses the first plane is taken to be, until parts are made."""
_ALIKE = 0.8
"""Of the largest share, that every slide is fit for: the shares are not known until the parts are stacked."""
_LANE, _CRANKS_WEIGHT = 0.2, 1.4
"""Half the width that a disc on spacers needs, over the machine's size; and what the crank's sweeps, over its reach."""
_GUIDES = 1.25
"""From a roller to its guide pins, in the longest travel, so that they are clear of the other slides' cams."""
_SHORTENED = 10
"""The least for a spring, in mm, since its slide's share may turn out to be next to nothing."""
_ORDINALS = ("first", "second", "third", "fourth")


class _SecondAxis(NamedTuple):
    turned: int
    """From the first, in degrees. The third slide is along it, and the fourth to its left."""
    beyond: tuple[float, float]
    """How far from the shaft each of their discs is clear of the links."""


def four_slides(draw: Balancing, shaft: Shaft, bare: Ref[Mechanism], turn: Ref[Revolution], whole: Share) -> Ref[Line]:
    """`whole` is the unbalance, with the side of the second slide. Returns the second pair's axis."""
    followers = [slides.reserved(draw, number) for number in (1, 2, 3, 4)]
    turned, beyond = _second_axis(draw, shaft, draw.value_of(whole.unbalance).axis, whole.side)
    with draw.step("Share it between two planes"):
        planes = second_plane.stacked(draw, bare)
        if draw.loads.residual.force < BALANCED_IDEAL and not second_plane.may_rock(draw, planes):
            raise Unsuited("the machine has no shaking force, and no rocking couple.")
        lever = second_plane.lever_input(draw, planes, 2 * _BEHIND)
        low = mm(round(1e3 * (min(second_plane.heights(draw, planes)) - _BEHIND)))
        ideal = low, low, low + lever, low + lever
        heights = [
            draw.define(f"{each.link.name}_height", second_plane.height_of(each.link, z))
            for each, z in zip(followers, ideal, strict=True)
        ]
        axis = draw.let("second_axis", rules.line(shaft.centre, whole.axis.angle + deg(turned)), "", "dashed")
        second = draw.define("second_share", rules.second_share(turn, planes, whole.axis, axis, heights))
        first = draw.define("first_share", rules.without(whole.unbalance, second))
        shares = [Share(first, whole.axis, side) for side in (0, whole.side)]
        shares += [Share(second, axis, side) for side in (0, 90)]
        lightest = [sizes.lightest_follower(draw)] * 2
        spacers, force = draw.number(lever, LENGTH), draw.value_of(turn).loads.shares[0]
        lightest += [sizes.lightest_raised(draw, each, spacers, force) for each in beyond]
        moved, travel = _moved(draw, shaft, turn, followers, shares, lightest)
        cams = [each.followers for each in moved]
        inner = draw.define("inner", rules.inner_radius(cams, shared.roller_input(draw), draw.input("pressure_angle")))
    draw.tell(
        f"Two masses at z = {heights[0]} and {heights[1]} could cancel the force, but would leave a couple: each "
        f"piece's force, times its height over them. Two more, at {heights[2]} and {heights[3]}, cancel that couple, "
        "along the second dashed line and across it. The first two take the rest of the force."
    )
    for index, (slide, z, clear) in enumerate(zip(moved, ideal, (0.0, 0.0, *beyond), strict=True)):
        way, raised = ("along", "across")[index % 2], index > 1
        with draw.step(f"Slide the {_ORDINALS[index]} mass"):
            slide.mount(draw, shaft, shared.Room(inner, _GUIDES * travel, clear))
            draw.set_height(slide.follower.link, z)
            if raised:
                draw.style(slide.follower.link, weight_spacer=lever)
        draw.tell(
            slide.told(f"its share {way} the {_ORDINALS[raised]} line")
            + f" Its disc stands on spacers of {lever}." * raised
        )
    return axis


def _moved(
    draw: Balancing,
    shaft: Shaft,
    turn: Ref[Revolution],
    followers: Sequence[shared.SlidingFollower],
    shares: Sequence[Share],
    lightest: Sequence[float],
) -> tuple[list[Slide], float]:
    """With the longest travel that any is fit for."""
    moments, found, travel = [share.moment(draw) for share in shares], [], 0.0
    least = max(moments, key=lambda moment: moment.swing) * _ALIKE
    for index, follower in enumerate(followers):
        moment = max(moments[index], least, key=lambda moment: moment.swing)
        inputs = slides.suited(draw, turn, index + 1, moment, lightest[index])
        found.append(Slide.moved(draw, shaft, turn, follower, shares[index], inputs, mm(_SHORTENED)))
        travel = max(travel, moment.swing / draw.number(inputs[0], MASS))
    return found, travel


def _second_axis(draw: Balancing, shaft: Shaft, axis: complex, side: int) -> _SecondAxis:
    """Both its slides keep away from the fixed pivots and from the first two, and then are as short as they can be."""
    ways = {degrees: axis * rotor(math.radians(degrees)) for degrees in range(0, 360, 15)}
    lane, crank = _LANE * max(draw.mechanism.size, 0.3), _CRANKS_WEIGHT * draw.number(draw.input("reach"), LENGTH)
    found = sizes.open_from(draw, shaft.pivot, list(ways.values()), lane)
    beyond = {degrees: max(each, crank) for degrees, each in zip(ways, found, strict=True)}

    def room(degrees: int) -> float:
        apart = (math.radians(abs((degrees - each + 180) % 360 - 180)) for each in (0, side))
        return round(min(sizes.clearance(draw, shaft.pivot, ways[degrees]), *apart, 1.5 * slides.BESIDE), 6)

    def merit(pair: tuple[int, int]) -> tuple[float, float]:
        return min(map(room, pair)), -round(sum(beyond[each] for each in pair), 6)

    third, fourth = max(((each, (each + 90) % 360) for each in ways), key=merit)
    return _SecondAxis(third, (beyond[third], beyond[fourth]))
