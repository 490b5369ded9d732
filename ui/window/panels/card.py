"""A card of plain text that can change on every frame of a drag. Labels would lay the whole window out each time."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QPen, QResizeEvent, QStaticText
from PySide6.QtWidgets import QWidget

from ui.drawing.text import laid_out
from ui.drawing.theme import colour_named
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import PushButton, tip

_PADDING, _GAP = 9, 4
_LONGEST, _SHORTEST = 900, 60
"""Letters, that a paragraph is cut to."""
_MARKS: dict[str, tuple[str, list[list[tuple[float, float]]]]] = {
    "yes": ("good", [[(-0.5, 0), (-0.15, 0.4), (0.5, -0.35)]]),
    "partly": ("new", [[(0, -0.5), (0, 0.1)], [(0, 0.48), (0, 0.5)]]),
    "no": ("bad", [[(-0.38, -0.38), (0.38, 0.38)], [(-0.38, 0.38), (0.38, -0.38)]]),
    "open": ("quiet", [[(-0.4, 0), (0.4, 0)]]),
}
"""A disc's colour, and the strokes on it in its radii."""


class Paragraph(NamedTuple):
    text: str
    colour: str = "ink"
    """The name of one of the theme's colours."""
    bold: bool = False
    columns: tuple[str, ...] = ()
    """Figures on the same line, ranged right."""
    mark: str = ""
    """Yes, partly, no or open. It begins a section."""
    buttons: tuple[str, ...] = ()


