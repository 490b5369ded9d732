"""Where a profile doubles back on itself, so that cutting one part of it would cut another away."""

import numpy as np

from geodesign.cams.profiles import CamProfile
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.element import stretches


def undercut(profile: CamProfile) -> Array:
    """For each of the lift's `angles`."""
    curvature = profile.curvature(profile.lift.angles)
    if profile.follower.face is None:
        return np.asarray(curvature * profile.follower.roller >= 1)
    return np.asarray(~((curvature > 0) & np.isfinite(curvature)))


def require_cuttable(profile: CamProfile) -> None:
    if not (where := undercut(profile)).any():
        return
    angles = profile.lift.angles
    if profile.follower.face is None:
        least = 1e3 / profile.curvature(angles).max()
        cause = f"the pitch curve bends to a radius of {least:.3g} mm, within the roller's"
        remedy = f"Use a roller whose radius is well below {least:.3g} mm, a larger cam or a gentler motion."
    else:
        lacking = -1e3 * (1 / profile.curvature(angles)).min()
        cause = "the flat face would need a profile that doubles back"
        remedy = f"Make the cam's radius at least {lacking:.3g} mm larger, or use a gentler motion."
    raise NoSolution(f"the cam is undercut {stretches(angles, where)}: {cause}. {remedy}")
