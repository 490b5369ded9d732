"""Shows what was found in a drawing, to pick a part and match its holes to a link's pins."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QVBoxLayout,
    QWidget,
)

from constructions import Document
from constructions.editing import pins_of, with_shape
from constructions.wording import digits
from geodesign import GeoDesignError
from geodesign.exchange.measuring import WIDEST_JOIN, Measured, OpenOutline, measure
from geodesign.exchange.reading import UNITS
from geodesign.geometry.tolerances import PIN_FIT
from geodesign.geometry.vectors import Point
from geodesign.parts.catalogue import DENSITIES, Stock
from geodesign.parts.matching import MOST_HOLES, bore_centre, flipped, match
from ui.drawing.paint import finish
from ui.drawing.sketch import Sketch
from ui.drawing.theme import Theme, colour_named, mixed
from ui.drawing.view import View
from ui.window.document.background import waited_for
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import plain_label
from ui.window.widgets.number_box import NumberBox

_NOTHING = Measured((), (), ())
_CANCELLED = "The reading was cancelled. Choose other units to read the drawing again."


class Found(QWidget):
    """The drawing's parts, the chosen one in colour, and the gaps of its open contours."""

    picked = Signal(int)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.theme, self.found, self.chosen = theme, _NOTHING, 0
        self.pins: dict[str, Point] = {}
        self.setMinimumSize(540, 420)

    def view(self) -> View:
        outlines = [*(shape.outline for shape in self.found.shapes), *self.found.unclosed]
        return View(self.width(), self.height()).fitted(
            [p for outline in outlines for p in outline.flattened(1e-4)], 30
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        from shapely import Point as Dot

        at = self.view().point(complex(event.position().x(), event.position().y()))
        distances = [shape.polygon(1e-4).distance(Dot(at.real, at.imag)) for shape in self.found.shapes]
        if distances:
            self.picked.emit(distances.index(min(distances)))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour_named(theme.paper))
            sketch = Sketch(painter, self.view(), theme)
            for index, shape in enumerate(self.found.shapes):
                colour = theme.handle if index == self.chosen else theme.quiet
                sketch.pen(colour, 2.0 if index == self.chosen else 1.0, mixed(colour, theme.paper, 0.2))
                sketch.shape((shape.outline, *shape.holes))
            sketch.pen(theme.bad, dashed=True)
            sketch.shape(self.found.unclosed)
            for gap in self.found.gaps:
                sketch.pen(theme.bad, 2.0)
                sketch.circle(middle := sketch.pixel((gap.start + gap.end) / 2), 9)
                sketch.labels.around(f"gap of {digits(abs(gap.end - gap.start) * 1e3)} mm", middle, theme.bad, True, 12)
            for name, point in self.pins.items():
                sketch.pen(None, fill=theme.ink)
                sketch.circle(sketch.pixel(point), 3)
                sketch.labels.around(name, sketch.pixel(point), theme.ink, True)
            finish(sketch)


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, link: str, path: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"A shape for {link} from {path.name}")
        self._design, self._link, self._path = workspace.design, link, path
        self._unreadable = ""
        self._pins = pins_of(workspace.design, link)
        self.document: Document | None = None
        """The design with the shape, while the choices make one."""
        self.drawing = Found(workspace.theme)
        self.units, self.part, self.material = QComboBox(), QComboBox(), QComboBox()
        self.units.addItems(["as the file says", *UNITS])
        self.material.addItems(list(DENSITIES))
        self.holes = [QComboBox() for _ in list(self._pins)[:2]]
        self.thickness = NumberBox(minimum=0.01, maximum=1000, value=6, suffix=" mm")
        self.join = NumberBox(
            decimals=3, maximum=WIDEST_JOIN * 1e3, singleStep=0.01, suffix=" mm", keyboardTracking=False
        )
        self.over, self.replacing = QCheckBox("Turn it &over"), QCheckBox("&Replace the link's mass and parts")
        self.replacing.setChecked(True)
        self.note, self.trouble = plain_label(role="note", wrap=True), plain_label(role="error", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("Take it", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        settings = QWidget()
        settings.setFixedWidth(46 * self.fontMetrics().horizontalAdvance("n"))
        form = QFormLayout(settings)
        form.addRow("&Units", self.units)
        form.addRow("&Join gaps up to", self.join)
        form.addRow("&Part", self.part)
        for name, box in zip(self._pins, self.holes, strict=False):
            form.addRow(plain_label(f"Hole for {name}"), box)
            box.activated.connect(self._fit)
        form.addRow("&Material", self.material)
        form.addRow("&Thickness", self.thickness)
        for widget in (self.over, self.replacing, self.trouble, self.note):
            form.addRow(widget)
        row, layout = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(settings)
        row.addWidget(self.drawing, 1)
        layout.addLayout(row, 1)
        layout.addWidget(buttons)
        self.units.currentIndexChanged.connect(self.read)
        self.join.valueChanged.connect(self.read)
        self.drawing.picked.connect(self.part.setCurrentIndex)
        for signal in (self.part.currentIndexChanged, self.over.toggled):
            signal.connect(self._pick)
        for signal in (self.material.currentIndexChanged, self.thickness.valueChanged, self.replacing.toggled):
            signal.connect(self._fit)

    def read(self) -> bool:
        """False if the user would not wait for it."""
        units = self.units.currentText() if self.units.currentIndex() else None
        work = partial(measure, self._path, units, self.join.value() / 1e3)
        try:
            over = self if self.isVisible() else self.parentWidget() or self
            found = waited_for(over, f"Reading {self._path.name}…", work)
            self.drawing.found, self._unreadable = found or _NOTHING, "" if found else _CANCELLED
        except GeoDesignError as error:
            self.drawing.found, self._unreadable = (
                error.found if isinstance(error, OpenOutline) else _NOTHING,
                str(error),
            )
        self.part.blockSignals(True)
        self.part.clear()
        for number, shape in enumerate(self.drawing.found.shapes, 1):
            self.part.addItem(f"{number}: {digits(shape.section.mass * 1e6)} mm², holes: {len(shape.holes)}")
        self.part.blockSignals(False)
        self._pick()
        return self._unreadable != _CANCELLED

    def _pick(self) -> None:
        self.drawing.chosen = index = self.part.currentIndex()
        holes = self.drawing.found.shapes[index].holes[:MOST_HOLES] if index >= 0 else ()
        for box in self.holes:
            box.clear()
            box.addItems([f"at ({at.real * 1e3:z.2f}, {at.imag * 1e3:z.2f})" for at in map(bore_centre, holes)])
            box.setCurrentIndex(-1)
        self._fit()

    def _fit(self) -> None:
        found, trouble, notes = self.drawing.found, self._unreadable, list(self.drawing.found.warnings)
        self.document, self.drawing.pins = None, {}
        try:
            if found.shapes:
                trouble = self._place(notes)
        except GeoDesignError as error:
            trouble = str(error)
        self.trouble.setText(trouble)
        self.note.setText("\n".join(notes))
        self.go.setEnabled(self.document is not None)
        self.drawing.update()

    def _place(self, notes: list[str]) -> str:
        """Returns what is amiss but does not stop it."""
        drawn, chosen = self.drawing.found.shapes[self.part.currentIndex()], [box.currentIndex() for box in self.holes]
        fit = match(
            flipped(drawn) if self.over.isChecked() else drawn,
            list(self._pins.values()),
            None if -1 in chosen else chosen,
        )
        for box, hole in zip(self.holes, fit.holes, strict=False):
            box.setCurrentIndex(hole)
        pins = list(zip(self._pins, fit.holes, fit.misses, strict=True))
        self.drawing.pins = {name: bore_centre(drawn.holes[hole]) for name, hole, _ in pins}
        material = self.material.currentText()
        stock = Stock(material, DENSITIES[material], self.thickness.value() / 1e3)
        self.document = with_shape(self._design, self._link, fit.shape, stock, self.replacing.isChecked())
        notes.insert(0, f"It weighs {digits(fit.shape.section.mass * stock.mass_per_area)} kg.")
        misses = [f"{name} misses its hole by {digits(miss * 1e3)} mm." for name, _, miss in pins if miss > PIN_FIT]
        return " ".join([*misses, "Check the units and the holes, or change the link's lengths."] if misses else [])
