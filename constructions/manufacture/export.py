"""Writes a design's parts: a DXF file for each, nested sheets, an assembly drawing and the lists."""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from constructions.analysis.faults import faults_of
from constructions.arguments import as_instance, as_path, as_real, as_reals
from constructions.design import Design
from constructions.manufacture.cam_files import CamFiles, cam_files, cam_of
from constructions.manufacture.components import components_of, formless
from constructions.manufacture.cuts import Cut, parts_to_cut, safe_name, sheets_of
from constructions.manufacture.folder import ASSEMBLY, LIST, SHEETS, STEP, replace_export
from constructions.manufacture.items import in_its_frame, items_of
from constructions.manufacture.lists import cam_entry, force_key, hardware_entry, is_counted, mm, part_entry, parts_list
from constructions.running.flywheel import flywheel_cautions
from geodesign.errors import GeoDesignError
from geodesign.exchange.assembly import assembly_drawing
from geodesign.exchange.step import NO_OPENCASCADE, assembly_step, can_write_step
from geodesign.exchange.writing import CUT, Drawing, sheet_drawing
from geodesign.interruption import checkpoint
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import POSITIONS
from geodesign.mechanism.reactions import transmission_warnings
from geodesign.parts.pieces import Hardware
from geodesign.parts.sheets import Sheet, as_pdf, as_svg

_Listed: TypeAlias = tuple[dict[str, bytes], list[dict[str, Any]]]
"""Files by their names, and their entries in the list."""


class Exported(NamedTuple):
    paths: list[Path]
    kept: list[str]
    """A sentence for each file of the last export that had been edited, and so has been given another name."""


def export(
    design: Design,
    folder: str | os.PathLike[str],
    flavour: str = "arcs",
    kerf: float = 0.0,
    sheet: tuple[float, float] | None = None,
    cams: CamFiles | None = None,
    anyway: bool = False,
    step: bool = False,
) -> list[Path]:
    """Writes a DXF file for each part, nested sheets, an assembly drawing and the lists, and returns their paths.

    They replace the files of the last export to that folder, all together or not at all. `flavour` is "arcs", "r12",
    "polyline" or "flat". `kerf` is the full width of the cut and `sheet` a width and height, in metres; the files are
    in mm. `cams` asks for a cam's further files. Parts that miss their goal or collide are written only `anyway`.
    `step` adds the assembly as STEP, which needs the extra "step". A file that has been edited since the last export
    is kept under another name, with a `UserWarning`.
    """
    paths, kept = export_parts(design, folder, flavour, kerf, sheet, cams, anyway, step=step)
    for sentence in kept:
        warnings.warn(sentence, stacklevel=2)
    return paths


def export_warnings(design: Design) -> list[str]:
    """What whoever makes the parts must know."""
    try:
        lost = transmission_warnings(design.mechanism, design.motion(POSITIONS))
    except GeoDesignError as error:  # parts that are placed by hand can be cut though the mechanism cannot run
        return [str(error), *(fault.text for fault in faults_of(design, ()))]
    cautions = (*(design.machine.cautions if design.machine else ()), *flywheel_cautions(design))
    return [*(fault.text for fault in faults_of(design, lost)), *cautions]


def export_parts(
    design: Design,
    folder: str | os.PathLike[str],
    flavour: str,
    kerf: float,
    sheet: tuple[float, float] | None,
    cams: CamFiles | None,
    anyway: bool,
    more_warnings: Sequence[str] = (),
    step: bool = False,
) -> Exported:
    design, folder = as_instance(design, Design), as_path(folder)
    kerf, cams = as_real(kerf, "The kerf is a number, in metres"), as_instance(cams or CamFiles(), CamFiles)
    if sheet is not None:
        width, height = as_reals(sheet, [2], "A sheet is its width and height, in metres")
        sheet = width, height
    if step and not can_write_step():
        raise GeoDesignError(NO_OPENCASCADE)
    cuts, items = parts_to_cut(design), items_of(design)
    if design.machine and design.machine.faults and not anyway:
        raise GeoDesignError(f"{' '.join(design.machine.faults)} To export them as they are, add --anyway.")
    files, parts = _part_files(cuts, design.mechanism, flavour, kerf, cams)
    numbered = [item for item in items if item.number]
    files[ASSEMBLY] = assembly_drawing(design.document.title, design.mechanism, numbered, flavour).content()
    if step:
        files[STEP] = assembly_step(design.document.title, components_of(design, items))
    nested, sheets = _sheet_files(sheets_of(cuts, kerf, sheet), flavour)
    files |= nested | {"parts.csv": parts_list(cuts, items).encode("utf-8-sig")}
    if told := [*export_warnings(design), *filter(None, more_warnings)]:
        files["warnings.txt"] = "".join(f"{sentence}\n" for sentence in told).encode()
    hardware = [
        hardware_entry(number, link, in_its_frame(design, link, piece), force_key(design, piece))
        for number, link, piece in items
        if isinstance(piece, Hardware)
    ]
    listing = {
        "title": design.document.title,
        "flavour": flavour,
        "kerf": mm(kerf),
        "parts": parts,
        "hardware": [entry for entry in hardware if is_counted(entry)],
        "uncounted": [entry for entry in hardware if not is_counted(entry)],
        "assembly": ASSEMBLY,
        **({"step": {"file": STEP, "left_out": formless(items)}} if step else {}),
        "sheets": sheets,
        "warnings": told,
    }
    checkpoint()
    return Exported([folder / name for name in (*files, LIST)], replace_export(folder, files, listing))


def _part_files(cuts: list[Cut], mechanism: Mechanism, flavour: str, kerf: float, cams: CamFiles) -> _Listed:
    files, entries, taken = {}, [], {"assembly", "parts", *(cut.name for cut in cuts)}
    for number, cut in enumerate(cuts, 1):
        drawing, entry = Drawing(flavour), part_entry(number, cut)
        drawing.shape(cut.path(kerf), drawing.layer(CUT))
        files[cut.file] = drawing.content()
        if cam := cam_of(cut, mechanism):
            more = cam_files(cut, cam, mechanism, cams, flavour, taken)
            files |= dict(more.values())
            entry |= {"cam": cam_entry(cam)} | {what: name for what, (name, _) in more.items()}
        entries.append(entry)
    return files, entries


def _sheet_files(sheets: list[Sheet], flavour: str) -> _Listed:
    files, entries, taken = dict[str, bytes](), [], set[str]()
    for sheet in sheets:
        material, thickness = sheet.stock.material, mm(sheet.stock.thickness)
        name = f"{SHEETS}/{safe_name(f'{material} {thickness:g}mm', taken)}"
        files |= {f"{name}.dxf": sheet_drawing(sheet, flavour).content(), f"{name}.svg": as_svg(sheet)}
        size, parts = [mm(sheet.width), mm(sheet.height)], [part.name for part in sheet.parts]
        entries.append(
            {"file": f"{name}.dxf", "material": material, "thickness": thickness, "size": size, "parts": parts}
        )
    return files | {f"{SHEETS}/sheets.pdf": as_pdf(sheets)}, entries
