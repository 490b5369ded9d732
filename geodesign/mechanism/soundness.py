"""Names that are defined elsewhere."""

from geodesign.mechanism.validation import MOST_LINKS, check_bodies

__all__ = ["MOST_LINKS", "check_bodies"]
