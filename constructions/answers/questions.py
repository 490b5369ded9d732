"""Answers each question from what the general solver and the strength checks have found."""

import math
from functools import partial

from constructions.analysis import NO_DRIVE, Run
from constructions.answers import edits
from constructions.answers.answer import Answer, Remedy
from constructions.arguments import as_instance
from constructions.design import Design
from constructions.editing.exactness import made_exact
from constructions.editing.pace import at_share
from constructions.graph.build_nodes import BUILD
from constructions.strength import Strength, check
from constructions.strength.words import piece_called, rounded_down
from constructions.values import Undefined
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import GROUND

_BALANCE, _REPLACE = Remedy("Balance…", "balance"), Remedy("Another method…", "rebalance")
_BUILD, _RESIZE = Remedy("Make the parts", "build"), Remedy("Size the parts", "resize")
_MARGIN = 0.999
"""Of the speed limit, which is itself rounded."""


def answers(design: Design) -> tuple[Answer, Answer, Answer, Answer]:
    """Whether it moves, is quiet, can be made and holds, as the window says it. The last can take a few seconds."""
    design = as_instance(design, Design).settled() if as_instance(design, Design).unbuilt else design
    run, strength = Run.of(design), None
    try:
        strength = check(design) if run.analysis and design.machine else None
    except GeoDesignError as error:
        return moves(design, run), is_quiet(run), can_be_made(design, run), holds(design, error)
    return moves(design, run), is_quiet(run), can_be_made(design, run), holds(design, strength)


def moves(design: Design, run: Run) -> Answer:
    if problem := design.obstacle or (not design.links and next(iter(design.problems), None)):
        return Answer("no", "It cannot be constructed", "", (_show(problem),))
    if not design.links:
        return Answer("open", "No mechanism yet", "", (Remedy("Draw links", "tool link"),))
    if not (GROUND in design.links and design.links[GROUND].points) and run.trouble:
        return Answer("no", "It is not fixed to the frame", "", (Remedy("Fix its pivots", "tool ground"),))
    if run.trouble == NO_DRIVE:
        return Answer("no", "Nothing drives it", "", (Remedy("Add a drive", "tool drive"),))
    if run.trouble:
        return _stuck(design, run)
    if run.analysis and (lost := [fault.text for fault in run.analysis.verdict.faults if fault.kind == "lost contact"]):
        return Answer("no", "It loses contact", lost[0], _for_contact(design))
    return Answer("yes", f"It moves, {_pace(design)}") if run.link_poses else Answer("open", "Does it move?")


def _stuck(design: Design, run: Run) -> Answer:
    """The reason is the run's `trouble`."""
    if run.loose:
        return Answer("no", "Some links are loose", "", (Remedy("Add a link", "tool link", objects=run.loose),))
    if run.locked:
        return Answer("no", "It is locked", "", (Remedy("Show the links", objects=run.locked),))
    remedies = [Remedy("Make it exact", edit=lambda _: exact)] if (exact := made_exact(design)) else []
    drives = design.skeleton.drives
    if run.reach and any(run.reach) and len(drives) == 1 and not drives[0].profile:
        low, high = run.reach
        remedies.append(Remedy("Drive it only so far", edit=partial(edits.within_reach, low=low, high=high)))
    shown = Remedy("Show the drive", objects=tuple(drive.link for drive in drives))
    return Answer(
        "no", "It cannot make its whole motion" if run.reach else "It cannot run", "", (*remedies,) or (shown,)
    )


def _for_contact(design: Design) -> tuple[Remedy, ...]:
    slower, mechanism = Remedy("Run slower", edit=edits.slow_enough_for_contact), design.skeleton
    if edits.followers_springs(design):
        return Remedy("Tighten the spring", edit=edits.with_tighter_springs), slower
    if any(not design.links[cam.follower].added for cam in mechanism.cams):
        return (Remedy("Add a spring", "tool spring"),)
    return (_REPLACE, slower) if design.document.methods else (slower,)


def _pace(design: Design) -> str:
    drive = design.skeleton.drives[0]
    if design.document.drive[0].rpm is None:
        return f"in {digits(drive.duration)} s"
    return f"at {digits(abs(drive.sweep) / drive.duration * 60 / math.tau)} rpm"


def _show(problem: Undefined) -> Remedy:
    return Remedy("Show where", objects=(problem.origin,))


