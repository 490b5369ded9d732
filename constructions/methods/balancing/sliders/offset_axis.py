"""The crank's counterweight on a shaft of its own, placed for the least moment (Arakelian and Smith 2005)."""

from contextlib import suppress

from constructions.expressions.units import LENGTH, Quantity
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import slider_crank, steady_shaft
from constructions.methods.balancing.rounding import millimetres
from constructions.methods.balancing.settings import Setting
from constructions.methods.balancing.sliders.pantographs import belted_copy
from constructions.methods.balancing.sliders.shafts import equal_belt, free_arm, hang, size_shaft, spectrum_of
from constructions.notation import Ref, point_named, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import thickness_for
from geodesign.balancing.shafts.places import ShaftRoom
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Point

FORCE = Setting("force", "A slider's force, by", "pantograph", options=("pantograph", "counterweights"))


def offset_axis(draw: Balancing) -> None:
    crank, pivot = steady_shaft(draw)
    if draw.loads.residual.force >= BALANCED_IDEAL:
        _cancel_force(draw)
    reach, P, at = draw.input("reach", usual_reach(draw)), point_named(pivot), draw.mechanism.points[pivot]
    former = _take_weights(draw, crank)
    with draw.step("Find the first order", clears=former):
        spectrum = spectrum_of(draw)
        first = draw.value_of(spectrum).wave(1)
        wave = draw.define("order1", rules.order(spectrum, 1))
        chart = draw.let("moment_orders", rules.spectrum_chart("moment", spectrum))
    draw.tell(
        f"Without a counterweight on {literal(crank)}, all the force that is left is {wave.force} that turns with "
        f"it. A weight on any shaft of that speed cancels this. The moment's first order is {wave.moment}."
    )
    room = ShaftRoom(draw.loads.motion, at, draw.added)
    if room.centred(first):
        raise Unsuited(
            "with the force cancelled, the moment has no first order, which is all that the shaft could cut."
        )
    layout, S, shaft = room.belted(first), draw.reserve("S", Point), draw.reserve("shaft", Assembly)
    with draw.step(
        "Move the counterweight's axis",
        f"About another axis the weight adds a first-order moment, in proportion to the shift. At {S.name}, "
        f"{S}, that cancels the machine's own, which gives the least rms. A belt turns the shaft."
        if layout.follows
        else f"The whole counterweight has no good place, so {literal(crank)} and a shaft at {S.name} share it in such "
        "a way that the moment loses its first order. That gives the least rms, wherever you drag the shaft.",
        clears=[chart],
    ):
        wanted = rules.forward_shaft(wave, P)
        if not layout.follows:
            draw.look(wanted := draw.free_point("shaft_place", layout.forward[0], "The shaft"), "")
        equal_belt(draw, [crank, shaft], P, S, wanted, abs(layout.forward[0] - at))
        draw.anchor(S)
        draw.add_link(shaft, [S], "")
    arm = free_arm(draw, "arm", layout.arm, "Shaft's arm")
    body, rest = rules.forward_weight(wave, S, arm, P, P), rules.forward_weight(wave, P, reach, S, P)
    shifted = " That makes up for any shift of the shaft to fit a belt of whole teeth." * bool(layout.follows)
    with draw.step(
        "Weight the shaft", f"It carries {body.mass * arm}, and {literal(crank)} keeps {rest.mass * reach}.{shifted}"
    ):
        # Real weights on the machine have another inertia than ideal ones, so this may need more than its ideal.
        size_shaft(draw, shaft, 2 * hang(draw, shaft, body).mass * arm, arm)
        hang(draw, crank, rest)
    _size_trim(draw, crank, reach, abs(first.forward))
    draw.finish("first order", reach=reach)


def _size_trim(draw: Balancing, crank: str, reach: Ref[Quantity], moved: float) -> None:
    """The crank's real weights make up for how all the others differ from the ideal, and so are sized by those."""
    design = draw.so_far()
    added = (link for link in design.mechanism.moving_links if design.document.links[link.name].added)
    moment = moved + sum(link.mass * abs(link.centre) for link in added) / 2
    arm = draw.number(reach, LENGTH)
    draw.style(crank, weight_thickness=millimetres(thickness_for(moment, arm)))


def _cancel_force(draw: Balancing) -> None:
    machine = None
    if draw.chosen("force") == "pantograph":
        with suppress(Unsuited):
            machine = slider_crank(draw)
    if machine:
        belted_copy(draw, machine)
        return
    force_balance(draw, draw.input("reach", usual_reach(draw)))
    draw.only_weights_on([draw.mechanism.drives[0].link])


def _take_weights(draw: Balancing, crank: str) -> list[str]:
    """Empties the crank's weights, but for those that a later rule has counted on. Points mark where they were."""
    design, marks = draw.so_far(), []
    for name, weight in design.document.weights.items():
        if weight.link == crank and not design.graph.children[f"weights.{name}"]:
            draw.empty_weight(name)
            if weight.place in design.document.objects:
                draw.look(weight.place, "counterweight")
                marks.append(weight.place)
    return marks
