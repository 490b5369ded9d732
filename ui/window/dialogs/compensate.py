"""A balancing body for measured loads. The record is read on another thread; the body follows as it is typed."""

from concurrent.futures import CancelledError
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QSpinBox,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from constructions.compensation import (
    MOST_ORDERS,
    MOST_SET_POINTS,
    Compensation,
    MeasuredLoads,
    actuator_graphs,
    actuator_in,
    fit_graphs,
    harmonic_graphs,
    inertia_in,
    measured_tables,
    motion_graphs,
    numbers_in,
    place_in,
    read_loads,
    summary,
)
from geodesign import GeoDesignError
from geodesign.mechanism.motion import POSITIONS
from ui.drawing.theme import Theme
from ui.window.dialogs.set_points import save_set_points
from ui.window.document.background import started
from ui.window.widgets.choosers import TABLES, file_to_open, folder_near
from ui.window.widgets.graph_grid import GraphGrid
from ui.window.widgets.looks import plain_label
from ui.window.widgets.table_tree import TableTree

_NO_RECORD = "Open a table with the columns time (or input angle), fx, fy and moment, or with all six components."
_NO_BODY = "Open a record, and give the body's mass and inertia."


class _Reading:
    def __init__(self, path: Path, rpm: float | None, harmonics: int | None) -> None:
        self.done, self.cancelled = 0.0, False
        self.future = started(lambda: read_loads(path, rpm, harmonics, self._advance))

    def _advance(self, done: float) -> None:
        if self.cancelled:
            raise CancelledError
        self.done = done


