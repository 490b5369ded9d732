"""Three plots of the motion side by side, or one of them large. Each shows whatever is chosen under its title."""

import re
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget

from constructions.analysis import Analysis, PlotChoice, Plotted, usual_choices
from geodesign.geometry.vectors import Array
from ui.drawing.charts.plots import Axes, Range
from ui.drawing.charts.quantity_plots import axes_for, draw_cursor, draw_plot, frame_at
from ui.drawing.picture_files import printable
from ui.drawing.sketch import Sketch
from ui.drawing.theme import colour_named, mixed
from ui.drawing.view import View
from ui.window.document.workspace import Workspace

_COUNT = 3
_ARROW = 16
"""Pixels after a title, for the sign that it opens a menu."""
_ADJECTIVE = re.compile(r"^\w+ ([a-z])(?=[a-z]{3})")
"""A title that is too long does without it: "Moment about …"."""
_STEPS: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}
_OPENERS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down)
_RESTYLED = (QEvent.Type.FontChange, QEvent.Type.PaletteChange, QEvent.Type.FocusIn, QEvent.Type.FocusOut)


@dataclass(frozen=True, eq=False)
class _Shown:
    """Its curves are computed only once they are to be painted."""

    analysis: Analysis | None
    choices: dict[int, PlotChoice]
    """By each plot's place."""

    @cached_property
    def plots(self) -> dict[int, Plotted | None]:
        analysis = self.analysis
        return {place: choice.plotted(analysis) if analysis else None for place, choice in self.choices.items()}


