"""How a wheel that is not keyed to its shaft is held on its link, and whether it has room for that."""

from geodesign.errors import NoSolution
from geodesign.parts.catalogue import BOLT, SCREW, Bolt
from geodesign.parts.plates import WALL

_BOLT_CIRCLE = 0.025
"""The largest radius at which a wheel is bolted."""
_RIM = 0.75 * WALL
"""The least that is left between a hole and the roots of the teeth."""


def wheel_fixing(root: float, standing: float, gap: float, bolt: Bolt = BOLT) -> tuple[Bolt, float, float]:
    """Two bolts, or screws in tapped holes if those have no room: which, how far out, and how far their holes reach.

    `root` is the wheel's least radius, and `standing` that of the pin and spacer in its middle.
    """
    arm = max(standing + bolt.size / 2 + WALL / 2 + gap, min(root - bolt.size, _BOLT_CIRCLE))
    if arm + bolt.hole / 2 + _RIM <= root:
        return bolt, arm, arm + bolt.hole / 2
    arm = max(standing + SCREW.size / 2 + WALL / 20, root - SCREW.tapping / 2 - WALL)
    return SCREW, arm, arm + SCREW.tapping / 2


def check_room(wheel: str, root: float, needed: float, inmost: str = "the roots of its teeth need") -> None:
    """`needed` is how far its holes reach, and `inmost` names the `root` in the message."""
    if needed + _RIM > root:
        raise NoSolution(
            f"{wheel} has no room for its bore and fixing: {inmost} a radius of {(needed + WALL) * 1e3:.3g} mm. "
            "Make it larger, or use thinner pins."
        )