class CompensateDialog(QDialog):
    def __init__(self, parent: QWidget | None, theme: Theme) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compensate measured loads")
        self.path: Path | None = None
        self.measured: MeasuredLoads | None = None
        self.compensation: Compensation | None = None
        self.reading: _Reading | None = None
        self._asked: tuple[str, int] | None = None
        self._watch = QTimer(self, interval=30)
        self._watch.timeout.connect(self._look)
        self.headline, self.notes = plain_label(role="heading", wrap=True), plain_label(role="note", wrap=True)
        self.trouble, self._told = plain_label(role="error", wrap=True), plain_label(role="note")
        self.progress, self.stop = QProgressBar(), QPushButton("Cancel reading")
        self.stop.clicked.connect(self._cancel)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.export = buttons.addButton("&Export set points…", QDialogButtonBox.ButtonRole.ActionRole)
        self.export.clicked.connect(self._export)
        buttons.rejected.connect(self.reject)

        right, top, foot, layout = QVBoxLayout(), QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for label in (self.headline, self.trouble):
            right.addWidget(label)
        right.addWidget(self._views(theme), 1)
        right.addWidget(self.notes)
        top.addWidget(self._form())
        top.addLayout(right, 1)
        for widget in (self._told, self.progress, self.stop, buttons):
            foot.addWidget(widget)
        layout.addLayout(top, 1)
        layout.addLayout(foot)
        self.resize(1100, 660)
        self._show_record(None)

    def _form(self) -> QWidget:
        self.choose, self._name = QPushButton("&Open a record…"), plain_label(role="note", wrap=True)
        self.choose.clicked.connect(self._choose)
        self.rpm, self.mass = QLineEdit(placeholderText="found from the record"), QLineEdit()
        self.inertia, self.place = QLineEdit(), QLineEdit(placeholderText="0, 0")
        self.inertia.setToolTip("About its centre. In space: XX, YY, ZZ and, if any, the tensor's entries XY, XZ, YZ")
        self.place.setToolTip("The mean place of its centre, from the point that the moments are measured about")
        self.harmonics = QSpinBox(maximum=MOST_ORDERS)
        self.harmonics.setSpecialValueText("all above the noise")
        self.flywheel, self.actuators = QCheckBox("A fl&ywheel alone"), QPlainTextEdit(tabChangesFocus=True)
        self.positions = QSpinBox(minimum=2, maximum=MOST_SET_POINTS, value=POSITIONS)
        form = QFormLayout(settings := QWidget())
        form.addRow(self.choose)
        form.addRow(self._name)
        form.addRow("&Speed, rpm", self.rpm)
        form.addRow("&Harmonics", self.harmonics)
        form.addRow(plain_label("The body", "heading"))
        for title, field in (("&Mass, kg", self.mass), ("&Inertia, kg·m²", self.inertia), ("&Place, mm", self.place)):
            form.addRow(title, field)
            field.textChanged.connect(self._show_body)
        form.addRow(self.flywheel)
        form.addRow(title_of_actuators := plain_label("&Actuators, one to a line", "heading"))
        title_of_actuators.setBuddy(self.actuators)
        form.addRow(self.actuators)
        form.addRow("Set poi&nts", self.positions)
        settings.setFixedWidth(40 * self.fontMetrics().horizontalAdvance("n"))
        self.flywheel.toggled.connect(self._show_body)
        self.actuators.textChanged.connect(self._show_body)
        self.rpm.editingFinished.connect(self._read_again)
        self.harmonics.setKeyboardTracking(False)
        self.harmonics.valueChanged.connect(self._read_again)
        return settings

    def _views(self, theme: Theme) -> QTabWidget:
        self.fit = GraphGrid(theme, "Dots: the readings, folded into one period. Line: the fit.", _NO_RECORD)
        self.spectrum = GraphGrid(theme, "The amplitude of each order.", _NO_RECORD)
        self.motion = GraphGrid(theme, "The body over one period, from the first reading.", _NO_BODY)
        self.strokes = GraphGrid(theme, "A positive force pushes the body.", "Type the body and its actuators.")
        self.numbers = TableTree("Numbers")
        self.tabs = QTabWidget()
        pages = (self.fit, self.spectrum, self.motion, self.strokes, self.numbers)
        for page, title in zip(pages, ("Fit", "Harmonics", "Motion", "Actuators", "Numbers"), strict=True):
            self.tabs.addTab(page, title)
        return self.tabs

    def open_record(self, path: Path) -> None:
        self._cancel()
        self.path, self._asked = path, (self.rpm.text(), self.harmonics.value())
        self._name.setText(path.name)
        try:
            rpm = numbers_in(self.rpm.text(), (1,), "the speed as one number")[0] if self.rpm.text().strip() else None
        except GeoDesignError as error:
            self._show_record(None, str(error))
            return
        self.reading = _Reading(path, rpm, self.harmonics.value() or None)
        self._show_record(None)
        self._watch.start()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends an entry, and presses no button."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self._cancel()
        self.path = None  # a field that loses the focus must not start the reading again
        super().done(result)

    def _choose(self) -> None:
        if path := file_to_open(self, "Open measured loads", folder_near(self.path), TABLES):
            self.open_record(path)

    def _read_again(self) -> None:
        if self.path and self._asked != (self.rpm.text(), self.harmonics.value()):
            self.open_record(self.path)

    def _cancel(self) -> None:
        if self.reading:
            self.reading.cancelled, self.reading = True, None
            self._watch.stop()
            self._show_record(None, "The reading was cancelled.")

    def _look(self) -> None:
        if not (reading := self.reading):
            return
        self.progress.setValue(round(100 * reading.done))
        if reading.future.done():
            self.reading = None
            self._watch.stop()
            try:
                self._show_record(reading.future.result())
            except GeoDesignError as error:
                self._show_record(None, str(error))

    def _show_record(self, measured: MeasuredLoads | None, trouble: str = "") -> None:
        self.measured, self._unread = measured, trouble
        self.progress.setValue(0)
        for widget in (self.progress, self.stop):
            widget.setVisible(self.reading is not None)
        self.fit.show_graphs(fit_graphs(measured) if measured else ())
        self.spectrum.show_graphs(harmonic_graphs(measured) if measured else ())
        spatial = measured is not None and measured.spatial
        self.inertia.setPlaceholderText("XX, YY, ZZ, XY, XZ, YZ" * spatial)
        self.actuators.setPlaceholderText(
            "Six of x, y, z, ux, uy, uz: a point in mm from the body's centre, and a direction"
            if spatial
            else "Three of x, y, angle, in mm from the body's centre and degrees, such as -40, 0, 90"
        )
        self._show_body()

    def _body(self, measured: MeasuredLoads) -> Compensation | None:
        """None until the body has been typed."""
        flywheel, place = self.flywheel.isChecked(), self.place.text().strip()
        if not (self.inertia.text().strip() and (flywheel or self.mass.text().strip())):
            return None
        if flywheel:
            return Compensation(measured, None, inertia_in(self.inertia.text()))
        [mass], lines = numbers_in(self.mass.text(), (1,), "the mass as one number"), self.actuators.toPlainText()
        actuators = [actuator_in(line) for line in lines.splitlines() if line.strip()]
        return Compensation(measured, mass, inertia_in(self.inertia.text()), place_in(place or "0 0"), actuators)

    def _show_body(self) -> None:
        measured, trouble, found = self.measured, self._unread, None
        try:
            found = self._body(measured) if measured else None
        except GeoDesignError as error:
            trouble = str(error)
        self.compensation = found
        self._told.clear()
        for field in (self.mass, self.place, self.actuators):
            field.setEnabled(not self.flywheel.isChecked())
        self.export.setEnabled(found is not None)
        self.headline.setText(found.headline if found else "Give the body's mass and inertia." if measured else "")
        self.trouble.setText(trouble)
        self.trouble.setVisible(bool(trouble))
        self.headline.setVisible(not trouble)
        self.notes.setText("\n".join([summary(measured), *(found or measured).warnings]) if measured else "")
        self.motion.show_graphs(motion_graphs(found) if found else ())
        self.strokes.show_graphs(actuator_graphs(found) if found else ())
        self.numbers.show_tables(found.tables() if found else measured_tables(measured) if measured else [])

    def _export(self) -> None:
        if found := self.compensation:
            try:
                if told := save_set_points(self, self.path, lambda: found.as_csv(self.positions.value())):
                    self._told.setText(told)
            except GeoDesignError as error:
                self.trouble.setText(str(error))
                self.trouble.show()


def compensate(parent: QWidget, theme: Theme) -> None:
    dialog = CompensateDialog(parent, theme)
    dialog.exec()
    dialog.deleteLater()
