"""Ordinary RR chains through two to five poses: Burmester's problem.

A point W of the body, placed in the first pose, is at R·W + t in another. It keeps its distance from G when
Re(conj(t)·R·W) + |t|²/2 − Re(conj(G)·((R − 1)·W + t)) = 0.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import (
    CHAIN_EXACT,
    CHAIN_RANK,
    CLOSURE,
    COINCIDENT,
    PARALLEL,
    RANK,
    REAL_ROOT,
    SAME_CHAIN,
)
from geodesign.geometry.vectors import Array, Point, cross, nearest_on_segments, wrapped
from geodesign.wording import listed

_WINDOW = 12.0
"""The curves are drawn as far as this many times the size of the poses."""
_QUARTERS = np.array([0.25, 0.5, 0.75])
_AT_INFINITY = 1e6
_GIVE = 1e3
"""How much more readily the fixed pivot moves than the moving one, when a chain is made exact."""


@dataclass(frozen=True)
class Chain:
    fixed: Point
    moving: Point
    """In the first pose."""


class _Displacements:
    """From the first pose to the others, about its origin and in units of the poses' size."""

    def __init__(self, poses: Sequence[Pose], counts: range) -> None:
        if len(poses) not in counts:
            raise NoSolution(f"this needs {' or '.join(map(str, counts))} poses, not {len(poses)}.")
        for (i, a), (j, b) in combinations(enumerate(poses, 1), 2):
            if abs(a.origin - b.origin) < COINCIDENT and abs(wrapped(a.angle - b.angle)) < PARALLEL:
                raise NoSolution(f"poses {i} and {j} are equal. Move or turn one of them.")
        self.origin = poses[0].origin
        self.size = max(abs(pose.origin - self.origin) for pose in poses) or 1.0
        self.turns = np.array([cmath.rect(1, pose.angle - poses[0].angle) for pose in poses[1:]])
        self.shifts = np.array([self.local(pose.origin) for pose in poses[1:]])

    def local(self, point: Point) -> Point:
        return (point - self.origin) / self.size

    def chain(self, fixed: Point, moving: Point) -> Chain:
        return Chain(self.origin + self.size * complex(fixed), self.origin + self.size * complex(moving))

    def polished(self, fixed: Point, moving: Point, moving_is_given: bool = False) -> Chain | None:
        """The nearest exact chain, by Newton's method with the least steps."""
        for _ in range(40):
            places = self.turns * moving + self.shifts
            errors = (np.abs(places - fixed) ** 2 - abs(moving - fixed) ** 2) / 2
            by_fixed = moving - places
            by_moving = (places - fixed) * self.turns.conjugate() - (moving - fixed)
            # G takes up whatever it can, so that W stays near where it was picked.
            matrix = np.column_stack([_GIVE * by_fixed, by_moving * (not moving_is_given)]).view(float)
            step = np.linalg.lstsq(matrix, errors, rcond=CHAIN_RANK)[0].view(complex)
            fixed, moving = fixed - _GIVE * step[0], moving - step[1]
            length = abs(moving - fixed)
            if not max(abs(fixed), abs(moving)) < _AT_INFINITY:
                return None
            if max(_GIVE * abs(step[0]), abs(step[1])) < CLOSURE * max(length, 1):
                exact = length > CLOSURE and np.abs(errors).max() < CHAIN_EXACT * max(length, 1) ** 2
                return self.chain(fixed, moving) if exact else None
        return None


def chain_from(poses: Sequence[Pose], moving: Point, near: Point) -> Chain:
    """Of two or three poses: the chain with this moving pivot. Two leave a line of fixed pivots; `near` picks one."""
    moves = _Displacements(poses, range(2, 4))
    if chain := moves.polished(moves.local(near), moves.local(moving), moving_is_given=True):
        return chain
    raise NoSolution("this point of the body moves in a straight line or not at all, so it has no pivot. Pick another.")


