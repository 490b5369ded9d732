"""Counterweights, and one flywheel on non-circular gears that cancels the shaking moment at constant speed."""

import math

from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.cams.counterweight_inertia import allow_for_weights
from constructions.methods.balancing.counterweights.full_force import REACH, force_balance, usual_reach
from constructions.methods.balancing.discs import disc_radius
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import shaft_of
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.settings import Setting
from constructions.notation import kg, mm, require, rules, with_unit
from constructions.wording import literal
from geodesign.balancing.cams.flywheel_gears import least_flywheel
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.parts.catalogue import DENSITIES, PREFERRED_THICKNESSES

SETTINGS = (
    Setting("inertia", "Flywheel's inertia", unit="kg·m²"),
    Setting("distance", "Shafts' distance", unit="length"),
    Setting("speed", "Balanced at", "constant", options=("constant", "any")),
    shared.ANGLE,
    REACH,
)

_TEETH = 60
_GEAR = 1.2
"""Leaves room for the inertia of the real gear on the crank."""
_SPARE = 1.25
"""The suggested inertia over the least, before it is rounded."""


def non_circular_gears(draw: Balancing) -> None:
    shaft, bare = shaft_of(draw), shared.bare_turn(draw)
    pivot, reach = shaft.centre, draw.input("reach", usual_reach(draw))
    if bare.loads.residual.force >= BALANCED_IDEAL:
        force_balance(draw, reach)
    with draw.step("Find the pitch curves"):
        allow_for_weights(draw, shaft.crank)
        turn = draw.define("one_turn", rules.revolution(draw.machine()))
        revolution = draw.value_of(turn)
        if revolution.loads.residual.moment < BALANCED_IDEAL:
            raise Unsuited("once its force is balanced, the machine has no shaking moment.")
        least = least_flywheel(revolution.momentum(draw.mechanism.points[shaft.pivot]))
        any_speed = draw.chosen("speed") == "any"
        least = max(least, _GEAR * revolution.mean_momentum() * any_speed)
        typed, reason = (
            draw.input("inertia", sizes.rounded(_SPARE * least)),
            "The flywheel needs an inertia above zero.",
        )
        inertia = draw.define("flywheel_inertia", require(typed > 0, typed + with_unit(0, "kg·m²"), reason))
        thickness, radius = _disc(draw, draw.number(inertia))
        metres = math.ceil(max(1.05 * radius + 3 * sizes.pin_size(draw), 0.08) * 100) / 100
        distance = draw.input("distance", draw.length(metres))
        angle = draw.input("angle", sizes.free_side(draw, shaft.pivot))
        reason = "The distance between the shafts must be above zero."
        W = draw.let("W", require(distance > 0, rules.polar(pivot, distance, angle), reason))
        pitch = draw.let("pitch", rules.flywheel_pitch(turn, pivot, W, inertia), "", "result")
        mate = draw.let("mate", rules.mating_pitch(pitch), "", "result")
    draw.tell(
        f"The angular momentum still varies by {rules.momentum_swing(turn, pivot)} times the crank's speed. A flywheel "
        f"at {W.name} makes up for that if it turns the other way, from {pitch.least_ratio} to "
        f"{pitch.greatest_ratio} times as fast as {literal(shaft.crank)}. The pitch curves touch where they divide "
        "the line of centres in that ratio. A real counterweight's own inertia is allowed for."
    )
    lacking = inertia - turn.mean_momentum
    with draw.step(
        "Add the gears and the flywheel",
        f"The flywheel has {inertia}, with its gear. "
        + (
            f"With {lacking} more on {literal(shaft.crank)} no angular momentum is left, however the speed changes."
            if any_speed
            else "The angular momentum that is left is constant while the speed is, so the balance holds at any "
            "constant speed, but not while the machine speeds up."
        ),
        clears=[pitch, mate],
    ):
        draw.anchor(W)
        sheet = DENSITIES["steel"] * thickness / 1e3
        mass = rules.sqrt(kg(significant(math.tau * sheet, 4)) / with_unit(1, "m") ** 2 * inertia)
        # A wide hub lets the disc be cut off centre by enough to balance its gear.
        wheel = draw.add_link("flywheel", [W], mass=mass, inertia=inertia, width=1.3 * rules.sqrt(2 * inertia / mass))
        draw.style(wheel, masses="replace", weights="flywheel", weight_thickness=mm(thickness), reach=distance)
        draw.add_non_circular("gears", links=[shaft.crank, wheel], centres=[pivot, W], pitch=pitch)
        if any_speed:
            reason = "The flywheel has less inertia than the machine has on average. Give it more."
            draw.weight(shaft.crank, pivot, 0, require(lacking >= 0, lacking, reason))
    text = "Both gears get teeth from one rack. The real counterweights and the flywheel balance the gears too."
    shared.finish(draw, "full" if any_speed else "steady", text, (), reach=2 * reach, module=distance / _TEETH)


def _disc(draw: Balancing, inertia: float) -> tuple[int, float]:
    """The thickness in mm, and the radius, of the thinnest steel disc that is not large beside the machine."""
    radii = {size: disc_radius(inertia, size / 1e3) for size in PREFERRED_THICKNESSES}
    size = next(
        (size for size, radius in radii.items() if radius <= 0.5 * draw.mechanism.size), PREFERRED_THICKNESSES[-1]
    )
    return size, radii[size]
