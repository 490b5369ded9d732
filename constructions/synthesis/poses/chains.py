"""RR chains and pantographs that are balanced in themselves, and chains that one wheel can balance."""

import cmath
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from constructions.design import Design, drafted
from constructions.document.schema import Document
from constructions.editing.inputs import number_from
from constructions.expressions.units import MASS, Quantity
from constructions.methods.chains.rr_chain import belt_ratio
from constructions.methods.chains.rr_fixed_pivot import fixed_pivot, two_pose_chain
from constructions.methods.chains.rr_three_poses import three_pose_chain, three_poses
from constructions.methods.pantographs.constant_ratio import pantograph
from constructions.methods.recipe import Construction
from constructions.notation import Ref, listed, named
from constructions.rules.synthesis.chains import WAYS
from constructions.synthesis.candidate import Candidate
from constructions.synthesis.job import PAYLOAD
from constructions.synthesis.poses.drafts import belted_links, from_recipe, in_mm, linkage
from constructions.synthesis.search import Search
from geodesign.errors import GeoDesignError
from geodesign.synthesis.guidance.chains import GuidingChain, guiding_chains
from geodesign.synthesis.guidance.dyads import BodyPoses
from geodesign.synthesis.guidance.four_bars import LEAST_TRANSMISSION
from geodesign.synthesis.rr_chain import GOOD_PRESSURE_ANGLE, Guide, nearest_teeth

_SCREENED, _OFFERED = 12, 3
_LONG_WAY = "In one of its moves the body turns the long way round."
_COMPACT = 1.2
"""Of link 1, in sizes of the task."""
_SLOT_BEND = math.radians(130)
"""A slot holds no chain well whose links turn further against each other."""


def rr_chains(search: Search, long_way: bool = False) -> Iterator[Candidate]:
    """Those for which the closed form has counterweights."""
    recipe = fixed_pivot if len(search.task) == 2 else three_poses

    def drafts(found: GuidingChain) -> Iterator[Candidate]:
        inputs = _inputs(found) | {"payload": _payload(search)}
        for constraint in ("slot", "belt")[abs(found.bend) > _SLOT_BEND :]:
            if _is_held(design := from_recipe(recipe, search.task, inputs | {"constraint": constraint}), search):
                family = f"RR chain with a {constraint}"
                for each in linkage(search, design, "link2", family, _stops("beta12", found), load="load"):
                    yield replace(each, notes=(_LONG_WAY,) * long_way)

    return _first_drafts(drafts, _screened(search, inherent=True, long_way=long_way))


def pantographs(search: Search) -> Iterator[Candidate]:
    def drafts(found: GuidingChain) -> Iterator[Candidate]:
        inputs = {"poses": ("two", "three")[len(search.task) - 2], "k": found.k, "G0": in_mm(found.chain.fixed)}
        for constraint in ("slot", "belt"):
            if _is_held(design := from_recipe(pantograph, search.task, inputs | {"constraint": constraint}), search):
                for each in linkage(search, design, "link2", f"pantograph with a {constraint}", _stops("beta", found)):
                    loaded = each.design.document.edited({("values", "m5"): "payload"})
                    yield replace(each, design=each.design.redrafted(loaded))

    return _first_drafts(drafts, (each for each in _screened(search, inherent=True) if _stays_open(each, search)))


def belted_chains(search: Search, compact: bool = True, long_way: bool = False) -> Iterator[Candidate]:
    """Bare ones of any k, which a method can balance with a single wheel.

    Unless it is `compact`, a four-bar is likely to be lighter.
    """

    def recipe(found: GuidingChain, draw: Construction) -> None:
        (G, W, E, *_), held, kept = (two_pose_chain if len(search.task) == 2 else three_pose_chain)(draw, belt_ratio)
        with draw.step("Hold the ratio with a belt", keeping=kept):
            teeth, length = [held.teeth.fixed, held.teeth.moving], abs(found.chain.moving - found.chain.fixed)
            belted_links(draw, [G, W, E], teeth, nearest_teeth(found.k).fixed, length)

    def drafts(found: GuidingChain) -> Iterator[Candidate]:
        design = from_recipe(partial(recipe, found), search.task, _inputs(found))
        for each in linkage(search, design, "link2", "belted chain", _stops("beta12", found)):
            yield replace(each, notes=(_LONG_WAY,) * long_way)

    longest, screened = (
        _COMPACT * BodyPoses(search.task.poses).size,
        _screened(search, inherent=False, long_way=long_way),
    )
    return _first_drafts(
        drafts, (each for each in screened if (abs(each.chain.moving - each.chain.fixed) < longest) == compact)
    )


def _first_drafts(
    drafts: Callable[[GuidingChain], Iterator[Candidate]], screened: Iterator[GuidingChain]
) -> Iterator[Candidate]:
    """One for each of the first few chains that have any."""
    return islice((each for found in islice(screened, _SCREENED) for each in islice(drafts(found), 1)), _OFFERED)


def _screened(search: Search, *, inherent: bool, long_way: bool = False) -> Iterator[GuidingChain]:
    body, payload = BodyPoses(search.task.poses), _payload(search)
    return guiding_chains(body, search.limits, search.refused, payload, inherent=inherent, long_way=long_way)


def _inputs(found: GuidingChain) -> dict[str, Any]:
    first, *later = (WAYS[way] for way in found.long_ways)
    return {"k": found.k} | (
        {"way12": first, "way23": later[0]} if later else {"way": first, "G": in_mm(found.chain.fixed)}
    )


def _stays_open(found: GuidingChain, search: Search) -> bool:
    """Whether a parallelogram on its links keeps the least transmission angle."""
    link, arm = found.chain.moving - found.chain.fixed, search.task.points[0] - found.chain.moving
    start, least = cmath.phase(arm / link) % math.pi, max(search.limits.transmission, LEAST_TRANSMISSION)
    return all(least <= angle <= math.pi - least for angle in (start, start + found.bend))


def _is_held(design: Design, search: Search) -> bool:
    """Whether it has its solution, and any slot pushes its pin well and within the least transmission angle."""
    guide, most = design.values["guide"], min(GOOD_PRESSURE_ANGLE, math.pi / 2 - search.limits.transmission)
    return not design.problems and not (isinstance(guide, Guide) and guide.pressure_angle > most)


def _stops(middle: str, found: GuidingChain) -> Ref[tuple[Quantity, ...]]:
    return listed([named(middle, Quantity)] * (len(found.long_ways) - 1) + [1 * named("swing", Quantity)])


def _payload(search: Search) -> float:
    """In kg, for the screen. A setting that is wrong is refused when it is applied."""
    given = search.settings.get("payload", PAYLOAD)
    with suppress(GeoDesignError):
        design = drafted(Document.of({"values": {"payload": number_from(given) if isinstance(given, str) else given}}))
        if isinstance(value := design.values["payload"], Quantity):
            return max(design.units.si(value, MASS), 0.0)
    return PAYLOAD
