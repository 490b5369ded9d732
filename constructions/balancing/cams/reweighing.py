"""A cam is cut for the typed masses. Where `[build]` makes a link, new layers lengthen its pins and change its mass."""

from constructions.balancing.draft import Balancing
from constructions.balancing.weighing import typed_keys
from geodesign.geometry.tolerances import GOAL_MET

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
