"""A design's parts at their heights: what collides, and the couple that tilts the base."""

from dataclasses import dataclass
from typing import Any

from constructions.design import Design
from constructions.stages.parts import room_behind
from constructions.wording import digits
from geodesign.building.layers.collisions import Collision
from geodesign.building.layers.shaking import spatial_loads
from geodesign.building.machine import Machine
from geodesign.errors import GeoDesignError
from geodesign.mechanism.link_poses import frames_for
from geodesign.mechanism.loads import peak
from geodesign.parts.pieces import Hardware, Part

NO_PARTS = "This design has no parts to cut: its links have masses but no shapes. Make its parts first."
_UNFOLDED = "This is the stack as it is drawn, unfolded. Collisions and the analysis's moments are found in space."


@dataclass(frozen=True, eq=False)
class Stacked:
    design: Design
    machine: Machine
    rocking: float | None
    """The peak of the rocking couple. A folded design has none apart: it is in the shaking moment."""

    @classmethod
    def of(cls, design: Design) -> "Stacked":
        motion = design.motion(frames_for(design.mechanism, 120))
        if (machine := design.machine) is None:
            raise GeoDesignError(NO_PARTS)
        return cls(design, machine, None if machine.folds else peak(spatial_loads(motion, machine.solids).rocking))

    @property
    def collisions(self) -> tuple[Collision, ...]:
        return self.machine.collisions

    @property
    def parts(self) -> list[tuple[str, Part]]:
        """From the top down, each with its link."""
        found = [(solid.link, solid.piece) for solid in self.machine.solids if isinstance(solid.piece, Part)]
        return sorted(found, key=lambda pair: -pair[1].z)

    @property
    def assumed(self) -> tuple[tuple[str, Hardware], ...]:
        return self.machine.assumed

    @property
    def worst_frame(self) -> int:
        return min((hit.frame for hit in self.collisions), default=self.machine.poses.drawn)

    @property
    def findings(self) -> list[tuple[str, int]]:
        """Sentences, each with the frame that shows it."""
        scale, unit = self.machine.poses.mechanism.drives[0].SHOWN
        hits = {
            f"At {digits(round(self.machine.poses.inputs[hit.frame] * scale, 1))}{unit} of input {hit}.": hit.frame
            for hit in sorted(self.collisions, key=lambda hit: hit.frame)
        }
        first = (
            _UNFOLDED
            if self.rocking is None
            else f"The heights leave a rocking couple of {digits(self.rocking, 3)} N·m at its peak."
        )
        clear = f"Nothing {'new ' * bool(self.assumed)}collides over the whole motion."
        first = f"{first} {room_behind(self.machine)}".strip()
        return [(first, self.machine.poses.drawn), *(hits or {clear: self.machine.poses.drawn}).items()]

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
                    "input": float(self.machine.poses.inputs[hit.frame])
                    * self.machine.poses.mechanism.drives[0].SHOWN[0],
                    "at": [hit.at.real * 1e3, hit.at.imag * 1e3, hit.z * 1e3],
                }
                for hit in self.collisions
            ],
            "rocking_couple": self.rocking,
        }
