"""The best few machines side by side, moving, each with its figures."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QMouseEvent, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QRadioButton, QSizePolicy, QWidget

from constructions.analysis import Run, seconds_for
from constructions.synthesis import FIGURE_HEADINGS, Candidate, Limits, MotionTask, figures_of
from geodesign.geometry.vectors import Array, Point
from geodesign.wording import capitalised
from ui.drawing.charts.panels import Chartless
from ui.drawing.paint import draw_scene
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import Theme
from ui.drawing.view import View
from ui.sharing.animation import moving_scene
from ui.window.dialogs.motion.board import draw_limits
from ui.window.widgets.looks import plain_label, tip

SHOWN_CHOICES = 3
_FRAME_MS, _MOST_MARKS = 40, 100
_EXPLAINED = {
    "error": "The greatest miss at any row of the task, and the root of the mean square",
    "mass": "Of all that moves",
    "torque": "The drive's peak, at the design's speed",
    "size": "The box that all moving things sweep",
    "transmission": "The least angle between the two links of a dyad",
}


class Offer(NamedTuple):
    """A candidate with all that takes time to work out for showing it."""

    candidate: Candidate
    task: MotionTask
    limits: Limits
    figures: tuple[str, ...]
    scene: Scene
    extent: list[Point]

    @classmethod
    def of(cls, candidate: Candidate, task: MotionTask, limits: Limits) -> "Offer":
        design = candidate.design
        scene = moving_scene(design, Run.of(design)) or Chartless(design, len(design.steps) - 1)
        extent = [*candidate.room.corners, *candidate.fixed_pivots.tolist()]
        return cls(candidate, task, limits, figures_of(candidate, task), scene, extent)


class _MovingPicture(QWidget):
    clicked = Signal()
    double_clicked = Signal()

    def __init__(self, theme: Callable[[], Theme]) -> None:
        super().__init__()
        self._theme = theme
        self.offer: Offer | None = None
        self.frame, self.chosen = 0, False
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(180, 160)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def play(self, seconds: float) -> None:
        """A motion that does not loop goes there and back."""
        if self.offer and (poses := self.offer.scene.run.link_poses):
            share = seconds / seconds_for(poses)
            self.frame = round((share % 1 if poses.loops else 1 - abs(share % 2 - 1)) * (len(poses) - 1))
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (offer := self.offer):
            return
        theme, width, height = self._theme(), self.width(), self.height()
        with QPainter(self) as painter:
            sketch = Sketch(painter, View(width, height).fitted(offer.extent, 34), theme)
            draw_scene(sketch, replace(offer.scene, frame=self.frame))
            draw_limits(sketch, offer.limits)
            sketch.pen(theme.paper, 1.0, theme.handle)
            marks: Array = np.array(offer.task.points[:: 1 + len(offer.task) // _MOST_MARKS], dtype=complex)
            for pixel in sketch.pixel(marks).tolist():
                sketch.circle(pixel, 3.5)
            sketch.pen(theme.handle if self.chosen else theme.border, 5 if self.chosen else 2)
            painter.drawRect(self.rect())


class ChoicePage(QWidget):
    taken = Signal()

    def __init__(self, theme: Callable[[], Theme]) -> None:
        super().__init__()
        self.offers: Sequence[Offer] = ()
        self.buttons = [QRadioButton() for _ in range(SHOWN_CHOICES)]
        self.pictures = [_MovingPicture(theme) for _ in self.buttons]
        self.cells: list[list[QLabel]] = [[plain_label() for _ in FIGURE_HEADINGS] for _ in self.buttons]
        self.notes = plain_label(role="note", wrap=True)
        self.notes.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.notes.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        for row, heading in enumerate(FIGURE_HEADINGS, 2):
            grid.addWidget(label := plain_label(capitalised(heading), "note"), row, 0)
            label.setToolTip(tip(_EXPLAINED.get(heading, "")))
        for column, (button, picture, cells) in enumerate(zip(self.buttons, self.pictures, self.cells, strict=True), 1):
            for row, widget in enumerate([button, picture, *cells]):
                grid.addWidget(widget, row, column)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.toggled.connect(self._show_chosen)
            picture.clicked.connect(button.click)
            picture.double_clicked.connect(self.taken)
        grid.addWidget(self.notes, len(FIGURE_HEADINGS) + 2, 1, 1, SHOWN_CHOICES)
        self._clock, self._ticker = QElapsedTimer(), QTimer(self, interval=_FRAME_MS)
        self._ticker.timeout.connect(self._tick)

    @property
    def chosen(self) -> Offer | None:
        return next(
            (offer for offer, button in zip(self.offers, self.buttons, strict=False) if button.isChecked()), None
        )

    def show_offers(self, offers: Sequence[Offer]) -> None:
        self.offers = offers
        for index, (button, picture, cells) in enumerate(zip(self.buttons, self.pictures, self.cells, strict=True)):
            picture.offer, picture.frame = offers[index] if index < len(offers) else None, 0
            self._grid.setColumnStretch(index + 1, picture.offer is not None)
            for widget in (button, picture, *cells):
                widget.setVisible(picture.offer is not None)
            if picture.offer:
                button.setText(f"&{index + 1}  {capitalised(picture.offer.candidate.family)}")
                picture.setAccessibleName(f"Machine {index + 1}, moving")
                for cell, text in zip(cells, picture.offer.figures, strict=True):
                    cell.setText(text)
        self.buttons[0].setChecked(True)
        self._show_chosen()

    def showEvent(self, event: QShowEvent) -> None:
        self._clock.start()
        self._ticker.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._ticker.stop()

    def _tick(self) -> None:
        for picture in self.pictures:
            picture.play(self._clock.elapsed() / 1e3)

    def _show_chosen(self) -> None:
        for button, picture in zip(self.buttons, self.pictures, strict=True):
            picture.chosen = button.isChecked()
            picture.update()
        self.notes.setText(" ".join(self.chosen.candidate.notes) if self.chosen else "")
