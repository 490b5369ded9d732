"""As much of a design's motion as can be shown."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from constructions.analysis.analysis import Analysis
from constructions.design import Design
from constructions.stages.settling import DesignStages
from constructions.values import Undefined
from geodesign.errors import GeoDesignError
from geodesign.mechanism.link_poses import LinkPoses, frames_for
from geodesign.mechanism.model import GROUND, Drive, Mechanism
from geodesign.mechanism.motion import solve_motion
from geodesign.mechanism.solver.freedoms import FreedomError
from geodesign.mechanism.solver.travel import OutOfRange

_FEWEST_IN_A_DRAG, _FEWEST = 48, 192
NO_DRIVE = "Nothing drives the mechanism yet. To run, it needs its pivots on the ground and a drive."


@dataclass(frozen=True)
class Run:
    analysis: Analysis | None = None
    link_poses: LinkPoses | None = None
    trouble: str = ""
    """Why there is no analysis, unless an undefined object says so already."""
    loose: tuple[str, ...] = ()
    locked: tuple[str, ...] = ()
    reach: tuple[float, float] | None = None
    """How far the first drive can go each way, if that is less than it is asked to."""

    @property
    def rounding(self) -> str:
        """Names a loop that rounding makes it stop in or swing over, if there is one."""
        if self.analysis:
            loops = self.analysis.motion.sweep.rounded
            return f"It swings over in place of passing a change point. The links {loops[0]}" if loops else ""
        return self.trouble if self.link_poses and self.trouble != NO_DRIVE else ""

    @classmethod
    def of(cls, design: Design, quick: bool = False) -> "Run":
        """About one position for each degree of input. An input that cannot go round rocks between its limits."""
        if design.obstacle or not design.links:
            return cls()
        if isinstance(design.stages.parts, Undefined):
            unmade = Design(design.document, stages=DesignStages(design.figure))
            return replace(cls.of(unmade, quick), analysis=None)
        if not any(isinstance(element, Drive) for element in design.elements.values()):
            return cls(link_poses=_by_hand(design.mechanism), trouble=NO_DRIVE)
        fewest = _FEWEST_IN_A_DRAG if quick else _FEWEST
        try:
            analysis = Analysis(design, frames_for(design.skeleton, fewest))
            return cls(analysis if design.masses_known else None, LinkPoses.of(analysis.motion))
        except OutOfRange as error:
            return cls(
                link_poses=LinkPoses.rocking(design.mechanism) if len(design.mechanism.drives) == 1 else None,
                trouble=str(error),
                reach=(error.low, error.high),
            )
        except FreedomError as error:
            return cls(trouble=str(error), loose=error.loose, locked=error.locked)
        except GeoDesignError as error:
            return cls(trouble=str(error))


def _by_hand(mechanism: Mechanism) -> LinkPoses | None:
    """A mechanism of one freedom can be moved before it has a drive, by a link that is pinned to the ground."""
    cranks = [link for point in mechanism.link[GROUND].points for link in mechanism.holders[point] if link != GROUND]
    for link in cranks[:1]:
        with suppress(GeoDesignError):
            driven = replace(mechanism, drives=(Drive(link, math.tau, 1.0),))
            try:
                return LinkPoses.of(solve_motion(driven))
            except OutOfRange:
                return LinkPoses.rocking(driven)
    return None
