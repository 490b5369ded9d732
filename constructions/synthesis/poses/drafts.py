"""What the families share in writing a design for a task."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from constructions.design import Design, drafted
from constructions.editing.inputs import with_inputs
from constructions.expressions.units import Quantity
from constructions.methods.chains.pole import place_poses
from constructions.methods.cognates import estimated_link
from constructions.methods.recipe import Construction
from constructions.notation import NumberLike, Ref, listed, named
from constructions.synthesis.candidate import Candidate
from constructions.synthesis.job import with_poses_job
from constructions.synthesis.poses.visits import Visits
from constructions.synthesis.search import Search
from constructions.synthesis.task import MotionTask
from constructions.values import Assembly
from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point

_DECIMALS = 9
_FEWEST_TEETH, _ROOMY_TEETH, _ROOMY_LINK = 40, 66, 0.11
"""A fixed pulley needs room for its screws; on a link of so many metres it may have room for bolts."""


def in_mm(point: Point) -> tuple[float, float]:
    return round(point.real * 1e3, _DECIMALS) + 0.0, round(point.imag * 1e3, _DECIMALS) + 0.0


def rows_of(task: MotionTask) -> list[tuple[float, float, float]]:
    return [(*in_mm(pose.origin), round(math.degrees(pose.angle), _DECIMALS) + 0.0) for pose in task.poses]


def from_recipe(recipe: Callable[[Construction], None], task: MotionTask, inputs: Mapping[str, Any]) -> Design:
    """A construction of the gallery, on the task's poses."""
    recipe(draw := Construction(task.title))
    poses = {f"M{n}": row for n, row in enumerate(rows_of(task), 1)}
    return drafted(with_inputs(draw.document(), {**poses, **inputs}))


def placed(task: MotionTask, text: str) -> tuple[Construction, list[Ref[Pose]], Ref[tuple[Pose, ...]]]:
    """A construction's first step, with each pose and the list of them."""
    draw = Construction(task.title)
    with draw.step("Place the poses", f"The body must pass through {len(task)} poses, in order. {text}"):
        each = place_poses(draw, rows_of(task))
        poses = draw.define("poses", listed(each))
    return draw, each, poses


def belted_links(
    draw: Construction, pins: Sequence[Ref[Point]], teeth: Sequence[NumberLike], fixed_teeth: int, length: float
) -> Ref[Assembly]:
    """The chain G, W, E with a belt from a fixed pulley at G to one at W. Returns its end link.

    The pulleys have a multiple of these `teeth`, of which the fixed one has `fixed_teeth` now, on a link of `length`.
    """
    G, W, E = pins
    ground = draw.add_link("ground", [G])
    first, second = estimated_link(draw, "link1", G, W), estimated_link(draw, "link2", W, E)
    pitch = draw.value("pitch", 3, "Belt pitch", "Chain", "mm")
    wanted = _ROOMY_TEETH if length > _ROOMY_LINK else _FEWEST_TEETH
    multiple = draw.value("multiple", math.ceil(wanted / fixed_teeth), "Teeth, times", "Chain")
    fixed, moving = (multiple * each for each in teeth)
    draw.add_belt("belt", links=[ground, second], centres=[G, W], teeth=[fixed, moving], pitch=pitch)
    draw.add_drive(first, rpm=1)
    draw.tell(
        f"A toothed belt joins a fixed pulley at G, with {fixed} teeth, to one of {moving} teeth on the end link, "
        f"which then turns {1 - fixed / moving} times as fast as link 1."
    )
    return second


def linkage(
    search: Search,
    design: Design,
    link: str,
    family: str,
    stops: Ref[tuple[Quantity, ...]],
    *,
    exact: bool = True,
    load: str = "",
) -> list[Candidate]:
    """The design with its tool and its moves, unless it cannot run or, being meant to, does not meet the poses."""
    try:
        design.skeleton  # noqa: B018  # raises if it has no solution
        design = design.redrafted(with_poses_job(design, link, named("M1", Pose), stops, load))
        visits = Visits.of(design, link, search.task.poses)
    except GeoDesignError:
        return []
    found = Candidate(design, link, family, visits.worst, "full" if design.document.build else "none")
    return [found] * (visits.exact or not exact)
