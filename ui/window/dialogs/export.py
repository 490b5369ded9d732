"""Shows the sheets as they will be cut, before anything is written."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from constructions import Design
from constructions.manufacture import (
    LARGEST_CUTTER,
    WIDEST_KERF,
    CamFiles,
    check_cutter,
    export_warnings,
    left_out_of_step,
    parts_to_cut,
    sheets_of,
)
from geodesign import GeoDesignError
from geodesign.exchange.step import NO_OPENCASCADE, can_write_step
from geodesign.exchange.writing import FLAVOURS
from geodesign.parts.nesting import sheet_for
from geodesign.parts.sheets import Sheet
from geodesign.wording import capitalised
from ui.drawing.sketch import Sketch
from ui.drawing.theme import Theme, colour_named, mixed
from ui.drawing.view import View
from ui.window.widgets.looks import plain_label
from ui.window.widgets.number_box import NumberBox


class SheetPreview(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.theme = theme
        self.sheet: Sheet | None = None
        self.setMinimumSize(560, 380)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (sheet := self.sheet):
            return
        theme, corner = self.theme, complex(sheet.width, sheet.height)
        with QPainter(self) as painter:
            sketch = Sketch(painter, View(self.width(), self.height()).fitted([0j, corner], 4), theme)
            sketch.pen(theme.quiet, fill=theme.paper)
            sketch.polygon([sketch.pixel(point) for point in (0j, complex(corner.real), corner, 1j * corner.imag)])
            sketch.pen(theme.ink, fill=mixed(theme.metal, theme.paper, 0.22))
            sketch.shape(tuple(sheet.contours))
            painter.setPen(colour_named(theme.handle))
            for text, at, height, upright in sheet.labels:
                pixel, size = sketch.pixel(at), height * sketch.view.scale / self.fontMetrics().capHeight()
                painter.resetTransform()
                painter.translate(pixel.real, pixel.imag)
                painter.rotate(-90 * upright)
                painter.scale(size, size)
                painter.drawText(QPointF(), text)


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, design: Design, theme: Theme) -> None:
        cuts = parts_to_cut(design)
        super().__init__(parent)
        self.setWindowTitle("Export the parts")
        self._cuts = cuts
        self.sheets: list[Sheet] = []
        self.flavour, self.shown = QComboBox(), QComboBox()
        self.flavour.addItems(list(FLAVOURS))
        self.kerf = NumberBox(decimals=3, maximum=WIDEST_KERF * 1e3, singleStep=0.05, suffix=" mm")
        self.kerf.setToolTip("The full width of the cut. Leave it at 0 if the cutter's own program compensates")
        self._cams = design.mechanism.cams
        self.spline = QCheckBox("Each cam also as one s&pline", self)
        self.spline.setToolTip("A further file. Arcs put small steps in the follower's acceleration; a spline does not")
        self.cutter = NumberBox(self, decimals=3, maximum=LARGEST_CUTTER * 1e3, suffix=" mm")
        self.cutter.setSpecialValueText("no path")
        self.cutter.setToolTip("A further file for each cam, with the path of the centre of a tool of this radius")
        self.step = QCheckBox("The assembly also as S&TEP", self)
        self.step.setToolTip("Every part and piece of hardware as a named solid at its height, for a CAD program")
        self.step.setEnabled(can_write_step())
        self.step_note = plain_label(left_out_of_step(design) if can_write_step() else NO_OPENCASCADE, "note", True)
        self.step_note.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        usual = sheet_for([cut.part.shape for cut in cuts])
        self.sides = [QSpinBox(minimum=10, maximum=100_000, singleStep=50, suffix=" mm") for _ in usual]
        self.preview = SheetPreview(theme)
        self._use, self.trouble = plain_label(role="note", wrap=True), plain_label(role="error", wrap=True)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = self._buttons.addButton("Choose a folder…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

        form = QFormLayout()
        form.addRow("DXF &flavour", self.flavour)
        form.addRow(self._use)
        form.addRow("&Kerf", self.kerf)
        for title, side, length in zip(("Sheet &width", "Sheet &height"), self.sides, usual, strict=True):
            side.setValue(round(length * 1e3))
            form.addRow(title, side)
        form.addRow("&Cutter's radius", self.cutter)
        form.addRow(self.spline)
        for field in (self.cutter, self.spline):
            form.setRowVisible(field, bool(self._cams))
        form.addRow("&Show", self.shown)
        form.addRow(self.step)
        form.addRow(self.step_note)
        form.setRowVisible(self.step_note, bool(self.step_note.text()))
        written = (
            "Written: a DXF file for each part, the sheets as DXF, SVG and PDF, an assembly drawing and a parts list."
        )
        form.addRow(plain_label(written, "note", wrap=True))
        form.addRow(plain_label("\n".join(export_warnings(design)[:4]), "error", wrap=True))
        form.addRow(self.trouble)
        settings = QWidget()
        settings.setLayout(form)
        settings.setFixedWidth(40 * self.fontMetrics().horizontalAdvance("n"))
        settings.setMinimumHeight(form.totalHeightForWidth(settings.width()))
        row, layout = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(settings)
        row.addWidget(self.preview, 1)
        layout.addLayout(row, 1)
        layout.addWidget(self._buttons)
        boxes: list[QSpinBox | NumberBox] = [self.kerf, self.cutter, *self.sides]
        for box in boxes:
            box.setKeyboardTracking(False)
            box.valueChanged.connect(self._lay_out)
        self.flavour.currentIndexChanged.connect(self._show)
        self.shown.currentIndexChanged.connect(self._show)
        self._lay_out()

    def choices(self) -> tuple[str, float, tuple[float, float], CamFiles]:
        """The flavour, the kerf, the sheet and the cams' files, as `export` takes them."""
        return (
            self.flavour.currentText(),
            self.kerf.value() / 1e3,
            (self.sides[0].value() / 1e3, self.sides[1].value() / 1e3),
            CamFiles(self.spline.isChecked(), self.cutter.value() / 1e3),
        )

    def _lay_out(self) -> None:
        try:
            for cam in self._cams:
                check_cutter(cam, self.cutter.value() / 1e3)
            self.sheets, trouble = sheets_of(self._cuts, *self.choices()[1:3]), ""
        except GeoDesignError as error:
            self.sheets, trouble = [], str(error)
        self.trouble.setText(trouble)
        self.go.setEnabled(not trouble)
        self.shown.clear()
        count = len(self.sheets)
        self.shown.addItems(
            [f"{n} of {count}: {s.stock.thickness * 1e3:g} mm {s.stock.material}" for n, s in enumerate(self.sheets, 1)]
        )
        self._show()

    def _show(self) -> None:
        use = FLAVOURS[self.flavour.currentText()]
        self._use.setText(f"{capitalised(use)}.")
        self.preview.sheet = self.sheets[max(self.shown.currentIndex(), 0)] if self.sheets else None
        self.preview.update()
