"""Whether springs that level the torque of the ideal masses still do so for the real parts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.mechanism.loads import loads_of
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.parts.pieces import Piece, body_of


def lost_levelling(motion: Motion, pieces: Mapping[str, Sequence[Piece]], cancelling: bool) -> tuple[str, ...]:
    """A caution if they do not. With `cancelling`, some may be there against the couple."""
    ideal = motion.mechanism
    if not (ideal.cams and ideal.springs):
        return ()
    bodies = {link: body_of(own).seen_from(ideal.frames[link]) for link, own in pieces.items() if link != GROUND}
    unsprung, meant, real = (
        float(np.ptp(loads_of(each, motion).torque))
        for each in (replace(ideal, springs=()), ideal, ideal.with_bodies(bodies))
    )
    if not (meant < BALANCED_AS_CUT * unsprung < real / 10):
        return ()
    advice = "Type the links' real masses into a design without a build, and level that."
    if cancelling:
        advice = "Use torque-cam with weigh=always, which counts the discs against the couple, and takes longer."
    return (
        f"With the real parts {real / unsprung:.0%} of the torque's variation is left, since their masses are not "
        f"those that the cam is cut for. {advice}",
    )
