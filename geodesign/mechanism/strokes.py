"""Where sliders turn back, for the loads that are measured from there."""

from dataclasses import replace

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.mechanism.elements.slider_load import slid
from geodesign.mechanism.model import Mechanism, Slider, SliderLoad
from geodesign.mechanism.motion import Motion, solve_motion


def stroke_ends(slider: Slider, motion: Motion) -> tuple[float, float]:
    """Its least and its greatest travel from where it is drawn, in metres, also between the motion's positions."""
    (travel, speed, push), time = slid(slider, motion.state), motion.time

    def end(index: int) -> float:
        wait = -speed[index] / push[index] if abs(speed[index]) < abs(push[index]) * time[1] else 0.0
        return float(travel[index] + speed[index] * wait / 2 * (0 <= time[index] + wait <= time[-1]))

    # The first and the last position of a cycle are one, and the turning point may be on either side of it.
    least, greatest = ([end(index) for index in (0, -1, int(find(travel)))] for find in (np.argmin, np.argmax))
    return min(least), max(greatest)


def with_stroke_ends(mechanism: Mechanism) -> Mechanism:
    """With the `ends` of its sliders' loads. One that cannot run stays as it is, for the solver to say why."""
    if not mechanism.every(SliderLoad):
        return mechanism
    try:
        motion = solve_motion(mechanism)
    except GeoDesignError:
        return mechanism
    loads = (
        replace(load, ends=stroke_ends(load.slider, motion)) if isinstance(load, SliderLoad) else load
        for load in mechanism.loads
    )
    return replace(mechanism, loads=tuple(loads))
