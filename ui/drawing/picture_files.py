"""A picture of a fixed size, as an image or as a PNG, SVG or PDF file."""

import re
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QMarginsF, QRect, QSize, QSizeF
from PySide6.QtGui import QFont, QFontInfo, QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from geodesign import GeoDesignError
from ui.drawing.view import View

_SHARPNESS = 1.5
_PIXELS_AN_INCH = 96
_GROUP_FONT = re.compile(r'(<g [^<>]*?)\s*font-family="[^<>]*>')
_EMPTY_GROUP = re.compile(r"<g [^<>]*>\s*</g>\s*")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Picture(NamedTuple):
    width: int
    height: int
    draw: Callable[[QPainter, View], None]

    def paint(self, painter: QPainter) -> None:
        painter.setFont(lettering(14))
        self.draw(painter, View(self.width, self.height))


def lettering(pixels: int, bold: bool = False) -> QFont:
    """No font of the window equals it, so text that is laid out for a file is never shared with the window's thread."""
    font = QFont()
    font.setStyleHint(QFont.StyleHint.SansSerif)
    font.setFeature(QFont.Tag("liga"), 0)  # a PDF would not find "fi" in its own text
    font.setPixelSize(pixels)
    font.setBold(bold)
    return font


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def picture_file(picture: Picture, title: str, description: str, suffix: str) -> bytes:
    """`suffix` is that of a PNG, SVG or PDF file."""
    match suffix.lower():
        case ".png":
            return written(lambda buffer: as_image(picture, _SHARPNESS).save(buffer, "PNG"))  # type: ignore[call-overload]
        case ".svg":
            return as_svg(picture, title, description)
        case ".pdf":
            points = QSizeF(picture.width, picture.height) * 72 / _PIXELS_AN_INCH
            size = QPageSize(points, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch)
            return written(lambda buffer: _paint_on(pdf_writer(buffer, size, title), picture))
    raise GeoDesignError(f"Cannot draw a {suffix or 'nameless kind of'} file. End the name in .png, .svg or .pdf.")


def as_image(picture: Picture, sharpness: float = 1.0) -> QImage:
    image = QImage(QSize(picture.width, picture.height) * sharpness, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(sharpness)
    _paint_on(image, picture)
    return image


def as_svg(picture: Picture, title: str = "", description: str = "") -> bytes:
    def write(buffer: QBuffer) -> None:
        svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
        svg.setOutputDevice(buffer)
        svg.setResolution(_PIXELS_AN_INCH)
        svg.setSize(QSize(picture.width, picture.height))
        svg.setViewBox(QRect(0, 0, picture.width, picture.height))
        svg.setTitle(printable(title) or "GeoDesign")
        svg.setDescription(printable(description))
        _paint_on(svg, picture)

    # Qt opens a group at every change of pen, and names a font that other machines may not have.
    text = _GROUP_FONT.sub(r"\1>", _NOT_XML.sub(" ", written(write).decode()))
    text = _EMPTY_GROUP.sub("", _EMPTY_GROUP.sub("", text))
    family = re.sub(r"[^\w -]", "", QFontInfo(lettering(14)).family())
    return re.sub(r'(<text [^<>]*font-family=")[^"]*', rf"\1'{family}', Verdana, sans-serif", text).encode()


def pdf_writer(buffer: QBuffer, size: QPageSize, title: str) -> QPdfWriter:
    pdf = QPdfWriter(buffer)
    pdf.setResolution(_PIXELS_AN_INCH)
    pdf.setPageSize(size)
    pdf.setPageMargins(QMarginsF())
    pdf.setTitle(printable(title))
    pdf.setCreator("GeoDesign")
    return pdf


def written(write: Callable[[QBuffer], object]) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    write(buffer)
    return bytes(buffer.data().data())


def _paint_on(device: QPaintDevice, picture: Picture) -> None:
    with QPainter(device) as painter:
        picture.paint(painter)
