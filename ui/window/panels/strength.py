"""Whether the machine holds: its checks, what to change, and the chosen part coloured by its stress."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QHeaderView,
    QListWidget,
    QSlider,
    QSplitter,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from constructions.strength import NO_PARTS_TO_CHECK, Strength
from geodesign.strength.findings import Check
from ui.drawing.stress import draw_stress
from ui.drawing.theme import colour_named
from ui.drawing.view import View
from ui.window.document.background import WORKING
from ui.window.document.checking import Checking
from ui.window.document.workspace import Workspace
from ui.window.panels.tab import Tab
from ui.window.widgets.looks import plain_label

_WORDS = 2
"""The columns that are set left."""


class StressPicture(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace, self.position = workspace, 0
        self.shown: tuple[Strength, Check] | None = None
        self.setMinimumHeight(150)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.workspace.theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour_named(theme.paper))
            if self.shown is None:
                return
            strength, chosen = self.shown
            if found := strength.pictured(chosen):
                (stress, peak), view = found, View(self.width(), self.height())
                caption = strength.caption(peak, self.position)
                draw_stress(painter, view, theme, stress, self.position, peak.demand, caption)
            else:
                painter.setPen(colour_named(theme.soft))
                words = "This piece is checked by a formula. Choose a part that is cut to see its stress."
                painter.drawText(
                    self.rect(), Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value, words
                )


class StrengthView(Tab):
    def __init__(self, workspace: Workspace, checking: Checking) -> None:
        super().__init__(workspace)
        self.strength: Strength | None = None
        self.headline, self.summary = plain_label(role="heading"), plain_label(wrap=True)
        self.picture, self.table = StressPicture(workspace), QTreeWidget()
        self.worst, self.slider = QCheckBox("Worst position"), QSlider(Qt.Orientation.Horizontal)
        self.advice, self.unchecked, self.lists = QListWidget(), QListWidget(), QTabWidget(documentMode=True)
        self._checking = checking
        checking.changed.connect(self.refresh)
        self._lay_out()
        self.table.currentItemChanged.connect(self._show_part)
        self.worst.toggled.connect(self._show_part)
        self.slider.valueChanged.connect(self._move_cursor)
        workspace.moved.connect(self._show_part)
        workspace.themed.connect(self._colour)
        workspace.changed.connect(self._outdate)

    def _lay_out(self) -> None:
        self.worst.setChecked(True)
        self.worst.setToolTip("Otherwise the stress is shown at the motion's cursor, which the slider moves")
        self.slider.setAccessibleName("Position of the stress in the motion")
        self.table.setAccessibleName("Strength checks")
        self.table.setRootIsDecorated(False)
        self.table.setHeaderLabels(["Piece", "Mode", "Demand", "Capacity", "Safety"])
        self.table.header().setStretchLastSection(False)
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.header().setMinimumSectionSize(11 * self.fontMetrics().horizontalAdvance("n"))
        for index in range(_WORDS, self.table.columnCount()):
            self.table.headerItem().setTextAlignment(index, Qt.AlignmentFlag.AlignRight)
        self.table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.lists.addTab(self.table, "Checks")
        for words, title in ((self.advice, "What to change"), (self.unchecked, "Not checked")):
            words.setAccessibleName(title)
            words.setWordWrap(True)
            words.setSpacing(3)
            words.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            self.lists.addTab(words, title)
        self.body, above, bar = QSplitter(Qt.Orientation.Vertical), QWidget(), QHBoxLayout()
        bar.addWidget(self.worst)
        bar.addWidget(self.slider, 1)
        column = QVBoxLayout(above)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.picture, 1)
        column.addLayout(bar)
        self.body.addWidget(above)
        self.body.addWidget(self.lists)
        self.body.setSizes([290, 250])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 6, 4, 0)
        layout.setSpacing(4)
        layout.addWidget(self.headline)
        layout.addWidget(self.summary)
        layout.addWidget(self.body, 1)
        layout.addStretch()

    def show_design(self) -> None:
        if self.workspace.editing or (self.strength and self.strength.design is self.workspace.design):
            return
        self._clear(WORKING)
        self._checking.begin()
        if isinstance(result := self._checking.result, Strength):
            self._take(result)
        elif not (self.workspace.working or self._checking.busy):
            self.summary.setText(str(result or self._why_not()))

    def _why_not(self) -> str:
        design = self.workspace.design
        return design.problems[0].reason if design.problems else self.workspace.run.trouble or NO_PARTS_TO_CHECK

    def _outdate(self) -> None:
        if self.workspace.editing or not (self.strength and self.strength.design is self.workspace.design):
            self._clear("The parts are checked when the change is finished.")

    def _clear(self, words: str) -> None:
        self.strength = self.picture.shown = None
        self.table.clear()
        self.headline.hide()
        self.body.hide()
        self.summary.setText(words)

    def _take(self, strength: Strength) -> None:
        self.strength = strength
        self.headline.setText(strength.headline)
        self.summary.setText(strength.summary)
        for row in strength.table[2]:
            item = QTreeWidgetItem(self.table, list(row))
            for column in range(_WORDS, len(row)):
                item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.advice.clear()
        self.advice.addItems(strength.advice)
        self.unchecked.clear()
        self.unchecked.addItems([*strength.unchecked, strength.caveat])
        self.lists.setTabVisible(1, bool(strength.advice))
        self.lists.setTabText(2, f"Not checked ({len(strength.unchecked)})")
        self.lists.setCurrentWidget(self.table if strength.checks else self.unchecked)
        self._colour()
        self.headline.show()
        self.body.show()
        first = next((row for row, each in enumerate(strength.checks) if strength.pictured(each)), 0)
        self.table.setCurrentIndex(self.table.model().index(first, 0))

    def _colour(self) -> None:
        """What falls short is also bold."""
        if self.strength is None:
            return
        theme, palette, bold = self.workspace.theme, self.headline.palette(), self.headline.font()
        palette.setColor(self.headline.foregroundRole(), colour_named(theme.good if self.strength.holds else theme.bad))
        self.headline.setPalette(palette)
        for row, each in enumerate(self.strength.checks):
            if each.safety < self.strength.required and (item := self.table.topLevelItem(row)):
                item.setForeground(item.columnCount() - 1, colour_named(theme.bad))
                item.setFont(item.columnCount() - 1, bold)
        self.picture.update()

    def _show_part(self) -> None:
        if self.strength is None or (row := self.table.currentIndex().row()) < 0:
            return
        chosen, last = self.strength.checks[row], len(self.strength.assessment.motion.time) - 1
        poses = self.workspace.link_poses
        cursor = round((self.workspace.frame or 0) * last / (len(poses) - 1)) if poses else 0
        self.picture.shown = self.strength, chosen
        self.picture.position = chosen.position if self.worst.isChecked() else cursor
        self.slider.blockSignals(True)
        self.slider.setRange(0, last)
        self.slider.setValue(self.picture.position)
        self.slider.blockSignals(False)
        self.picture.update()

    def _move_cursor(self, position: int) -> None:
        if poses := self.workspace.link_poses:
            self.worst.setChecked(False)
            self.workspace.show_frame(position * (len(poses) - 1) / self.slider.maximum())
