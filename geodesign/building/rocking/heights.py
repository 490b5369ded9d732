"""Chooses the heights of the layers, and each disc's face and spacers, so that they leave the least couple.

The couple is linear in those heights, and what passes over something else must stay over it. So this is a linear
program for each choice of the discs' faces and the layers' order. It adds no weights, and leaves the balance in the
plane as it is but for longer pins and bolts. It also reaches what no disc does, such as two sliders that cancel each
other's force.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

import numpy as np

from geodesign.balancing.counterweights.sites import Weight
from geodesign.balancing.raised import raised_masses
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.layers.sweeps import Envelope, Sweeps
from geodesign.building.layout import Assembler, Layout
from geodesign.building.rocking.program import FAR, HeightProgram, Level
from geodesign.geometry.tolerances import OUTLINE_RANK, TOUCHING
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.spatial import RaisedMass, Rocking
from geodesign.parts.pieces import Piece

_LONGEST, _HIGHEST = 0.15, 0.3
"""A spacer, and the most by which a layer is lifted."""
_STEP = 1e-4
"""What lengths are rounded to."""
_LEFT = 50.0
"""The metres of pins and spacers that it is worth to be rid of the largest piece's couple."""
_CHANGE = 0.005
"""The same for moving a disc to the other face, or a layer past another."""


class _Thing(NamedTuple):
    layer: int
    envelope: Envelope
    low: Level
    high: Level
    holders: tuple[int, ...] = ()
    """The layers of the pin that it is part of."""


class _Disc(NamedTuple):
    plate: LinkPlate
    weight: Weight
    underside: int
    """The unknown that is its height over its plate's."""


def with_best_heights(assembler: Assembler, layout: Layout, helpers: Array, price: float) -> Layout:
    """In any order of the layers, and not yet stacked. `helpers` has columns of couples that further weights could
    give any multiple of, but no negative one. That costs `price`, counted as `_LEFT` is."""
    program = HeightProgram()
    discs = _stated(program, assembler, layout, helpers, price)
    return layout if (found := program.solved()) is None else _applied(layout, discs, found)


def with_trimmed_heights(assembler: Assembler, layout: Layout, helpers: Array, price: float, step: float) -> Layout:
    """That share of the way to the nearest heights that would do. Nothing changes places."""
    program = HeightProgram()
    discs = _stated(program, assembler, layout, helpers, price)
    program.stay_near([*range(len(layout.stack.heights)), *(disc.underside for disc in discs)])
    if (found := program.solved()) is None:
        return layout
    return _applied(layout, discs, step * found + (1 - step) * np.array(program.now))


def _stated(program: HeightProgram, assembler: Assembler, layout: Layout, helpers: Array, price: float) -> list[_Disc]:
    """The first unknowns are the layers' heights."""
    fixed = {*assembler.fixed(layout), *[0] * (not assembler.base_sinks(layout))}
    for layer, z in enumerate(layout.stack.heights):
        program.unknown(z, z - _HIGHEST * (layer not in fixed), z + _HIGHEST * (layer not in fixed))
    things, discs = _things(program, assembler, layout)
    _keep_apart(program, assembler, things, fixed - {0})
    _price_pins(program, things)
    rocking = Rocking.of(assembler.joints.motion, raised_masses(assembler.pieces(layout)))
    _cancel(program, rocking, [*_movers(assembler, layout, discs)], helpers, price)
    return discs


def _applied(layout: Layout, discs: Sequence[_Disc], found: Array) -> Layout:
    plates, weights = dict(layout.plates), dict(layout.weights)
    for link in dict.fromkeys(disc.plate.link for disc in discs):
        spacings = (_spacing(disc.plate, found[disc.underside]) for disc in discs if disc.plate.link == link)
        plates[link] = replace(plates[link], spacings=tuple(spacings))
        weights[link] = [weight._replace(seat=seat) for seat, weight in enumerate(weights[link], 1)]
    floors = {layer: _rounded(found[layer] - found[0]) for layer in range(1, len(layout.stack.heights))}
    order = sorted(layout.order, key=lambda layer: (floors[layer], layer))
    return replace(layout, plates=plates, weights=weights, floors=floors, order=tuple(order))


