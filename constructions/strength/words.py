"""Checks in words."""

import math

from constructions.wording import digits
from geodesign.mechanism.model import GROUND
from geodesign.parts.pieces import AXLES, Part
from geodesign.strength.findings import UNITS, Check
from geodesign.wording import called


def piece_called(check: Check) -> str:
    """As in "bar of crank" or "drive shaft at A"."""
    piece, link = check.piece, check.link
    if isinstance(piece, Part):
        return piece.name if link == GROUND else f"{piece.name} of {link}"
    if piece.kind in (*AXLES, "bearing", "bush"):
        return f"{piece.kind} at {check.where}" + f" in {link}" * (piece.kind not in AXLES)
    if piece.kind in ("belt", "band", "spring"):
        return called(piece.kind, piece.element.partition(".")[2]).removeprefix("the ")
    return f"link {link}" if piece.kind == "mass" else f"{piece.kind} of {link}"


def mode_called(check: Check) -> str:
    """With the joint, where the piece's name does not say it."""
    return f"{check.mode} at {check.where}" if check.mode.startswith(("hole", "flat", "key")) else check.mode


def amount(value: float, check: Check) -> str:
    return f"{digits(value / UNITS[check.unit], 3)} {check.unit}"


def rounded_down(value: float) -> str:
    """To three digits, so that a factor or a limit is never told as better than it is."""
    step = 10.0 ** (math.floor(math.log10(value)) - 2) if value > 0 else 1.0
    return digits(math.floor(value / step * (1 + 1e-12)) * step, 3)
