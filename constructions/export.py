"""Writes a design's parts: a DXF file for each, nested sheets, an assembly drawing and the lists."""

import json
import math
import os
import re
from collections import Counter
from pathlib import Path
from typing import Any

from constructions.atomic import write_files
from constructions.cams.files import CamFiles, cam_files, cam_of
from constructions.cutting import Cut, cut_list, parts_to_cut, safe_name, sheets_of
from constructions.design import Design
from constructions.spreadsheets import csv_text
from geodesign.dxf.assembly import assembly_drawing
from geodesign.dxf.writing import CUT, Drawing, sheet_drawing
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import Cam
from geodesign.parts.pieces import Hardware
from geodesign.parts.sheets import as_pdf, as_svg

LIST = "parts.json"
ASSEMBLY = "assembly.dxf"
SHEETS = "sheets"
_OURS = re.compile(rf"({SHEETS}/)?[\w-]+\.(dxf|svg|pdf|csv)")


def export(
    design: Design,
    folder: str | os.PathLike[str],
    flavour: str = "arcs",
    kerf: float = 0.0,
    sheet: tuple[float, float] | None = None,
    cams: CamFiles | None = None,
    anyway: bool = False,
) -> list[Path]:
    """Returns the files written. They replace those of the last export there, all together or not at all.

    `kerf` is the full width of the cut and `sheet` a width and height, in metres. Parts that miss their goal or collide
    are written only `anyway`.
    """
    cuts, hardware, folder = parts_to_cut(design), cut_list(design)[1], Path(folder)
    if design.machine and design.machine.faults and not anyway:
        raise GeoDesignError(f"{' '.join(design.machine.faults)} To export them as they are, add --anyway.")
    files: dict[str, bytes] = {}
    for cut in cuts:
        drawing = Drawing(flavour)
        drawing.shape(cut.path(kerf), drawing.layer(CUT))
        files[cut.file] = drawing.content()
    parts, names = [_part_entry(cut) for cut in cuts], {"assembly", "parts", *(cut.name for cut in cuts)}
    for cut, part in zip(cuts, parts, strict=True):
        if cam := cam_of(cut, design.mechanism):
            more = cam_files(cut, cam, design.mechanism, cams or CamFiles(), flavour, names)
            files |= dict(more.values())
            part["cam"] = _cam_entry(cam)
            part |= {what: name for what, (name, _) in more.items()}
    pieces = {name: link.pieces for name, link in design.assemblies.items()}
    files[ASSEMBLY] = assembly_drawing(design.document.title, design.mechanism, pieces, flavour).content()
    sheets, taken, entries = sheets_of(cuts, kerf, sheet), set[str](), []
    for each in sheets:
        name = f"{SHEETS}/{safe_name(f'{each.stock.material} {_mm(each.stock.thickness):g}mm', taken)}"
        files |= {f"{name}.dxf": sheet_drawing(each, flavour).content(), f"{name}.svg": as_svg(each)}
        entry = {"file": f"{name}.dxf", "material": each.stock.material, "thickness": _mm(each.stock.thickness)}
        entries.append(
            entry | {"size": [_mm(each.width), _mm(each.height)], "parts": [part.name for part in each.parts]}
        )
    files[f"{SHEETS}/sheets.pdf"] = as_pdf(sheets)
    files["parts.csv"] = _parts_list(cuts, hardware).encode("utf-8-sig")
    listing = {
        "title": design.document.title,
        "flavour": flavour,
        "kerf": _mm(kerf),
        "parts": parts,
        "hardware": [_hardware_entry(link, piece) for link, piece in hardware],
        "assembly": ASSEMBLY,
        "sheets": entries,
        "files": list(files),
    }
    files[LIST] = (json.dumps(listing, indent=2) + "\n").encode()
    ours = _last_export(folder)
    for name in files:
        if name not in ours and (folder / name).is_file():
            raise GeoDesignError(f"{folder / name} is not from an export, and would be lost. Choose another folder.")
    stale = [folder / name for name in ours if name not in files]
    write_files({folder / name: content for name, content in files.items()}, stale, make_folder=folder / SHEETS)
    return [folder / name for name in files]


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
