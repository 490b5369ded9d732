"""From a constructed RR chain to its machine. A closed form sizes the two discs on estimates of the links, and the
builder makes the parts."""

from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.chains.rr_chain import REST_TO_REST, ROLLING, ChainRatio, DrawnChain, belt_text, guide_pin
from constructions.methods.recipe import Construction, Shown
from constructions.notation import Ref, choose, mm, rules
from geodesign.balancing.counterweights.bolted_disc import Arm, Counterweighted
from geodesign.parts.catalogue import DENSITIES
from geodesign.parts.pieces import Hardware


class _Inputs(NamedTuple):
    payload: Ref[Quantity]
    payload_inertia: Ref[Quantity]
    motor_inertia: Ref[Quantity]
    duration: Ref[Quantity]
    law: Ref[str]
    width: Ref[Quantity]
    thickness: Ref[Quantity]
    disc_thickness: Ref[Quantity]
    reach: Ref[Quantity]
    longest_reach: Ref[Quantity]
    pin: Ref[Quantity]
    play: Ref[Quantity]
    pitch: Ref[Quantity]
    belt_mass: Ref[Quantity]
    material: Ref[str]
    disc_material: Ref[str]


def machine(draw: Construction, chain: DrawnChain, held: ChainRatio, poses: int, keeping: Shown) -> None:
    G, W, E, _, _, swing = chain
    given = _inputs(draw)
    with draw.option(), draw.step("Hold the ratio with a slot", clears=ROLLING):
        keep_off = (given.width + given.pin) / 2 + mm(2)
        best = rules.guide(G, W, E, held.k, swing, given.pin, keep_off)
        guide, S, groove = guide_pin(draw, choose(held.constraint, {"slot": best}))
        draw.tell(
            "Something must keep the links to their ratio. Plot the path of a pin S of the end link, "
            f"{rules.distance(W, S)} from W1, as for E, and cut it as a slot in the base. S stays clear of the line "
            "GW1, where a slot has no hold. The pressure angle, between the slot's push and the way that the pin "
            f"turns about W1, is at most {guide.pressure_angle}."
        )
    fixed, moving, loop = _belt(draw, chain, held, given)
    with draw.step("Give the links their parts", keeping=[*keeping, S, groove, fixed, "strand1", "strand2"]):
        bars = draw.define("bar_stock", rules.stock(given.material, given.thickness))
        discs = draw.define("disc_stock", rules.stock(given.disc_material, given.disc_thickness))
        motor = draw.define("motor", rules.hardware("motor rotor", G, 0, given.motor_inertia))
        load = draw.define("load", rules.hardware("payload", E, given.payload, given.payload_inertia))
        sizes = given.width, given.pin, bars, discs
        bare1 = draw.let("bare1", rules.estimated_arm([G, W], [G], *sizes, [motor, loop]))
        bare2 = draw.let("bare2", rules.estimated_arm([W, E, S], [W, S], *sizes, [moving, load]))
        draw.tell(
            f"The links become bars of {given.width} by {given.thickness} {given.material}, with pins, spacers and a "
            f"payload of {given.payload} at E. They weigh about {bare1.mass} and {bare2.mass}, and their centres of "
            "mass are off their pivots: this chain shakes."
        )
    first, second = _counterweights(draw, bare1, bare2, held.k, given)
    with draw.step("Assemble it and run", clears=[first, second, fixed, groove, "strand1", "strand2"]):
        ground = draw.add_link("ground", [G], parts=[fixed])
        link1, link2 = draw.add_link("link1", [G, W], parts=[first]), draw.add_link("link2", [W, E, S], parts=[second])
        draw.add_slot("guide", link=link2, on=ground, point=S, path=groove)
        teeth = [held.teeth.fixed, held.teeth.moving]
        draw.add_belt("belt", links=[ground, link2], centres=[G, W], teeth=teeth, pitch=given.pitch)
        draw.add_drive(link1, law=given.law, duration=given.duration, sweep=swing)
        _build(draw, given)
        draw.tell(
            f"A motor at G turns link 1 by {swing} in {given.duration}, taking E from M1 to M{poses}. The parts are "
            "stacked so that nothing collides, and the discs trimmed for the pins' true lengths. The general solver "
            "finds the shaking from the parts' own masses. Play the motion, then export the parts."
        )


