"""A cam is cut for the typed masses. Where `[build]` makes a link, new layers lengthen its pins and change its mass."""

from constructions.balancing.draft import Balancing
from constructions.editing.holds import tidy
from geodesign.building.settings import IdealWeight
from geodesign.geometry.mass import combined
from geodesign.geometry.tolerances import GOAL_MET
from geodesign.parts.pieces import body_of

_ROUNDS = 3


def made_links(draw: Balancing) -> list[str]:
    """The user's links whose masses are those of their parts, whatever is typed."""
    entries = {link.name: draw.entry("links", link.name) for link in draw.mechanism.moving_links}
    return [name for name, entry in entries.items() if entry.get("masses") == "replace" and name not in draw.added]


def reweigh(draw: Balancing) -> None:
    """After `finish`: builds the machine and types in what those links come to, until that no longer changes."""
    weights = (each for each in draw.so_far().elements.values() if isinstance(each, IdealWeight))
    fitted = {weight.link for weight in weights if weight.body.mass or weight.match != "nothing"}
    names = [name for name in made_links(draw) if name not in {*fitted, draw.mechanism.drives[0].link}]
    for _ in range(_ROUNDS if names and draw.given("shape") == "real" else 0):
        design, changed = draw.result(), False
        for name in names if design.machine else ():
            link = design.links[name]
            mass, centre, inertia = combined([body_of(design.assemblies[name].pieces), body_of(link.own).times(-1)])
            changed |= abs(mass - link.typed.mass) > GOAL_MET * mass
            local = design.mechanism.frames[name].local(centre)
            place = [draw.length(local.real), draw.length(local.imag)]
            draw.style(name, mass=tidy(max(mass, 0)), centre=place, inertia=tidy(max(inertia, 0)))
        if not changed:
            return
