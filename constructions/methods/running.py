"""Examples of machines as they run: on a motor, on mounts, pushed by a cylinder, and with friction."""

from constructions.methods import linkages
from constructions.methods.recipe import Construction, Example
from constructions.notation import rules
from constructions.notation.tables import spelt


def on_motor(draw: Construction) -> None:
    linkages.four_bar(draw)
    with draw.step(
        "Put it on a motor",
        "The crank works against a steady torque, and the motor's own falls with its speed. So the speed swings in "
        "each turn. The tab Running shows by how much, and sizes a flywheel.",
    ):
        draw.add_load("work", link="crank", torque=-10)
    draw.add_table("motor", {"curve": [[0, 60], [700, 0]], "inertia": 0.05})


def on_mounts(draw: Construction) -> None:
    linkages.four_bar(draw)
    for link in ("crank", "coupler", "rocker"):
        draw.amend("links", link, z=40)
    with draw.step(
        "Stand it on mounts",
        "Its frame stands on four soft mounts M, which can be dragged. The tab Running shows how fast the frame "
        "shakes, and at what speeds it resonates. Balance the machine to see what that gains.",
    ):
        places = (-150, -200), (450, -200), (450, 300), (-150, 300)
        feet = [draw.point(f"M{number}", *place, group="Mounts' places") for number, place in enumerate(places, 1)]
        for number, foot in enumerate(feet):
            draw.let(f"edge{number + 1}", rules.segment(feet[number - 1], foot), "", "dashed")
    draw.add_table("frame", {"mass": 400, "centre": [150, 50, -50], "inertia": [12, 16, 26]})
    rates = {"stiffness": [20_000, 20_000, 60_000], "damping": [200, 200, 400]}
    names = "front-left", "front-right", "back-right", "back-left"
    draw.add_table(
        "mounts", {name: {"at": spelt([at.x, at.y, -100])} | rates for name, at in zip(names, feet, strict=True)}
    )


def boom(draw: Construction) -> None:
    with draw.step(
        "Place the boom", "It turns about O and ends in T. A cylinder, pivoted at P, takes hold at its eye E."
    ):
        pivot, foot, eye, tip = (
            draw.point(*each) for each in (("O", 0, 0), ("P", 0, -300), ("E", 400, 0), ("T", 1000, 0))
        )
        draw.add_link("ground", [pivot, foot])
        draw.add_link("boom", [pivot, eye, tip], mass=20, centre=[500, 0], inertia=1.7)
    with draw.step(
        "Add the cylinder",
        "Its barrel swings about P, and its rod slides in that. The drive is on the slider, so the third plot shows a "
        "thrust. That grows as the boom rises, since the cylinder's lever about O shrinks faster than the weight's.",
    ):
        barrel, rod = draw.add_link("barrel", [foot]), draw.add_link("rod", [eye])
        cylinder = draw.add_slider("cylinder", link=rod, on=barrel, point=eye, angle=rules.line(foot, eye).angle)
        draw.add_linear_drive(cylinder, stroke=150, duration=2, law="cycloidal")
    draw.add_table("gravity", [0, -9.81])


def with_friction(draw: Construction) -> None:
    linkages.slider_crank(draw)
    with draw.step(
        "Let it rub",
        "A steady force on the ram gives back the work that it takes. But the pins and the guide rub, so the drive "
        "must give power on the whole. The tab Results shows what each joint loses.",
    ):
        draw.add_load("work", link="ram", at="B", force=[-200, 0])
    draw.add_table("friction", {"pins": 0.1, "sliders": 0.15, "diameter": 20})


EXAMPLES = (
    Example("on-motor", "Four-bar on its motor", on_motor, walked=False),
    Example("on-mounts", "Four-bar on its mounts", on_mounts, walked=False),
    Example("boom", "Boom, lifted by a cylinder", boom, walked=False),
    Example("friction", "Slider-crank with friction", with_friction, walked=False),
)
