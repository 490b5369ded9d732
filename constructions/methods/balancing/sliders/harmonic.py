"""Balance shafts for chosen orders of any machine at constant speed (Lanchester)."""

from constructions.errors import DesignError
from constructions.methods.balancing.recipe import FEW_POSITIONS, Balancing, Match, Unsuited
from constructions.methods.balancing.recognising import Shaft, steady_shaft
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.settings import Setting, SettingValue
from constructions.methods.balancing.sliders.oldham import couplings
from constructions.methods.balancing.sliders.orders import USUAL_COUNT, WORTH_CANCELLING, asked_waves
from constructions.methods.balancing.sliders.shafts import (
    free_arm,
    gear_up,
    hang,
    module_for,
    size_discs,
    size_shaft,
    spectrum_of,
)
from constructions.methods.recipe import Shown
from constructions.notation import Ref, link_named, rules, with_unit
from constructions.wording import literal
from geodesign.balancing.shafts.places import ShaftLayout, ShaftRoom
from geodesign.balancing.shafts.unbalances import Spectrum, Wave
from geodesign.geometry.vectors import Point
from geodesign.mechanism.motion import solve_motion

BALANCER = Setting("balancer", "For the second order", "lanchester", options=("lanchester", "oldham"))


def harmonic(draw: Balancing) -> None:
    shaft, oldham = steady_shaft(draw), draw.chosen("balancer") == "oldham"
    with draw.step(
        "Split the shaking into orders",
        f"Order n repeats n times in a turn of {literal(shaft.crank)}. Its force is the sum of two that keep their "
        "size and turn at n times the speed, one forwards and one backwards, and so each can be cancelled by a turning "
        "weight.",
    ):
        spectrum = spectrum_of(draw)
        found = draw.value_of(spectrum)
        loads = [load for load in ("force", "moment") if any(getattr(wave, load) for wave in found.waves)]
        charts = [draw.let(f"{load}_orders", rules.spectrum_chart(load, spectrum)) for load in loads]
    waves = _chosen(found, draw.given("orders"), oldham)
    room = ShaftRoom(solve_motion(draw.mechanism, FEW_POSITIONS), draw.mechanism.points[shaft.pivot], draw.added)
    before = draw.start.document
    bare_crank = all(weight.link != shaft.crank for weight in before.weights.values())
    # Real parts that are there already differ from their ideal masses, so then the builder sizes the weights itself.
    fitted = bool(before.weights or draw.added or any(link.masses for link in before.links.values()))
    for wave in waves:
        coupled = oldham and wave.order == 2
        order = _Order(draw, shaft, wave.order, room.couplings(wave) if coupled else room.shafts(wave, bare_crank))
        order.place(spectrum, "Oldham couplings" if coupled else "shafts", charts)
        if coupled and order.backward:
            couplings(draw, shaft, order.wave, order.forward[0], order.backward, order.arm)
        else:
            order.weigh("nothing" if fitted else "moment")
    with draw.step("See what is left", "The bars are the orders of the whole machine; the dashed ones, before."):
        left = spectrum_of(draw)
        charts = [draw.let(f"{load}_left", rules.spectrum_chart(load, spectrum, left)) for load in loads]
    design = draw.so_far()
    cancelled = sorted({value.order for value in design.values.values() if isinstance(value, Wave)})
    module = module_for(max((max(each.radii) for each in design.mechanism.gears), default=0.0))
    draw.finish(clears=charts, module=module, orders=cancelled if fitted else None)


def _chosen(spectrum: Spectrum, asked: SettingValue, oldham: bool) -> list[Wave]:
    waves = asked_waves(spectrum, asked)
    orders = [wave.order for wave in waves]
    waves = waves or list(map(spectrum.wave, spectrum.leading(WORTH_CANCELLING, USUAL_COUNT)))
    if oldham and not orders:
        waves = sorted({*waves, spectrum.wave(2)}, key=lambda wave: wave.order)
    if oldham and all(wave.order != 2 for wave in waves):
        raise DesignError("Oldham couplings cancel the second order. Add 2 to the orders, or use balancer=lanchester.")
    if not (present := [wave for wave in waves if wave.force or wave.moment]):
        left = spectrum.leading(0.0, 1)
        raise Unsuited(
            f"the machine has nothing of order {' or '.join(f'{order:g}' for order in orders)}; its largest is "
            f"{left[0]:g}."
            if left
            else "the machine does not shake."
        )
    return present


