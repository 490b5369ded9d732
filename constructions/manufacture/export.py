"""Writes a design's parts: a DXF file for each, nested sheets, an assembly drawing and the lists."""

import json
import math
import os
import re
from collections import Counter
from pathlib import Path
from typing import Any, TypeAlias

from constructions.arguments import as_instance, as_path, as_real, as_reals
from constructions.design import Design
from constructions.document.atomic import write_files
from constructions.document.spreadsheets import csv_text
from constructions.manufacture.cam_files import CamFiles, cam_files, cam_of
from constructions.manufacture.cuts import Cut, cut_list, parts_to_cut, safe_name, sheets_of
from geodesign.errors import GeoDesignError
from geodesign.exchange.assembly import assembly_drawing
from geodesign.exchange.writing import CUT, Drawing, sheet_drawing
from geodesign.mechanism.model import Cam, Mechanism
from geodesign.parts.pieces import Hardware
from geodesign.parts.sheets import Sheet, as_pdf, as_svg

LIST = "parts.json"
ASSEMBLY = "assembly.dxf"
SHEETS = "sheets"
_OURS = re.compile(rf"({SHEETS}/)?[\w-]+\.(dxf|svg|pdf|csv)")

_Listed: TypeAlias = tuple[dict[str, bytes], list[dict[str, Any]]]
"""Files by their names, and their entries in the list."""


def export(
    design: Design,
    folder: str | os.PathLike[str],
    flavour: str = "arcs",
    kerf: float = 0.0,
    sheet: tuple[float, float] | None = None,
    cams: CamFiles | None = None,
    anyway: bool = False,
) -> list[Path]:
    """Writes a DXF file for each part, nested sheets, an assembly drawing and the lists, and returns their paths.

    They replace the files of the last export to that folder, all together or not at all. `flavour` is "arcs", "r12",
    "polyline" or "flat". `kerf` is the full width of the cut and `sheet` a width and height, in metres; the files are
    in mm. `cams` asks for a cam's further files. Parts that miss their goal or collide are written only `anyway`.
    """
    design, folder = as_instance(design, Design), as_path(folder)
    kerf, cams = as_real(kerf, "The kerf is a number, in metres"), as_instance(cams or CamFiles(), CamFiles)
    if sheet is not None:
        width, height = as_reals(sheet, [2], "A sheet is its width and height, in metres")
        sheet = width, height
    cuts, hardware = parts_to_cut(design), cut_list(design)[1]
    if design.machine and design.machine.faults and not anyway:
        raise GeoDesignError(f"{' '.join(design.machine.faults)} To export them as they are, add --anyway.")
    files, parts = _part_files(cuts, design.mechanism, flavour, kerf, cams)
    pieces = {name: link.pieces for name, link in design.assemblies.items()}
    files[ASSEMBLY] = assembly_drawing(design.document.title, design.mechanism, pieces, flavour).content()
    nested, sheets = _sheet_files(sheets_of(cuts, kerf, sheet), flavour)
    files |= nested | {"parts.csv": _parts_list(cuts, hardware).encode("utf-8-sig")}
    listing = {
        "title": design.document.title,
        "flavour": flavour,
        "kerf": _mm(kerf),
        "parts": parts,
        "hardware": [_hardware_entry(link, piece) for link, piece in hardware],
        "assembly": ASSEMBLY,
        "sheets": sheets,
        "files": list(files),
    }
    files[LIST] = (json.dumps(listing, indent=2) + "\n").encode()
    _replace_export(folder, files)
    return [folder / name for name in files]


def _part_files(cuts: list[Cut], mechanism: Mechanism, flavour: str, kerf: float, cams: CamFiles) -> _Listed:
    files, entries, taken = {}, [], {"assembly", "parts", *(cut.name for cut in cuts)}
    for cut in cuts:
        drawing, entry = Drawing(flavour), _part_entry(cut)
        drawing.shape(cut.path(kerf), drawing.layer(CUT))
        files[cut.file] = drawing.content()
        if cam := cam_of(cut, mechanism):
            more = cam_files(cut, cam, mechanism, cams, flavour, taken)
            files |= dict(more.values())
            entry |= {"cam": _cam_entry(cam)} | {what: name for what, (name, _) in more.items()}
        entries.append(entry)
    return files, entries


