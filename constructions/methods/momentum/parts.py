"""The last step of each of these examples: real parts."""

from constructions.methods.recipe import Construction, Shown
from constructions.notation import Ref, rules

LOADED: rules.LinkFields = {"masses": "add", "weights": "discs"}
"""The keys of a link whose typed mass is a payload, and which may carry a trimming disc."""


def _choice(draw: Construction) -> Ref[str]:
    return draw.choice("shape", ["real", "ideal"], "Masses of", "Parts")


def matched_parts(draw: Construction, clears: Shown = ()) -> None:
    with draw.step(
        "Make real parts",
        "Each link becomes a bar with pins and steel discs, which together have its mass, centre and inertia. All that "
        "is drawn, and the verdict, now come from these parts.",
        clears=clears,
    ):
        draw.add_build(mode=_choice(draw), masses="match all", reach=70)


def trimmed_parts(draw: Construction, balance: str, width: float | None = None, pin: float | None = None) -> None:
    """The chain's own links are to have the keys of `LOADED`."""
    with draw.step(
        "Make real parts",
        "Each link becomes a plate with pins, and carries its typed mass as a payload. Added bars weigh what they "
        "really do. Discs on the chain's links take up what the construction has not counted: the plates, and the "
        "pins' different lengths.",
    ):
        draw.add_build(
            mode=_choice(draw), masses="replace", weights="none", balance=balance, reach=80, width=width, pin=pin
        )
