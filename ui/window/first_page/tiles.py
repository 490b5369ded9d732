"""A large button, with a picture above its words or a symbol beside them."""

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QImage, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from ui.drawing.theme import colour_named, mixed
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import icon

COVER = QSize(340, 250)
_PADDING, _SYMBOL = 14, 30
_WRAPPED, _WHOLE = Qt.TextFlag.TextWordWrap.value, Qt.AspectRatioMode.KeepAspectRatio


class Tile(QAbstractButton):
    def __init__(self, workspace: Workspace, title: str, words: str, symbol: str = "") -> None:
        super().__init__()
        self._workspace, self._words, self._symbol = workspace, words, symbol
        self._picture = QImage()
        self.setText(title)
        self.setAccessibleDescription(words)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_picture(self, picture: QImage) -> None:
        self._picture = picture
        self.update()

    def sizeHint(self) -> QSize:
        line = self.fontMetrics().lineSpacing()
        if self._symbol:
            return QSize(20 * line, 3 * line + 2 * _PADDING)
        return COVER + QSize(2 * _PADDING, 5 * line + 3 * _PADDING)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, lit = self._workspace.theme, self.underMouse() or self.hasFocus()
        room, font = self.rect().adjusted(_PADDING, _PADDING, -_PADDING, -_PADDING), QFont(self.font())
        with QPainter(self) as painter:
            painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
            painter.setPen(QPen(colour_named(theme.handle if lit else theme.border), 2 if lit else 1))
            painter.setBrush(colour_named(mixed(theme.handle, theme.paper, 0.1 * self.isDown())))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 6, 6)
            if self._symbol:
                icon(self._symbol, theme).paint(painter, QRect(room.left(), room.top(), _SYMBOL, _SYMBOL))
                room.setLeft(room.left() + _SYMBOL + _PADDING)
            else:
                picture = QRect(room.topLeft(), COVER.scaled(room.width(), COVER.height(), _WHOLE))
                picture.moveLeft(room.center().x() - picture.width() // 2)
                painter.drawImage(picture, self._picture)
                room.setTop(picture.bottom() + _PADDING)
                font.setPointSizeF(1.3 * font.pointSizeF())
            font.setBold(True)
            painter.setFont(font)
            painter.setPen(colour_named(theme.ink))
            title = painter.drawText(room, _WRAPPED | Qt.TextFlag.TextHideMnemonic.value, self.text())
            room.setTop(title.bottom() + 5)
            painter.setFont(self.font())
            painter.setPen(colour_named(theme.soft))
            painter.drawText(room.adjusted(0, 0, 0, _PADDING), _WRAPPED, self._words)
