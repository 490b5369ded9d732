"""Balance shafts for chosen orders of any machine at constant speed (Lanchester)."""

import re
from collections.abc import Sequence
from typing import Any

from constructions.errors import DesignError
from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import FEW_POSITIONS, Balancing
from constructions.methods.balancing.kinds import steady_shaft
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.methods.balancing.sliders.oldham import couplings
from constructions.methods.balancing.sliders.shafts import (
    free_length,
    hang,
    module_for,
    size_discs,
    size_shaft,
    spectrum_of,
)
from constructions.wording import literal
from geodesign.balancing.shafts.places import ShaftLayout, ShaftRoom
from geodesign.balancing.shafts.unbalances import Spectrum, Wave
from geodesign.errors import NoSolution
from geodesign.mechanism.motion import solve_motion

ORDERS = Setting("orders", "Orders to cancel", blank="the largest one or two")
BALANCER = Setting("balancer", "For the second order", "lanchester", options=("lanchester", "oldham"))
_WORTH_CANCELLING, _USUAL, _MOST = 0.1, 2, 6
"""The share of the largest order from which another is cancelled unasked; how many are; and how many can be."""


def harmonic(draw: Balancing) -> None:
    (crank, pivot), oldham = steady_shaft(draw), draw.given("balancer") == "oldham"
    with draw.step(
        "Split the shaking into orders",
        f"Order n repeats n times in a turn of {literal(crank)}. Its force is the sum of two that keep their size and "
        "turn at n times the speed, one forwards and one backwards, and so each can be cancelled by a turning weight.",
    ):
        name, spectrum = spectrum_of(draw)
        loads = [load for load in ("force", "moment") if any(getattr(wave, load) for wave in spectrum.waves)]
        charts = _charts(draw, loads, "orders", name)
    waves = _chosen(spectrum, draw.given("orders"), oldham)
    room = ShaftRoom(solve_motion(draw.mechanism, FEW_POSITIONS), draw.mechanism.points[pivot], draw.added)
    before = draw.so_far().document
    bare_crank = all(weight.link != crank for weight in before.weights.values())
    # Real parts that are there already differ from their ideal masses, so then the builder sizes the weights itself.
    fitted = bool(before.weights or draw.added or any(link.masses for link in before.links.values()))
    for wave in waves:
        coupled = oldham and wave.order == 2
        layout = room.couplings(wave) if coupled else room.shafts(wave, bare_crank)
        order = _Order(draw, crank, pivot, name, wave.order, layout)
        order.place("Oldham couplings" if coupled else "shafts", charts)
        if coupled:
            couplings(draw, crank, pivot, order.wave, order.forward[0], order.backward, order.arm)
        else:
            order.weigh("nothing" if fitted else "moment")
    with draw.step("See what is left", "The bars are the orders of the whole machine; the dashed ones, before."):
        charts = _charts(draw, loads, "left", f"{name}, {spectrum_of(draw)[0]}")
    gears = draw.so_far().mechanism.gears
    cancelled = {value.order for value in draw.so_far().values.values() if isinstance(value, Wave)}
    keys: dict[str, Any] = {"orders": sorted(cancelled)} if fitted else {}
    draw.finish(module=module_for(max((max(each.radii) for each in gears), default=0.0)), clears=charts, **keys)


def _charts(draw: Balancing, loads: Sequence[str], stem: str, spectra: str) -> list[str]:
    names = [draw.fresh(f"{load}_{stem}") for load in loads]
    for name, load in zip(names, loads, strict=True):
        draw.let(name, f"spectrum_chart('{load}', {spectra})")
    return names


