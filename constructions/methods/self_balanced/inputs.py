"""The inputs that the examples of this family share: for their motion, and for their parts."""

from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction
from constructions.notation import Ref
from geodesign.mechanism.laws import LAWS
from geodesign.parts.catalogue import DENSITIES

"""The fields of a drive that use them."""


class StockInputs(NamedTuple):
    shape: Ref[str]
    bar_width: Ref[Quantity]
    bar_thickness: Ref[Quantity]
    disc_thickness: Ref[Quantity]
    pin: Ref[Quantity]
    bar_material: Ref[str]
    disc_material: Ref[str]


def timing(draw: Construction, duration: float) -> tuple[Ref[Quantity], Ref[str]]:
    """The duration and the law."""
    return (
        draw.value("duration", duration, "Duration", "Motion", "s"),
        draw.choice("law", list(LAWS), "Motion law", "Motion", "cycloidal"),
    )


def stock(draw: Construction, width: float, thickness: float, disc: float, pin: float) -> StockInputs:
    return StockInputs(
        draw.choice("shape", ["real", "ideal"], "Bodies", "Parts"),
        draw.value("bar_width", width, "Bar width", "Parts", "mm"),
        draw.value("bar_thickness", thickness, "Bar thickness", "Parts", "mm"),
        draw.value("disc_thickness", disc, "Disc thickness", "Parts", "mm"),
        draw.value("pin", pin, "Pin diameter", "Parts", "mm"),
        draw.choice("bar_material", list(DENSITIES), "Bars", "Parts", "aluminium"),
        draw.choice("disc_material", list(DENSITIES), "Discs", "Parts", "steel"),
    )


def matching_parts(draw: Construction, inputs: StockInputs, reach: float) -> None:
    """Parts that come to the constructed bodies."""
    draw.add_build(
        mode=inputs.shape,
        masses="match all",
        width=inputs.bar_width,
        thickness=inputs.bar_thickness,
        material=inputs.bar_material,
        weight_thickness=inputs.disc_thickness,
        weight_material=inputs.disc_material,
        pin=inputs.pin,
        reach=draw.value("reach", reach, "Discs' reach", "Parts", "mm"),
    )
