"""Plain text, laid out once and drawn many times."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QStaticText, QTransform


@lru_cache(maxsize=512)
def laid_out(text: str, font_key: str, bold: bool, width: int = -1) -> tuple[QStaticText, QFont]:
    """`font_key` is from `QFont.toString`. The text wraps if it is given a `width`."""
    font = QFont()
    font.fromString(font_key)
    font.setBold(bold)
    static = QStaticText()
    static.setTextFormat(Qt.TextFormat.PlainText)
    static.setText(text)
    static.setTextWidth(width)
    static.prepare(QTransform(), font)
    return static, font
