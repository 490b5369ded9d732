"""What the pantograph examples share: the parallelogram, its masses, and the machine."""

from collections.abc import Sequence
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.chains.rr_chain import REST_TO_REST, DrawnChain, GuidePin
from constructions.methods.recipe import Construction, Shown
from constructions.methods.requirements import long_enough
from constructions.notation import Ref, mm, rules
from constructions.values import Assembly
from geodesign.geometry.vectors import Point
from geodesign.parts.pieces import Hardware
from geodesign.synthesis.pantograph import ForceBalance

OUTLINE = ["tail1", "tail2", "side3", "side4"]
CENTRES = ["c1", "c2", "c3", "c4", "to_c1", "to_c4"]
PLACES_TEXT = (
    "Each mass m is reached from G by going a distance a along link 1 and a distance b along link 2, and neither "
    "changes as the links turn."
)


class Corners(NamedTuple):
    J1: Ref[Point]
    J2: Ref[Point]
    J3: Ref[Point]


class PantographBodies(NamedTuple):
    """Of links 1 to 4. The masses go on with those at E and J3."""

    masses: Sequence[Ref[Quantity]]
    centres: Sequence[Ref[Quantity]]
    inertias: Sequence[Ref[Quantity]]


class MachineInputs(NamedTuple):
    duration: Ref[Quantity]
    law: Ref[str]
    shape: Ref[str]
    width: Ref[Quantity]
    pin: Ref[Quantity]
    reach: Ref[Quantity]

    @property
    def keep_off(self) -> Ref[Quantity]:
        """How far a guide pin keeps from the middle of link 1."""
        return (self.width + self.pin) / 2 + mm(2)


def parallelogram(
    draw: Construction, chain: DrawnChain, l2: Ref[Quantity], l3: Ref[Quantity], keeping: Shown
) -> Corners:
    G, W, E, crank, arm, _ = chain
    with draw.step("Add the parallelogram", keeping=[*keeping, crank, arm]):
        reason = "the parallelogram needs l2 and l3 above zero."
        J1 = draw.let("J1", long_enough(rules.min(l2, l3), rules.on(rules.line(G, W), -l3), reason))
        draw.let("tail1", rules.segment(G, J1), "", "result")
        J2 = draw.let("J2", rules.on(rules.line(W, E), -l2))
        draw.let("tail2", rules.segment(W, J2), "", "result")
        J3 = draw.let("J3", J1 + J2 - W)
        draw.arcs(J3, J1, J2)
        draw.let("side3", rules.segment(J2, J3), "", "result")
        draw.let("side4", rules.segment(J1, J3), "", "result")
        draw.tell(
            f"Extend link 1 by l3 = {l3} behind G, to J1, and the end link, link 2, by l2 = {l2} behind W1, to J2. An "
            "arc of radius W1J1 about J2 and one of l2 about J1 cross in J3. J2J3 is link 3 and J1J3 link 4. They "
            "stay parallel to links 1 and 2, and so turn as those do."
        )
    return Corners(J1, J2, J3)


def parallelogram_centres(draw: Construction, corners: Corners, s3: Ref[Quantity], s4: Ref[Quantity]) -> None:
    J1, J2, J3 = corners
    draw.let("c3", rules.on(rules.line(J2, J3), s3), "m3")
    c4 = draw.let("c4", rules.on(rules.line(J1, J3), s4), "m4")
    draw.let("to_c4", rules.segment(J1, c4), "", "dashed")


def chain_centres(draw: Construction, chain: DrawnChain, balance: Ref[ForceBalance]) -> list[Ref[Point]]:
    """Returns those of links 1 and 2, and marks the mass at E."""
    c2 = draw.let("c2", rules.on(rules.line(chain.W, chain.E), balance.s2), "m2")
    c1 = draw.let("c1", rules.on(rules.line(chain.G, chain.W), balance.s1), "m1")
    draw.let("to_c1", rules.segment(chain.G, c1), "", "dashed")
    draw.let("c5", chain.E, "m5")
    return [c1, c2]


def spread_masses(
    draw: Construction,
    k: Ref[Quantity],
    plain: Sequence[Ref[Quantity]],
    least: Sequence[Ref[Quantity]],
    masses: Sequence[Ref[Quantity]],
    centres: Sequence[Ref[Point]],
) -> list[Ref[Quantity]]:
    """I1 and I2 with their circles of gyration: the `least`, which give the `plain` A and B, raised until −B/A = k."""
    A, B = plain
    I1 = draw.define("I1", least[0] + rules.max(-B / k - A, 0))
    I2 = draw.define("I2", least[1] + rules.max(-A * k - B, 0))
    for n, (inertia, mass, centre) in enumerate(zip((I1, I2), masses, centres, strict=True), 1):
        draw.let(f"gyration{n}", rules.circle(centre, rules.sqrt(inertia / mass)), f"I{n}", "dashed")
    return [I1, I2]


def machine_inputs(draw: Construction, duration: float = 0.25) -> MachineInputs:
    return MachineInputs(
        draw.value("duration", duration, "Duration", "Drive", "s"),
        draw.choice("law", REST_TO_REST, "Motion law", "Drive"),
        draw.choice("shape", ["real", "ideal"], "Real or ideal", "Parts"),
        draw.value("width", 20, "Bar width", "Parts", "mm"),
        draw.value("pin", 8, "Pin diameter", "Parts", "mm"),
        draw.value("reach", 150, "Discs' reach", "Parts", "mm"),
    )


def links(
    draw: Construction,
    chain: DrawnChain,
    corners: Corners,
    pin: GuidePin,
    bodies: PantographBodies,
    inputs: MachineInputs,
    corner: Sequence[Ref[Hardware]] = (),
    on_link1: Sequence[Ref[Point]] = (),
) -> tuple[Ref[Assembly], Ref[Assembly]]:
    """Returns the ground and the end link. `corner` is what link 3 carries."""
    (G, W, E, *_), (J1, J2, J3), (masses, centres, inertias) = chain, corners, bodies

    def link(n: int, points: Sequence[Ref[Point]], parts: Sequence[Ref[Hardware]] | None = None) -> Ref[Assembly]:
        mass, centre, inertia = masses[n - 1], centres[n - 1], inertias[n - 1]
        return draw.add_link(f"link{n}", points, "", mass=mass, centre=[centre, 0], inertia=inertia, parts=parts)

    ground = draw.add_link("ground", [G])
    link1 = link(1, [G, W, J1, *on_link1])
    link2 = link(2, [W, E, J2, pin.S], [rules.hardware("end effector", E, masses[4])])
    link(3, [J2, J3], corner)
    link(4, [J1, J3])
    draw.add_slot("guide", link=link2, on=ground, point=pin.S, path=pin.groove)
    draw.add_drive(link1, law=inputs.law, duration=inputs.duration, sweep=chain.swing)
    return ground, link2


def real_parts(draw: Construction, inputs: MachineInputs) -> None:
    with draw.step(
        "Make the parts",
        "Real bars weigh what they weigh, so the masses above give way to the lightest steel discs that meet the same "
        "conditions: the common centre at G, and A, B and C in the same proportions. The path does not change.",
    ):
        draw.add_build(
            mode=inputs.shape, masses="replace", balance="full", width=inputs.width, pin=inputs.pin, reach=inputs.reach
        )
