"""Gives a design real parts, in sizes that suit any method that it has."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from constructions.arguments import as_instance, as_settings
from constructions.design import Design
from constructions.editing.building import with_build
from constructions.methods.balancing.revising import reapplied, unwound
from constructions.methods.balancing.sizing import first_sound, is_sound, sizes_to_try, trials_effort
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_AS_CUT, TINY
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import analyze, peak

_CANCELLED, _WORSE = 0.01, 3
"""The share of a load that a method has all but cancelled, and by how many times more it is back."""


def built(design: Design, settings: Mapping[str, Any] | None = None) -> Design:
    """A new design, with real parts for every link: `built(design, {"width": 25, "balance": "force"})`.

    A setting is a key of `[build]`, or any other input. Lengths are in the file's unit, or texts such as "1 in".
    If the parts cannot be made it is still a design, whose `problems` say why and whose `mechanism` raises that.
    """
    document = with_build(as_instance(design, Design), settings)
    made = design.revised(document)
    if document.methods == design.document.methods:
        return made
    kept = first_sound(_resized(made, {name.removeprefix("build.") for name in as_settings(settings)}), trials_effort())
    with suppress(GeoDesignError):
        if _does_worse(kept, design.settled()) and (anew := _applied_anew(design, kept)) and _does_worse(kept, anew):
            return anew
    return kept


def _does_worse(design: Design, other: Design) -> bool:
    """Whether it leaves several times the share of the bare machine's force, moment or swing of torque."""
    if not is_sound(other):
        return False
    if not is_sound(design):
        return True

    def shares(each: Design) -> Array:
        loads = analyze(each.mechanism), analyze(each.bare_mechanism or each.mechanism)
        now, bare = ([peak(it.shaking_force), peak(it.shaking_moment), np.ptp(it.torque)] for it in loads)
        return np.asarray(np.array(now) / np.maximum(bare, TINY))

    left, then = shares(design), shares(other)
    return bool(((then < _CANCELLED) & (left > np.maximum(_WORSE * then, BALANCED_AS_CUT))).any())


def _applied_anew(design: Design, made: Design) -> Design | None:
    """Some methods write other rules for a machine that has parts, as `made` has and `design` had not.

    None if something of the user's would be lost with them.
    """
    old = unwound(design, 0)
    return None if old.lost else reapplied(unwound(made, 0).before.settled(), old.methods)


def _resized(design: Design, given: set[str]) -> Iterator[Design]:
    """A method had chosen the weights' sizes for the typed masses, and the links now weigh what their parts do."""
    yield design
    chosen = [change.key for method in design.document.methods for change in method.changes]
    if ["build", "weight_thickness"] in chosen and "weight_thickness" not in given:
        open_ = design.redrafted(design.document.edited({("build", "weight_thickness"): None}))
        entry = open_.document.build
        stretch = entry is not None and entry.reach in design.document.values and entry.reach not in given
        for sizes in sizes_to_try(open_.figure, stretch, again=True):
            yield design.revised(open_.document.edited(sizes))
