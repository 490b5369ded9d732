"""Names that are defined elsewhere."""

from geodesign.mechanism.elements.cam import Contact

__all__ = ["Contact"]
