"""What a crank's counterweight and masses on slides must do to keep a machine's common centre still."""

import cmath
from dataclasses import dataclass

import numpy as np

from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.substitution import spare_inertia
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import BALANCED_IDEAL, NO_MASS
from geodesign.geometry.vectors import Point, cross, direction, dot


@dataclass(frozen=True, eq=False)
class Unbalance:
    """The path of Σ m·r, split into a part that turns with the crank and two parts at right angles."""

    turning: complex
    """As drawn."""
    axis: complex
    """The unit vector along which most of the rest lies."""
    along: Series
    across: Series
    """To the left of the axis. In a machine's whole unbalance it has no first harmonic."""

    def towards(self, way: complex) -> Series:
        """What does not turn, along a unit vector."""
        return self.along * dot(self.axis, way) + self.across * cross(self.axis, way)


def unbalance_of(turn: Revolution, towards: complex) -> Unbalance:
    """Of the axis's two directions, that nearer to `towards` is taken."""
    x, y = turn.mass_moment(1), turn.mass_moment(1j)
    xs, ys = (np.append((own + other * 0).coefficients, 0) for own, other in ((x, y), (y, x)))
    forward, backward = (xs + 1j * ys) / 2, (xs.conjugate() + 1j * ys.conjugate()) / 2
    # The mean of the path's square points along twice the angle of its principal axis.
    spread, first = complex((forward[2:] * backward[2:]).sum()), complex(forward[1] * backward[1])
    axis = cmath.rect(1, cmath.phase(spread if abs(spread) > BALANCED_IDEAL**2 * abs(first) else first) / 2)
    axis *= 1 if dot(axis, towards) >= 0 else -1
    turning = complex(forward[1] - axis**2 * backward[1].conjugate())

    def rest(way: complex) -> Series:
        arm = turning * way.conjugate()
        return x * way.real + y * way.imag - Series(np.array([-arm.real, arm]))

    return Unbalance(turning, axis, rest(axis), rest(1j * axis))


def two_mass_weight(rod: MassProperties, first: Point, second: Point, spare: float = 0.0) -> MassProperties:
    """What makes a rod equal to two point masses at its pins: one point mass, and `spare` shared between those pins.

    With K its excess inertia and S its mass moment off the line, m at (x, y) needs m·y = −S and m·(x² − l·x + y²) = −K.
    """
    length, along = abs(second - first), direction(first, second)
    excess, off = spare_inertia(rod, first, second), dot(1j * along, rod.moment_about(first))
    if spare < 0:
        raise NoSolution("the spare mass cannot be negative.")
    behind = -length / 4
    x = behind if excess < 0 and excess**2 >= 4 * off**2 * behind * (behind - length) else length / 2
    lever = x * (x - length)
    mass = (np.sqrt(excess**2 - 4 * lever * off**2) * np.sign(lever) - excess) / (2 * lever)
    mass = float(mass) if mass > NO_MASS * rod.mass else 0.0
    point = MassProperties(mass, first + along * complex(x, -off / mass if mass else 0))
    return combined([point, MassProperties(spare / 2, first), MassProperties(spare / 2, second)])
