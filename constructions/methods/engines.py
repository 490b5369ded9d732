"""Machines whose masses lie along their shaft, each at its own height. None is balanced."""

from collections.abc import Sequence

from constructions.methods.recipe import Construction
from constructions.notation import rules

_DISCS = ((200, 80, 0, 0), (300, 70, 45, 120), (240, 90, 120, 200), (260, 60, 255, 320))
"""The unbalance of each, as a mass in g at a radius in mm and an angle, and its height in mm."""


def rotor(draw: Construction) -> None:
    with draw.step("Place the shaft", "The rotor is seen along its shaft, O. The heights z run along that."):
        pivot = draw.point("O", 0, 0)
        draw.add_link("ground", [pivot])
    with draw.step(
        "Add the discs",
        "Each is a little out of balance: it is as if a mass sat at U on a true disc. The discs are at different "
        "heights, so no single weight will do. It could cancel their force, but would leave a couple.",
    ):
        masses, places = [], []
        for n, (grams, radius, angle, height) in enumerate(_DISCS, 1):
            group = f"Disc {n}"
            mass = draw.value(f"m{n}", grams / 1e3, "Mass out of balance", group, "kg")
            arm = draw.value(f"r{n}", radius, "At the radius", group, "mm")
            at = rules.polar(pivot, arm, draw.value(f"angle{n}", angle, "At the angle", group, "°"))
            z = draw.value(f"height{n}", height, "Height", group, "mm")
            draw.let(f"disc{n}", rules.circle(pivot, arm), "", "dashed")
            places.append(draw.define(f"U{n}", at))
            masses.append(rules.hardware(f"disc {n}", places[-1], mass, 0, z))
        link = draw.add_link("rotor", [pivot], mass=12, inertia=0.04, z=160, parts=masses)
        for place in places:
            draw.let(f"{place.name}_turning", rules.riding(place, link), place.name)
        draw.add_drive(link, rpm=1500)


def inline_three(draw: Construction) -> None:
    _engine(
        draw,
        throws=(0, 120, 240),
        banks=(90,),
        text="All three pistons P run on one line in this view, and the rods' mass is counted with them. Their forces "
        "all but cancel. But they act at different heights, so the engine rocks from end to end.",
    )


def v_eight(draw: Construction) -> None:
    _engine(
        draw,
        throws=(0, 90, 270, 180),
        banks=(45, 135),
        text="Each throw drives one piston P in each bank, and the rods' mass is counted with them. Such a pair acts, "
        "to the first order, as one mass on its throw. So the couple turns with the crank, and keeps its size.",
    )


def _engine(draw: Construction, throws: Sequence[float], banks: Sequence[float], text: str) -> None:
    throw = draw.value("throw", 45, "Throw", "Lengths", "mm")
    rod_length = draw.value("rod_length", 150, "Rod length", "Lengths", "mm")
    spacing = draw.value("spacing", 90, "Between throws", "Lengths", "mm")
    piston_mass = draw.value("piston_mass", 0.5, "A piston", "Masses", "kg")
    with draw.step(
        "Place the crankshaft",
        f"It is seen along its axis, O. Its throws A are {spacing} apart, about the height z = 0.",
    ):
        pivot = draw.point("O", 0, 0)
        pins = [draw.let(f"A{n}", rules.polar(pivot, throw, angle)) for n, angle in enumerate(throws, 1)]
        ground = draw.add_link("ground", [pivot])
        crank = draw.add_link("crank", [pivot, *pins], mass=8, centre=[0, 0], inertia=0.02, z=0)
    with draw.step("Add the pistons", text):
        cylinders = ((index, pin, bank) for index, pin in enumerate(pins) for bank in banks)
        for n, (index, pin, bank) in enumerate(cylinders, 1):
            z = (index - (len(pins) - 1) / 2) * spacing
            P = draw.let(f"P{n}", rules.intersection(rules.line(pivot, bank), rules.circle(pin, rod_length), 1))
            draw.add_link(f"rod{n}", [pin, P], label="")
            piston = draw.add_link(f"piston{n}", [P], label="", mass=piston_mass, z=z)
            draw.add_slider(f"bore{n}", link=piston, on=ground, point=P, angle=bank)
        draw.add_drive(crank, rpm=3000)