class Card(QWidget):
    """It grows to hold its text, and shrinks again only between drags. What is cut short stands in its tooltip."""

    pressed = Signal(int)
    """Which of all its paragraphs' buttons."""

    def __init__(self, workspace: Workspace, least_lines: int = 1, most_lines: int = 22) -> None:
        super().__init__()
        self.workspace = workspace
        self.paragraphs: Sequence[Paragraph] = ()
        self._lines = least_lines, most_lines
        self._runs: list[tuple[QPointF, QStaticText, QFont, str]] = []
        self._marks: list[tuple[int, int, str]] = []
        """Where each section begins, the middle of its first line, and its mark."""
        self._buttons: list[PushButton] = []
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumWidth(120)
        workspace.themed.connect(self._measure)
        workspace.settled.connect(self._measure)

    def text(self) -> str:
        return "\n".join("  ".join((paragraph.text, *paragraph.columns)) for paragraph in self.paragraphs)

    @property
    def buttons(self) -> list[PushButton]:
        return [button for button in self._buttons if not button.isHidden()]

    def show_text(self, paragraphs: Sequence[Paragraph]) -> None:
        paragraphs = [paragraph for paragraph in paragraphs if paragraph.text or any(paragraph.columns)]
        if paragraphs != self.paragraphs:
            self.paragraphs = paragraphs
            self.setAccessibleDescription(self.text())
            self._name_buttons([title for paragraph in paragraphs for title in paragraph.buttons])
            self._measure()

    def _name_buttons(self, titles: list[str]) -> None:
        while len(self._buttons) < len(titles):
            self._buttons.append(button := PushButton())
            button.setParent(self)
            button.clicked.connect(lambda _=False, own=button: self.pressed.emit(self._buttons.index(own)))
        for index, button in enumerate(self._buttons):
            button.setVisible(index < len(titles))
            if index < len(titles):
                button.setText(titles[index])

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._measure()

    def _measure(self) -> None:
        least, most = (lines * self.fontMetrics().lineSpacing() for lines in self._lines)
        longest = max((len(paragraph.text) for paragraph in self.paragraphs), default=0)
        letters = min(longest, _LONGEST)
        while (height := self._lay_out(letters)) > most and letters > _SHORTEST:
            letters = max(letters * 4 // 5, _SHORTEST)
        self.setToolTip(tip(" ".join(each.text for each in self.paragraphs if len(each.text) > letters)[:2000]))
        height = max(height if self._marks else min(height, most), least) + 2 * _PADDING
        if height > self.minimumHeight() or self.workspace.at_rest:
            self.setFixedHeight(height)
        self.update()

    def _lay_out(self, letters: int) -> int:
        """The height that it takes."""
        width, line = self.width() - 2 * _PADDING, self.fontMetrics().lineSpacing()
        key, buttons = self.font().toString(), iter(self._buttons)
        self._runs, self._marks, top = [], [], _PADDING
        figures = (figure for paragraph in self.paragraphs for figure in paragraph.columns[1:])
        column = max((laid_out(figure, key, False, -1)[0].size().width() + 8 for figure in figures), default=0)
        for paragraph in self.paragraphs:
            text, colour, bold, columns = paragraph[:4]
            if paragraph.mark:
                top = self._head(paragraph, [next(buttons) for _ in paragraph.buttons], top)
                continue
            text = text if len(text) <= letters else text[:letters].rsplit(" ", 1)[0] + "…"
            static, font = laid_out(text, key, bold, -1 if columns else width)
            self._runs.append((QPointF(_PADDING, top), static, font, colour))
            for index, figure in enumerate(columns):
                right = _PADDING + width - max(0.28 * width, column) * (len(columns) - 1 - index)
                cell = laid_out(figure, key, bold, -1)[0]
                self._runs.append((QPointF(round(right - cell.size().width()), top), cell, font, colour))
            top += line + 1 if columns else round(static.size().height()) + _GAP
        return top - _PADDING - _GAP

    def _head(self, paragraph: Paragraph, buttons: list[PushButton], top: int) -> int:
        """A section's first line. Its buttons stand beside it if all of them fit, and under it otherwise."""
        line, key, right = self.fontMetrics().lineSpacing(), self.font().toString(), self.width() - _PADDING
        left, tall = _PADDING + line + 6, line + 8
        begin, top = top, top + _GAP * bool(self._marks)
        widths = [self.fontMetrics().horizontalAdvance(button.text()) + 16 for button in buttons]
        static, font = laid_out(paragraph.text, key, True, right - left)
        row = sum(widths) + _GAP * len(widths)
        beside = bool(buttons) and left + laid_out(paragraph.text, key, True, -1)[0].size().width() + row <= right
        self._runs.append((QPointF(left, top + 4 * beside), static, font, paragraph.colour))
        self._marks.append((begin, top + 4 * beside + line // 2, paragraph.mark))
        x, top = (right - row + _GAP, top) if beside else (_PADDING, top + round(static.size().height()) + _GAP)
        for button, wide in zip(buttons, widths, strict=True):
            if x + wide > right and x > _PADDING:
                x, top = _PADDING, top + tall + _GAP
            button.setGeometry(x, top, wide, tall)
            x += wide + _GAP
        return top + (tall + _GAP) * bool(buttons)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, radius = self.workspace.theme, self.fontMetrics().lineSpacing() / 2
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour_named(theme.border))
            painter.fillRect(self.rect().adjusted(1, 1, -1, -1), colour_named(theme.paper))
            for place, static, font, colour in self._runs:
                painter.setFont(font)
                painter.setPen(colour_named(getattr(theme, colour)))
                painter.drawStaticText(place, static)
            for begin, _, _ in self._marks[1:]:
                painter.fillRect(1, begin - 1, self.width() - 2, 1, colour_named(theme.border))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for _, middle, mark in self._marks:
                (colour, strokes), centre = _MARKS[mark], QPointF(_PADDING + radius, middle)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(colour_named(getattr(theme, colour)))
                painter.drawEllipse(QRectF(_PADDING, middle - radius, 2 * radius, 2 * radius))
                painter.setPen(QPen(colour_named(theme.paper), 1.8, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
                for stroke in strokes:
                    painter.drawPolyline([centre + QPointF(*corner) * radius for corner in stroke])
