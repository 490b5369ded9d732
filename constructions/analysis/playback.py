"""How a motion is played: its pace, the frames of a saved animation, and the words for a frame."""

import math

import numpy as np

from constructions.analysis.plots import abscissa
from constructions.analysis.run import Run
from constructions.wording import digits
from geodesign.mechanism.link_poses import LinkPoses

_SECONDS_A_TURN, _SHORTEST, _LONGEST = 3.0, 1.6, 20.0
"""The animation's own pace: at its real speed a machine would be a blur."""
_FRAMES_A_TURN, _FEWEST, _MOST = 72, 40, 216


def seconds_for(link_poses: LinkPoses) -> float:
    """From its first frame to its last."""
    return min(max(_turns(link_poses) * _SECONDS_A_TURN, _SHORTEST), _LONGEST)


def frames_to_save(link_poses: LinkPoses) -> list[int]:
    """Evenly spread, with both ends."""
    count = min(max(round(_turns(link_poses) * _FRAMES_A_TURN), _FEWEST), _MOST, len(link_poses) - 1)
    return [round(frame) for frame in np.linspace(0, len(link_poses) - 1, count + 1).tolist()]


def readout(run: Run, frame: int) -> str:
    if run.link_poses is None:
        return ""
    analysis = run.analysis
    time = f"{digits(analysis.motion.time[frame], 3)} s, " if analysis and abscissa(analysis)[1] != "°" else ""
    scale, unit = run.link_poses.mechanism.drives[0].SHOWN
    return f"{time}input {digits(round(run.link_poses.inputs[frame] * scale, 1), 5)}{unit}"


def _turns(link_poses: LinkPoses) -> float:
    return float(abs(link_poses.inputs[-1] - link_poses.inputs[0])) / math.tau
