"""The inputs that every example of this family has for its motion."""

from constructions.recipe import Construction
from geodesign.mechanism.laws import LAWS

TIMING = {"law": "law", "duration": "duration"}
"""The fields of a drive that use them."""


def timing(draw: Construction, duration: float) -> None:
    draw.value("duration", duration, "Duration", "Motion", "s")
    draw.choice("law", list(LAWS), "Motion law", "Motion", "cycloidal")