def _sheet_files(sheets: list[Sheet], flavour: str) -> _Listed:
    files, entries, taken = dict[str, bytes](), [], set[str]()
    for sheet in sheets:
        material, thickness = sheet.stock.material, _mm(sheet.stock.thickness)
        name = f"{SHEETS}/{safe_name(f'{material} {thickness:g}mm', taken)}"
        files |= {f"{name}.dxf": sheet_drawing(sheet, flavour).content(), f"{name}.svg": as_svg(sheet)}
        size, parts = [_mm(sheet.width), _mm(sheet.height)], [part.name for part in sheet.parts]
        entries.append(
            {"file": f"{name}.dxf", "material": material, "thickness": thickness, "size": size, "parts": parts}
        )
    return files | {f"{SHEETS}/sheets.pdf": as_pdf(sheets)}, entries


def _replace_export(folder: Path, files: dict[str, bytes]) -> None:
    ours = _last_export(folder)
    for name in files:
        if name not in ours and os.path.isfile(folder / name):  # noqa: PTH113 Path's raises for a name that is too long
            raise GeoDesignError(f"{folder / name} is not from an export, and would be lost. Choose another folder.")
    stale = [folder / name for name in ours if name not in files]
    write_files({folder / name: content for name, content in files.items()}, stale, make_folder=folder / SHEETS)


def _mm(length: float) -> float:
    return round(length * 1e3, 10) + 0.0


def _part_entry(cut: Cut) -> dict[str, Any]:
    part, stock = cut.part, cut.part.stock
    entry = {"file": cut.file, "link": cut.link, "thickness": _mm(stock.thickness), "density": stock.density}
    return entry | {"quantity": part.quantity, "material": stock.material, "mass": part.body.mass, "z": _mm(part.z)}


def _cam_entry(cam: Cam) -> dict[str, Any]:
    face = {} if cam.face is None else {"face": round(math.degrees(cam.face), 10)}
    return {"follower": cam.point, "roller": _mm(cam.roller)} | face


def _hardware_entry(link: str, piece: Hardware) -> dict[str, Any]:
    mass, centre, inertia = piece.body
    entry = {"name": piece.name, "link": link, "mass": mass, "at": [_mm(centre.real), _mm(centre.imag)]}
    size = {"diameter": _mm(piece.diameter), "z": _mm(piece.z), "height": _mm(piece.height)} if piece.height else {}
    size |= {"bore": _mm(piece.bore)} if piece.bore else {}
    axis = {"axis": [_mm(piece.axis.real), _mm(piece.axis.imag)]} if piece.offset else {}
    return entry | {"inertia": inertia} | size | axis


def _parts_list(cuts: list[Cut], hardware: list[tuple[str, Hardware]]) -> str:
    rows: list[list[object]] = [["kind", "quantity", "name", "link", "material", "thickness, mm", "mass each, g"]]
    for cut in cuts:
        part, stock = cut.part, cut.part.stock
        grams = round(part.body.mass / part.quantity * 1e3, 2)
        rows.append(["cut", part.quantity, cut.name, cut.link, stock.material, _mm(stock.thickness), grams])
    alike = Counter((piece.name, link, round(piece.body.mass * 1e3, 2)) for link, piece in hardware)
    return csv_text(rows + [["buy", count, name, link, "", "", grams] for (name, link, grams), count in alike.items()])


def _last_export(folder: Path) -> list[str]:
    try:
        listing = json.loads((folder / LIST).read_bytes())
        return [LIST, *filter(_OURS.fullmatch, listing["files"])] if listing["assembly"] == ASSEMBLY else []
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return []