def _rounded(length: float) -> float:
    return round(round(length / _STEP) * _STEP, 9)


def _spacing(plate: LinkPlate, underside: float) -> float:
    length = max(underside - plate.thickness, -underside - plate.order.style.weight_stock.thickness, 0.0)
    return math.copysign(_rounded(length), -1 if (underside < 0) != plate.flipped else 1)


def _things(program: HeightProgram, assembler: Assembler, layout: Layout) -> tuple[list[_Thing], list[_Disc]]:
    """All that takes up room, the pins last."""
    layers, pins = assembler.envelopes(layout)
    things, discs = list[_Thing](), list[_Disc]()
    for layer, (link, plate) in enumerate(layout.plates.items()):
        own = layout.weights[link] if plate.order.style.weights == "discs" else ()
        rooms = [plate.envelope_of(weight) for weight in own]
        layers[layer] = [each for each in layers[layer] if each not in rooms]
        for weight, room in zip(own, rooms, strict=True):
            under = (each for each in layers[layer] if each.high <= TOUCHING)
            may_hang = not any(assembler.sweeps.meet(room, each, 0.0) for each in under)
            underside, low, high = _disc_unknowns(program, plate, weight, may_hang, link in layout.rising)
            things.append(_Thing(layer, room, Level((layer, low)), Level((layer, high))))
            discs.append(_Disc(plate, weight, underside))
    rigid = [(layer, each, tuple[int, ...]()) for layer, own in enumerate(layers) for each in own]
    rigid += [(*stub, holders) for stubs in pins for holders in [tuple(stubs)] for stub in stubs.items()]
    for layer, each, holders in rigid:
        things.append(_Thing(layer, each, Level((layer,), each.low), Level((layer,), each.high), holders))
    return things, discs


def _disc_unknowns(
    program: HeightProgram, plate: LinkPlate, weight: Weight, may_hang: bool, rising: bool
) -> tuple[int, int, int]:
    """Its underside, and the two ends of its bolts."""
    z, room = plate.underside(weight.seat), plate.envelope_of(weight)
    top, thickness, over = plate.thickness, plate.order.style.weight_stock.thickness, z > 0
    head, nut = (-room.low, room.high - z - thickness) if over else (room.high - top, z - room.low)
    is_over = program.choice(over, _CHANGE)
    if not may_hang:
        program.settle(is_over)
    longest = min(_HIGHEST if rising else _LONGEST, plate.longest_spacer(weight))
    underside = program.unknown(z, -thickness - longest, top + longest)
    low, high = program.unknown(room.low, -FAR, 0.0), program.unknown(room.high, top, FAR)
    spacer = program.unknown(0.0, 0.0, FAR, 1.0)
    for factors, least in (
        ({underside: 1, is_over: -FAR}, top - FAR),
        ({underside: -1, is_over: FAR}, thickness),
        ({high: 1, underside: -1, is_over: -FAR}, thickness + nut - FAR),
        ({high: 1, is_over: FAR}, top + head),
        ({low: -1, underside: 1, is_over: FAR}, nut),
        ({low: -1, is_over: -FAR}, head - FAR),
        ({spacer: 1, underside: -1}, -top),
        ({spacer: 1, underside: 1}, -thickness),
    ):
        program.require(factors, least)
    return underside, low, high


def _keep_apart(program: HeightProgram, assembler: Assembler, things: Sequence[_Thing], fixed: Collection[int]) -> None:
    """By the rules of stacking. Each two layers that meet have a choice: whether to change places.

    What sweeps over a pin changes places with all of that pin's layers, or with none.
    """
    gap, order = assembler.joints.settings.gap, dict[tuple[int, int], int]()
    for thing in (thing for thing in things if thing.layer):
        program.keep_over(thing.low, Level((0,)), assembler.floor)

    for layer, least in assembler.least_heights.items():
        program.keep_over(Level((layer,)), Level((0,)), least)

    def is_over(one: _Thing, other: _Thing) -> bool:
        return program.value(one.low) + program.value(one.high) > program.value(other.low) + program.value(other.high)

    sides: dict[tuple[object, object], list[tuple[int, bool]]] = defaultdict(list)
    for one, other in _meeting(assembler.sweeps, things, gap):
        upper, lower = (one, other) if is_over(one, other) else (other, one)
        layers = min(one.layer, other.layer), max(one.layer, other.layer)
        clear = program.value(upper.low) - program.value(lower.high) > gap - TOUCHING
        if layers not in order:
            order[layers] = program.choice(False, _CHANGE)
        program.keep_over(upper.low, lower.high, gap, unless=(order[layers], 1))
        if clear and layers[0] and not {*layers} <= {*fixed}:
            program.keep_over(lower.low, upper.high, gap, unless=(order[layers], 0), exactly=True)
        else:
            program.settle(order[layers])
        if other.holders:
            sides[one.holders or one.layer, other.holders].append((order[layers], upper is one))
    for own in sides.values():
        for (first, over), (second, also) in pairwise(own):
            if over == also:
                program.tie(first, second)


