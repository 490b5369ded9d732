"""Two Oldham couplings in place of the shafts of the second order (Tsai and Walter)."""

from itertools import pairwise

from constructions.expressions.units import Quantity
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.recognising import Shaft
from constructions.notation import Ref, explain, link_named, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.balancing.shafts.unbalances import Wave
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point, cross


def couplings(
    draw: Balancing, shaft: Shaft, wave: Ref[Wave], forward: Ref[Point], backward: Ref[Point], throw: Ref[Quantity]
) -> None:
    """`forward` and `backward` are the centres of the circles on which the middle discs are to run."""
    discs = rules.forward_weight(wave, forward, throw), rules.backward_weight(wave, backward, throw)
    with draw.step(
        "Add the couplings",
        f"Each joins two hubs {2 * throw} apart. Its middle disc slides on both, at right angles, so it runs round "
        f"the circle between them twice in each turn of the hubs. The discs weigh {discs[0].mass} and "
        f"{discs[1].mass}.",
    ):
        one, first = _coupling(draw, forward, discs[0], throw)
        two, second = _coupling(draw, backward, discs[1], throw)
    at, ahead, beside = (draw.value_of(point) for point in (shaft.centre, first, second))
    side = -1 if cross(ahead - at, beside - at) > 0 else 1
    with draw.step(
        "Drive them at the crank's speed",
        f"Four equal gears turn the hubs at {forward.name} with {literal(shaft.crank)}, and those at {backward.name} "
        "against it.",
    ):
        radius = draw.define("gear_radius", rules.distance(first, second) / 2)
        place = rules.intersection(rules.circle(shaft.centre, 2 * radius), rules.circle(first, 2 * radius), side)
        reason = f"the idler cannot reach. Move {forward.name} and {backward.name} apart, or nearer to the crank."
        J = draw.let("J", explain(place, reason))
        draw.anchor(J)
        idler = draw.add_link("idler", [J], "")
        train = [(link_named(shaft.crank), shaft.centre), (idler, J), (one, first), (two, second)]
        for (driver, start), (driven, end) in pairwise(train):
            draw.add_gears(f"gears_{end.name}", links=[driver, driven], centres=[start, end], radii=[radius, radius])


def _coupling(
    draw: Balancing, centre: Ref[Point], body: Ref[MassProperties], throw: Ref[Quantity]
) -> tuple[Ref[Assembly], Ref[Point]]:
    """Returns its input, and that link's pivot. It is bought whole, so no parts are cut for it."""
    start = draw.let(f"{centre.name}_in", rules.polar(centre, throw, 180), "")
    end = draw.let(f"{centre.name}_out", rules.polar(centre, throw, 0), "")
    middle = draw.let(f"{centre.name}_mid", body.centre, "")
    draw.let(f"{centre.name}_orbit", rules.circle(centre, throw), "", "dashed")
    disc = draw.add_link(
        f"disc_{centre.name}", [middle], "", mass=body.mass, shape="existing", masses="add", weights="none"
    )
    # The angle at the rim is half that at the centre.
    along, hubs = rules.line(centre, middle).angle / 2, []
    for stem, point, angle in (("hub", start, along), ("idle_hub", end, along + 90)):
        draw.anchor(point)
        hubs.append(hub := draw.add_link(f"{stem}_{centre.name}", [point], "", shape="existing", weights="none"))
        draw.add_slider(f"{hub.name}_key", link=disc, on=hub, point=middle, angle=angle)
    return hubs[0], start
