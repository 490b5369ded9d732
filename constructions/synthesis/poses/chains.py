"""RR chains and pantographs that are balanced in themselves, by their constructions in the gallery."""

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from constructions.design import Design, drafted
from constructions.document.schema import Document
from constructions.editing.inputs import number_from
from constructions.expressions.units import MASS, Quantity
from constructions.methods.chains.rr_fixed_pivot import fixed_pivot
from constructions.methods.chains.rr_three_poses import three_poses
from constructions.methods.pantographs.constant_ratio import pantograph
from constructions.notation import Ref, listed, named
from constructions.rules.synthesis.chains import WAYS
from constructions.synthesis.candidate import Candidate
from constructions.synthesis.job import PAYLOAD
from constructions.synthesis.poses.drafts import from_recipe, in_mm, linkage
from constructions.synthesis.search import Search
from geodesign.errors import GeoDesignError
from geodesign.synthesis.guidance.chains import GuidingChain, guiding_chains
from geodesign.synthesis.guidance.dyads import BodyPoses
from geodesign.synthesis.guidance.four_bars import LEAST_TRANSMISSION
from geodesign.synthesis.rr_chain import GOOD_PRESSURE_ANGLE, Guide

_SCREENED, _OFFERED = 12, 3
_SLOT_BEND = math.radians(130)
"""A slot holds no chain well whose links turn further against each other."""


def rr_chains(search: Search, long_way: bool = False) -> Iterator[Candidate]:
    def drafts(found: GuidingChain) -> Iterator[Candidate]:
        ways = [WAYS[way] for way in found.long_ways]
        two = len(ways) == 1
        inputs: dict[str, Any] = {"k": found.k, "payload": _payload(search)}
        inputs |= {"way": ways[0], "G": in_mm(found.chain.fixed)} if two else {"way12": ways[0], "way23": ways[1]}
        for constraint in ("slot", "belt")[abs(found.bend) > _SLOT_BEND :]:
            design = from_recipe(fixed_pivot if two else three_poses, search.task, inputs | {"constraint": constraint})
            if _is_held(design, search):
                family = f"RR chain with a {constraint}"
                yield from linkage(search, design, "link2", family, _stops("beta12", two), load="load")

    yield from islice((each for found in _screened(search, long_way) for each in islice(drafts(found), 1)), _OFFERED)


def pantographs(search: Search) -> Iterator[Candidate]:
    def drafts(found: GuidingChain) -> Iterator[Candidate]:
        two = len(found.long_ways) == 1
        inputs = {"poses": "two" if two else "three", "k": found.k, "G0": in_mm(found.chain.fixed)}
        for constraint in ("slot", "belt"):
            design = from_recipe(pantograph, search.task, inputs | {"constraint": constraint})
            if _is_held(design, search):
                for each in linkage(search, design, "link2", f"pantograph with a {constraint}", _stops("beta", two)):
                    loaded = each.design.redrafted(each.design.document.edited({("values", "m5"): "payload"}))
                    yield Candidate(loaded, each.link, each.family, each.error, each.balance)

    screened = (found for found in _screened(search, False, 10 * _SCREENED) if _stays_open(found, search))
    yield from islice((each for found in islice(screened, _SCREENED) for each in islice(drafts(found), 1)), _OFFERED)


def _screened(search: Search, long_way: bool, count: int = _SCREENED) -> Iterator[GuidingChain]:
    body = BodyPoses(search.task.poses)
    return islice(guiding_chains(body, search.limits, search.refused, _payload(search), long_way), count)


def _stays_open(found: GuidingChain, search: Search) -> bool:
    """Whether a parallelogram on its links keeps the least transmission angle."""
    link, arm = found.chain.moving - found.chain.fixed, search.task.points[0] - found.chain.moving
    start, least = cmath.phase(arm / link) % math.pi, max(search.limits.transmission, LEAST_TRANSMISSION)
    return all(least <= angle <= math.pi - least for angle in (start, start + found.bend))


def _is_held(design: Design, search: Search) -> bool:
    """Whether it has its solution, and any slot pushes its pin well and within the least transmission angle."""
    guide, most = design.values["guide"], min(GOOD_PRESSURE_ANGLE, math.pi / 2 - search.limits.transmission)
    return not design.problems and not (isinstance(guide, Guide) and guide.pressure_angle > most)


def _stops(middle: str, two: bool) -> Ref[tuple[Quantity, ...]]:
    return listed([named(middle, Quantity)] * (not two) + [1 * named("swing", Quantity)])


def _payload(search: Search) -> float:
    """In kg, for the screen. A setting that is wrong is refused when it is applied."""
    given = search.settings.get("payload", PAYLOAD)
    with suppress(GeoDesignError):
        design = drafted(Document.of({"values": {"payload": number_from(given) if isinstance(given, str) else given}}))
        if isinstance(value := design.values["payload"], Quantity):
            return max(design.units.si(value, MASS), 0.0)
    return PAYLOAD
