"""Whether exported pins fit the exported holes, from the files alone."""

import json

import shapely

from tests import oracles


def fits(folder, frames):
    """For each part that a pin passes through: their names, and by how many mm the hole is wider than the pin needs.

    A round pin needs a round hole. One with flats may be in a hole with flats, but only in its own link.
    """
    listing, found = json.loads((folder / "parts.json").read_text()), []
    rings = {part["file"]: oracles.rings_in(folder / part["file"]) for part in listing["parts"]}
    for pin in (piece for piece in listing["hardware"] if ", steel, " in piece["name"]):
        axis = frames[pin["link"]].place(complex(*pin.get("axis", pin["at"])) / 1e3)
        for part in listing["parts"]:
            top = part["z"] + part["thickness"] * part["quantity"]
            if not (pin["z"] < top - 1e-6 and part["z"] < pin["z"] + pin["height"] - 1e-6):
                continue
            at = frames[part["link"]].local(axis) * 1e3
            centre, (*holes, outline) = shapely.Point(at.real, at.imag), rings[part["file"]]
            if oracles.shape_of([outline]).contains(centre):
                around = [shape for ring in holes if (shape := oracles.shape_of([ring])).contains(centre)]
                flat = pin["diameter"] / 16 * ("flat" in pin["name"] and part["link"] == pin["link"])
                room = around[0].exterior.distance(centre) if around else 0.0
                found.append((pin["name"], part["file"], room - pin["diameter"] / 2 + flat))
    return found