def is_quiet(run: Run) -> Answer:
    if not run.analysis:
        return Answer("open", "Does it shake?")
    design, verdict = run.analysis.design, run.analysis.verdict
    build = design.figure.build
    if not design.mechanism.moving_mass and not any(link.inertia for link in design.mechanism.moving_links):
        return Answer("open", verdict.headline, "", () if design.machine else (_BUILD,))
    if missed := [fault.text for fault in verdict.faults if fault.kind == "missed goal"]:
        return Answer("no", verdict.headline, f"Missed goal. {missed[0]}", _for_parts(design))
    remedies = [] if verdict.force_balanced and verdict.moment_balanced else [_BALANCE]
    if verdict.rocking.rocks and verdict.force_balanced:
        if build and design.machine and build.settings.couple != "cancel":
            remedies.append(Remedy("Cancel the couple", "resize", edits.with_couple_cancelled))
        else:
            remedies = [_BALANCE]
    if run.analysis.dear and design.document.methods:
        remedies.append(_REPLACE)
    changes = [verdict.changes[key] for key in ("shaking_force", "shaking_moment") if key in verdict.changes]
    fell = any(each.fell for each in changes)
    if not (verdict.force_balanced or fell):
        return Answer("no", verdict.headline, "", tuple(remedies))
    less = not verdict.force_balanced and not any(each.grew for each in changes)
    return Answer("partly" if remedies else "yes", "It shakes less" if less else verdict.headline, "", tuple(remedies))


def _for_parts(design: Design) -> tuple[Remedy, ...]:
    return (_RESIZE, _REPLACE) if design.document.methods else (_RESIZE,)


def can_be_made(design: Design, run: Run) -> Answer:
    if isinstance(problem := design.stages.parts, Undefined) or isinstance(
        problem := design.values.get(BUILD), Undefined
    ):
        mend = () if design.obstacle or run.trouble or not design.figure.build else _for_parts(design)
        return Answer("no", "Its parts cannot be made", "", mend or (_show(problem),))
    if not run.analysis or design.unbuilt:
        return Answer("open", "Can it be made?")
    if not (machine := design.machine):
        if design.document.build:
            return Answer(
                "no", "Its masses are ideal", "", (Remedy("Use real parts", "resize", edits.with_real_parts),)
            )
        return Answer("no", "No parts yet", "", (_BUILD,))
    faults = {fault.kind: fault.text for fault in reversed(run.analysis.verdict.faults)}
    if "no parts" in faults:
        return Answer("no", "Nothing is cut", faults["no parts"], (_BUILD,))
    if text := faults.get("collision") or next(iter(run.analysis.clashes), ""):
        return Answer("no", "Its parts collide", text, _for_parts(design))
    caution = next(iter(machine.cautions), "")
    return Answer("partly" if caution else "yes", "It can be made", caution, (Remedy("Export…", "export"),))


def holds(design: Design, strength: Strength | GeoDesignError | None) -> Answer:
    """From the design's checks, or from why there are none. None if they have not been made."""
    if strength is None:
        return Answer("open", "Does it hold?")
    if isinstance(strength, GeoDesignError):
        return Answer("open", "It could not be checked", str(strength))
    first, limit, checks = strength.assessment.first_to_fail, strength.speed_limit, Remedy("Checks", "strength")
    if first is None or limit is None:
        return Answer("open", strength.headline, "", (checks,))
    bound, beyond = _bounds(design, strength, limit)
    if strength.holds:
        left = " Not all could be checked." * bool(strength.unchecked)
        return Answer(
            "yes", f"It holds, {bound}", f"Safety {rounded_down(strength.checks[0].safety)}.{left}", (checks,)
        )
    remedies = [_RESIZE] if design.figure.build else []
    if 0 < limit < strength.rpm:
        remedies.append(Remedy("Run slower", edit=partial(at_share, share=_MARGIN * limit / strength.rpm, figures=2)))
    weakest = f"The {piece_called(first)} falls short {beyond}."
    return Answer("no", "It does not hold", weakest, (*remedies, checks))


def _bounds(design: Design, strength: Strength, limit: float) -> tuple[str, str]:
    """Where it holds and where it does not, as a speed or as a time, whichever its drive is given in."""
    if not limit:
        return "", "even at rest"
    if design.document.drive[0].rpm is not None:
        return f"to {rounded_down(limit)} rpm", f"above {rounded_down(limit)} rpm"
    seconds = design.mechanism.drives[0].duration * strength.rpm / limit
    step = 10.0 ** (math.floor(math.log10(seconds)) - 1)
    least = digits(math.ceil(seconds / step) * step)
    return f"down to {least} s", f"in less than {least} s"
