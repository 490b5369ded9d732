"""Counterweights, and one flywheel on non-circular gears that cancels the shaking moment at constant speed."""

import math

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes
from constructions.methods.balancing.cams.allowances import allow_for_weights
from constructions.methods.balancing.counterweights.full_force import REACH, force_balance, usual_reach
from constructions.methods.balancing.discs import disc_radius
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.kinds import shaft_of
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.wording import literal
from geodesign.balancing.cams.flywheel_gears import least_flywheel
from geodesign.balancing.cams.revolution import Revolution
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
    pivot, reach = quoted(shaft.pivot), draw.input("reach", usual_reach(draw))
    if bare.loads.residual.force >= BALANCED_IDEAL:
        force_balance(draw, reach)
    turn, centre, pitch, mate, wheel = map(draw.fresh, ("one_turn", "W", "pitch", "mate", "flywheel"))
    with draw.step(
        "Find the pitch curves",
        f"The angular momentum still varies by {{momentum_swing({turn}, {pivot})}} times the crank's speed. A flywheel "
        f"at {centre} makes up for that if it turns the other way, from {{{pitch}.least_ratio}} to "
        f"{{{pitch}.greatest_ratio}} times as fast as {literal(shaft.crank)}. The pitch curves touch where they divide "
        "the line of centres in that ratio. A real counterweight's own inertia is allowed for.",
    ):
        allow_for_weights(draw, shaft.crank)
        draw.compute(**{turn: f"revolution({draw.machine()})"})
        revolution: Revolution = draw.value_of(turn)
        if revolution.loads.residual.moment < BALANCED_IDEAL:
            raise Unsuited("once its force is balanced, the machine has no shaking moment.")
        least = least_flywheel(revolution.momentum(draw.mechanism.points[shaft.pivot]))
        any_speed = draw.given("speed") == "any"
        least = max(least, _GEAR * revolution.mean_momentum() * any_speed)
        typed, inertia = draw.input("inertia", sizes.rounded(_SPARE * least)), draw.fresh("flywheel_inertia")
        draw.compute(
            **{inertia: f"require({typed} > 0, {typed} + 0 kg·m², 'The flywheel needs an inertia above zero.')"}
        )
        thickness, radius = _disc(draw, draw.value_of(inertia).value)
        metres = math.ceil(max(1.05 * radius + 3 * sizes.pin_size(draw), 0.08) * 100) / 100
        distance = draw.input("distance", draw.length(metres))
        angle = draw.input("angle", sizes.free_side(draw, shaft.pivot))
        reason = "The distance between the shafts must be above zero."
        draw.let(centre, f"require({distance} > 0, polar({pivot}, {distance}, {angle}), '{reason}')")
        draw.let(pitch, f"flywheel_pitch({turn}, {pivot}, {centre}, {inertia})", "", "result")
        draw.let(mate, f"mating_pitch({pitch})", "", "result")
    lacking = f"{inertia} - {turn}.mean_momentum"
    with draw.step(
        "Add the gears and the flywheel",
        f"The flywheel has {{{inertia}}}, with its gear. "
        + (
            f"With {{{lacking}}} more on {literal(shaft.crank)} no angular momentum is left, however the speed changes."
            if any_speed
            else "The angular momentum that is left is constant while the speed is, so the balance holds at any "
            "constant speed, but not while the machine speeds up."
        ),
        clears=[pitch, mate],
    ):
        draw.anchor(centre)
        sheet = DENSITIES["steel"] * thickness / 1e3
        made = {"masses": "replace", "weights": "flywheel", "weight_thickness": f"{thickness} mm", "reach": distance}
        mass = f"sqrt({math.tau * sheet:.4g} kg/(1 m)^2*{inertia})"
        # A wide hub lets the disc be cut off centre by enough to balance its gear.
        hub = f"1.3*sqrt(2*{inertia}/{mass})"
        draw.link(wheel, [centre], mass=mass, inertia=inertia, width=hub, **made)
        gears = {"links": [shaft.crank, wheel], "centres": [shaft.pivot, centre], "pitch": pitch}
        draw.element("noncircular", draw.fresh("gears"), **gears)
        if any_speed:
            reason = "The flywheel has less inertia than the machine has on average. Give it more."
            draw.weight(shaft.crank, pivot, 0, f"require({lacking} >= 0, {lacking}, '{reason}')")
    text = "Both gears get teeth from one rack. The real counterweights and the flywheel balance the gears too."
    shared.finish(draw, "full" if any_speed else "steady", text, (), reach=f"2*{reach}", module=f"{distance}/{_TEETH}")


def _disc(draw: Balancing, inertia: float) -> tuple[int, float]:
    """The thickness in mm, and the radius, of the thinnest steel disc that is not large beside the machine."""
    radii = {size: disc_radius(inertia, size / 1e3) for size in PREFERRED_THICKNESSES}
    size = next(
        (size for size, radius in radii.items() if radius <= 0.5 * draw.mechanism.size), PREFERRED_THICKNESSES[-1]
    )
    return size, radii[size]