def pivot_curves(poses: Sequence[Pose]) -> tuple[Array, Array]:
    """Of four poses: samples of the centre-point curve and the matching ones of the circle-point curve.

    With link 1 turning by β, (e^{iβ} − 1)(W − G) − (R − 1)W = t for three displacements. These agree when
    Σ Δ (e^{iβ} − 1) = 0, which is the loop of a four-bar: the compatibility linkage. NaN separates the branches.
    """
    moves = _Displacements(poses, range(4, 5))
    minors = np.cross(moves.turns - 1, moves.shifts)
    order = np.argsort(np.abs(minors))
    (crank, coupler, rocker), ground = minors[order], minors.sum()
    if min(abs(crank), abs(ground)) < RANK:
        raise NoSolution("three of the poses turn about one pole, so the curves fall apart. Move one of them.")

    # Of the three equations, the two that the greatest minor belongs to are the most independent.
    (a, b), (c, d) = (1 - moves.turns[order[:2]]).tolist(), moves.shifts[order[:2]].tolist()

    def pivots(angles: Array, sides: Array) -> Array:
        turn = np.exp(1j * angles)
        span = ground - crank * turn
        length = np.abs(span)
        along = (length**2 + abs(coupler) ** 2 - abs(rocker) ** 2) / (2 * length)
        middle = span / length * (along + sides * 1j * np.sqrt(np.maximum(abs(coupler) ** 2 - along**2, 0)))
        first, second = turn - 1, middle / coupler - 1
        determinant = first * b - second * a
        moving = (first * d - second * c) / determinant
        return np.array([moving - (c * b - d * a) / determinant, moving])

    reach = abs(crank) ** 2 + abs(ground) ** 2 - np.array([abs(rocker) - abs(coupler), abs(rocker) + abs(coupler)]) ** 2
    near, far = np.arccos(np.clip(reach / (2 * abs(crank * ground)), -1, 1))
    ease = near + (far - near) * (1 - np.cos(np.linspace(0, math.pi, 60))) / 2
    # The four branches are refined together, end to end.
    start, sides = cmath.phase(ground / crank), np.array([1, -1, 1, -1])
    angles = np.concatenate([np.sort(start + way * ease) for way in (1, 1, -1, -1)])
    branches = np.repeat(np.arange(4), len(ease))
    with np.errstate(all="ignore"):
        points = pivots(angles, sides[branches])
        for _ in range(5):
            coarse = np.flatnonzero(_coarse(points, 0.04).any(axis=0) & (branches[1:] == branches[:-1]))
            if not len(coarse):
                break
            more = (angles[coarse, None] + (angles[coarse + 1] - angles[coarse])[:, None] * _QUARTERS).ravel()
            before = np.repeat(coarse, len(_QUARTERS))
            order = np.argsort(np.concatenate([np.arange(len(angles)), before]), kind="stable")
            points = np.concatenate([points, pivots(more, sides[branches[before]])], axis=1)[:, order]
            angles, branches = (
                np.concatenate([angles, more])[order],
                np.concatenate([branches, branches[before]])[order],
            )
        points[:, 1:][_coarse(points, 0.5) & (branches[1:] == branches[:-1])] = np.nan
        points[~(np.abs(points) < _WINDOW)] = np.nan
    ends = np.searchsorted(branches, np.arange(4), side="right")
    centre_points, circle_points = moves.origin + moves.size * np.insert(points, ends, np.nan, axis=1)
    return centre_points, circle_points


def _coarse(points: Array, step: float) -> Array:
    """Which steps in view are too long. Further out they may be longer."""
    sizes = np.abs(points)
    nearer = np.minimum(sizes[:, 1:], sizes[:, :-1])
    return np.asarray((nearer < _WINDOW) & (np.abs(points[:, 1:] - points[:, :-1]) > step * (1 + nearer)))


def chain_on_curve(poses: Sequence[Pose], circle_points: Array, near: Point) -> Chain:
    """Of four poses: the chain whose moving pivot is the point of the circle-point curve nearest to `near`."""
    moves = _Displacements(poses, range(4, 5))
    with np.errstate(all="ignore"):
        feet = nearest_on_segments(circle_points[:-1], np.diff(circle_points), near)
    if np.isfinite(feet).any():
        moving = moves.local(complex(feet[np.nanargmin(np.abs(feet - near))]))
        if chain := moves.polished(moving, moving):
            return chain
    raise NoSolution("that point of the circle-point curve has its pivot at infinity. Pick another.")


def burmester_chains(poses: Sequence[Pose]) -> list[Chain]:
    """Of five poses: the real chains, none, two or four, from left to right by their fixed pivots.

    The four equations are linear in conj(G)·W, W, G and 1. That leaves a projective plane, in which the real and
    imaginary parts of the product are two conics.
    """
    moves = _Displacements(poses, range(5, 6))
    turns, shifts = moves.turns, moves.shifts
    columns = np.column_stack([(1 - turns).conjugate(), shifts * turns.conjugate(), -shifts]).view(float)
    _, values, vectors = np.linalg.svd(np.column_stack([columns, np.abs(shifts) ** 2 / 2]))
    if values[-1] < RANK * values[0]:
        raise NoSolution("these five poses have no chain of their own, or endlessly many. Move or turn one of them.")
    plane = vectors[4:].T
    product, moving, fixed, one = (*(plane[i] + 1j * plane[i + 1] for i in (0, 2, 4)), plane[6])
    conic = np.outer(product, one) - np.outer(fixed.conjugate(), moving)
    found: list[Chain] = []
    for point in _common_points((conic + conic.T).real, (conic + conic.T).imag):
        if abs(one @ point) > np.abs(point).max() / _AT_INFINITY:
            chain = moves.polished(complex(fixed @ point / (one @ point)), complex(moving @ point / (one @ point)))
            if chain and all(
                abs(chain.moving - old.moving) + abs(chain.fixed - old.fixed) > SAME_CHAIN * moves.size for old in found
            ):
                found.append(chain)
    return sorted(found, key=lambda chain: chain.fixed.real)


