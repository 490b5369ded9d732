"""Writes a design's parts as DXF files, with an assembly drawing and `parts.json`."""

import json
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from constructions.atomic import write_files
from constructions.design import Design
from geodesign.dxf.assembly import assembly_drawing
from geodesign.dxf.writing import CUT, Drawing
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import GROUND, frame_of
from geodesign.parts.kerf import compensated
from geodesign.parts.pieces import Hardware, Part
from geodesign.parts.shapes import Shape

LIST = "parts.json"
ASSEMBLY = "assembly.dxf"
WIDEST_KERF = 0.02
_MM = 1000.0


@dataclass(frozen=True)
class Cut:
    file: str
    link: str
    part: Part
    """In its link's frame."""

    def path(self, kerf: float) -> Shape:
        """Where the middle of a cut of this width must go."""
        if not 0 <= kerf <= WIDEST_KERF:
            raise GeoDesignError(f"The kerf is the full width of the cut, from 0 to {WIDEST_KERF * _MM:g} mm.")
        try:
            if not self.part.shape.polygon().is_valid:
                raise GeoDesignError("its contours cross. Move the holes apart or make the part larger.")
            return compensated(self.part.shape, kerf)
        except GeoDesignError as error:
            raise GeoDesignError(f"The {self.part.name} of {self.link} cannot be cut: {error}") from None


def cut_list(design: Design) -> tuple[list[Cut], list[tuple[str, Hardware]]]:
    """What is cut, and what is bought with its link, for the links that are defined."""
    cuts: list[Cut] = []
    hardware: list[tuple[str, Hardware]] = []
    taken = {ASSEMBLY}
    for link, assembly in design.links.items():
        frame = frame_of(list(assembly.points.values()))
        for piece in assembly.pieces:
            if isinstance(piece, Part):
                file = _file_name(piece.name if link == GROUND else f"{link} {piece.name}", taken)
                cuts.append(Cut(file, link, piece.seen_from(frame)))
            else:
                hardware.append((link, piece.seen_from(frame)))
    return cuts, hardware


def _file_name(name: str, taken: set[str]) -> str:
    """Safe on every file system, whatever the user's names hold."""
    stem = re.sub(r"\W+", "-", name.lower()).strip("-")[:60] or "part"
    file = next(
        file for n in range(1, len(taken) + 2) if (file := f"{stem}{f'-{n}' if n > 1 else ''}.dxf") not in taken
    )
    taken.add(file)
    return file


def check_exportable(design: Design) -> None:
    links = design.mechanism.links
    if not any(
        isinstance(piece, Part)
        for link in links
        if link.name in design.links
        for piece in design.links[link.name].pieces
    ):
        raise GeoDesignError("This design has no parts to cut: its links have masses but no shapes.")


def export(design: Design, folder: str | os.PathLike[str], flavour: str = "arcs", kerf: float = 0.0) -> list[Path]:
    """Returns the files written. They replace those of the last export there, all together or not at all.

    `kerf` is the full width of the cut, in metres.
    """
    check_exportable(design)
    mechanism, folder = design.mechanism, Path(folder)
    cuts, hardware = cut_list(design)
    files = {}
    for cut in cuts:
        drawing = Drawing(flavour)
        drawing.shape(cut.path(kerf), drawing.layer(CUT))
        files[folder / cut.file] = drawing.content()
    pieces = {link: assembly.pieces for link, assembly in design.links.items()}
    files[folder / ASSEMBLY] = assembly_drawing(design.document.title, pieces, mechanism.points, flavour).content()
    listing = {
        "title": design.document.title,
        "assembly": ASSEMBLY,
        "flavour": flavour,
        "kerf": _mm(kerf),
        "parts": [_part_entry(cut) for cut in cuts],
        "hardware": [_hardware_entry(link, piece) for link, piece in hardware],
    }
    files[folder / LIST] = (json.dumps(listing, indent=2) + "\n").encode()
    write_files(files, remove=[old for old in _last_export(folder) if old not in files], make_folder=folder)
    return list(files)


def _mm(length: float) -> float:
    return round(length * _MM, 10) + 0.0


def _part_entry(cut: Cut) -> dict[str, Any]:
    part, stock = cut.part, cut.part.stock
    entry = {"file": cut.file, "link": cut.link, "thickness": _mm(stock.thickness), "density": stock.density}
    return entry | {"quantity": part.quantity, "material": stock.material, "mass": part.body.mass, "z": _mm(part.z)}


def _hardware_entry(link: str, piece: Hardware) -> dict[str, Any]:
    body = piece.body
    entry = {"name": piece.name, "link": link, "mass": body.mass, "at": [_mm(body.centre.real), _mm(body.centre.imag)]}
    entry |= {"inertia": body.inertia}
    return entry | (
        {"diameter": _mm(piece.diameter), "z": _mm(piece.z), "height": _mm(piece.height)} if piece.height else {}
    )


def _last_export(folder: Path) -> list[Path]:
    try:
        listing = json.loads((folder / LIST).read_bytes())
        names = [part["file"] for part in listing["parts"]] if listing["assembly"] == ASSEMBLY else []
        return [folder / name for name in names if re.fullmatch(r"[\w-]+\.dxf", name)]
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return []
