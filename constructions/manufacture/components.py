"""A design's parts and hardware as bodies in space, under the numbers and names that the lists give them."""

from collections.abc import Sequence

from constructions.design import Design
from constructions.manufacture.cuts import cut_list, parts_to_cut
from constructions.manufacture.items import items_of
from geodesign.exchange.assembly import ListedPiece
from geodesign.geometry.planes import PAPER
from geodesign.parts.forms import Component, forms_of
from geodesign.parts.pieces import Part
from geodesign.parts.solids import Solid, plane_of


def components_of(design: Design, items: Sequence[ListedPiece]) -> list[Component]:
    cuts, folds = cut_list(design)[0], design.machine.folds if design.machine else ()
    pieces, found = [item.piece for item in items], []
    for number, link, piece in (item for item in items if item.number):
        name = cuts[number - 1].name if isinstance(piece, Part) else piece.name
        solid = Solid(link, piece, piece.centre_z, piece.plane or PAPER, plane_of(link, folds))
        found += [Component(name, solid, form, number) for form in forms_of(piece, pieces)]
    return found


def components_in_view(design: Design) -> list[Component]:
    """Also the links that exist already, as they are taken to be. Raises `GeoDesignError` if there are no parts."""
    parts_to_cut(design)
    found, machine = components_of(design, items_of(design)), design.machine
    for link, piece in machine.assumed if machine else ():
        name = f"{piece.name.partition(',')[0]}, which exists, as it is taken to be"
        found += [Component(name, Solid(link, piece, piece.centre_z), form) for form in forms_of(piece)]
    return found


def formless(items: Sequence[ListedPiece]) -> list[str]:
    """The names of what is to be bought, but whose size is not known."""
    return list(dict.fromkeys(piece.name for number, _, piece in items if number and not forms_of(piece)))


def left_out_of_step(design: Design) -> str:
    """A sentence, if anything is."""
    names = ", ".join(dict.fromkeys(name.partition(",")[0] for name in formless(items_of(design))))
    return f"The STEP file leaves out what has no known shape: {names}." if names else ""
