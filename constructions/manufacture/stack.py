"""A design's parts at their heights: what collides, and the couple that tilts the base."""

import math
from dataclasses import dataclass
from typing import Any

from constructions.analysis.spatial import folding_of
from constructions.design import Design
from constructions.wording import digits
from geodesign.building.layers.collisions import Collision, collisions
from geodesign.building.layers.rocking import rocking_couple
from geodesign.errors import GeoDesignError
from geodesign.mechanism.link_poses import LinkPoses, frames_for
from geodesign.mechanism.loads import peak
from geodesign.parts.pieces import Hardware, Part

NO_PARTS = "This design has no parts to cut: its links have masses but no shapes. Make its parts first."
_UNFOLDED = "This is the stack as it is drawn, unfolded. The analysis has the moments and the clashes in space."


@dataclass(frozen=True, eq=False)
class Stacked:
    design: Design
    film: LinkPoses
    collisions: tuple[Collision, ...]
    rocking: float | None
    """The peak of the rocking couple. A folded design has none apart: it is in the shaking moment."""

    @classmethod
    def of(cls, design: Design) -> "Stacked":
        motion = design.motion(frames_for(design.mechanism, 120))
        pieces, film = {name: link.pieces for name, link in design.assemblies.items()}, LinkPoses.of(motion)
        if not any(isinstance(piece, Part) for own in pieces.values() for piece in own):
            raise GeoDesignError(NO_PARTS)
        hits = design.machine.collisions if design.machine else tuple(collisions(film, pieces))
        return cls(design, film, hits, None if folding_of(design) else peak(rocking_couple(motion, pieces)))

    @property
    def parts(self) -> list[tuple[str, Part]]:
        """From the top down, each with its link."""
        links = self.design.assemblies.items()
        found = [(name, piece) for name, link in links for piece in link.pieces if isinstance(piece, Part)]
        return sorted(found, key=lambda pair: -pair[1].z)

    @property
    def assumed(self) -> tuple[tuple[str, Hardware], ...]:
        return self.design.machine.assumed if self.design.machine else ()

    @property
    def worst_frame(self) -> int:
        return min((hit.frame for hit in self.collisions), default=self.film.drawn)

    @property
    def findings(self) -> list[tuple[str, int]]:
        """Sentences, each with the frame that shows it."""
        hits = {
            f"At {digits(round(math.degrees(self.film.inputs[hit.frame]), 1))}° of input {hit}.": hit.frame
            for hit in sorted(self.collisions, key=lambda hit: hit.frame)
        }
        first = (
            _UNFOLDED
            if self.rocking is None
            else f"The heights leave a rocking couple of {digits(self.rocking, 3)} N·m at its peak."
        )
        clear = f"Nothing {'new ' * bool(self.assumed)}collides over the whole motion."
        return [(first, self.film.drawn), *(hits or {clear: self.film.drawn}).items()]

    @property
    def sentences(self) -> list[str]:
        return [sentence for sentence, _ in self.findings]

    def as_json(self) -> dict[str, Any]:
        """In mm, degrees and N·m."""
        return {
            "layers": [
                {"link": link, "part": part.name, "z": round(part.z * 1e3, 9), "height": round(part.height * 1e3, 9)}
                for link, part in self.parts
            ],
            "collisions": [
                {
                    "links": list(hit.links),
                    "pieces": [piece.name for piece in hit.pieces],
                    "input": math.degrees(self.film.inputs[hit.frame]),
                    "at": [hit.at.real * 1e3, hit.at.imag * 1e3, hit.z * 1e3],
                }
                for hit in self.collisions
            ],
            "rocking_couple": self.rocking,
        }