class _Order:
    """The steps for one order."""

    def __init__(self, draw: Balancing, shaft: Shaft, order: float, layout: ShaftLayout) -> None:
        self.draw, self.crank, self.pivot, self.layout = draw, shaft.crank, shaft.centre, layout
        self.order, self.n = significant(order, 12), f"{order:.3g}"
        self.wave = draw.reserve(f"order{self.n}", Wave)
        self.backward = None if layout.backward is None else draw.reserve(f"Q{self.n}", Point)
        self.forward = [
            self.pivot if at == draw.mechanism.points[shaft.pivot] else draw.reserve(f"{letter}{self.n}", Point)
            for at, letter in zip(layout.forward, "SU", strict=False)
        ]
        self.arm = free_arm(draw, f"arm{self.n}", layout.arm, f"Arm of order {self.n}")

    def place(self, spectrum: Ref[Spectrum], what: str, clears: Shown) -> None:
        draw, layout, wave, backward = self.draw, self.layout, self.wave, self.backward
        size = f"Order {self.n} has a force of {wave.force} and a moment of {wave.moment}. "
        with draw.step(f"Place the {what} of order {self.n}", size + self._why(), clears=clears):
            draw.let(wave, rules.order(spectrum, self.order), style="hidden")
            if backward and layout.follows == "backward":
                draw.let(backward, rules.backward_shaft(wave, (self.forward or [self.pivot])[0]))
            elif backward and layout.backward is not None:
                draw.free_point(backward, layout.backward, f"Backward, order {self.n}")
            for centre, at in zip(self.forward, layout.forward, strict=True):
                if centre == self.pivot:
                    continue
                if backward and layout.follows == "forward":
                    draw.let(centre, rules.forward_shaft(wave, backward))
                else:
                    draw.free_point(centre, at, f"Forward, order {self.n}")

    def _why(self) -> str:
        backward, forward = self.backward, " and ".join(literal(centre.name) for centre in self.forward)
        if not backward:
            return f"It turns with {literal(self.crank)}, about {forward}, so it needs no shaft of its own."
        if not self.layout.follows:
            return (
                f"Two shafts have no good place here, so there are three: {backward.name} turns backwards, and "
                f"{forward} share the forward force in such a way that the moment goes too. Drag any new one."
            )
        if not self.forward:
            return f"Its force only turns backwards. A shaft at {backward.name}, {backward}, cancels the moment too."
        free, bound = (self.forward[0], backward) if self.layout.follows == "backward" else (backward, self.forward[0])
        start = f"Drag {free.name}" if free != self.pivot else f"{literal(self.crank)} carries the forward weight"
        return f"{start}: the moment goes too if the other is at {bound.name}, {bound}."

    def weigh(self, match: Match) -> None:
        draw, wave, arm, backward, pivot = self.draw, self.wave, self.arm, self.backward, self.pivot
        bodies = {backward: rules.backward_weight(wave, backward, arm)} if backward else {}
        for centre, other in zip(self.forward, self.forward[::-1], strict=True):
            if backward and centre != other:
                bodies[centre] = rules.forward_weight(wave, centre, arm, other, backward)
            else:
                bodies[centre] = rules.forward_weight(wave, centre, arm)
        sizes = "; ".join(f"{body.mass * arm} about {literal(centre.name)}" for centre, body in bodies.items())
        speed = {"1": "at its speed", "2": "twice as fast"}.get(self.n, f"{self.n} times as fast")
        geared = f" Gears turn {backward.name} against {literal(self.crank)}, {speed}." if backward else ""
        with draw.step(f"Weight the shafts of order {self.n}", f"The unbalances are {sizes}.{geared}"):
            driver = link_named(self.crank), pivot, self.order
            for centre, body in bodies.items():
                if centre == pivot:  # The weight is computed from the crank, so the crank's keys cannot depend on it.
                    moment = draw.number(hang(draw, self.crank, body, match).mass * arm)
                    size_discs(draw, self.crank, with_unit(significant(moment, 3), "kg·m"), arm)
                    continue
                draw.anchor(centre)
                shaft = draw.add_link(f"shaft_{centre.name}", [centre], "")
                size_shaft(draw, shaft, hang(draw, shaft, body, match).mass * arm, arm)
                gear_up(draw, *driver, shaft, centre)
                if centre == backward:
                    driver = shaft, centre, 1
