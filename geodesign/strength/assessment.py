"""All the checks of a machine, and the greatest speed at which it passes them."""

import math
from collections.abc import Callable, Iterator
from functools import cache, cached_property

from geodesign.building.machine import Machine
from geodesign.geometry.roots import root_between
from geodesign.interruption import checkpoint
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion
from geodesign.strength.checks.axles import axle_checks
from geodesign.strength.checks.bolts import bolt_checks
from geodesign.strength.checks.own_weight import keyed_weights, own_weight_checks
from geodesign.strength.checks.plates import UNDETERMINED, plate_checks, stress_in
from geodesign.strength.checks.transmissions import transmission_checks
from geodesign.strength.checks.whirling import whirling_checks
from geodesign.strength.findings import Check, Finding, Unchecked
from geodesign.strength.loads.paths import LoadPaths
from geodesign.strength.loads.running import Running
from geodesign.strength.loads.structure import LinkMember, Structure
from geodesign.strength.plates.stresses import PlateStress
from geodesign.strength.ratings import Criteria

_NO_DEMAND = 1e9
"""A greater safety factor comes from rounding alone."""
_PRECISION = 1e-4
"""At the speed limit, the least factor is up to twice this share above the required one."""
_FASTEST = 1e6
"""The greatest multiple of its speed that is tried."""
_BETWEEN = (1.5, 0.75, 0.5, 0.25)
"""Springs can relieve a machine at speed, so one that fails both at rest and at its speed is tried at these shares."""


