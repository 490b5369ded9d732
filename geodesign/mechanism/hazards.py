"""Names that are defined elsewhere."""

from geodesign.cams.following import contact_forces
from geodesign.mechanism.elements.cam import parted
from geodesign.mechanism.elements.element import stretches
from geodesign.mechanism.reactions import transmission_warnings

__all__ = ["contact_forces", "parted", "stretches", "transmission_warnings"]