def _meeting(sweeps: Sweeps, things: Sequence[_Thing], gap: float) -> Iterator[tuple[_Thing, _Thing]]:
    """Of two layers. If only one is part of a pin, that is the second."""
    near = sweeps.candidates([thing.envelope for thing in things], gap)
    for (first, one), (second, other) in combinations(enumerate(things), 2):
        joined = one.holders is other.holders if one.holders else one.layer in other.holders
        screwed = one.envelope.about in other.envelope.corners or other.envelope.about in one.envelope.corners
        apart = one.layer == other.layer or joined or (one.holders and screwed) or not near[first, second]
        if not apart and sweeps.meet(one.envelope, other.envelope, gap):
            yield one, other


def _price_pins(program: HeightProgram, things: Sequence[_Thing]) -> None:
    for holders in dict.fromkeys(thing.holders for thing in things if thing.holders):
        length = program.unknown(0.0, 0.0, FAR, 1.0)
        for upper, lower in permutations(holders, 2):
            program.require({length: 1, upper: -1, lower: 1}, 0)


def _movers(assembler: Assembler, layout: Layout, discs: Sequence[_Disc]) -> Iterator[tuple[int, str, Piece]]:
    """Each piece after an unknown that lifts it, and its link. Pins are left out, so it takes a few rounds."""
    for layer, (link, plate) in enumerate(layout.plates.items()):
        own = plate.pieces(layout.weights[link], layout.windows[link]) if link != GROUND else ()
        yield from ((layer, link, piece) for piece in own)
    for wheels in assembler.wheels:
        yield from ((wheels.index, link, piece) for link, piece in (*wheels.pieces, *wheels.fittings) if link != GROUND)
    for plate, weight, underside in discs:
        yield from ((underside, plate.link, each) for each in plate.pieces([weight]) if each.kind == "counterweight")


def _cancel(
    program: HeightProgram, rocking: Rocking, movers: Sequence[tuple[int, str, Piece]], helpers: Array, price: float
) -> None:
    """The couple is about the mean height, which rises with each piece."""
    motion, mass = rocking.motion, sum(each.mass for each in rocking.masses)
    shaking = sum(each.force(motion) for each in rocking.masses)
    slopes = np.zeros((len(motion.time), len(program.now)), dtype=complex)
    for unknown, link, piece in movers:
        body = piece.body
        slopes[:, unknown] += 1j * (
            RaisedMass(link, body.mass, body.centre, 0.0).force(motion) - body.mass / mass * shaking
        )
    left = rocking.about(rocking.mean_height) - slopes @ program.now
    helpers = helpers / np.abs(helpers).max(axis=0) * rocking.share
    for _ in range(helpers.shape[1]):
        program.unknown(0.0, 0.0, math.inf, price)
    columns = np.column_stack([slopes, helpers, left]) / (rocking.share * math.sqrt(len(left)))
    _, sizes, ways = np.linalg.svd(np.vstack([columns.real, columns.imag]), full_matrices=False)
    for *factors, constant in (sizes[:, None] * ways)[sizes > OUTLINE_RANK * sizes[0]].tolist():
        error = program.unknown(0.0, 0.0, math.inf, _LEFT)
        for sign in (1, -1):
            program.require({index: sign * each for index, each in enumerate(factors)} | {error: 1.0}, -sign * constant)
