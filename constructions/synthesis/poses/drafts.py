"""What the families share in writing a design for a task."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from constructions.design import Design, drafted
from constructions.editing.inputs import with_inputs
from constructions.expressions.units import Quantity
from constructions.methods.chains.pole import place_poses
from constructions.methods.recipe import Construction
from constructions.notation import Ref, listed, named
from constructions.synthesis.candidate import Candidate
from constructions.synthesis.job import with_poses_job
from constructions.synthesis.poses.visits import Visits
from constructions.synthesis.search import Search
from constructions.synthesis.task import MotionTask
from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point

_DECIMALS = 9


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