def _common_points(first: Array, second: Array) -> list[Array]:
    """Guesses at the real points (x, y, 1) of two conics, from their resultant as quadratics in y."""

    def in_y(conic: Array) -> tuple[float, Array, Array]:
        """The coefficients are polynomials in x, from the highest power down."""
        return conic[1, 1], 2 * conic[1, [0, 2]], np.array([conic[0, 0], 2 * conic[0, 2], conic[2, 2]])

    (a, b, c), (d, e, f), times = in_y(first), in_y(second), np.convolve
    resultant = times(a * f - c * d, a * f - c * d) - times(a * e - b * d, times(b, f) - times(c, e))
    xs = sorted(root.real for root in map(complex, np.roots(resultant)) if abs(root.imag) < REAL_ROOT * (1 + abs(root)))
    return [
        np.array([x, y.real, 1.0]) for x in xs for y in np.roots([a, b[0] * x + b[1], (c[0] * x + c[1]) * x + c[2]])
    ]


@dataclass(frozen=True)
class Passage:
    """How the four-bar of two chains goes through the poses when the first chain drives."""

    sweep: float
    """Of the crank, from the first pose to the last that it can reach."""
    defects: tuple[str, ...]
    stops: tuple[float, ...] = ()
    """The crank's turn to each of the later poses that it can reach."""


def passage(poses: Sequence[Pose], crank: Chain, rocker: Chain) -> Passage:
    ground = rocker.fixed - crank.fixed
    a, b, c = abs(crank.moving - crank.fixed), abs(rocker.moving - crank.moving), abs(rocker.moving - rocker.fixed)
    if min(b, abs(ground)) < SAME_CHAIN * a:
        raise NoSolution("both picks give the same chain, or chains that share a pivot. Move one of the picks.")
    pins, ends = ([pose.place(poses[0].local(chain.moving)) for pose in poses] for chain in (crank, rocker))
    angles = [cmath.phase((pin - crank.fixed) / ground) for pin in pins]
    modes = [cross(end - pin, end - rocker.fixed) > 0 for pin, end in zip(pins, ends, strict=True)]
    passes_in, passes_out = abs(abs(ground) - a) >= abs(b - c), abs(ground) + a <= b + c
    turns = passes_in and passes_out
    # A crank has a circuit for each assembly mode; an input that can pass neither way has one on each side.
    circuits = modes if turns else [passes_in or passes_out or angle > 0 for angle in angles]
    apart = [i for i in range(len(poses)) if circuits[i] != circuits[0]]
    beyond = [i for i in range(len(poses)) if i not in apart and modes[i] != modes[0]]
    reached = [i for i in range(len(poses)) if i not in apart + beyond]
    if turns:
        ways = [[way * ((way * (angles[i] - angles[0])) % math.tau) for i in reached] for way in (1, -1)]
        travel = min(ways, key=lambda steps: (not _in_order(steps), max(map(abs, steps))))
    else:
        unwrapped = [angle % math.tau if passes_out else angle for angle in angles]
        travel = [unwrapped[i] - unwrapped[0] for i in reached]

    defects = []
    if apart:
        defects.append(f"Circuit defect: the four-bar must be taken apart to reach {_poses(apart)}.")
    if beyond:
        defects.append(f"Branch defect: the crank meets a dead point on the way to {_poses(beyond)}.")
    if not _in_order(travel):
        met = sorted(zip(travel, reached, strict=True), reverse=travel[-1] < 0)
        defects.append(f"Order defect: the poses come in the order {', '.join(str(i + 1) for _, i in met)}.")
    return Passage(max(travel, key=abs) or math.tau, tuple(defects), tuple(travel[1:]) or (math.tau,))


def _in_order(travel: Sequence[float]) -> bool:
    return len({later > earlier for earlier, later in pairwise(travel)}) < 2


def _poses(indices: Sequence[int]) -> str:
    return f"{'poses' if len(indices) > 1 else 'pose'} {listed(str(index + 1) for index in indices)}"
