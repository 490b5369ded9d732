"""A card of plain text that can change on every frame of a drag. Labels would lay the whole window out each time."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QResizeEvent, QStaticText
from PySide6.QtWidgets import QWidget

from ui.drawing.text import laid_out
from ui.drawing.theme import colour_named
from ui.window.document.workspace import Workspace

_PADDING = 9


class Paragraph(NamedTuple):
    text: str
    colour: str = "ink"
    """The name of one of the theme's colours."""
    bold: bool = False
    columns: tuple[str, ...] = ()
    """Figures on the same line, ranged right."""


class Card(QWidget):
    """It grows to hold its text, and shrinks again only between drags."""

    def __init__(self, workspace: Workspace, least_lines: int = 1) -> None:
        super().__init__()
        self.workspace = workspace
        self.paragraphs: Sequence[Paragraph] = ()
        self._least_lines = least_lines
        self._runs: list[tuple[QPointF, QStaticText, QFont, str]] = []
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumWidth(120)
        workspace.themed.connect(self._measure)
        workspace.settled.connect(self._measure)

    def text(self) -> str:
        return "\n".join("  ".join((paragraph.text, *paragraph.columns)) for paragraph in self.paragraphs)

    def show_text(self, paragraphs: Sequence[Paragraph]) -> None:
        paragraphs = [paragraph for paragraph in paragraphs if paragraph.text or any(paragraph.columns)]
        if paragraphs != self.paragraphs:
            self.paragraphs = paragraphs
            self.setAccessibleDescription(self.text())
            self._measure()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._measure()

    def _measure(self) -> None:
        width, line = self.width() - 2 * _PADDING, self.fontMetrics().lineSpacing()
        key = self.font().toString()
        self._runs, top = [], _PADDING
        figures = (figure for paragraph in self.paragraphs for figure in paragraph.columns[1:])
        column = max((laid_out(figure, key, False, -1)[0].size().width() + 8 for figure in figures), default=0)
        for text, colour, bold, columns in self.paragraphs:
            static, font = laid_out(text[:900], key, bold, -1 if columns else width)
            self._runs.append((QPointF(_PADDING, top), static, font, colour))
            for index, figure in enumerate(columns):
                right = _PADDING + width - max(0.28 * width, column) * (len(columns) - 1 - index)
                cell = laid_out(figure, key, bold, -1)[0]
                self._runs.append((QPointF(round(right - cell.size().width()), top), cell, font, colour))
            top += line + 2 if columns else round(static.size().height()) + 4
        height = min(max(top - _PADDING - 4, self._least_lines * line), 22 * line) + 2 * _PADDING
        if height > self.minimumHeight() or self.workspace.at_rest:
            self.setFixedHeight(height)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.workspace.theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour_named(theme.border))
            painter.fillRect(self.rect().adjusted(1, 1, -1, -1), colour_named(theme.paper))
            for place, static, font, colour in self._runs:
                painter.setFont(font)
                painter.setPen(colour_named(getattr(theme, colour)))
                painter.drawStaticText(place, static)
