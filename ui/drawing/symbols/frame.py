"""A frame on its mounts, moved by its vibration and magnified."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QTransform

from constructions.running import MountedRun
from constructions.wording import digits
from geodesign.geometry.vectors import Array, Point, rotor
from geodesign.parts.outlines.standard import hull
from ui.drawing.scales import round_step
from ui.drawing.sketch import Sketch
from ui.drawing.theme import colour_named, faded
from ui.drawing.view import View

_SHOWN = 0.025
"""The share of the mechanism's size that the frame is to be seen to move by, at the least."""
_MOUNT = 7
"""Pixels."""


class ShakenFrame(NamedTuple):
    """A point of the frame that is drawn at p is seen at `turn·p + shift`."""

    mounts: Array
    magnification: float
    turn: complex
    shift: complex

    @classmethod
    def of(cls, run: MountedRun, share: float) -> "ShakenFrame":
        """At a share of the drive's run. It is magnified as the bare machine's would be, so that balance shows."""
        size, centre = run.design.mechanism.size, complex(*run.frame.centre[:2])
        factor = max(round_step(_SHOWN * size / max(run.stroke, 1e-6 * size)), 1.0)
        x, y, *_, angle = (factor * run.displacement_at(share)).tolist()
        return cls(mount_places(run), factor, rotor(angle), centre * (1 - rotor(angle)) + complex(x, y))

    def transform(self, view: View) -> QTransform:
        """From the pixels of the frame at rest to those of the frame as it is seen."""
        turn = self.turn.conjugate()
        shift = view.pixel(self.shift) - turn * view.pixel(0j)
        return QTransform(turn.real, turn.imag, -turn.imag, turn.real, shift.real, shift.imag)

    def draw(self, sketch: Sketch) -> None:
        """Its outline at rest and as it is moved, each mount between the two, and a caption."""
        theme, corners = sketch.theme, np.array(hull(self.mounts.tolist()))
        sketch.pen(theme.quiet, dashed=True)
        sketch.polygon(sketch.pixel(corners).tolist())
        sketch.pen(theme.metal, 1.5, faded(theme.metal, 0.1))
        sketch.polygon(sketch.pixel(self.turn * corners + self.shift).tolist())
        for place in self.mounts.tolist():
            floor, moved = sketch.pixel(place), sketch.pixel(self.turn * place + self.shift)
            sketch.pen(theme.quiet, fill=faded(theme.quiet, 0.3))
            sketch.circle(floor, _MOUNT)
            sketch.pen(theme.new, 2.0, theme.new)
            sketch.line(floor, moved)
            sketch.circle(moved, _MOUNT / 3)
        caption = f"The frame's shaking, magnified {digits(self.magnification)} times"
        sketch.painter.setPen(colour_named(theme.soft))
        sketch.painter.drawText(
            QRectF(0, 0, sketch.view.width - 10, sketch.view.height - 8),
            Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom,
            caption if self.magnification > 1 else "The frame's shaking, at its true size",
        )


def mount_places(run: MountedRun) -> Array:
    places: list[Point] = [complex(*mount.at[:2]) for mount in run.frame.mounts]
    return np.array(places)
