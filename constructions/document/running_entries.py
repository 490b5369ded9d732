"""The keys of the tables that say how a machine runs: its motor and flywheel, its frame and mounts, and friction."""

from typing import Annotated, TypeAlias

from pydantic import Field

from constructions.document.entries import Entry, Number, counted

MOST_MOUNTS = 200
_MOST_ROWS = 500

Triple: TypeAlias = Annotated[list[Number], counted(3, "[x, y, z]")]


class MotorEntry(Entry):
    curve: Annotated[list[Annotated[list[Number], counted(2, "[rpm, torque]")]], Field(max_length=_MOST_ROWS)]
    """At the crank, in the sense in which the drive turns."""
    inertia: Number = 0
    """At the crank, of all that turns with the motor but for `[flywheel]`."""


class FlywheelEntry(Entry):
    """A disc on the drive shaft, behind the base."""

    diameter: Number
    thickness: Number = "20 mm"
    material: str = "steel"
    bore: Number = "20 mm"
    """Where the design has no drive shaft among its parts."""


class FrameEntry(Entry):
    """With the mechanism's mass in it."""

    mass: Number
    centre: Triple
    inertia: Triple
    """About the centre."""


class MountEntry(Entry):
    at: Triple
    stiffness: Triple
    damping: Triple = Field(default_factory=lambda: [0, 0, 0])


class FrictionEntry(Entry):
    pins: Number = 0
    sliders: Number = 0
    """Both are Coulomb's coefficients. The second is for slots too."""
    joints: dict[str, Number] = Field(default_factory=dict)
    """The coefficients that differ, by a pin's point, or by a key such as "sliders.guide"."""
    diameter: Number = "8 mm"
    """Of the pins that have no parts."""
    length: Number = 0
    """Between the ends of the sliders that have no parts."""
