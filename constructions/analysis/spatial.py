"""A design in space: its masses at their heights, its folds, and the six components of its loads."""

from collections.abc import Sequence
from typing import Any

from constructions.design import Design
from constructions.graph.mechanism_nodes import MOMENT_POINT
from constructions.stages.parts import Parts, folds_of
from constructions.values import Undefined
from constructions.values.folds import Folding
from constructions.wording import digits, residual_text
from geodesign.balancing.raised import raised_masses
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.loads import rms
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.spatial import Rocking, Screw, SpatialLoads
from geodesign.parts.pieces import Piece

MOMENTUM = dict.fromkeys(("px", "py", "pz"), "N·s") | dict.fromkeys(("hx", "hy", "hz"), "N·m·s")
_SHAKING = ("fx", "fy", "fz", "mx", "my", "mz")


def folding_of(design: Design) -> Folding | None:
    """None for a planar design. Raises `GeoDesignError` if a fold is undefined: unfolded, it is another machine."""
    if isinstance(folds := folds_of(design.figure), Undefined):
        raise GeoDesignError(design.explain(folds))
    return Folding(design.assemblies, folds) if folds else None


def moment_point_of(design: Design) -> Point:
    """About which the shaking moment is taken. Raises `GeoDesignError` if it is undefined."""
    if isinstance(point := design.values[MOMENT_POINT], Undefined):
        raise GeoDesignError(design.explain(point))
    return complex(point)


def rocking_of(design: Design, motion: Motion) -> Rocking:
    """Of a planar design, built or not."""
    return Rocking.of(motion, raised_masses({name: link.pieces for name, link in design.assemblies.items()}))


def bare_rocking_of(design: Design, motion: Motion) -> Rocking:
    """Without what was added for balance. Links that were built before any method have the heights they had then."""
    pieces: dict[str, Sequence[Piece]] = {name: link.bare_pieces for name, link in design.links.items()}
    own = design.stages.own and design.stages.own.parts
    for name, link in design.links.items() if design.machine and design.figure.build else ():
        if link.weighed and isinstance(own, Parts):
            pieces[name] = own.machine.bare[name]
        elif design.machine and not (link.added or link.wishes.get("shape") == "existing"):
            pieces[name] = design.machine.bare[name]
    return Rocking.of(motion, raised_masses(pieces))


def components_json(space: SpatialLoads) -> dict[str, Any]:
    def components(names: tuple[str, ...], screw: Screw) -> dict[str, Any]:
        each = zip(names, screw.values.T, screw.peaks.tolist(), screw.residuals.tolist(), strict=True)
        return {name: {"peak": top, "rms": rms(values), "residual": left} for name, values, top, left in each}

    return {"momentum": components(tuple(MOMENTUM), space.momentum), "shaking": components(_SHAKING, space.shaking)}


def component_columns(space: SpatialLoads) -> dict[str, Array]:
    """The moment about z has the name that it has in the plane."""
    names = [*(f"shaking.{name}" for name in (*_SHAKING[:5], "moment")), *(f"momentum.{name}" for name in MOMENTUM)]
    return dict(zip(names, (*space.shaking.values.T, *space.momentum.values.T), strict=True))


def momentum_rows(space: SpatialLoads) -> list[tuple[str, ...]]:
    """Each component's peak and residual. Rounding errors show as the zeros that they are."""
    each = zip(MOMENTUM.items(), space.momentum.peaks, space.momentum.residuals, strict=True)
    return [
        (name, f"{digits(top if left >= BALANCED_IDEAL else 0)} {unit}", residual_text(left))
        for (name, unit), top, left in each
    ]


def require_planar(design: Design, what: str) -> None:
    """What holds for the unfolded drawing would be taken for the machine's."""
    if folding_of(design):
        raise GeoDesignError(f"{what} only for planar mechanisms, and this design is folded out of its plane.")
