"""A step or the stack as a picture, alone or with its title and explanation."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from constructions import Design
from constructions.analysis import Run
from constructions.diagrams import Chart
from constructions.manufacture import Stacked
from ui.drawing.paint import draw_scene, finish
from ui.drawing.picture_files import Picture, lettering, picture_file, printable
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.stack import draw_stack
from ui.drawing.theme import LIGHT, Theme
from ui.drawing.view import View

_WIDTH, _HEIGHT, _MARGIN = 1000, 780, 20
_LEAST_CHARTED = 620
"""The width in which a chart's titles fit beside the figure."""
_WRAPPED = Qt.TextFlag.TextWordWrap.value

Draw = Callable[[QPainter, View], None]


def picture(design: Design, step: int, suffix: str, frame: int | None = None) -> bytes:
    """`step` counts from 0."""
    scene = Scene(design, step, Run.of(design), frame)
    return picture_file(step_page(scene, Camera(scene)), design.document.title, design.steps[step].title, suffix)


def stack_picture(stacked: Stacked, suffix: str) -> bytes:
    paragraphs = [("The stack, from the side", LIGHT.ink, True)]
    paragraphs += [(sentence, LIGHT.ink, False) for sentence in stacked.sentences[:6]]
    page = Picture(_WIDTH, _HEIGHT, partial(_page, paragraphs, stack_drawing(stacked)))
    return picture_file(page, stacked.design.document.title, "The stack", suffix)


def stack_drawing(stacked: Stacked) -> Draw:
    return lambda painter, view: draw_stack(painter, view, LIGHT, stacked, stacked.worst_frame)


def thumbnail(design: Design, step: int, size: QSize, sharpness: float, theme: Theme) -> QImage:
    """A step, small and without labels."""
    return small_picture(Scene(design, step % len(design.steps), Run.of(design)), size, sharpness, theme)


def small_picture(scene: Scene, size: QSize, sharpness: float, theme: Theme) -> QImage:
    image = QImage(size * sharpness, QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    charted = any(isinstance(item.value, Chart) for item in scene.items)
    shrink = min(0.56, size.width() / _LEAST_CHARTED) if charted else 0.56
    with QPainter(image) as painter:
        painter.scale(sharpness * shrink, sharpness * shrink)
        view = View(size.width() / shrink, size.height() / shrink).fitted(scene.extent(), 44)
        draw_scene(Sketch(painter, view, theme), scene, paper=False)
    image.setDevicePixelRatio(sharpness)
    return image


class Camera:
    """Fitted to one scene. Through the frames that follow it keeps its view, and the labels keep their sides."""

    def __init__(self, scene: Scene, margin: float = 64) -> None:
        self._extent, self._margin = scene.extent(), margin
        self._sides: dict[str, int] | None = None

    def on(self, scene: Scene) -> Draw:
        def draw(painter: QPainter, view: View) -> None:
            moving = scene.frame is not None
            sketch = Sketch(painter, view.fitted(self._extent, self._margin), LIGHT, self._sides if moving else None)
            draw_scene(sketch, scene)
            finish(sketch)
            self._sides = self._sides or sketch.labels.choices

        return draw


def step_page(scene: Scene, camera: Camera) -> Picture:
    design, step = scene.design, scene.design.steps[scene.step]
    paragraphs = [
        (f"{scene.step + 1} / {len(design.steps)}   {step.title}", LIGHT.ink, True),
        (design.text(step), LIGHT.ink, False),
    ]
    paragraphs += [
        (f"Undefined: {design.explain(problem)}", LIGHT.bad, False) for problem in design.problems_of(step)[:3]
    ]
    paragraphs += [(scene.run.trouble if scene.links else "", LIGHT.bad, False)]
    return Picture(_WIDTH, _HEIGHT, partial(_page, paragraphs, camera.on(scene)))


def _page(paragraphs: list[tuple[str, str, bool]], draw: Draw, painter: QPainter, view: View) -> None:
    """A figure over some paragraphs, each with its colour and whether it is bold."""
    painter.fillRect(QRectF(0, 0, view.width, view.height), QColor(LIGHT.panel))
    boxes, width = [], view.width - 2 * _MARGIN
    for text, colour, bold in paragraphs:
        if text:
            painter.setFont(font := lettering(17 if bold else 14, bold))
            text = printable(text[:700])
            boxes.append(
                (text, colour, font, painter.boundingRect(QRectF(0, 0, width, 0), _WRAPPED, text).height() + 6)
            )
    top = figure = max(view.height - sum(box[3] for box in boxes) - 22, view.height / 3)
    for text, colour, font, height in boxes:
        painter.setFont(font)
        painter.setPen(QColor(colour))
        painter.drawText(QRectF(_MARGIN, top + 12, width, height), _WRAPPED, text)
        top += height
    painter.setFont(lettering(14))
    painter.setClipRect(QRectF(0, 0, view.width, figure))
    draw(painter, View(view.width, figure))