class Assessment:
    """`mechanism` has the masses of the machine's pieces. Everything is worked out when it is first asked for."""

    def __init__(self, machine: Machine, mechanism: Mechanism, motion: Motion, criteria: Criteria) -> None:
        self.machine, self.mechanism, self.motion, self.criteria = machine, mechanism, motion, criteria
        self._plates: dict[tuple[float, LinkMember], list[Finding]] = {}

    @cached_property
    def structure(self) -> Structure:
        return Structure(self.machine, self.mechanism)

    @cached_property
    def paths(self) -> LoadPaths:
        """The loads on each piece at its speed."""
        return LoadPaths(self.structure, Running.of(self.mechanism, self.motion, 1.0))

    @cached_property
    def _findings(self) -> list[Finding]:
        unknown = [*(f"the link {link}" for link in self._joining), "the forces across each plane"]
        reason = "a folded machine is checked only within its planes"
        return [*self._at(1.0, lambda _: True), *(Unchecked(what, reason) for what in unknown if self.machine.folds)]

    @cached_property
    def _joining(self) -> list[str]:
        """The links that have parts in several planes. The unfolded drawing does not say how those are loaded."""
        return list(dict.fromkeys(solid.link for solid in self.machine.solids if solid.plane is not solid.moves_in))

    @cached_property
    def checks(self) -> list[Check]:
        """The weakest first."""
        return sorted(_demanding(self._findings), key=lambda check: check.safety)

    @cached_property
    def unchecked(self) -> list[Unchecked]:
        return list(dict.fromkeys(each for each in self._findings if isinstance(each, Unchecked)))

    @property
    def safety(self) -> float | None:
        """The least factor. None if nothing could be checked."""
        return self.checks[0].safety if self.checks else None

    @property
    def holds(self) -> bool:
        return bool(self.checks) and self.checks[0].safety >= self.criteria.required

    @property
    def speed(self) -> float:
        """The first drive's mean speed, in rad/s. A linear drive's stroke counts as a turn."""
        drive = self.mechanism.drives[0]
        return (drive.span if drive.TURNS else math.tau) / drive.duration

    @property
    def speed_limit(self) -> float | None:
        """The greatest `speed` at which it holds: zero if there is none, and None if nothing could be checked."""
        return self._limit[0] * self.speed if self.checks else None

    @property
    def first_to_fail(self) -> Check | None:
        """The check that sets the speed limit, with its figures at that speed; or at rest, if it holds at none."""
        return self._limit[1] if self.checks else None

    @cached_property
    def stresses(self) -> dict[int, PlateStress]:
        """Of each part whose stress is known, by the `id` of the piece that its checks name."""
        known = {id(check.piece) for check in self.checks if check.mode == "stress"}
        if not known:
            return {}
        members = (each for own in self.structure.members.values() for each in own if id(each.piece) in known)
        return {id(member.piece): stress_in(self.paths, member, self.criteria) for member in members}

    def _at(self, share: float, matters: Callable[[LinkMember], bool]) -> list[Finding]:
        """At a share of its speed. Only the plates that may matter are checked, since they take the longest."""
        paths = self.paths if share == 1 else LoadPaths(self.structure, Running.of(self.mechanism, self.motion, share))
        found: list[Finding] = []
        for member in (
            each for link, own in self.structure.members.items() if link not in self._joining for each in own
        ):
            checkpoint()
            if matters(member):
                self._plates[share, member] = list(plate_checks(paths, member, self.criteria))
                found += self._plates[share, member]
            found += bolt_checks(paths, member)
        for axle in self.structure.axles:
            found += (*axle_checks(paths, axle, self.criteria), *whirling_checks(paths, axle, self.criteria))
            found += own_weight_checks(self.structure, axle, self.criteria)
        found += transmission_checks(paths, self.criteria)
        if paths.running.skipped:
            found.append(Unchecked("the change points", "the joints' forces have no bound there"))
        return list(map(_determined, found))

    def _use(self, findings: list[Finding]) -> float:
        """The required factor over the least one."""
        return max((self.criteria.required / check.safety for check in _demanding(findings)), default=0.0)

    @cached_property
    def _limit(self) -> tuple[float, Check]:
        """As a share of its speed.

        A load is its value at rest, and a part that grows with the square of the speed. So a stress is all but a line
        in that square, and the line through two solutions meets the limit. A few more such steps serve for what grows
        otherwise: dampers, a bearing's wear, a cam's pressure, a load that changes to the other flank.
        """
        outside = bool(self.mechanism.force_elements or self.mechanism.gravity)
        outside |= any(map(keyed_weights, self.structure.axles))
        damped = any(spring.damping for spring in self.mechanism.springs)
        solved = {1.0: self._findings, 0.0: self._at(0.0, lambda _: True) if outside else []}

        @cache
        def excess(square: float) -> float:
            def matters(member: LinkMember) -> bool:
                at_rest, at_speed = (self._use(self._plates.get((share, member), [])) for share in (0.0, 1.0))
                return at_rest + max(square, damped * math.sqrt(square)) * (at_rest + at_speed) > 0.9

            if square not in solved:
                solved[square] = self._at(math.sqrt(square), matters)
            return self._use(solved[square]) - 1

        def weakest(square: float) -> Check:
            return min(_demanding(solved[square]), key=lambda check: check.safety, default=self.checks[0])

        low = next((each for each in (1.0, 0.0, *(share**2 for share in _BETWEEN)) if excess(each) <= 0), None)
        if low is None:
            return 0.0, weakest(0.0)
        high = max(low, 1.0)
        while excess(high) <= 0:
            if high > _FASTEST**2:
                return math.sqrt(high), weakest(high)
            low, high = high, high * min(max(1.01 / (1 + excess(high) or 1e-3), 1.5), 1e3)

        def aim(square: float) -> float:
            miss = excess(square) + _PRECISION
            return miss if abs(miss) > 0.9 * _PRECISION else 0.0

        root = root_between(aim, low, high) if aim(low) < 0 else low
        excess(root)
        return math.sqrt(root), weakest(root)


def _demanding(findings: list[Finding]) -> Iterator[Check]:
    return (each for each in findings if isinstance(each, Check) and each.safety < _NO_DEMAND)


def _determined(finding: Finding) -> Finding:
    if isinstance(finding, Check) and math.isnan(finding.demand + finding.capacity):
        where = finding.where or f"the bolts of {finding.link}"
        return Unchecked(
            f"the joint {where}"
            if finding.size.name in ("pin", "bearing") or finding.mode == "hole pressure"
            else where,
            UNDETERMINED,
        )
    return finding
