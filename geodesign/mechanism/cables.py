"""Names that are defined elsewhere."""

from geodesign.mechanism.elements.cable import clamps_of, run_of, sides_of

__all__ = ["clamps_of", "run_of", "sides_of"]
