"""The nodes of the motor, the flywheel, the frame, the mounts and friction. No step lists them."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from constructions.document import running_entries as entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions import units
from constructions.expressions.syntax import Expression
from constructions.expressions.units import LENGTH, PLAIN, Dimension
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.dynamics.frame import Mount, MountedFrame, Triple
from geodesign.dynamics.friction import Friction
from geodesign.dynamics.motor import Motor
from geodesign.errors import GeoDesignError
from geodesign.parts.catalogue import DENSITIES, Stock

RUNNING = {table: f"design.{table}" for table in ("motor", "flywheel", "frame", "mounts", "friction")}
"""The name of each table's node."""


class FlywheelSizes(NamedTuple):
    diameter: float
    stock: Stock
    bore: float


def running_nodes(document: Document, table: str) -> Iterator[Node]:
    entry = getattr(document, table)
    written = document.model_dump(include={table}, exclude_defaults=table == "friction").get(table)
    if not written:
        return
    if table == "mounts" and len(entry) > entries.MOST_MOUNTS:
        raise DesignError(f"a frame may have {entries.MOST_MOUNTS} mounts at most.", (table,))

    def build(fields: Fields) -> Value:
        return _placed((table,), lambda: _BUILDERS[table](entry, fields))

    yield Node(RUNNING[table], (), written, dict(_expressions((table,), written)), build)


def _expressions(key: Key, written: dict[str, Any]) -> Iterator[tuple[Key, Expression]]:
    for name, value in written.items():
        if isinstance(value, dict):
            yield from _expressions((*key, name), value)
        elif (*key, name) != ("flywheel", "material"):
            yield from (((*key, name, *field[1:]), each) for field, each in parsed(key, **{name: value}).items())


def _placed(key: Key, make: Callable[[], Value]) -> Value:
    """What the kernel refuses is wrongly written there."""
    try:
        return make()
    except DesignError:
        raise
    except GeoDesignError as error:
        raise DesignError(str(error)[0].lower() + str(error)[1:], key) from None


def _triple(fields: Fields, dimension: Dimension, *field: str) -> Triple:
    return *fields.pair(dimension, *field), fields.number(dimension, *field, 2)


def _motor(entry: entries.MotorEntry, fields: Fields) -> Motor:
    curve = tuple(
        (fields.number(units.SPEED, "motor", "curve", row, 0), fields.number(units.TORQUE, "motor", "curve", row, 1))
        for row in range(len(entry.curve))
    )
    return Motor(curve, fields.number(units.INERTIA, "motor", "inertia"))


def _flywheel(entry: entries.FlywheelEntry, fields: Fields) -> FlywheelSizes:
    if (material := entry.material.strip().lower()) not in DENSITIES:
        hint = suggestion(material, DENSITIES, f"Choose from {', '.join(DENSITIES)}.")
        raise DesignError(f"the material {entry.material!r} is not known.{hint}", ("flywheel", "material"))
    diameter, thickness, bore = (fields.number(LENGTH, "flywheel", each) for each in ("diameter", "thickness", "bore"))
    if min(diameter, thickness, bore) <= 0:
        raise DesignError("its diameter, thickness and bore must be above zero.", ("flywheel",))
    return FlywheelSizes(diameter, Stock(material, DENSITIES[material], thickness), bore)


def _frame(_entry: entries.FrameEntry, fields: Fields) -> MountedFrame:
    centre, inertia = _triple(fields, LENGTH, "frame", "centre"), _triple(fields, units.INERTIA, "frame", "inertia")
    return MountedFrame(fields.number(units.MASS, "frame", "mass"), centre, inertia)


def _mounts(entry: dict[str, entries.MountEntry], fields: Fields) -> tuple[Mount, ...]:
    def mount(name: str) -> Value:
        kinds = (LENGTH, "at"), (units.STIFFNESS, "stiffness"), (units.DAMPING, "damping")
        triples = [_triple(fields, dimension, "mounts", name, field) for dimension, field in kinds]
        return _placed(("mounts", name), lambda: Mount(name, *triples))

    return tuple(map(mount, entry))


def _friction(entry: entries.FrictionEntry, fields: Fields) -> Friction:
    """Its joints are named as they are written."""
    kinds = {"pins": PLAIN, "sliders": PLAIN, "diameter": LENGTH, "length": LENGTH}
    given: dict[str, Any] = {
        name: fields.number(kind, "friction", name)
        for name, kind in kinds.items()
        if ("friction", name) in fields.values
    }
    return Friction(joints={name: fields.number(PLAIN, "friction", "joints", name) for name in entry.joints}, **given)


_BUILDERS: dict[str, Callable[[Any, Fields], Value]] = {
    "motor": _motor,
    "flywheel": _flywheel,
    "frame": _frame,
    "mounts": _mounts,
    "friction": _friction,
}
