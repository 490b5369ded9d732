"""Sets headings, paragraphs, pictures and tables one below another on the pages of a PDF. All text is plain."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPdfWriter, QTextLayout, QTextOption

from constructions.analysis import Table
from ui.drawing.picture_files import Picture, lettering, printable
from ui.drawing.theme import LIGHT, colour_named

_MARGIN, _GAP, _PADDING = 56, 12, 3
_BODY, _SMALL = 12, 11
_THUMBNAIL = 0.75
"""The scale of the picture in a table's row."""


class Pages:
    def __init__(self, pdf: QPdfWriter, painter: QPainter, footer: str) -> None:
        self._pdf, self._painter, self._footer = pdf, painter, footer
        self.width, self._bottom = pdf.width() - 2 * _MARGIN, pdf.height() - _MARGIN - _GAP
        self._number = 0
        self._turn()

    def keep(self, height: float) -> None:
        """What takes the next `height` pixels is to be on one page."""
        if self._top > _MARGIN and self._top + height > self._bottom:
            self._pdf.newPage()
            self._turn()

    def height_of(self, text: str, size: int = _BODY) -> float:
        return len(_lines(text, lettering(size), self.width)) * _leading(size) + _PADDING

    def heading(self, text: str, size: int = 18, colour: str = LIGHT.result, above: float = 60) -> None:
        """It stays with the next `above` pixels."""
        self.keep(_GAP + 2 * size + above)
        self._top += _GAP if self._top > _MARGIN else 0
        self.paragraph(text, colour, size, bold=True)

    def paragraph(self, text: str, colour: str = LIGHT.ink, size: int = _BODY, bold: bool = False) -> None:
        font = lettering(size, bold)
        for line in _lines(text, font, self.width):
            self.keep(_leading(size))
            self._write(line, font, colour, QRectF(_MARGIN, self._top, self.width, _leading(size)))
            self._top += _leading(size)
        self._top += _PADDING if text else 0

    def pictures(self, pictures: Sequence[Picture], columns: int = 1, framed: bool = True) -> None:
        """Of one size, scaled to fill the width."""
        for start in range(0, len(pictures), columns):
            width = (self.width - _GAP * (columns - 1)) / columns
            scale = width / pictures[0].width
            self.keep(height := pictures[0].height * scale)
            for column, picture in enumerate(pictures[start : start + columns]):
                self._place(picture, corner := QPointF(_MARGIN + column * (width + _GAP), self._top), scale)
                if framed:
                    self._painter.setPen(colour_named(LIGHT.border))
                    self._painter.drawRect(QRectF(corner.x(), corner.y(), width, height))
            self._top += height + _GAP

    def table(self, table: Table, words: int = 1, pictures: Sequence[Picture] = ()) -> None:
        """The first `words` columns are set left and the numbers right. A row may begin with a picture."""
        title, headings, rows = table
        if not rows:
            return
        if title:
            self.heading(title, 13, LIGHT.ink, above=(min(len(rows), 8) + 1) * (_leading(_SMALL) + 2 * _PADDING))
        font, indent = lettering(_SMALL), pictures[0].width * _THUMBNAIL + _GAP if pictures else 0
        widths = _widths([headings, *rows], font, self.width - indent)
        thumbnail, page = pictures[0].height * _THUMBNAIL if pictures else 0, 0

        def draw(row: Sequence[str], colour: str, least: float) -> None:
            cells = [_lines(cell, font, width - _GAP) for cell, width in zip(row, widths, strict=False)]
            height, left = max(max(map(len, cells)) * _leading(_SMALL), least) + 2 * _PADDING, _MARGIN + indent
            for column, (lines, width) in enumerate(zip(cells, widths, strict=False)):
                for index, line in enumerate(lines):
                    top = self._top + height / 2 + (index - len(lines) / 2) * _leading(_SMALL)
                    self._write(line, font, colour, QRectF(left, top, width, _leading(_SMALL)), column >= words)
                left += width
            self._top += height
            self._painter.setPen(colour_named(LIGHT.grid))
            self._painter.drawLine(QPointF(_MARGIN, self._top), QPointF(_MARGIN + self.width, self._top))

        for index, row in enumerate(rows):
            most = max(len(_lines(cell, font, width - _GAP)) for cell, width in zip(row, widths, strict=False))
            self.keep(max((most + 1) * _leading(_SMALL), thumbnail) + 4 * _PADDING)
            if page != self._number and any(headings):
                draw(headings, LIGHT.soft, 0)
            page = self._number
            if pictures:
                self._place(pictures[index], QPointF(_MARGIN, self._top + _PADDING), _THUMBNAIL)
            draw(row, LIGHT.ink, thumbnail)
        self._top += _PADDING

    def _turn(self) -> None:
        self._number, self._top = self._number + 1, float(_MARGIN)
        font, box = lettering(10), QRectF(_MARGIN, self._bottom + 2 * _GAP, self.width, _leading(10))
        footer = QFontMetricsF(font).elidedText(printable(self._footer), Qt.TextElideMode.ElideMiddle, self.width - 60)
        self._write(footer, font, LIGHT.soft, box)
        self._write(str(self._number), font, LIGHT.soft, box, right=True)

    def _write(self, line: str, font: QFont, colour: str, box: QRectF, right: bool = False) -> None:
        self._painter.setFont(font)
        self._painter.setPen(colour_named(colour))
        side = Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft
        self._painter.drawText(box, (side | Qt.AlignmentFlag.AlignVCenter).value | Qt.TextFlag.TextDontClip.value, line)

    def _place(self, picture: Picture, corner: QPointF, scale: float) -> None:
        painter = self._painter
        painter.save()
        painter.translate(corner)
        painter.scale(scale, scale)
        painter.setClipRect(0, 0, picture.width, picture.height)
        picture.paint(painter)
        painter.restore()


def _leading(size: int) -> float:
    return 1.4 * size


def _lines(text: str, font: QFont, width: float) -> list[str]:
    text = printable(text)
    layout, option, lines = QTextLayout(text, font), QTextOption(), []
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setUseDesignMetrics(True)
    layout.setTextOption(option)
    layout.beginLayout()
    units = text.encode("utf-16-le")  # in which Qt counts
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        lines.append(units[2 * line.textStart() :][: 2 * line.textLength()].decode("utf-16-le").rstrip())
    layout.endLayout()
    return lines if text else []


def _widths(rows: Sequence[Sequence[str]], font: QFont, room: float) -> list[float]:
    """They fill the room. Where it is too little, the widest columns give way."""
    metrics = QFontMetricsF(font)
    wanted = [max(map(metrics.horizontalAdvance, column)) + _GAP + 4 for column in zip(*rows, strict=False)]
    limit = max(wanted)
    while sum(min(width, limit) for width in wanted) > room:
        limit = min(limit, room) * 0.97
    spare = (room - sum(min(width, limit) for width in wanted)) / len(wanted)
    return [min(width, limit) + spare for width in wanted]
