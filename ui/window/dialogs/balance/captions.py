"""Paints a method in a list: its title, its name small beside that, a remark, and a sentence under them."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QAbstractItemView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ui.drawing.theme import Theme, colour_named

CAPTION = Qt.ItemDataRole.UserRole
_GAP, _AROUND_A_CARD, _AROUND_A_ROW = 8, 9, 2
_SMALL = 0.82
_WRAPPED = Qt.TextFlag.TextWordWrap.value
_Index = QModelIndex | QPersistentModelIndex


class Caption:
    """An item holds it as its `CAPTION`. Colours are named as the theme's."""

    def __init__(self, title: str, name: str, remark: str = "", colour: str = "soft", why: str = "") -> None:
        self.title, self.name, self.remark, self.colour, self.why = title, name, remark, colour, why
        self.bold, self.faint = bool(why), False

    def __str__(self) -> str:
        return ". ".join(filter(None, (f"{self.title} ({self.name})", self.remark, self.why)))


class _Run(NamedTuple):
    text: str
    font: QFont
    colour: str


class Captions(QStyledItemDelegate):
    def __init__(self, view: QAbstractItemView, theme: Theme) -> None:
        super().__init__(view)
        self._view, self._theme = view, theme

    def _runs(self, caption: Caption) -> list[_Run]:
        plain, title, small = (self._view.font() for _ in range(3))
        title.setBold(caption.bold)
        small.setPointSizeF(small.pointSizeF() * _SMALL)
        runs = (
            _Run(caption.title, title, "soft" if caption.faint else "ink"),
            _Run(caption.name, small, "soft"),
            _Run(caption.remark, plain, caption.colour),
        )
        return [run for run in runs if run.text]

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        caption, metrics = index.data(CAPTION), self._view.fontMetrics()
        if not caption.why:
            width = sum(QFontMetrics(run.font).horizontalAdvance(run.text) + _GAP for run in self._runs(caption))
            return QSize(width + _GAP, metrics.height() + 2 * _AROUND_A_ROW)
        room = QRect(0, 0, self._view.viewport().width() - 2 * _GAP, 0)
        below = metrics.boundingRect(room, _WRAPPED, caption.why).height()
        return QSize(0, metrics.height() + 2 + below + 2 * _AROUND_A_CARD)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        caption, metrics = index.data(CAPTION), self._view.fontMetrics()
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        self._view.style().drawPrimitive(QStyle.PrimitiveElement.PE_PanelItemViewItem, option, painter, self._view)
        around = _AROUND_A_CARD if caption.why else _AROUND_A_ROW
        room = option.rect.adjusted(_GAP, around, -_GAP, 0)
        painter.save()
        left = room.left()
        for text, font, colour in self._runs(caption):
            painter.setFont(font)
            painter.setPen(colour_named(self._theme.paper if selected else getattr(self._theme, colour)))
            text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room.right() - left + _GAP)
            width = painter.fontMetrics().horizontalAdvance(text)
            if caption.why and text == caption.remark:
                left = max(left, room.right() - width)
            painter.drawText(left, room.top() + metrics.ascent(), text)
            left += width + _GAP
        painter.setFont(self._view.font())
        painter.setPen(colour_named(self._theme.paper if selected else self._theme.ink))
        painter.drawText(room.adjusted(0, metrics.height() + 2, 0, 0), _WRAPPED, caption.why)
        if caption.why:
            painter.setPen(colour_named(self._theme.grid))
            painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        painter.restore()
