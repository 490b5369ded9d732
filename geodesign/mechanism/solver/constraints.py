"""Names that are defined elsewhere."""

from geodesign.mechanism.equations import stance_of

__all__ = ["stance_of"]
