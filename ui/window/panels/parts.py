"""The parts as they will be cut, and the hardware to buy."""

from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QScrollArea,
    QSplitter,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from constructions import Design
from constructions.manufacture import Cut, order_list
from constructions.wording import digits
from geodesign.parts.pieces import Hardware
from ui.drawing.sketch import Sketch, qpoint
from ui.drawing.theme import mixed
from ui.drawing.view import View
from ui.window.actions import Actions
from ui.window.document.background import WORKING, Errand
from ui.window.document.checking import Checking
from ui.window.document.workspace import Workspace
from ui.window.panels.space import SpaceView
from ui.window.panels.stack import StackView
from ui.window.panels.strength import StrengthView
from ui.window.panels.tolerance import ToleranceView

_GAP = 18


class PartsPicture(QWidget):
    """All parts at one scale, in rows, each over its file's name."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.cuts: list[Cut] = []
        self.waiting = False
        self._captions: list[int] = []
        """Their widths."""

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.workspace.theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            painter.setPen(QColor(theme.ink))
            if not self.cuts:
                flags = Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value
                painter.drawText(self.rect().adjusted(_GAP, 0, -_GAP, 0), flags, self._why_empty())
                return
            boxes = [_box(cut) for cut in self.cuts]
            scale, cells = self._laid_out(boxes, self.height())
            for cut, box, cell in zip(self.cuts, boxes, cells, strict=True):
                if not cell.intersects(event.rect()):
                    continue
                drawn_at = complex(cell.center().x(), cell.bottom() - self._caption - box.height() * scale / 2)
                view = View(2 * drawn_at.real, 2 * drawn_at.imag, complex(box.center().x(), box.center().y()), scale)
                sketch = Sketch(painter, view, theme)
                sketch.pen(theme.ink, 1.0, mixed(theme.metal, theme.paper, 0.22))
                sketch.shape((cut.lying[0].outline, *cut.lying[0].holes))
                caption = QRectF(cell.left(), cell.bottom() - self._caption + 3, cell.width(), self._caption)
                painter.drawText(caption, Qt.AlignmentFlag.AlignHCenter, "\n".join(_caption(cut)))

    def _why_empty(self) -> str:
        if self.waiting or not self.workspace.at_rest:
            return WORKING
        if problems := self.workspace.design.problems:
            return f"There are no parts. {problems[0].reason}"
        return "This design has no parts to cut. Mechanism → Make the parts (Ctrl+B) gives it some."

    @property
    def _caption(self) -> int:
        return 2 * self.fontMetrics().lineSpacing() + 4

    def show_cuts(self, cuts: list[Cut]) -> None:
        self.cuts = cuts
        self._captions = [max(map(self.fontMetrics().horizontalAdvance, _caption(cut))) for cut in cuts]
        self.resizeEvent(None)
        self.update()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        """Many parts make it taller than its view, which then scrolls."""
        cells = self._laid_out([_box(cut) for cut in self.cuts], 0)[1] if self.cuts else []
        self.setMinimumHeight(round(max((cell.bottom() for cell in cells), default=100)) + _GAP // 2)

    def _laid_out(self, boxes: list[QRectF], height: float) -> tuple[float, list[QRectF]]:
        """At the largest scale that fits the height, but with the longest part a quarter of the width at least."""
        scale = most = min(max(self.width() - _GAP, _GAP) / max(box.width() for box in boxes), 8000)
        while max(cell.bottom() for cell in self._cells(boxes, scale, height)) > height and scale > most / 4:
            scale *= 0.93
        return scale, self._cells(boxes, scale, height)

    def _cells(self, boxes: list[QRectF], scale: float, room: float) -> list[QRectF]:
        """A place for each part and its caption."""
        rows: list[list[tuple[int, float]]] = [[]]
        caption, across, used = self._caption, self.width(), 0.0
        for index in sorted(range(len(boxes)), key=lambda index: -boxes[index].height()):
            width = max(boxes[index].width() * scale, self._captions[index]) + _GAP
            if rows[-1] and used + width > across:
                rows.append([])
                used = 0.0
            used += width
            rows[-1].append((index, width))
        heights = [boxes[row[0][0]].height() * scale + caption + _GAP for row in rows]
        cells, top = [QRectF()] * len(boxes), max((room - sum(heights) - _GAP / 2) / 2, 0)
        for row, height in zip(rows, heights, strict=True):
            left = (self.width() - sum(width for _, width in row)) / 2
            for index, width in row:
                cells[index] = QRectF(left, top, width, height)
                left += width
            top += height
        return cells


def _box(cut: Cut) -> QRectF:
    return QRectF(qpoint(0j), qpoint(cut.lying[1]))


def _caption(cut: Cut) -> tuple[str, str]:
    return cut.file, f"{cut.size} mm"


def _listed(design: Design) -> tuple[list[Cut], list[tuple[str, Hardware]]]:
    """With all that takes time."""
    cuts, hardware = order_list(design)
    for cut in cuts:
        cut.lying, cut.part.body  # noqa: B018 (they are kept)
    return cuts, hardware


class PartsView(QSplitter):
    def __init__(self, workspace: Workspace, actions: Actions, checking: Checking) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.workspace = workspace
        self.sheet, self._errand = PartsPicture(workspace), Errand(self)
        self.table = QTreeWidget()
        self.table.setAccessibleName("Parts list")
        self.table.setRootIsDecorated(False)
        self.table.setHeaderLabels(["", "Piece", "Link", "Mass, g", "Height, mm"])
        self.table.header().setStretchLastSection(False)
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.stack, self.above = StackView(workspace), QTabWidget(documentMode=True)
        scrolling = QScrollArea(widgetResizable=True)
        scrolling.setFrameShape(QFrame.Shape.NoFrame)
        scrolling.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        scrolling.setWidget(self.sheet)
        self.above.addTab(scrolling, "Outlines")
        self.above.addTab(self.stack, "Stack")
        self.space, self.strength = SpaceView(workspace, actions), StrengthView(workspace, checking)
        self.above.addTab(self.space, "3D")
        self.above.addTab(self.strength, "Strength")
        self.addWidget(self.above)
        self.tolerances, self.below = ToleranceView(workspace), QTabWidget(documentMode=True)
        self.below.addTab(self.table, "List")
        self.below.addTab(self.tolerances, "How good must it be?")
        self.addWidget(self.below)
        self.setSizes([400, 220])
        tall = self.space, self.strength
        self.above.currentChanged.connect(lambda: self.below.setHidden(self.above.currentWidget() in tall))
        workspace.changed.connect(self._refresh)
        workspace.themed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        design = self.workspace.design
        self._errand.drop()
        if design.obstacle or design.unbuilt:
            self._show([], [])
            return
        self._errand.start(partial(_listed, design), lambda work: self._show(*work.result()))
        if self._errand.busy:
            self._show([], [])

    def _show(self, cuts: list[Cut], hardware: list[tuple[str, Hardware]]) -> None:
        self.sheet.waiting = self._errand.busy
        self.sheet.show_cuts(cuts)
        self.table.clear()
        rows = [
            (
                "cut",
                f"{c.part.quantity} × {c.file}, {c.part.stock.material}",
                c.link,
                c.part.body.mass,
                c.part.z,
                c.part.height,
            )
            for c in self.sheet.cuts
        ]
        rows += [("buy", piece.name, link, piece.body.mass, piece.z, piece.height) for link, piece in hardware]
        for how, name, link, mass, z, height in rows:
            heights = f"{digits(z * 1e3)} to {digits((z + height) * 1e3)}" if height else ""
            item = QTreeWidgetItem([how, name, link, f"{mass * 1e3:.1f}", heights])
            item.setTextAlignment(3, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            item.setTextAlignment(4, Qt.AlignmentFlag.AlignCenter)
            self.table.addTopLevelItem(item)
