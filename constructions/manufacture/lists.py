"""The entries of parts.json, in mm, and the rows of parts.csv."""

import math
from collections import Counter
from typing import Any

from constructions.document.spreadsheets import csv_text
from constructions.manufacture.cuts import Cut
from geodesign.mechanism.model import Cam
from geodesign.parts.pieces import Hardware


def mm(length: float) -> float:
    return round(length * 1e3, 10) + 0.0


def part_entry(cut: Cut) -> dict[str, Any]:
    part, stock = cut.part, cut.part.stock
    entry = {"file": cut.file, "link": cut.link, "thickness": mm(stock.thickness), "density": stock.density}
    return entry | {"quantity": part.quantity, "material": stock.material, "mass": part.body.mass, "z": mm(part.z)}


def cam_entry(cam: Cam) -> dict[str, Any]:
    face = {} if cam.face is None else {"face": round(math.degrees(cam.face), 10)}
    return {"follower": cam.point, "roller": mm(cam.roller)} | face


def hardware_entry(link: str, piece: Hardware) -> dict[str, Any]:
    mass, centre, inertia = piece.body
    entry = {"name": piece.name, "link": link, "mass": mass, "at": [mm(centre.real), mm(centre.imag)]}
    size = {"diameter": mm(piece.diameter), "z": mm(piece.z), "height": mm(piece.height)} if piece.height else {}
    size |= {"bore": mm(piece.bore)} if piece.bore else {}
    axis = {"axis": [mm(piece.axis.real), mm(piece.axis.imag)]} if piece.offset else {}
    return entry | {"inertia": inertia} | size | axis


def parts_list(cuts: list[Cut], hardware: list[tuple[str, Hardware]]) -> str:
    rows: list[list[object]] = [["kind", "quantity", "name", "link", "material", "thickness, mm", "mass each, g"]]
    for cut in cuts:
        part, stock = cut.part, cut.part.stock
        grams = round(part.body.mass / part.quantity * 1e3, 2)
        rows.append(["cut", part.quantity, cut.name, cut.link, stock.material, mm(stock.thickness), grams])
    alike = Counter((piece.name, link, round(piece.body.mass * 1e3, 2)) for link, piece in hardware)
    return csv_text(rows + [["buy", count, name, link, "", "", grams] for (name, link, grams), count in alike.items()])
