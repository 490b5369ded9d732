"""Names that are defined elsewhere."""

from geodesign.mechanism.laws import CAM_LAWS

LAWS = CAM_LAWS
