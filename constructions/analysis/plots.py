"""The curves of an analysis that can be plotted, each with its title and a name to ask for it by."""

import re
from typing import NamedTuple

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.errors import suggestion
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads
from geodesign.parts.pieces import keeps_height

TITLES = ("Shaking force, N", "Shaking moment, N·m", "Torque, N·m")
THRUST = "Thrust, N"
"""In place of the torque, with a linear drive."""
ROCKING = "Rocking couple, N·m"


class Plotted(NamedTuple):
    title: str
    x: Array
    unit: str
    """Of x, as it follows a number."""
    curves: list[Array]
    """The design's curve, then the bare one if there is one."""


def abscissa(analysis: Analysis) -> tuple[Array, str]:
    """The input's angle where it grows steadily, else the time."""
    drive = analysis.design.mechanism.drives[0]
    steady = drive.law == CONSTANT and drive.TURNS
    return (np.degrees(analysis.motion.inputs[0]), "°") if steady else (analysis.motion.time, " s")


def main_titles(analysis: Analysis) -> list[str]:
    """Of the curves that are shown with the bare machine's."""
    effort = TITLES[2] if analysis.loads.mechanism.drives[0].TURNS else THRUST
    return [*TITLES[:2], effort, *[ROCKING] * analysis.has_heights]


def third_title(analysis: Analysis) -> str:
    """Where there is room for three: whoever gives heights wants to see the couple."""
    typed = any(link.z is not None or any(map(keeps_height, link.own)) for link in analysis.design.links.values())
    return ROCKING if typed and analysis.has_heights else main_titles(analysis)[2]


def titles(analysis: Analysis) -> list[str]:
    return [*main_titles(analysis), *analysis.results.curves()]


def plotted(analysis: Analysis, title: str) -> Plotted:
    x, unit = abscissa(analysis)
    if title in (*TITLES, THRUST):
        index = TITLES.index(title) if title in TITLES else 2
        curves = [_main_curves(loads)[index] for loads in (analysis.loads, analysis.bare) if loads]
    elif title == ROCKING:
        curves = [np.abs(rocking.couple) for rocking in (analysis.rocking, analysis.bare_rocking) if rocking]
    else:
        curves = [analysis.results.curves()[title]() + 0 * x]
    return Plotted(title, x, unit, curves)


def _main_curves(loads: Loads) -> tuple[Array, Array, Array]:
    return np.abs(loads.shaking_force), loads.shaking_moment, loads.torque


def plot_name(title: str) -> str:
    """Such as speed-of-B. Points' names keep their case, which may be all that tells two apart."""
    name = re.sub(r"\s+", "-", title.rpartition(", ")[0] or title)
    return name[0].lower() + name[1:]


def plot_titled(analysis: Analysis, name: str) -> str:
    """The title of the plot with this name or title."""
    known = {plot_name(title): title for title in titles(analysis)}
    for spelt in (str, lambda text: re.sub(r"[\W_]+", "-", text.lower())):
        for own, title in known.items():
            if spelt(name) in (spelt(own), spelt(title)):
                return title
    raise GeoDesignError(
        f"There is no plot named {name!r}.{suggestion(name, known, '')} The plots are {', '.join(known)}."
    )
