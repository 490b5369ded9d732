"""One mass of `cam-counterweight` on its slide: how it moves, and its carriage, cam and spring."""

import math
from typing import NamedTuple, Self

from constructions.expressions.units import MASS, Quantity
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, deg, rules
from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.sliding_weights import Unbalance
from geodesign.balancing.cams.torque_springs import Followers
from geodesign.geometry.figures import Line
from geodesign.geometry.series import Series
from geodesign.geometry.vectors import rotor

_ORDINALS = {"": "First", "second_": "Second", "third_": "Third", "fourth_": "Fourth"}
SETTINGS = [
    (Setting(f"{prefix}mass", f"{word} mass", unit="kg"), Setting(f"{prefix}stiffness", f"{word} spring", unit="N/m"))
    for prefix, word in _ORDINALS.items()
]
"""Of each slide."""
BESIDE = math.radians(30)
"""The angle at which a slide passes a fixed pivot."""
_RISE = 1 / 16
"""The suggested masses move by at most this share of the machine's size for each radian of the crank."""


class Share(NamedTuple):
    """A slide cancels the part of an unbalance along its own line."""

    unbalance: Ref[Unbalance]
    axis: Ref[Line]
    side: int
    """From that axis to its line, in degrees."""

    def moment(self, draw: Balancing) -> Series:
        found = draw.value_of(self.unbalance)
        return found.towards(found.axis * rotor(math.radians(self.side)))


class Slide(NamedTuple):
    follower: shared.SlidingFollower
    mass: Ref[Quantity]
    rate: Ref[Quantity]
    line: Ref[Line]
    followers: Ref[Followers]

    @classmethod
    def moved(
        cls,
        draw: Balancing,
        shaft: Shaft,
        turn: Ref[Revolution],
        follower: shared.SlidingFollower,
        share: Share,
        inputs: tuple[Ref[Quantity], Ref[Quantity]],
        *least: Ref[Quantity],
    ) -> Self:
        """It may have a `least` length by which its spring is shortened."""
        line = draw.define("stroke", rules.line(shaft.centre, share.axis.angle + deg(share.side)))
        motion = rules.sliding_weight(turn, share.unbalance, line, *inputs, draw.input("margin"), *least)
        return cls(follower, *inputs, line, draw.define("followers", motion))

    def mount(self, draw: Balancing, shaft: Shaft, room: shared.Room = shared.NO_ROOM) -> None:
        shared.add_carriage(draw, shaft, self.follower, self.followers, self.line, self.mass, room)
        shared.spring_to_frame(draw, self.follower, self.followers, self.line, self.rate)

    def told(self, what: str) -> str:
        return (
            f"A cam moves {self.mass} by {rules.follower_travel(self.followers)}, so that its mass times its travel is "
            f"always the opposite of {what}. To hold it on the cam at {self.follower.seat.name}, buy "
            f"{shared.spring_words(self.followers, self.rate)}."
        )


def reserved(draw: Balancing, number: int) -> shared.SlidingFollower:
    return shared.SlidingFollower.reserved(draw, f"slide{number}", number)


def suited(
    draw: Balancing, turn: Ref[Revolution], number: int, moment: Series, lightest: float
) -> tuple[Ref[Quantity], Ref[Quantity]]:
    """The inputs for the mass and the spring of that slide, to cancel such a mass moment."""
    of_mass, of_spring = SETTINGS[number - 1]
    usual = float(abs(moment.sampled(order=1)).max()) / (_RISE * max(draw.mechanism.size, 0.2))
    mass = draw.input(of_mass.name, max(sizes.rounded(usual), lightest))
    kg, speed = draw.number(mass, MASS), draw.value_of(turn).speed
    if not kg > 0:
        raise Unsuited("a sliding counterweight needs a mass above zero.")
    # The spring's force then grows over the lift by about the force that it has to hold.
    force = float(abs(moment.sampled(order=2)).max()) * speed**2 + kg * abs(draw.mechanism.gravity)
    return mass, draw.input(of_spring.name, sizes.rounded(force / max(moment.swing / kg, 0.01)))


def freer_side(draw: Balancing, shaft: Shaft, unbalance: Unbalance) -> int:
    """Away from the machine, unless a fixed pivot stands there."""
    points = draw.mechanism.points
    rest = sum((points[point] - points[shaft.pivot]) / unbalance.axis for point in draw.mechanism.holders)
    away = -1 if rest.imag > 0 else 1
    clear = {
        side: min(sizes.clearance(draw, shaft.pivot, side * 1j * unbalance.axis), BESIDE) for side in (away, -away)
    }
    return 90 * max(clear, key=clear.__getitem__)
