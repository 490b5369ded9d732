"""Four-bars through the poses by Burmester's construction, or as near to them as any comes."""

from collections.abc import Iterator
from itertools import islice

from constructions.design import drafted
from constructions.methods.chains.burmester import burmester
from constructions.methods.cognates import estimated_link
from constructions.notation import named, rules
from constructions.synthesis.candidate import TOOL, Candidate
from constructions.synthesis.poses.drafts import from_recipe, in_mm, linkage, placed
from constructions.synthesis.search import Search
from geodesign.synthesis.burmester import Passage
from geodesign.synthesis.guidance.dyads import BodyPoses
from geodesign.synthesis.guidance.four_bars import guiding_four_bars
from geodesign.synthesis.guidance.nearest import nearest_four_bars

_TRIED = 6
_COMPACT, _SMALL_TASK = 7.0, 0.35
"""Its cost in sizes of the task, which counts as so many metres at least."""


def burmester_four_bars(search: Search, compact: bool = True) -> Iterator[Candidate]:
    """One that is not `compact` is so heavy that any other family is better."""
    task, body = search.task, BodyPoses(search.task.poses)
    best = islice(guiding_four_bars(body, search.limits, search.refused), _TRIED)
    for found in (each for each in best if (each.cost < _COMPACT * max(body.size, _SMALL_TASK)) == compact):
        inputs: dict[str, object] = {"count": str(len(task))}
        for n, chain in enumerate((found.crank, found.rocker), 1):
            inputs |= {f"pick{n}": in_mm(chain.moving), f"near{n}": in_mm(chain.fixed)}
        for link, points in (("crank", "G1, W1"), ("coupler", "W1, W2, E"), ("rocker", "G2, W2")):
            inputs |= {f"links.{link}.{key}": f"bar_{key}([{points}])" for key in ("mass", "inertia")}
        design = from_recipe(burmester, task, inputs)
        yield from linkage(search, design, "coupler", "four-bar", rules.stops(named("course", Passage)))


def near_four_bars(search: Search) -> Iterator[Candidate]:
    body = BodyPoses(search.task.poses)
    for found in nearest_four_bars(body, search.limits, search.refused, search.progress):
        draw, each, poses = placed(search.task, "A search has fitted a four-bar to them.")
        with draw.step("Place the four-bar"):
            places = found.crank.fixed, found.crank.moving, found.rocker.moving, found.rocker.fixed
            A, B, C, D = pins = [
                draw.point(name, *in_mm(at), group="Pins") for name, at in zip("ABCD", places, strict=True)
            ]
            E = draw.let(TOOL, each[0].origin)
            draw.add_link("ground", [A, D])
            crank, coupler = estimated_link(draw, "crank", A, B), estimated_link(draw, "coupler", B, C, E)
            estimated_link(draw, "rocker", D, C)
            draw.add_drive(crank, rpm=1)
            draw.let("path", rules.trace(E, coupler), "", "result")
            draw.tell(
                f"It is drawn in the first pose. Where it comes nearest to the others, it misses by up to "
                f"{rules.place_miss(poses, pins)} and {rules.angle_miss(poses, pins)}. Drag any pin, and these follow."
            )
        stops = rules.nearest_stops(poses, pins)
        yield from linkage(search, drafted(draw.document()), "coupler", "four-bar", stops, exact=False)
