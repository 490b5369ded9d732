"""Why a machine would not do, however well it is balanced. A verdict puts these first."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from constructions.design import Design
from geodesign.parts.pieces import Part


class Fault(NamedTuple):
    kind: Literal["missed goal", "collision", "lost contact", "no parts"]
    text: str


def faults_of(design: Design, lost_contacts: Iterable[str]) -> tuple[Fault, ...]:
    found = []
    if machine := design.machine:
        missed = len(machine.misses)
        found += [Fault("missed goal", text) for text in machine.faults[:missed]]
        found += [Fault("collision", text) for text in (*machine.faults[missed:], *machine.warnings)]
        if not any(isinstance(piece, Part) for pieces in machine.pieces.values() for piece in pieces):
            text = "Every link is taken as existing, so nothing is cut. Build the bare machine first, and balance that."
            found.append(Fault("no parts", text))
    return *found, *(Fault("lost contact", text) for text in lost_contacts)
