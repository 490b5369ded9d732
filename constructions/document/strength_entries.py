"""The keys of the `[strength]` table. They are plain numbers, since no object follows from them."""

from typing import Annotated, TypeAlias

from pydantic import Field

from constructions.document.entries import Entry, Name

Rating: TypeAlias = Annotated[float, Field(ge=0.001, le=1e9)]


class MaterialEntry(Entry):
    """What it leaves out is as the catalogue has it. The stresses are in MPa, and the modulus in GPa."""

    yield_stress: Rating | None = None
    ultimate_stress: Rating | None = None
    endurance_limit: Rating | None = None
    modulus: Rating | None = None


class StrengthEntry(Entry):
    required: Annotated[float, Field(ge=1, le=1000)] = 2.0
    """The least safety factor."""
    life: Rating = 1000.0
    """Of ball bearings, in hours."""
    corner_radius: Rating | None = None
    """In the file's units."""
    materials: dict[Name, MaterialEntry] = Field(default_factory=dict)
    springs: dict[Name, Rating] = Field(default_factory=dict)
    """The force in N that a spring or a damper is rated for."""
