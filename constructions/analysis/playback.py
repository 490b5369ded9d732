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


def seconds_for(film: LinkPoses) -> float:
    """From its first frame to its last."""
    return min(max(_turns(film) * _SECONDS_A_TURN, _SHORTEST), _LONGEST)


def frames_to_save(film: LinkPoses) -> list[int]:
    """Evenly spread, with both ends."""
    count = min(max(round(_turns(film) * _FRAMES_A_TURN), _FEWEST), _MOST, len(film) - 1)
    return [round(frame) for frame in np.linspace(0, len(film) - 1, count + 1).tolist()]


def readout(run: Run, frame: int) -> str:
    if run.film is None:
        return ""
    analysis = run.analysis
    time = f"{digits(analysis.motion.time[frame], 3)} s, " if analysis and abscissa(analysis)[1] != "°" else ""
    return f"{time}input {digits(round(math.degrees(run.film.inputs[frame]), 1), 5)}°"


def _turns(film: LinkPoses) -> float:
    return float(abs(film.inputs[-1] - film.inputs[0])) / math.tau
