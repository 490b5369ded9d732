"""What the methods with cams share: their settings, a cam with its sliding follower, and its spring."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from constructions.expressions.syntax import quoted
from constructions.expressions.units import MASS
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.kinds import Shaft
from constructions.methods.balancing.method import Setting, Unsuited
from geodesign.balancing.cams.revolution import Revolution
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.mechanism.model import GROUND

STIFFNESS = Setting("stiffness", "Spring's rate", unit="N/m")
ROLLER = Setting("roller", "Roller's radius", unit="length")
PRESSURE_ANGLE = Setting("pressure_angle", "Pressure angle", 30, "deg")
REACH = Setting("reach", "Weight's reach", unit="length")
ANGLE = Setting("angle", "Direction", unit="deg")
MATCH = "match moment and mass"


class FollowerNames(NamedTuple):
    """The names of its link and its points."""

    link: str
    roller: str
    guide: str
    seat: str

    @classmethod
    def named(cls, draw: Balancing, link: str, number: int | str = "") -> "FollowerNames":
        return cls(*map(draw.fresh, (link, f"R{number}", f"G{number}", f"S{number}")))


def built_balance(draw: Balancing) -> str | None:
    """What the design's `[build]` balances, if it has one."""
    return None if draw.old_build is None else str(draw.old_build.get("balance", "none"))


def bare_turn(draw: Balancing) -> Revolution:
    """Raises `Unsuited` unless the machine repeats its motion in each turn."""
    try:
        turn = Revolution(draw.mechanism)
    except GeoDesignError as reason:
        raise Unsuited(str(reason)) from None
    if built_balance(draw) not in (None, "none") and turn.loads.residual.force > BALANCED_AS_CUT:
        raise Unsuited(
            "the masses of the counterweights that [build] fits are not known before it has run. Set its balance to "
            '"none", and use a method for them.'
        )
    return turn


def millimetres(metres: float) -> str:
    return f"{metres * 1e3:.4g} mm"


def roller_input(draw: Balancing) -> str:
    return draw.input("roller", draw.length(1.25 * sizes.pin_size(draw)))


def place_roller(draw: Balancing, shaft: Shaft, roller: str, followers: str, line: str, which: int = 1) -> None:
    limits = f"{roller_input(draw)}, {draw.input('pressure_angle')}"
    draw.let(roller, f"roller_place({followers}, {which}, {quoted(shaft.pivot)}, {line}, {limits})", "")


def ride(draw: Balancing, shaft: Shaft, follower: FollowerNames, line: str, lift: str) -> None:
    """Guides the follower along the line, and gives it the cam for that lift."""
    link, profile = follower.link, draw.fresh(f"{follower.link}_profile")
    draw.element("sliders", draw.fresh(f"{link}_guide"), link=link, point=follower.guide, angle=f"{line}.angle")
    riding = f"roller_follower({follower.roller}, {line}.angle, {roller_input(draw)})"
    draw.compute(**{profile: f"cam_profile({lift}, {quoted(shaft.pivot)}, {riding})"})
    ends = {"link": shaft.crank, "centre": shaft.pivot, "follower": link, "point": follower.roller}
    draw.element("cams", draw.fresh(f"{link}_cam"), **ends, profile=profile)


def add_carriage(draw: Balancing, shaft: Shaft, follower: FollowerNames, followers: str, line: str, mass: str) -> None:
    """The first of `followers`, with its cam."""
    link, roller, guide, seat = follower
    size = sizes.carriage(draw, draw.number(mass, MASS))
    place_roller(draw, shaft, roller, followers, line)
    draw.let(guide, f"polar({roller}, {millimetres(size.guide)}, {line}.angle)", "")
    draw.let(seat, f"polar({roller}, {millimetres(size.length)}, {line}.angle)")
    made = {"masses": MATCH, "weight_thickness": millimetres(size.thickness), "reach": "5 mm"}
    draw.link(link, [roller, guide, seat], mass=mass, centre=[draw.length(size.centre), 0], **made)
    ride(draw, shaft, follower, line, f"lift_of({followers})")


def add_spring(draw: Balancing, followers: str, seats: Sequence[str], links: Sequence[str], rate: str) -> None:
    ends = {"points": list(seats), "links": list(links)}
    name = draw.fresh("spring" + seats[0][1:] * (links[1] == GROUND))
    draw.element("springs", name, **ends, stiffness=rate, free_length=f"{followers}.free_length")


def spring_to_frame(draw: Balancing, follower: FollowerNames, followers: str, line: str, rate: str) -> None:
    anchor = draw.fresh("T" + follower.seat[1:])
    draw.let(anchor, f"polar({follower.seat}, {followers}.drawn_length, {line}.angle)", "")
    draw.anchor(anchor)
    add_spring(draw, followers, (follower.seat, anchor), (follower.link, GROUND), rate)


def finish(draw: Balancing, balance: str, text: str, clears: Sequence[str], **keys: Any) -> None:
    """Unless the machine has parts already, it gets the pins that the followers' masses were guessed for, and real
    counterweights only where there are ideal ones."""
    if balance != "none" and not built_balance(draw):
        draw.only_weights_on([draw.mechanism.drives[0].link])
    pin = sizes.pin_size(draw)
    own = {} if built_balance(draw) else {"pin": millimetres(pin), "width": millimetres(2.5 * pin)}
    draw.finish(balance, text, clears, **own, **keys)


def cut_for_parts(draw: Balancing, but: Sequence[str] = ()) -> None:
    """The cams are to be cut for the user's links as they are finally built, if only with longer pins. A link that is
    fitted with weights comes to its ideal mass, and the crank's turns evenly."""
    fitted = {weight.link for weight in draw.ideal_weights() if weight.body.mass or weight.match != "nothing"}
    draw.as_built = [name for name in draw.made_links if name not in {*fitted, *but, draw.mechanism.drives[0].link}]


def spring_words(followers: str, rate: str) -> str:
    return (
        f"a compression spring of {{{rate}}}, {{{followers}.free_length}} long when free, with a preload of "
        f"{{{followers}.preload}} and a travel of {{{followers}.spring_travel}}, up to {{{followers}.full_load}}"
    )


def peak_words(stages: str, quantity: str, stage: str = "compensated") -> str:
    return f"{{peak_of({stages}, '{quantity}', '{stage}')}}"


def running_words(found: str, followers: str) -> str:
    return (
        f"This holds at one speed: 10% slower, the same cams leave ±{{torque_swing({found}, 'compensated', 0.9)}}, and "
        f"10% faster ±{{torque_swing({found}, 'compensated', 1.1)}}. The least contact force is "
        f"{{{found}.least_contact_force}}, and the follower's natural frequency on its spring "
        f"{{{followers}.natural_frequency}} Hz. A roller's spin and the spring's mass are neglected."
    )
