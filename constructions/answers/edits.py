"""The changes to a design that its remedies make."""

import math
from collections.abc import Iterable, Iterator

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.pace import at_share
from constructions.expressions.units import LENGTH
from constructions.methods.balancing.applying import METHODS
from constructions.methods.balancing.revising import reapplied, unwound
from constructions.methods.balancing.second_plane import PLANES
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.interruption import checkpoint
from geodesign.mechanism.model import Spring
from geodesign.mechanism.motion import POSITIONS, solve_motion
from geodesign.mechanism.reactions import transmission_warnings

_CLEAR = 0.9
"""The share of the way to a dead point that a drive is given."""
_FORCES = tuple(digit * 10**power for power in range(4) for digit in (1, 2, 3, 5, 7))
"""In N, that a spring is tightened by."""
_SHARES = (0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1)
_SPARE = 1.1
"""Contact is asked for at this multiple of the speed, since sizing makes a follower heavier."""


def within_reach(design: Design, low: float, high: float) -> Document:
    """The only drive goes most of the longer way that it can, from rest to rest, at the mean speed that it had."""
    drive, way = design.skeleton.drives[0], _CLEAR * max(low, high, key=abs)
    if not drive.TURNS:
        return design.document.edited({("drive", 0, "stroke"): float(digits(way / design.units.factor(LENGTH), 3))})
    entry, seconds = design.document.drive[0], drive.duration * abs(way / drive.sweep)
    timing = {"rpm": None, "duration": float(f"{seconds:.2g}"), "law": "cycloidal"} if entry.rpm is not None else {}
    changes = {"sweep": float(f"{math.degrees(way):.3g}"), **timing}
    return design.document.edited({("drive", 0, field): value for field, value in changes.items()})


def followers_springs(design: Design) -> list[Spring]:
    """Those that hold the user's own followers on their cams. A method works out its own."""
    followers = {cam.follower for cam in design.skeleton.cams if not design.links[cam.follower].added}
    return [each for each in design.skeleton.springs if each.stiffness and not followers.isdisjoint(each.links)]


def with_tighter_springs(design: Design) -> Document:
    reason = f"No preload up to {_FORCES[-1]} N more keeps it in contact. Run slower, or give the cam a gentler law."
    return _first_in_contact(design, _tightened(design), reason)


def slow_enough_for_contact(design: Design) -> Document:
    reason = "It loses contact at a tenth of its speed too. It needs a spring, or a stronger one, that holds it on."
    return _first_in_contact(design, (at_share(design, share, 2) for share in _SHARES), reason)


def _tightened(design: Design) -> Iterator[Document]:
    document, points, springs = design.document, design.skeleton.points, followers_springs(design)
    own = all(
        f"springs.{each.name}" in design.graph.descendants(document.values.keys() & {"preload"}) for each in springs
    )
    for force in _FORCES:
        if own and not isinstance(preload := document.values["preload"], str):
            yield document.edited({("values", "preload"): preload + force})
            continue
        for way in (1, -1):  # a spring pushes or pulls
            lengths = {each: each.free_length + way * force / each.stiffness for each in springs}
            drawn = {each: abs(points[each.points[0]] - points[each.points[1]]) for each in springs}
            if all(0 <= length <= 3 * drawn[each] for each, length in lengths.items()):
                yield document.edited(
                    {("springs", each.name, "free_length"): f"{size * 1e3:.5g} mm" for each, size in lengths.items()}
                )


def _first_in_contact(design: Design, documents: Iterable[Document], reason: str) -> Document:
    for document in documents:
        checkpoint()
        trial = design.redrafted(document)
        if not trial.obstacle:
            mechanism = trial.redrafted(at_share(trial, _SPARE, 9)).mechanism
            if not transmission_warnings(mechanism, solve_motion(mechanism, POSITIONS)):
                return document
    raise GeoDesignError(reason)


def with_real_parts(design: Design) -> Document:
    assert design.document.build is not None
    mode = design.document.build.mode
    return design.document.edited({("choices", mode) if mode in design.document.choices else ("build", "mode"): "real"})


def with_couple_cancelled(design: Design) -> Document:
    """A last method that can do it from a second plane is applied again, unless the user has drawn on it."""
    assert design.document.build is not None
    if (methods := design.document.methods) and (last := METHODS.get(methods[-1].name)) and PLANES in last.settings:
        before, [applied], lost = unwound(design, len(methods) - 1)
        if not lost:
            again = applied._replace(settings={**applied.settings, "couple": "cancel"})
            return reapplied(before.settled(), [again]).document
    couple = design.document.build.couple
    key = ("choices", couple) if couple in design.document.choices else ("build", "couple")
    return design.document.edited({key: "cancel"})
