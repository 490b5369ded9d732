"""Two Oldham couplings in place of the shafts of the second order (Tsai and Walter)."""

from itertools import pairwise

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.wording import literal
from geodesign.geometry.vectors import cross


def couplings(draw: Balancing, crank: str, pivot: str, wave: str, forward: str, backward: str, throw: str) -> None:
    """`forward` and `backward` are the centres of the circles on which the middle discs are to run."""
    bodies = [f"forward_weight({wave}, {forward}, {throw})", f"backward_weight({wave}, {backward}, {throw})"]
    with draw.step(
        "Add the couplings",
        f"Each joins two hubs {{2*{throw}}} apart. Its middle disc slides on both, at right angles, so it runs round "
        f"the circle between them twice in each turn of the hubs. The discs weigh {{{bodies[0]}.mass}} and "
        f"{{{bodies[1]}.mass}}.",
    ):
        (first, one), (second, two) = (
            _coupling(draw, centre, body, throw) for centre, body in zip((forward, backward), bodies, strict=True)
        )
    at, ahead, beside = (draw.value_of(quoted(point)) for point in (pivot, first, second))
    side = -1 if cross(ahead - at, beside - at) > 0 else 1
    radius, centre, idler = draw.fresh("gear_radius"), draw.fresh("J"), draw.fresh("idler")
    with draw.step(
        "Drive them at the crank's speed",
        f"Four equal gears turn the hubs at {forward} with {literal(crank)}, and those at {backward} against it.",
    ):
        draw.compute(**{radius: f"distance({first}, {second})/2"})
        circles = ", ".join(f"circle({quoted(point)}, 2*{radius})" for point in (pivot, first))
        reason = f"the idler cannot reach. Move {forward} and {backward} apart, or nearer to the crank."
        draw.let(centre, f"explain(intersection({circles}, {side}), '{reason}')")
        draw.anchor(centre)
        draw.link(idler, [centre], label="")
        train = [(crank, pivot), (idler, centre), (one, first), (two, second)]
        for (driver, start), (driven, end) in pairwise(train):
            name = draw.fresh(f"gears_{end}")
            draw.element("gears", name, links=[driver, driven], centres=[start, end], radii=[radius, radius])


def _coupling(draw: Balancing, centre: str, body: str, throw: str) -> tuple[str, str]:
    """Returns the pivot of its input, and that link. It is bought whole, so no parts are cut for it."""
    start, end, middle = (draw.fresh(f"{centre}_{part}") for part in ("in", "out", "mid"))
    hub, idle, disc = (draw.fresh(f"{part}_{centre}") for part in ("hub", "idle_hub", "disc"))
    draw.let(start, f"polar({centre}, {throw}, 180)", "")
    draw.let(end, f"polar({centre}, {throw}, 0)", "")
    draw.let(middle, f"{body}.centre", "")
    draw.let(draw.fresh(f"{centre}_orbit"), f"circle({centre}, {throw})", "", "dashed")
    draw.link(disc, [middle], label="", mass=f"{body}.mass", shape="existing", masses="add", weights="none")
    # The angle at the rim is half that at the centre.
    along = f"line({centre}, {middle}).angle/2"
    for link, point, angle in ((hub, start, along), (idle, end, f"{along} + 90")):
        draw.anchor(point)
        draw.link(link, [point], label="", shape="existing", weights="none")
        draw.element("sliders", draw.fresh(f"{link}_key"), link=disc, on=link, point=middle, angle=angle)
    return start, hub