def _chosen(spectrum: Spectrum, asked: str | float | Sequence[float] | None, oldham: bool) -> list[Wave]:
    text = " ".join(map(str, asked)) if isinstance(asked, list | tuple) else "" if asked is None else str(asked)
    try:
        orders = sorted({float(word) for word in re.findall(r"[^\s,;\[\]]+", text)})
        waves = [spectrum.wave(order) for order in orders or spectrum.leading(_WORTH_CANCELLING, _USUAL)]
    except NoSolution as reason:
        raise DesignError(f"orders: {reason}") from None
    except ValueError:
        raise DesignError(f"orders is a list of numbers, such as 1,2, not {text!r}.") from None
    if len(waves) > _MOST:
        raise DesignError(f"orders: {_MOST} can be cancelled at most. List fewer.")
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

    def __init__(
        self, draw: Balancing, crank: str, pivot: str, spectrum: str, order: float, layout: ShaftLayout
    ) -> None:
        self.draw, self.crank, self.pivot, self.layout = draw, crank, pivot, layout
        self.spectrum, self.order, self.n = spectrum, f"{order:.12g}", f"{order:.3g}"
        self.wave = draw.fresh(f"order{self.n}")
        self.backward = "" if layout.backward is None else draw.fresh(f"Q{self.n}")
        self.forward = [
            pivot if at == draw.mechanism.points[pivot] else draw.fresh(f"{letter}{self.n}")
            for at, letter in zip(layout.forward, "SU", strict=False)
        ]
        self.arm = free_length(draw, f"arm{self.n}", layout.arm, f"Arm of order {self.n}")

    def place(self, what: str, clears: Sequence[str]) -> None:
        draw, layout, pivot = self.draw, self.layout, self.pivot
        size = f"Order {self.n} has a force of {{{self.wave}.force}} and a moment of {{{self.wave}.moment}}. "
        with draw.step(f"Place the {what} of order {self.n}", size + self._why(), clears=clears):
            draw.compute(**{self.wave: f"order({self.spectrum}, {self.order})"})
            if layout.follows == "backward":
                draw.let(self.backward, f"backward_shaft({self.wave}, {quoted((self.forward or [pivot])[0])})")
            elif layout.backward is not None:
                draw.free_point(self.backward, layout.backward, f"Backward, order {self.n}")
            new = [(name, at) for name, at in zip(self.forward, layout.forward, strict=True) if name != pivot]
            for name, at in new:
                if layout.follows == "forward":
                    draw.let(name, f"forward_shaft({self.wave}, {self.backward})")
                else:
                    draw.free_point(name, at, f"Forward, order {self.n}")

    def _why(self) -> str:
        backward, forward = self.backward, " and ".join(map(literal, self.forward))
        if not backward:
            return f"It turns with {literal(self.crank)}, about {forward}, so it needs no shaft of its own."
        if not self.layout.follows:
            return (
                f"Two shafts have no good place here, so there are three: {backward} turns backwards, and {forward} "
                "share the forward force in such a way that the moment goes too. Drag any new one."
            )
        if not self.forward:
            return f"Its force only turns backwards. A shaft at {backward}, {{{backward}}}, cancels the moment too."
        free, bound = (forward, backward) if self.layout.follows == "backward" else (backward, forward)
        start = f"Drag {free}" if free != literal(self.pivot) else f"{literal(self.crank)} carries the forward weight"
        return f"{start}: the moment goes too if the other is at {bound}, {{{bound}}}."

    def weigh(self, match: str) -> None:
        draw, wave, arm, backward, pivot = self.draw, self.wave, self.arm, self.backward, self.pivot
        bodies = {backward: f"backward_weight({wave}, {backward}, {arm})"} if backward else {}
        for name, other in zip(self.forward, self.forward[::-1], strict=True):
            shared = f", {quoted(other)}, {backward}" * (name != other)
            bodies[name] = f"forward_weight({wave}, {quoted(name)}, {arm}{shared})"
        sizes = "; ".join(f"{{{body}.mass*{arm}}} about {literal(name)}" for name, body in bodies.items())
        links = {name: self.crank if name == pivot else draw.fresh(f"shaft_{name}") for name in bodies}
        speed = {"1": "at its speed", "2": "twice as fast"}.get(self.n, f"{self.n} times as fast")
        geared = f" Gears turn {backward} against {literal(self.crank)}, {speed}." * bool(backward)
        with draw.step(f"Weight the shafts of order {self.n}", f"The unbalances are {sizes}.{geared}"):
            for name, link in links.items():
                if name != pivot:
                    draw.anchor(name)
                    draw.link(link, [name], label="")
                mass = hang(draw, link, bodies[name], match)
                moment = f"{mass}.mass*{arm}"
                if name != pivot:
                    size_shaft(draw, link, moment, arm)
                else:  # The weight is computed from the crank, so the crank's own keys cannot depend on it.
                    size_discs(draw, link, f"{draw.value_of(moment).value:.3g} kg·m", arm)
                if name == backward:
                    self._gears([self.crank, link], [self.pivot, name], self.order)
                elif name != pivot:
                    self._gears([links[backward], link], [backward, name], "1")

    def _gears(self, links: list[str], centres: list[str], ratio: str) -> None:
        pinion = f"distance({', '.join(map(quoted, centres))})/({ratio} + 1)"
        name = self.draw.fresh(f"gears_{centres[1]}")
        self.draw.element("gears", name, links=links, centres=centres, radii=[f"{ratio}*{pinion}", pinion])
