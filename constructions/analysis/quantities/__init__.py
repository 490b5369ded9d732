"""The catalogue of what can be plotted. Each quantity is worked out only when its curves are asked for."""

import re
from collections.abc import Iterator

from constructions.analysis.analysis import Analysis
from constructions.analysis.quantities.joints import of_cams, of_joints, of_pins
from constructions.analysis.quantities.machine import of_drives, of_rocking, of_shaking, of_the_whole
from constructions.analysis.quantities.motions import of_links, of_points, of_sliders
from constructions.analysis.quantities.plottable import Plottable
from constructions.errors import suggestion
from geodesign.errors import GeoDesignError

__all__ = ["Plottable", "catalogue", "labelled", "named"]

_FAMILIES = (
    of_shaking,
    of_drives,
    of_rocking,
    of_sliders,
    of_cams,
    of_links,
    of_points,
    of_pins,
    of_joints,
    of_the_whole,
)


def catalogue(analysis: Analysis) -> Iterator[Plottable]:
    return (each for family in _FAMILIES for each in family(analysis))


def labelled(analysis: Analysis, label: str) -> Plottable | None:
    return next((each for each in catalogue(analysis) if each.label == label), None)


def named(analysis: Analysis, name: str) -> Plottable:
    """By its name or its title, however those are spelt. Raises `GeoDesignError`, with the names that there are."""
    known = list(catalogue(analysis))
    for spelt in (str, lambda text: re.sub(r"[\W_]+", "-", text.lower()).strip("-")):
        for each in known:
            if spelt(name) in map(spelt, (each.name, each.label, each.title)):
                return each
    names = [each.name for each in known]
    raise GeoDesignError(
        f"There is no plot named {name!r}.{suggestion(name, names, '')} The plots are {', '.join(names)}."
    )
