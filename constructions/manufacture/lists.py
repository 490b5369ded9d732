"""The entries of parts.json, in mm, and the rows of parts.csv."""

import math
from collections import Counter
from contextlib import suppress
from typing import Any

import numpy as np

from constructions.design import Design
from constructions.document.spreadsheets import csv_text
from constructions.manufacture.cuts import Cut
from geodesign.errors import GeoDesignError
from geodesign.exchange.assembly import ListedPiece
from geodesign.geometry.tolerances import PIN_FIT
from geodesign.mechanism.model import Cam
from geodesign.mechanism.motion import POSITIONS
from geodesign.mechanism.reactions import joint_forces
from geodesign.parts.catalogue import bolt_length, sold_width
from geodesign.parts.pieces import AXLES, Hardware
from geodesign.parts.wheels.pulleys import belt_kind


def mm(length: float) -> float:
    return round(length * 1e3, 10) + 0.0


def part_entry(number: int, cut: Cut) -> dict[str, Any]:
    part, stock = cut.part, cut.part.stock
    entry = {"file": cut.file, "link": cut.link, "thickness": mm(stock.thickness), "density": stock.density}
    entry |= {"quantity": part.quantity, "material": stock.material, "mass": part.body.mass, "z": mm(part.z)}
    if part.kind == "gear":
        entry["gear"] = {"element": part.elements[0], "module": round(mm(part.module), 8), "teeth": part.teeth}
    return entry | {"item": number}


def cam_entry(cam: Cam) -> dict[str, Any]:
    face = {} if cam.face is None else {"face": round(math.degrees(cam.face), 10)}
    return {"follower": cam.point, "roller": mm(cam.roller)} | face


def hardware_entry(number: int, link: str, piece: Hardware, joint: str) -> dict[str, Any]:
    """`piece` is in its link's frame, and `joint` is the key of the greatest force on it."""
    mass, centre, inertia = piece.body
    entry = {"name": piece.name, "link": link, "mass": mass, "at": [mm(centre.real), mm(centre.imag)]}
    size = {"diameter": mm(piece.diameter), "z": mm(piece.z), "height": mm(piece.height)} if piece.height else {}
    size |= {"bore": mm(piece.bore)} if piece.bore else {}
    axis = {"axis": [mm(piece.axis.real), mm(piece.axis.imag)]} if piece.offset else {}
    given = {"item": number, "joint": joint, "element": piece.element, "designation": piece.designation}
    named = {"kind": piece.kind} | {key: value for key, value in given.items() if value}
    return entry | {"centre_z": mm(piece.centre_z), "inertia": inertia} | size | axis | named | _as_sold(piece)


def is_counted(entry: dict[str, Any]) -> bool:
    """Springs, and rings that are only listed, are no part of any link's mass."""
    return bool(entry["mass"]) or entry["kind"] not in ("ring", "spring")


def _as_sold(piece: Hardware) -> dict[str, Any]:
    if piece.thread:
        size, length = {"diameter": mm(piece.thread), "head": mm(piece.diameter)}, bolt_length(piece.length)
        return size | ({"length": mm(length)} if length else {"kind": "threaded rod", "length": mm(piece.length)})
    if piece.kind == "belt":
        width = sold_width(belt_kind(piece.pitch), piece.height)
        sizes = {"pitch": mm(piece.pitch), "width": mm(width or piece.height), "length": mm(piece.length)}
        return sizes if width else sizes | {"kind": "belt to order"}
    return {}


def force_key(design: Design, piece: Hardware) -> str:
    """That of the greatest force on a pin, among `analyze`'s joint forces."""
    mechanism = design.mechanism
    near = (name for name, at in mechanism.points.items() if abs(at - piece.axis) <= PIN_FIT)
    joints = [] if piece.kind not in AXLES else [piece.joint] if piece.joint else list(near)
    keys = [joint for joint in joints if len(mechanism.holders.get(joint, ())) > 1]
    keys += [f"{slider.key}.normal" for slider in mechanism.sliders if slider.key in joints]
    keys += [f"{slot.key}.normal" for slot in mechanism.slots if slot.point in joints]
    keys += [f"{cam.key}.force" for cam in mechanism.cams if cam.point in joints]
    if len(keys) > 1:
        with suppress(GeoDesignError):  # parts that are placed by hand can be cut though the mechanism cannot run
            found = joint_forces(mechanism, design.motion(POSITIONS))
            forces = [(point, force) for (point, _), force in found.pins.items()]
            forces += [(".".join(key), force) for key, force in found.guides.items()]
            return max((np.nan_to_num(np.abs(force)).max(), key) for key, force in forces if key in keys)[1]
    return keys[0] if keys else ""


def parts_list(cuts: list[Cut], items: list[ListedPiece]) -> str:
    rows: list[list[object]] = [
        ["kind", "quantity", "name", "link", "material", "thickness, mm", "mass each, g", "item"]
    ]
    for number, cut in enumerate(cuts, 1):
        part, stock = cut.part, cut.part.stock
        grams = round(part.body.mass / part.quantity * 1e3, 2)
        rows.append(["cut", part.quantity, cut.name, cut.link, stock.material, mm(stock.thickness), grams, number])
    counts = Counter(item.number for item in items)
    for number, link, piece in {item.number: item for item in items if item.number > len(cuts)}.values():
        rows.append(["buy", counts[number], piece.name, link, "", "", round(piece.body.mass * 1e3, 2) or "", number])
    return csv_text(rows)