class Plots(QWidget):
    """Pressing or dragging in a plot scrubs. What is chosen, copied or enlarged is the `current` one."""

    scrubbed = Signal(int)
    menu_wanted = Signal(QPoint)
    copy_wanted = Signal()
    double_clicked = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.frame = 0
        self.current = _COUNT - 1
        self.enlarged = False
        self._chosen: dict[int, PlotChoice] = {}
        self._now = self._scaled = self._shown(None)
        """The second gives the ranges. It stays during a drag, which so shows what grows and what shrinks."""
        self._axes: dict[int, Axes] = {}
        self._layers: dict[bool, tuple[object, QPixmap]] = {}
        """The axes alone and with their curves, each with what it was drawn for."""
        self._over: int | None = None
        self._tabbed = False
        """Only then does it take the arrow keys from the steps."""
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Plots")
        self.setAccessibleDescription("Left and Right pick a plot, and Enter chooses what it shows")
        self.setMinimumSize(300, 120)
        workspace.themed.connect(self.update)

    @property
    def choice(self) -> PlotChoice:
        return self._now.choices[self.current]

    @property
    def plot(self) -> Plotted | None:
        return self._now.plots[self.current]

    @property
    def shown(self) -> list[Plotted]:
        return [plot for plot in self._now.plots.values() if plot]

    @property
    def curves(self) -> list[list[Array]]:
        """For each plot: the design's curve, then the bare one if there is one."""
        return [list(plot.curves) for plot in self.shown]

    @property
    def ranges(self) -> list[tuple[Range, Range]]:
        return [(axes.x, axes.y) for axes in self.axes.values()]

    @property
    def is_usual(self) -> bool:
        return not self._chosen

    def choose(self, choice: PlotChoice) -> None:
        self._chosen[self.current] = choice
        self.show_analysis(self._now.analysis, True)

    def show_the_usual(self) -> None:
        self._chosen = {}
        self.show_analysis(self._now.analysis, True)

    def enlarge(self, enlarged: bool) -> None:
        self.enlarged = enlarged
        self.show_analysis(self._now.analysis, True)

    def _shown(self, analysis: Analysis | None) -> _Shown:
        """A choice that the design has lost gives way to the usual one, until an undo brings it back."""
        choices = dict(enumerate(usual_choices(analysis)))
        choices |= {place: each for place, each in self._chosen.items() if not analysis or each.suits(analysis)}
        return _Shown(analysis, {self.current: choices[self.current]} if self.enlarged else choices)

    def show_analysis(self, analysis: Analysis | None, rescale: bool) -> None:
        if rescale or (analysis and not self._scaled.analysis):
            self._now = self._scaled = self._shown(analysis)
            self._axes = {}
        else:
            self._now = _Shown(analysis, self._scaled.choices)
        self.update()

    def show_frame(self, frame: int) -> None:
        self.frame = frame
        self.update()

    def room(self, place: int) -> QRectF:
        each = self.width() / len(self._now.choices)
        return QRectF(0 if self.enlarged else place * each, 2, each, self.height() - 2)

    @property
    def axes(self) -> dict[int, Axes]:
        metrics = self.fontMetrics()
        for place, plot in () if self._axes else self._scaled.plots.items():
            room = self.room(place)
            if plot is None:
                self._axes[place] = Axes.within(room, metrics, "", (0.0, 1.0), "", (-1.0, 1.0))
            else:
                foot = 0 if plot.over_the_motion or plot.polar else metrics.height() - 2
                self._axes[place] = axes_for(plot, room.adjusted(0, 0, 0, -foot), metrics, "")
        return self._axes

    def _title(self, place: int) -> str:
        plot = self._now.plots[place] or self._scaled.plots[place]
        title = printable(plot.title if plot else self._now.choices[place].quantity)
        if self.fontMetrics().horizontalAdvance(title) + _ARROW + 14 > self.room(place).width():
            return _ADJECTIVE.sub(lambda match: match[1].upper(), title)
        return title

    def heading(self, place: int) -> QRectF:
        """Where its title is."""
        room, metrics = self.room(place), self.fontMetrics()
        width = min(metrics.horizontalAdvance(self._title(place)) + _ARROW + 8, room.width() - 6)
        return QRectF(round(room.left()) + 2, 0, round(width), metrics.height() + 3)

    def _layer(self, with_curves: bool) -> QPixmap:
        theme, titles = self.workspace.theme, [plot.title for plot in self.shown]
        key = self._scaled, titles, theme, self.current, self._over, self.devicePixelRatioF()
        if with_curves not in self._layers or self._layers[with_curves][0] != key:
            if with_curves:
                picture = QPixmap(self._layer(False))
            else:
                picture = QPixmap(self.size() * self.devicePixelRatioF())
                picture.setDevicePixelRatio(self.devicePixelRatioF())
                picture.fill(colour_named(theme.panel))
            with QPainter(picture) as painter:
                painter.setFont(self.font())
                (self._draw_curves if with_curves else self._draw_axes)(painter)
            self._layers[with_curves] = key, picture
        return self._layers[with_curves][1]

    def _sketch(self, painter: QPainter) -> Sketch:
        return Sketch(painter, View(self.width(), self.height()), self.workspace.theme)

    def _draw_axes(self, painter: QPainter) -> None:
        for axes in self.axes.values():
            axes.draw(painter, self.workspace.theme)
        sketch, metrics, theme = self._sketch(painter), self.fontMetrics(), self.workspace.theme
        for place, plot in self._scaled.plots.items():
            heading, current = self.heading(place), place == self.current
            shade = mixed(theme.ink, theme.panel, 0.16 if place == self._over else 0.07 * current)
            sketch.pen(theme.handle if current and self.hasFocus() else None, fill=shade)
            painter.drawRoundedRect(heading.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3)
            sketch.pen(None, fill=theme.soft)
            tip = complex(heading.right() - _ARROW / 2 - 1, heading.center().y() + 3)
            sketch.polygon([tip, tip - 4 - 5j, tip + 4 - 5j])
            sketch.pen(theme.ink)
            words = heading.adjusted(4, 0, 2 - _ARROW, 0)
            title = metrics.elidedText(self._title(place), Qt.TextElideMode.ElideMiddle, round(words.width()))
            painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, title)
            if plot and not (plot.over_the_motion or plot.polar):
                room = self.room(place)
                along = metrics.elidedText(printable(plot.x_title), Qt.TextElideMode.ElideMiddle, int(room.width()) - 8)
                painter.drawText(room, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignHCenter, along)

    def _draw_curves(self, painter: QPainter) -> None:
        sketch = self._sketch(painter)
        sketch.hasty = self._now is not self._scaled
        for place, plot in self._now.plots.items():
            if plot:
                draw_plot(sketch, plot, self.axes[place])

    def paintEvent(self, event: QPaintEvent) -> None:
        at_rest = self._now is self._scaled
        layer = self._layer(with_curves=at_rest)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, layer)
            if not at_rest:
                self._draw_curves(painter)
            sketch = self._sketch(painter)
            for place, plot in self._now.plots.items():
                if plot:
                    frame = min(self.frame, len(plot.x) - 1)
                    painter.setClipRect(self.axes[place].box.toRect())
                    draw_cursor(sketch, plot, self.axes[place], frame)
                    painter.setClipping(False)
                    if at_rest:
                        self._draw_value(sketch, place, plot.value_at(frame))

    def _draw_value(self, sketch: Sketch, place: int, text: str) -> None:
        """That at the cursor, after the title if there is room."""
        heading = self.heading(place)
        if heading.right() + self.fontMetrics().horizontalAdvance("−0000.") < self.room(place).right():
            sketch.pen(sketch.theme.new)
            sketch.painter.drawText(heading.translated(heading.width() + 4, 0), Qt.AlignmentFlag.AlignVCenter, text)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, *_RESTYLED):
            self._axes, self._layers = {}, {}
        elif event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            event.setAccepted(event.key() in _STEPS and not event.modifiers() and self._tabbed)
            return event.isAccepted()
        return super().event(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self._tabbed = event.reason() != Qt.FocusReason.MouseFocusReason
        super().focusInEvent(event)

    def _place_at(self, at: QPointF) -> int:
        return self.current if self.enlarged else min(max(int(at.x() / self.width() * _COUNT), 0), _COUNT - 1)

    def _hover(self, over: int | None) -> None:
        self.setCursor(Qt.CursorShape.SizeHorCursor if over is None else Qt.CursorShape.PointingHandCursor)
        if over != self._over:
            self._over = over
            self.update()

    def _want_menu(self) -> None:
        self.menu_wanted.emit(self.mapToGlobal(self.heading(self.current).bottomLeft().toPoint()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.current = self._place_at(event.position())
        self.update()
        if event.button() == Qt.MouseButton.RightButton:
            self.menu_wanted.emit(event.globalPosition().toPoint())
        elif self.heading(self.current).contains(event.position()):
            self._want_menu()
        else:
            self._scrub(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and not self.heading(self.current).contains(event.position()):
            self.double_clicked.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self._scrub(event.position())
        else:
            place = self._place_at(event.position())
            self._hover(place if self.heading(place).contains(event.position()) else None)

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def _scrub(self, at: QPointF) -> None:
        if self.plot and (frame := frame_at(self.plot, self.axes[self.current], complex(at.x(), at.y()))) is not None:
            self.scrubbed.emit(frame)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS:
            self.current = (self.current + _STEPS[event.key()]) % _COUNT
            self.enlarge(self.enlarged)
        elif event.key() in _OPENERS:
            self._want_menu()
        elif event.matches(QKeySequence.StandardKey.Copy):
            self.copy_wanted.emit()
        else:
            super().keyPressEvent(event)
