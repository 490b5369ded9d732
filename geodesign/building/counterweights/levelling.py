"""Whether springs that level the torque of the ideal masses still do so for the real parts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.mechanism.loads import loads_of
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.parts.pieces import Piece, body_of


def lost_levelling(motion: Motion, pieces: Mapping[str, Sequence[Piece]]) -> tuple[str, ...]:
    """A caution if they do not."""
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
    return (
        f"With the real parts {real / unsprung:.0%} of the torque's variation is left, since their masses are not "
        "those that the cam is cut for. Type the links' real masses into a design without a build, and level that.",
    )
