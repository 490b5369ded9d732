"""Names that are defined elsewhere."""

from geodesign.mechanism.motion import motion_warnings

__all__ = ["motion_warnings"]
