"""A step as a picture file, with its title and explanation."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QBuffer, QMarginsF, QRect, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from constructions.design import Design
from constructions.run import Run
from constructions.stacking import Stacked
from geodesign import GeoDesignError
from ui.drawing.paint import draw_scene, finish
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.stack import draw_stack
from ui.drawing.theme import LIGHT, Theme
from ui.drawing.view import View

_WIDTH, _HEIGHT, _MARGIN = 1000, 780, 20
_SHARPNESS = 1.5
_WRAPPED = Qt.TextFlag.TextWordWrap.value


def picture(design: Design, step: int, suffix: str) -> bytes:
    """`step` counts from 0."""
    return picture_file(partial(_step_page, design, step), design.document.title, design.steps[step].title, suffix)


def stack_picture(stacked: Stacked, suffix: str) -> bytes:
    def page(device: QPaintDevice) -> None:
        paragraphs = [("The stack, from the side", LIGHT.ink, True)]
        paragraphs += [(sentence, LIGHT.ink, False) for sentence in stacked.sentences[:6]]
        _page(device, paragraphs, lambda painter, view: draw_stack(painter, view, LIGHT, stacked, stacked.worst_frame))

    return picture_file(page, stacked.design.document.title, "The stack", suffix)


def picture_file(page: Callable[[QPaintDevice], None], title: str, description: str, suffix: str) -> bytes:
    """`suffix` is that of a PNG, SVG or PDF file."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    match suffix.lower():
        case ".png":
            image = QImage(QSize(_WIDTH, _HEIGHT) * _SHARPNESS, QImage.Format.Format_RGB32)
            image.setDevicePixelRatio(_SHARPNESS)
            page(image)
            image.save(buffer, "PNG")  # type: ignore[call-overload]
        case ".svg":
            svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
            svg.setOutputDevice(buffer)
            svg.setSize(QSize(_WIDTH, _HEIGHT))
            svg.setViewBox(QRect(0, 0, _WIDTH, _HEIGHT))
            svg.setTitle(_printable(title) or "GeoDesign")
            svg.setDescription(_printable(description))
            page(svg)
        case ".pdf":
            pdf = QPdfWriter(buffer)
            pdf.setResolution(96)
            pdf.setPageSize(
                QPageSize(
                    QSizeF(_WIDTH, _HEIGHT) * 0.75, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch
                )
            )
            pdf.setPageMargins(QMarginsF())
            pdf.setTitle(title)
            page(pdf)
        case _:
            raise GeoDesignError(
                f"Cannot draw a {suffix or 'nameless kind of'} file. End the name in .png, .svg or .pdf."
            )
    return bytes(buffer.data().data())


def thumbnail(design: Design, step: int, size: QSize, sharpness: float, theme: Theme) -> QImage:
    """A step, small and without labels."""
    image = QImage(size * sharpness, QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    scene, shrink = Scene(design, step % len(design.steps), Run.of(design)), 0.56
    with QPainter(image) as painter:
        painter.scale(sharpness * shrink, sharpness * shrink)
        view = View(size.width() / shrink, size.height() / shrink).fitted(scene.extent(), 44)
        draw_scene(Sketch(painter, view, theme), scene, paper=False)
    image.setDevicePixelRatio(sharpness)
    return image


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _step_page(design: Design, index: int, device: QPaintDevice) -> None:
    step, theme = design.steps[index], LIGHT
    scene = Scene(design, index, Run.of(design))
    paragraphs = [
        (f"{index + 1} / {len(design.steps)}   {step.title}", theme.ink, True),
        (design.text(step), theme.ink, False),
    ]
    paragraphs += [
        (f"Undefined: {design.explain(problem)}", theme.bad, False) for problem in design.problems_of(step)[:3]
    ]
    paragraphs += [(scene.run.trouble if scene.links else "", theme.bad, False)]

    def figure(painter: QPainter, view: View) -> None:
        sketch = Sketch(painter, view.fitted(scene.extent(), 64), theme)
        draw_scene(sketch, scene)
        finish(sketch)

    _page(device, paragraphs, figure)


def _page(
    device: QPaintDevice, paragraphs: list[tuple[str, str, bool]], draw: Callable[[QPainter, View], None]
) -> None:
    """A figure over some paragraphs, each with its colour and whether it is bold."""
    with QPainter(device) as painter:
        painter.fillRect(0, 0, _WIDTH, _HEIGHT, QColor(LIGHT.panel))
        font, boxes = QFont(painter.font()), []
        for text, colour, bold in paragraphs:
            if text:
                font.setPixelSize(17 if bold else 14)
                font.setBold(bold)
                painter.setFont(font)
                text = _printable(text[:700])
                height = painter.boundingRect(QRectF(0, 0, _WIDTH - 2 * _MARGIN, 0), _WRAPPED, text).height()
                boxes.append((text, colour, QFont(font), height + 6))
        top = figure = max(_HEIGHT - sum(box[3] for box in boxes) - 22, _HEIGHT / 3)
        for text, colour, own_font, height in boxes:
            painter.setFont(own_font)
            painter.setPen(QColor(colour))
            painter.drawText(QRectF(_MARGIN, top + 12, _WIDTH - 2 * _MARGIN, height), _WRAPPED, text)
            top += height
        font.setBold(False)
        font.setPixelSize(14)
        painter.setFont(font)
        painter.setClipRect(QRectF(0, 0, _WIDTH, figure))
        draw(painter, View(_WIDTH, figure))
