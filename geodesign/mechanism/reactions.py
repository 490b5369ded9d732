"""The forces in the joints, from the equilibrium of each link."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.tolerances import RANK, SMALLEST_STEP
from geodesign.geometry.vectors import Array, cross, rotor
from geodesign.mechanism.blocks import part_of
from geodesign.mechanism.bridges import Bridge, mend
from geodesign.mechanism.cables import run_of, tensions
from geodesign.mechanism.cautions import motion_warnings
from geodesign.mechanism.constraints import Constraint, OnCurve, Pin, Rail, Ratio, Row, Stance, Unknowns, stance_of
from geodesign.mechanism.constraints import pins as pin_constraints
from geodesign.mechanism.contacts import Contact
from geodesign.mechanism.forces import applied_wrenches, inertia_wrench
from geodesign.mechanism.model import GROUND, Belt, Gears, Mechanism, NonCircular, Rack, carrier_of
from geodesign.mechanism.motion import Motion, check_motion_of, retimed, steady_clock
from geodesign.mechanism.plan import Plan
from geodesign.mechanism.rolling import Rolling
from geodesign.mechanism.state import ZERO, State
from geodesign.mechanism.steering import AXES, Actuator

Forces = dict[tuple[str, str], Array]

MOST_REDUNDANT_LINKS = 50
"""Telling which forces are determined takes the cube of the number of links. Beyond this, none is given."""
_ENTRIES = 2_000_000
"""The most matrix entries to hold at once."""


@dataclass(frozen=True)
class JointForces:
    """Arrays with an entry for each position. It is NaN where a force is unbounded, or not determined."""

    pins: Forces
    """The force in newtons, complex and in fixed axes, that each pin puts on each of its links, by (point, link)."""
    guides: Forces
    """By (entry, quantity), such as ("sliders.guide", "normal"). In N, or N·m for a "moment", on the entry's first
    link. docs/solver.md lists the quantities."""
    warnings: tuple[str, ...]
    """Of change points and redundant constraints."""


def joint_forces(mechanism: Mechanism, motion: Motion) -> JointForces:
    """With inertia, gravity, springs and loads.

    `mechanism` gives those and the masses, which may differ from the ones with which `motion` was solved.
    """
    check_motion_of(mechanism, motion)
    plan, count = motion.sweep.plan, len(motion.time)
    constraints = plan.constraints()
    singular = np.zeros(count, dtype=bool)
    for instant in motion.sweep.change_points:
        singular |= np.abs(motion.steady.time - instant) < 10 * SMALLEST_STEP * motion.sweep.course.radian
    pins, guides = _forces(mechanism, motion, constraints, singular)
    if plan.redundant and any(len(holders) > 2 for holders in mechanism.holders.values()):
        # At a pin of several links one takes the sum of the others' forces, which can be determined when they are not.
        others = [*plan.guides, *pin_constraints(mechanism, lambda link: -plan.order[link])]
        for key, force in _forces(mechanism, motion, others, singular)[0].items():
            pins[key] = np.where(np.isnan(pins[key]), force, pins[key])
    order = {link: index for index, link in enumerate(mechanism.link)}
    points = {point: index for index, point in enumerate(mechanism.points)}
    pins = dict(sorted(pins.items(), key=lambda item: (points[item[0][0]], order[item[0][1]])))
    return JointForces(pins, guides, motion_warnings(motion))


def _forces(
    mechanism: Mechanism, motion: Motion, constraints: Sequence[Constraint], singular: Array
) -> tuple[Forces, Forces]:
    plan = motion.sweep.plan
    if plan.redundant and len(mechanism.links) > MOST_REDUNDANT_LINKS:
        multipliers = np.full((len(singular), sum(constraint.count for constraint in constraints)), np.nan)
    else:
        multipliers = _multipliers(mechanism, plan, constraints, motion.state, singular)
    pins: Forces = {}
    guides: Forces = {}
    spans: dict[str, list[Array]] = {}
    for constraint, values in zip(constraints, _split(constraints, multipliers), strict=True):
        if isinstance(constraint, Pin):
            force = values[0] + 1j * values[1]
            for link, sign in zip(constraint.links, (1, -1), strict=True):
                pins[constraint.point, link] = pins.get((constraint.point, link), 0) + sign * force
        elif isinstance(constraint, OnCurve):
            tangent = constraint.curve.at(motion.state.slides[constraint.name].position)[1]
            tangent = tangent / np.abs(tangent) * motion.state.turns[constraint.links[1]].rotor
            guides[constraint.name, "normal"] = cross(tangent, values[0] + 1j * values[1])
        elif isinstance(constraint, Contact | Rolling):
            guides[constraint.name, "force"] = values[0]
        elif isinstance(constraint, Actuator):
            guides[constraint.name, constraint.axis] = values[0] * (1 if AXES[constraint.axis] else mechanism.size)
        elif isinstance(constraint, Rail) and constraint.name.startswith("cables."):
            spans.setdefault(constraint.name, []).append(values[0])
        elif isinstance(constraint, Rail):
            guides[constraint.name, "force" if constraint.radius else "normal"] = values[0]
        elif isinstance(constraint, Ratio) and constraint.name.startswith("sliders."):
            guides[constraint.name, "moment"] = values[0] * mechanism.size
        elif isinstance(constraint, Ratio) and not constraint.name.startswith("drive."):
            guides[constraint.name, "force"] = values[0]
    for cable in mechanism.cables:
        name, carrier = f"cables.{cable.name}", carrier_of(mechanism, cable)
        common, guides[name, "force"] = tensions(spans[name])
        pull = 2 * common * run_of(mechanism, cable) * motion.state.turns[carrier].rotor
        for pulley, centre, way in zip(cable.pulleys, cable.centres, (1, -1), strict=True):
            pins[centre, pulley] = pins[centre, pulley] - way * pull
            pins[centre, carrier] = pins[centre, carrier] + way * pull
    return pins, guides


def drive_torques(mechanism: Mechanism, motion: Motion) -> tuple[Array, ...]:
    sweep, drives = motion.sweep, len(mechanism.drives)

    def torques(state: State) -> tuple[Array, ...]:
        regular = np.zeros(len(state.time), dtype=bool)
        return (
            _multipliers(mechanism, sweep.plan, sweep.plan.constraints(), state, regular)[:, :drives] * mechanism.size,
        )

    def torques_at(time: Array) -> tuple[Array, ...]:
        steady_time, pace = steady_clock(mechanism, sweep.course, time)
        return torques(retimed(sweep.at(steady_time), time, pace))

    grid = np.linspace(0, sweep.course.end, 10_001)
    instants = np.interp(sweep.change_points, steady_clock(mechanism, sweep.course, grid)[0], grid)
    bridges = [Bridge.over(instant, sweep.course.radian, torques_at) for instant in instants]
    return tuple(mend(torques(motion.state), motion.time, bridges)[0].T)


def _split(constraints: Sequence[Constraint], multipliers: Array) -> Iterator[Array]:
    start = 0
    for constraint in constraints:
        yield multipliers[:, start : start + constraint.count].T
        start += constraint.count


def _multipliers(
    mechanism: Mechanism, plan: Plan, constraints: Sequence[Constraint], state: State, singular: Array
) -> Array:
    """The size of the force of each row of the constraints, at each instant."""
    blocks = _blocks(plan, constraints)
    width = sum(constraint.count for constraint in constraints)
    result = np.full((len(state.time), width), np.nan)
    known = np.all([np.isfinite(track.acceleration + state.time) for track in state.points.values()], axis=0)
    for chosen, parts in (
        (~singular, blocks),
        (singular, [_Block(list(plan.order)[1:], list(range(len(constraints))))]),
    ):
        instants = np.flatnonzero(chosen & known)
        if chosen is singular and len(mechanism.links) > MOST_REDUNDANT_LINKS:
            continue
        step = max(_ENTRIES // max(width * 16, *(9 * len(part.links) ** 2 for part in parts)), 1)
        for start in range(0, len(instants), step):
            part = part_of(state, instants[start : start + step])
            exact = chosen is not singular and not plan.redundant
            found = _equilibrium(mechanism, constraints, parts, part, None, exact)
            if mechanism.gears or mechanism.belts or mechanism.racks or mechanism.noncircular:
                # Which flank or strand carries the load is known only now.
                found = _equilibrium(mechanism, constraints, parts, part, np.sign(np.nan_to_num(found)), exact)
            result[instants[start : start + step]] = found
    return result


@dataclass
class _Block:
    links: list[str]
    constraints: list[int]


def _blocks(plan: Plan, constraints: Sequence[Constraint]) -> list[_Block]:
    """Groups of links, each held by as many equations as it has unknowns once the later groups are cut away."""
    last: dict[int, list[int]] = {}
    for index, constraint in enumerate(constraints):
        last.setdefault(max(plan.order.get(link, 0) for link in constraint.links), []).append(index)
    blocks, block, missing = [], _Block([], last.get(0, [])), 0
    for link, place in list(plan.order.items())[1:]:
        block.links.append(link)
        block.constraints += last.get(place, [])
        missing += 3 - sum(2 if isinstance(constraints[index], Pin) else 1 for index in last.get(place, []))
        if missing == 0 and not plan.redundant:
            blocks.append(block)
            block = _Block([], [])
    return [*blocks, block] if block.links else blocks


def _equilibrium(
    mechanism: Mechanism,
    constraints: Sequence[Constraint],
    blocks: Sequence[_Block],
    state: State,
    signs: Array | None,
    exact: bool,
) -> Array:
    count, size = len(state.time), mechanism.size
    stance = stance_of(state, list(state.turns))
    force = {link: np.zeros(count, dtype=complex) for link in state.turns}
    moment = {link: np.zeros(count) for link in state.turns}
    inertia = [inertia_wrench(state, link, body) for link, body in mechanism.bodies.items()]
    for wrench in (*inertia, *applied_wrenches(mechanism, state)):
        force[wrench.link] += wrench.force
        moment[wrench.link] += wrench.couple + cross(
            wrench.track.position - stance.bodies[wrench.link].origin, wrench.force
        )

    starts = np.cumsum([0, *(constraint.count for constraint in constraints)])
    result = np.empty((count, starts[-1]))
    for block in reversed(blocks):
        rows: list[Row] = []
        for index in block.constraints:
            sign = ZERO if signs is None else signs[:, starts[index]]
            rows += _real_rows(mechanism, constraints[index], stance, state, sign)
        unknowns = Unknowns.of(block.links, [constraints[index] for index in block.constraints], size)
        unbalanced = np.zeros((count, len(unknowns), 1))
        for link, column in unknowns.links.items():
            unbalanced[:, column : column + 3, 0] = np.transpose(
                [force[link].real, force[link].imag, moment[link] / size]
            )
        values = _solve(unknowns.jacobian(rows, count).mT, -unbalanced, exact)
        result[:, [row for index in block.constraints for row in range(starts[index], starts[index + 1])]] = values
        for row, value in zip(rows, values.T, strict=True):
            for link, push, twist in row.terms:
                force[link] += value * push
                moment[link] += value * twist
    return result


def _solve(matrix: Array, right: Array, exact: bool) -> Array:
    if exact:
        try:
            return np.asarray(np.linalg.solve(matrix, right)[..., 0])
        except np.linalg.LinAlgError:
            pass
    left, values, vectors = np.linalg.svd(matrix, full_matrices=False)
    kept = values > 100 * SMALLEST_STEP * values[:, :1] if not exact else values > RANK * values[:, :1]
    vectors = vectors * kept[..., None]
    solution = (vectors.mT @ (left.mT @ right / np.where(kept, values, 1.0)[..., None]))[..., 0]
    # A force is determined only if no set of forces that holds itself in equilibrium includes it.
    solution[1 - (vectors**2).sum(axis=1) > RANK] = np.nan
    return np.asarray(solution)


def _real_rows(mechanism: Mechanism, constraint: Constraint, stance: Stance, state: State, sign: Array) -> list[Row]:
    """The rows of a constraint, with teeth and belts pushing where they really do. The multiplier stays the same."""
    name = getattr(constraint, "name", "")
    table, _, entry = name.partition(".")
    if table not in ("gears", "belts", "racks", "noncircular"):
        return constraint.rows(stance)
    part: Gears | Belt | Rack | NonCircular = next(part for part in getattr(mechanism, table) if part.name == entry)
    if isinstance(part, NonCircular):
        assert isinstance(constraint, Rolling)
        links, (first, second) = part.links, (state.points[centre].position for centre in part.centres)
        radius, slope = constraint.pair.radius(state.turns[links[0]].angle - state.turns[constraint.links[2]].angle)
        spoke = (second - first) / constraint.pair.distance
        normal = (1j - slope / radius) * (1 + 1j * sign * math.tan(part.pressure_angle))
        contact, push = first + radius * spoke, spoke * normal / normal.imag
    elif isinstance(part, Rack):
        links, along = (part.link, part.on), state.turns[part.on].rotor * rotor(part.angle)
        contact = state.points[part.centre].position - 1j * along * part.radius
        push = along * (1 + 1j * sign * math.tan(part.pressure_angle))
    else:
        links, (one, two) = part.links, part.radii
        first, second = (state.points[centre].position for centre in part.centres)
        distance = np.abs(second - first)
        towards = (second - first) / distance
        if isinstance(part, Gears):
            spoke = -towards if part.internal and one < two else towards
            ring = -1 if part.internal and one > two else 1
            push = spoke * (1j - ring * sign * math.tan(part.pressure_angle))
        else:
            cosine = (one + two if part.crossed else one - two) / distance
            spoke = towards * (cosine + 1j * np.where(sign > 0, -1, 1) * np.sqrt(1 - cosine**2))
            push = 1j * spoke
        contact = first + one * spoke
    terms = [
        (link, way * push, way * cross(contact - stance.bodies[link].origin, push))
        for link, way in zip(links, (1, -1), strict=True)
    ]
    return [Row(ZERO, [term for term in terms if term[0] != GROUND])]
