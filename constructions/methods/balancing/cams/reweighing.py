"""A cam is cut for the masses that rules see, and real parts differ from those, if only by longer pins."""

import numpy as np

from constructions.design import Design
from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.weighing import rounded_keys, typed_keys
from constructions.rules.machines.weighing import inertia_at_points
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_AS_CUT, GOAL_MET
from geodesign.mechanism.loads import analyze

_ROUNDS = 3


def made_links(draw: Balancing) -> list[str]:
    """The user's links whose masses are those of their parts, whatever is typed."""
    entries = {link.name: draw.entry("links", link.name) for link in draw.mechanism.moving_links}
    return [name for name, entry in entries.items() if entry.get("masses") == "replace" and name not in draw.added]


def reweigh(draw: Balancing) -> None:
    """After `finish`: builds the machine and types in what those links come to, until that no longer changes."""
    fitted = {weight.link for weight in draw.ideal_weights() if weight.body.mass or weight.match != "nothing"}
    names = [name for name in made_links(draw) if name not in {*fitted, draw.mechanism.drives[0].link}]
    for _ in range(_ROUNDS if names and draw.given("shape") == "real" else 0):
        design, changed = draw.result(), False
        for name in names if design.machine else ():
            keys = typed_keys(design, name, (piece.body for piece in design.assemblies[name].pieces))
            changed |= abs(keys["mass"] - design.links[name].typed.mass) > GOAL_MET * keys["mass"]
            draw.style(name, **keys)
        if not changed:
            return


def parts_change_torque(design: Design) -> bool:
    """Whether its real parts need another torque than its ideal masses do."""
    real, ideal = (analyze(each).torque for each in (design.mechanism, design.skeleton))
    return bool(np.ptp(real - ideal) > BALANCED_AS_CUT * np.ptp(real))


class Weighing:
    """A step that notes what each link's real parts weigh, where they cannot be made to come to the ideal masses."""

    def __init__(self, draw: Balancing) -> None:
        self._draw = draw
        self._names = {link.name: draw.fresh(f"{link.name}_weighed") for link in draw.mechanism.moving_links}
        with draw.step(
            "Weigh the real parts",
            "Bars, bolts and discs have other inertias than the ideal masses, and so need another torque. With real "
            "parts the cam is cut for each link as it is weighed here, with the cam in the stack. These numbers do not "
            "follow later changes.",
        ):
            draw.compute(**self._expressions(draw.given_design))
            ideal = draw.machine()
            advice = f"weighing_advice({ideal}, {inertia_at_points(draw.value_of(ideal)):.5g} kg·m²)"
            draw.compute(**{draw.fresh("weighing_note"): f"choose({draw.input('shape')}, 'real', {advice})"})

    def machine(self) -> str:
        """As `Balancing.machine`, but with those masses if the parts are real."""
        draw, links = self._draw, ", ".join(self._names.values())
        ideal, name = draw.machine(), draw.fresh("weighed_machine")
        draw.compute(**{name: f"choose({draw.input('shape')}, 'real', weighed({ideal}, [{links}]), 'ideal', {ideal})"})
        return name

    def settle(self) -> None:
        """After `finish`: builds the machine and weighs it again, until that no longer changes."""
        for _ in range(_ROUNDS):
            design = self._draw.result()
            expressions = self._expressions(design)
            if not design.machine or expressions.items() <= design.document.objects.items():
                return
            for name, expression in expressions.items():
                self._draw.change(name, expression)

    def _expressions(self, design: Design) -> dict[str, str]:
        found = {}
        for link, name in self._names.items():
            own = design.assemblies[link].link
            body = MassProperties(own.mass, design.skeleton.frames[link].place(own.centre), own.inertia)
            mass, (x, y), inertia = rounded_keys(design, link, body).values()
            found[name] = f"weighed({quoted(link)}, {mass}, point({x}, {y}), {inertia})"
        return found
