"""What a document's `[strength]` table holds its machine to."""

from constructions.document.schema import Document
from constructions.document.strength_entries import MaterialEntry
from constructions.errors import DesignError, suggestion
from constructions.expressions.units import LENGTH, Units
from geodesign.strength.ratings import MATERIALS, MPA, Criteria, Material
from geodesign.wording import listed

_NEEDED = ("yield_stress", "endurance_limit", "modulus")


def criteria_of(document: Document) -> Criteria:
    entry, springs = document.strength, [*document.springs, *document.dampers]
    for name in (name for name in entry.springs if name not in springs):
        hint = suggestion(name, springs, "Remove it.")
        raise DesignError(f"there is no spring or damper of this name.{hint}", ("strength", "springs", name))
    materials = MATERIALS | {name: _material(name, given) for name, given in entry.materials.items()}
    corner = entry.corner_radius * Units(document.units).factor(LENGTH) if entry.corner_radius else None
    return Criteria(entry.required, materials, entry.life * 3600, corner or Criteria.corner_radius, entry.springs)


def _material(name: str, given: MaterialEntry) -> Material:
    if name not in MATERIALS and not all(getattr(given, key) for key in _NEEDED):
        hint = suggestion(name, MATERIALS, f"Those that are known are {listed(MATERIALS)}.")
        raise DesignError(f"a new material needs its {listed(_NEEDED)}.{hint}", ("strength", "materials", name))
    usual = MATERIALS.get(name, Material(0.0, 0.0, 0.0, 0.0))
    yields = (given.yield_stress or 0) * MPA or usual.yields
    ultimate = (given.ultimate_stress or 0) * MPA or max(usual.ultimate, yields)
    # A softer temper of a known material does not keep the endurance of the harder one.
    endurance = (given.endurance_limit or 0) * MPA or min(usual.endurance, yields)
    return Material(
        min(yields, ultimate), ultimate, endurance, (given.modulus or 0) * 1e9 or usual.modulus, usual.poisson
    )
