"""The crank's counterweight on a shaft of its own, placed for the least moment (Arakelian and Smith 2005)."""

from contextlib import suppress

from constructions.expressions.syntax import quoted
from constructions.expressions.units import LENGTH
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.kinds import slider_crank, steady_shaft
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.methods.balancing.sliders.pantographs import belted_copy
from constructions.methods.balancing.sliders.shafts import equal_belt, free_length, hang, size_shaft, spectrum_of
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import thickness_for
from geodesign.balancing.shafts.places import ShaftRoom
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.mechanism.loads import analyze

FORCE = Setting("force", "A slider's force, by", "pantograph", options=("pantograph", "counterweights"))


def offset_axis(draw: Balancing) -> None:
    crank, pivot = steady_shaft(draw)
    loads = analyze(draw.mechanism)
    if loads.residual.force >= BALANCED_IDEAL:
        _cancel_force(draw)
    reach, own = draw.input("reach", usual_reach(draw)), quoted(pivot)
    former = _take_weights(draw, crank)
    wave, centre, shaft, chart = map(draw.fresh, ("order1", "S", "shaft", "moment_orders"))
    with draw.step(
        "Find the first order",
        f"Without a counterweight on {literal(crank)}, all the force that is left is {{{wave}.force}} that turns with "
        f"it. A weight on any shaft of that speed cancels this. The moment's first order is {{{wave}.moment}}.",
        clears=former,
    ):
        name, spectrum = spectrum_of(draw)
        draw.compute(**{wave: f"order({name}, 1)"})
        draw.let(chart, f"spectrum_chart('moment', {name})")
    room = ShaftRoom(loads.motion, draw.mechanism.points[pivot], draw.added)
    if room.centred(spectrum.wave(1)):
        raise Unsuited(
            "with the force cancelled, the moment has no first order, which is all that the shaft could cut."
        )
    layout = room.belted(spectrum.wave(1))
    with draw.step(
        "Move the counterweight's axis",
        f"About another axis the weight adds a first-order moment, in proportion to the shift. At {centre}, "
        f"{{{centre}}}, that cancels the machine's own, which gives the least rms. A belt turns the shaft."
        if layout.follows
        else f"The whole counterweight has no good place, so {literal(crank)} and a shaft at {centre} share it in such "
        "a way that the moment loses its first order. That gives the least rms, wherever you drag the shaft.",
        clears=[chart],
    ):
        wanted = f"forward_shaft({wave}, {own})"
        if not layout.follows:
            draw.free_point(wanted := draw.fresh("shaft_place"), layout.forward[0], "The shaft")
            draw.look(wanted, "")
        equal_belt(draw, [crank, shaft], pivot, centre, wanted, abs(layout.forward[0] - draw.mechanism.points[pivot]))
        draw.anchor(centre)
        draw.link(shaft, [centre], label="")
    arm = free_length(draw, "arm", layout.arm, "Shaft's arm")
    body = f"forward_weight({wave}, {centre}, {arm}, {own}, {own})"
    rest = f"forward_weight({wave}, {own}, {reach}, {centre}, {own})"
    shifted = " That makes up for any shift of the shaft to fit a belt of whole teeth." * bool(layout.follows)
    with draw.step(
        "Weight the shaft",
        f"It carries {{{body}.mass*{arm}}}, and {literal(crank)} keeps {{{rest}.mass*{reach}}}.{shifted}",
    ):
        # Real weights on the machine have another inertia than ideal ones, so this may need more than its ideal.
        size_shaft(draw, shaft, f"2*{hang(draw, shaft, body)}.mass*{arm}", arm)
        hang(draw, crank, rest)
    _size_trim(draw, crank, reach, abs(spectrum.wave(1).forward))
    draw.finish("first order", reach=reach)


def _size_trim(draw: Balancing, crank: str, reach: str, moved: float) -> None:
    """The crank's real weights make up for how all the others differ from the ideal, and so are sized by those."""
    design = draw.so_far()
    added = (link for link in design.mechanism.moving_links if design.document.links[link.name].added)
    moment = moved + sum(link.mass * abs(link.centre) for link in added) / 2
    arm = draw.number(reach, LENGTH)
    draw.style(crank, weight_thickness=f"{thickness_for(moment, arm) * 1e3:g} mm")


def _cancel_force(draw: Balancing) -> None:
    machine = None
    if draw.given("force") == "pantograph":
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
            draw.entry("weights", name).update(mass=0, match="nothing")
            if weight.place in design.document.objects:
                draw.look(weight.place, "counterweight")
                marks.append(weight.place)
    return marks
