"""Loads on a member, in its link's frame, and how a group of pins or bolts shares one."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.state import ZERO

_PRYING = 0.005
"""Holes that are much further apart than this take a couple as forces out of the plane, and not by prying."""


class MemberWrench(NamedTuple):
    """Each load has an entry for each position."""

    at: Point | Array
    force: Array = ZERO
    torque: Array = ZERO
    couple: Array = ZERO
    """The force times its height above the member's middle: it bends the member out of its plane."""
    lift: Array = ZERO
    """The force out of the plane."""

    def __neg__(self) -> "MemberWrench":
        return MemberWrench(self.at, -self.force, -self.torque, -self.couple, -self.lift)

    def over(self, count: int) -> "MemberWrench":
        return MemberWrench(self.at, self.force / count, self.torque / count, self.couple / count, self.lift / count)

    def raised(self, height: float) -> "MemberWrench":
        """As a member sees it that lies so far below."""
        return self._replace(couple=self.couple + self.force * height)

    def turned(self, rotor: Array) -> "MemberWrench":
        """With the same `at`."""
        return self._replace(force=self.force * rotor, couple=self.couple * rotor)


def resultant(wrenches: Iterable[MemberWrench], at: Point | Array) -> MemberWrench:
    force = torque = couple = lift = ZERO
    for each in wrenches:
        arm = np.asarray(each.at - at)
        force, torque = force + each.force, torque + each.torque + cross(arm, each.force)
        couple, lift = couple + each.couple - each.lift * arm, lift + each.lift
    return MemberWrench(at, force, torque, couple, lift)


def shared(whole: MemberWrench, places: Sequence[Point]) -> list[MemberWrench]:
    """Loads at the places, of equal stiffness, that come to the same."""
    centre, count = complex(np.mean(places)), len(places)
    whole, arms = resultant([whole], centre), np.array(places) - centre
    if count == 1:
        return [whole]
    spread, lopsided = (np.abs(arms) ** 2).sum(), (arms**2).sum() / 2
    even = spread / 2 + count * _PRYING**2
    tilt = (even * whole.couple - lopsided * np.conj(whole.couple)) / (even**2 - abs(lopsided) ** 2)
    twist = 1j * whole.torque / spread
    return [
        MemberWrench(
            at, whole.force / count + twist * arm, ZERO, tilt * _PRYING**2, whole.lift / count - dot(tilt, arm)
        )
        for at, arm in zip(places, arms.tolist(), strict=True)
    ]
