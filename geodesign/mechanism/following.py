"""Names that are defined elsewhere."""

from geodesign.cams.following import FollowerMotion, following

__all__ = ["FollowerMotion", "following"]