def _inputs(draw: Construction) -> _Inputs:
    return _Inputs(
        draw.value("payload", 0.1, "Payload", "Load and drive", "kg"),
        draw.value("payload_inertia", 0, "Its inertia", "Load and drive", "kg·m²"),
        draw.value("motor_inertia", 0, "Motor's inertia", "Load and drive", "kg·m²"),
        draw.value("duration", 0.25, "Duration", "Load and drive", "s"),
        draw.choice("law", REST_TO_REST, "Motion law", "Load and drive"),
        draw.value("bar_width", 20, "Bar width", "Parts", "mm"),
        draw.value("bar_thickness", 6, "Bar thickness", "Parts", "mm"),
        draw.value("disc_thickness", 12, "Disc thickness", "Parts", "mm"),
        draw.value("reach", 120, "Discs' reach", "Parts", "mm"),
        draw.value("longest_reach", 400, "If need be, up to", "Parts", "mm"),
        draw.value("pin", 8, "Pin diameter", "Parts", "mm"),
        draw.value("play", 0.05, "Running play", "Parts", "mm"),
        draw.value("pitch", 3, "Belt pitch", "Parts", "mm"),
        draw.value("belt_mass", 22, "Belt mass", "Parts", "g/m"),
        draw.choice("bar_material", list(DENSITIES), "Bars", "Parts", "aluminium"),
        draw.choice("disc_material", list(DENSITIES), "Discs", "Parts", "steel"),
    )


def _belt(draw: Construction, chain: DrawnChain, held: ChainRatio, given: _Inputs) -> list[Ref[Hardware]]:
    """Estimates of the fixed pulley, the moving one and the belt."""
    with draw.step("Hold the ratio with a belt", belt_text(held.k, held.teeth), clears=ROLLING):
        sizes = given.pitch, given.pin, rules.stock(given.material, given.thickness)
        fixed = draw.let("pulley_G", rules.estimated_pulley(chain.G, held.teeth.fixed, *sizes, "bolted"))
        moving = draw.let("pulley_W", rules.estimated_pulley(chain.W, held.teeth.moving, *sizes, "keyed"))
        first = draw.let("pitch_G", rules.circle(chain.G, fixed.radius), "", "result")
        second = draw.let("pitch_W", rules.circle(chain.W, moving.radius), "", "result")
        for number, side in enumerate((1, -1), 1):
            draw.let(f"strand{number}", rules.tangent(first, second, side), "", "result")
        loop = draw.define("belt_loop", rules.estimated(rules.anchored_belt(fixed, moving, given.belt_mass)))
    return [fixed, moving, loop]


def _counterweights(
    draw: Construction, bare1: Ref[Arm], bare2: Ref[Arm], k: Ref[Quantity], given: _Inputs
) -> tuple[Ref[Counterweighted], Ref[Counterweighted]]:
    with draw.step("Balance the end link about W1", clears=[bare2]):
        weights = draw.define("weights", rules.chain_weights(bare1, bare2, k, given.reach, given.longest_reach))
        second = draw.let("weighted2", weights.second)
        draw.tell(
            f"By the lever rule, a {given.disc_material} disc of radius about {second.radius}, {second.reach} behind "
            "W1, brings the centre of mass of the end link and its payload on to W1. Its tail, holes and bolts are "
            f"estimated. All that mass now moves as a point of link 1, and has the inertia B = {weights.B} about W1."
        )
    with draw.step("Balance link 1 about G", clears=[bare1]):
        first = draw.let("weighted1", weights.first)
        draw.tell(
            f"A disc of radius about {first.radius}, {first.reach} behind G, brings the common centre on to G: no "
            f"shaking force. Link 1, with that mass at W1, has the inertia A = {weights.A} about G. It turns k times "
            "as fast as the end link, so their angular momenta cancel if A·k + B = 0. A lighter disc further out has "
            f"more inertia, and the reaches are chosen so that −B/A = {-weights.B / weights.A} = k: no shaking moment."
        )
    return first, second


def _build(draw: Construction, given: _Inputs) -> None:
    draw.add_build(
        balance="full",
        width=given.width,
        thickness=given.thickness,
        material=given.material,
        weight_thickness=given.disc_thickness,
        weight_material=given.disc_material,
        reach=given.longest_reach,
        pin=given.pin,
        play=given.play,
        belt_mass=given.belt_mass,
        belt_slack=given.pitch,
    )
