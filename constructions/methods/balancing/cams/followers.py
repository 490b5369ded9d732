"""What the methods with cams share: their settings, a cam with its sliding follower, and its spring."""

from collections.abc import Sequence
from typing import NamedTuple, Self, Unpack

from constructions.expressions.units import MASS, Quantity
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft
from constructions.methods.balancing.rounding import millimetres
from constructions.methods.balancing.settings import Setting
from constructions.methods.recipe import Shown
from constructions.notation import Ref, mm, rules
from constructions.values import Assembly
from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.stages import Stages
from geodesign.balancing.cams.torque_springs import Followers
from geodesign.cams.lifts import Lift
from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND

STIFFNESS = Setting("stiffness", "Spring's rate", unit="N/m")
ROLLER = Setting("roller", "Roller's radius", unit="length")
PRESSURE_ANGLE = Setting("pressure_angle", "Pressure angle", 30, "deg")
REACH = Setting("reach", "Weight's reach", unit="length")
ANGLE = Setting("angle", "Direction", unit="deg")
MATCH = "match moment and mass"


class SlidingFollower(NamedTuple):
    link: Ref[Assembly]
    roller: Ref[Point]
    guide: Ref[Point]
    seat: Ref[Point]
    """Of its spring."""

    @classmethod
    def reserved(cls, draw: Balancing, link: str, number: int | str = "") -> Self:
        return cls(draw.reserve(link, Assembly), *(draw.reserve(f"{letter}{number}", Point) for letter in "RGS"))


class Room(NamedTuple):
    """That a carriage leaves to other things."""

    inner: Ref[Quantity] | None = None
    """How near its roller comes to the shaft, if not as near as it can."""
    guides: float = 0.0
    disc: float = 0.0
    """The least distances from its roller to its guide pins, and to its disc's rim."""


NO_ROOM = Room()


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


def roller_input(draw: Balancing) -> Ref[Quantity]:
    return draw.input("roller", draw.length(1.25 * sizes.pin_size(draw)))


def place_roller(
    draw: Balancing, shaft: Shaft, roller: Ref[Point], followers: Ref[Followers], line: Ref[Line], which: int = 1
) -> None:
    radius, limit = roller_input(draw), draw.input("pressure_angle")
    draw.let(roller, rules.roller_place(followers, which, shaft.centre, line, radius, limit), "")


def ride(draw: Balancing, shaft: Shaft, follower: SlidingFollower, line: Ref[Line], lift: Ref[Lift]) -> None:
    """Guides the follower along the line, and gives it the cam for that lift."""
    link, roller, guide, _ = follower
    draw.add_slider(f"{link.name}_guide", link=link, point=guide, angle=line.angle)
    riding = rules.roller_follower(roller, line.angle, roller_input(draw))
    profile = draw.define(f"{link.name}_profile", rules.cam_profile(lift, shaft.centre, riding))
    draw.add_cam(f"{link.name}_cam", link=shaft.crank, centre=shaft.pivot, follower=link, point=roller, profile=profile)


def add_carriage(
    draw: Balancing,
    shaft: Shaft,
    follower: SlidingFollower,
    followers: Ref[Followers],
    line: Ref[Line],
    mass: Ref[Quantity],
    room: Room = NO_ROOM,
) -> None:
    """The first of `followers`, with its cam."""
    link, roller, guide, seat = follower
    size = sizes.carriage(draw, draw.number(mass, MASS), room.guides, room.disc)
    if room.inner is None:
        place_roller(draw, shaft, roller, followers, line)
    else:
        draw.let(roller, rules.roller_beyond(followers, line, room.inner), "")
    draw.let(guide, rules.polar(roller, millimetres(size.guide), line.angle), "")
    draw.let(seat, rules.polar(roller, millimetres(size.length), line.angle))
    draw.add_link(link, [roller, guide, seat], mass=mass, centre=[draw.length(size.centre), 0])
    draw.style(link, masses=MATCH, weight_thickness=millimetres(size.thickness), reach=mm(5))
    ride(draw, shaft, follower, line, rules.lift_of(followers))


def spring_to_frame(
    draw: Balancing, follower: SlidingFollower, followers: Ref[Followers], line: Ref[Line], rate: Ref[Quantity]
) -> None:
    link, _, _, seat = follower
    end = draw.let(f"T{seat.name[1:]}", rules.polar(seat, followers.drawn_length, line.angle), "")
    draw.anchor(end)
    name, free = f"spring{seat.name[1:]}", followers.free_length
    draw.add_spring(name, points=[seat, end], links=[link, GROUND], stiffness=rate, free_length=free)


def finish(draw: Balancing, balance: str, text: str, clears: Shown, /, **keys: Unpack[rules.BuildFields]) -> None:
    """Unless the machine has parts already, it gets the pins that the followers' masses were guessed for, and real
    counterweights only where there are ideal ones."""
    if balance != "none" and not built_balance(draw):
        draw.only_weights_on([draw.mechanism.drives[0].link])
    if not built_balance(draw):
        pin = sizes.pin_size(draw)
        keys["pin"], keys["width"] = millimetres(pin), millimetres(2.5 * pin)
    draw.finish(balance, text, clears, **keys)


def cut_for_parts(draw: Balancing, but: Sequence[str] = ()) -> None:
    """The cams are to be cut for the user's links as they are finally built, if only with longer pins. A link that is
    fitted with weights comes to its ideal mass, and the crank's turns evenly."""
    fitted = {weight.link for weight in draw.ideal_weights() if weight.body.mass or weight.match != "nothing"}
    draw.as_built = [name for name in draw.made_links if name not in {*fitted, *but, draw.mechanism.drives[0].link}]


def spring_words(followers: Ref[Followers], rate: Ref[Quantity]) -> str:
    return (
        f"a compression spring of {rate}, {followers.free_length} long when free, with a preload of "
        f"{followers.preload} and a travel of {followers.spring_travel}, up to {followers.full_load}"
    )


def peak(stages: Ref[Stages], quantity: str, stage: str = "compensated") -> Ref[Quantity]:
    return rules.peak_of(stages, quantity, stage)


def running_words(stages: Ref[Stages], followers: Ref[Followers]) -> str:
    slower, faster = (rules.torque_swing(stages, "compensated", speed) for speed in (0.9, 1.1))
    return (
        f"This holds at one speed: 10% slower, the same cams leave ±{slower}, and 10% faster ±{faster}. The least "
        f"contact force is {stages.least_contact_force}, and the follower's natural frequency on its spring "
        f"{followers.natural_frequency} Hz. A roller's spin and the spring's mass are neglected."
    )
