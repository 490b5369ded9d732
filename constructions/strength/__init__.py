"""Whether a design's machine holds, up to what speed, and what to change."""

from constructions.strength.result import NO_PARTS_TO_CHECK, Strength, check, strength_warning
from constructions.strength.words import piece_called

__all__ = ["NO_PARTS_TO_CHECK", "Strength", "check", "piece_called", "strength_warning"]
