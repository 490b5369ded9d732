"""The inputs that the examples of this family share: for their motion, and for their parts."""

from constructions.methods.recipe import Construction
from geodesign.mechanism.laws import LAWS
from geodesign.parts.catalogue import DENSITIES

TIMING = {"law": "law", "duration": "duration"}
"""The fields of a drive that use them."""


def timing(draw: Construction, duration: float) -> None:
    draw.value("duration", duration, "Duration", "Motion", "s")
    draw.choice("law", list(LAWS), "Motion law", "Motion", "cycloidal")


def stock(draw: Construction, width: float, thickness: float, disc: float, pin: float) -> None:
    draw.choice("shape", ["real", "ideal"], "Bodies", "Parts")
    draw.value("bar_width", width, "Bar width", "Parts", "mm")
    draw.value("bar_thickness", thickness, "Bar thickness", "Parts", "mm")
    draw.value("disc_thickness", disc, "Disc thickness", "Parts", "mm")
    draw.value("pin", pin, "Pin diameter", "Parts", "mm")
    draw.choice("bar_material", list(DENSITIES), "Bars", "Parts", "aluminium")
    draw.choice("disc_material", list(DENSITIES), "Discs", "Parts", "steel")


def matching_parts(draw: Construction, reach: float) -> None:
    """Parts that come to the constructed bodies. Needs the inputs of `stock`."""
    draw.value("reach", reach, "Discs' reach", "Parts", "mm")
    draw.build(
        mode="shape",
        masses="match all",
        width="bar_width",
        thickness="bar_thickness",
        material="bar_material",
        weight_thickness="disc_thickness",
        weight_material="disc_material",
        pin="pin",
        reach="reach",
    )
