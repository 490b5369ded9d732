"""The dialog's two pages: the task with its limits, and the choice. The search runs on another thread."""

import math
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QButtonGroup,
    QComboBox,
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QRadioButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from constructions import Design
from constructions.synthesis import (
    PAYLOAD,
    Balance,
    Box,
    Limit,
    Limits,
    MotionTask,
    NothingFound,
    TaskKind,
    box_in,
    box_text,
    pasted_task,
    read_task,
    synthesize,
)
from geodesign import GeoDesignError
from ui.window.dialogs.motion.board import Placing, TaskBoard
from ui.window.dialogs.motion.choices import SHOWN_CHOICES, ChoicePage, Offer
from ui.window.dialogs.motion.rows import EnteredTask, TaskRows, TaskTable
from ui.window.document.background import Tally, started, waited_for
from ui.window.document.workspace import Workspace
from ui.window.widgets.choosers import file_to_open, folder_near
from ui.window.widgets.looks import plain_label
from ui.window.widgets.number_box import NumberBox

_KINDS = {
    TaskKind.POSES: ("Poses of a body", "Click each pose in order, and drag to turn it."),
    TaskKind.PATH: ("A path", "Click the points that the path passes, in order."),
    TaskKind.TIMED_PATH: ("A path with timing", "Click the points, and type the crank's angle at each."),
    TaskKind.FUNCTION: ("A function", "Click or type the output's angle at each angle of the input."),
}
_BALANCES: dict[Balance, str] = {
    "full": "Force and moment",
    "force": "The force alone",
    "none": "None: the bare linkage",
}
_PLACINGS: dict[Placing, tuple[str, str]] = {
    "rows": ("The &task", ""),
    "pivots": (
        "Where pi&vots may stand",
        "Drag out a box for the fixed pivots, or click one place. There may be several.",
    ),
    "room": ("The room to s&weep", "Drag out the box that nothing moving may leave."),
}
_PACES = {"duration": "s for the way there", "rpm": "rpm of a crank"}
_WAYS = " Drag a mark to move it; Delete removes it. The wheel zooms, the right button pans, F fits."
_FILES = "Tables and drawings (*.csv *.CSV *.tsv *.txt *.dat *.dxf *.DXF)"
_BETWEEN_BOXES = " | "


class MotionDialog(QDialog):
    """It keeps its task and its machines when it closes, so that another of them can be opened later."""

    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent)
        self.setWindowTitle("Start from a motion")
        self.searching: Future[list[Offer]] | None = None
        self._tally = Tally()
        self._path: Path | None = None
        self.rows = TaskRows(self)
        self.table, self.board = TaskTable(self.rows), TaskBoard(self.rows, lambda: workspace.theme)
        self.choices = ChoicePage(lambda: workspace.theme)
        self.hint, self.trouble = plain_label(role="note", wrap=True), plain_label(role="error", wrap=True)
        self.progress, self.back = QProgressBar(), QPushButton("&Back to the task", autoDefault=False)
        self.progress.setAccessibleName("The search")
        self.go, self.leave = QPushButton(default=True), QPushButton(autoDefault=False)
        self.pages, self._entry = QStackedWidget(), self._task_page()
        self.pages.addWidget(self._entry)
        self.pages.addWidget(self.choices)
        layout, foot = QVBoxLayout(self), QHBoxLayout()
        for widget in (self.hint, self.trouble, self.progress):
            foot.addWidget(widget, 1)
        self.hint.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 4)
        for button in (self.back, self.go, self.leave):
            foot.addWidget(button)
        layout.addWidget(self.pages, 1)
        layout.addLayout(foot)
        self._watch = QTimer(self, interval=30)
        self._connect()
        self.resize(1180, 660)
        self._refresh()
        self.board.setFocus()

    def _task_page(self) -> QWidget:
        self.kind, self.balance = QComboBox(), QComboBox()
        self.kind.addItems([title for title, _ in _KINDS.values()])
        self.balance.addItems(list(_BALANCES.values()))
        self.open_file, self.paste, self.clear = (
            QPushButton(text, autoDefault=False) for text in ("&Open…", "&Paste", "&Clear")
        )
        self.open_file.setToolTip("Read a CSV table or a DXF drawing")
        self.pivots, self.room = (
            QLineEdit(placeholderText=text, clearButtonEnabled=True) for text in ("anywhere", "any")
        )
        self.pivots.setToolTip("Two corners as x, y, x, y, or one place as x, y. Put | between several")
        self.room.setToolTip("Two corners as x, y, x, y")
        self.transmission = NumberBox(maximum=89, decimals=1, value=30, prefix="at least ", suffix="°")
        self.payload = NumberBox(maximum=1000, decimals=3, singleStep=0.1, value=PAYLOAD, suffix=" kg")
        self.payload.setToolTip("The tool and its load, which the machine is balanced and sized for")
        self.pace = NumberBox(maximum=10_000, decimals=2, singleStep=0.5)
        self.pace.setSpecialValueText("gentle")
        self.pace.setToolTip("The machine is sized for this. Left gentle, it is as quick as light parts allow")
        self.pace_unit, pace = QComboBox(), QHBoxLayout()
        self.pace_unit.addItems(list(_PACES.values()))
        self.pace_unit.setAccessibleName("What the pace is given in")
        pace.addWidget(self.pace, 1)
        pace.addWidget(self.pace_unit)
        sources, form = QHBoxLayout(), QFormLayout(side := QWidget())
        for button in (self.open_file, self.paste, self.clear):
            sources.addWidget(button)
        form.setContentsMargins(0, 0, 6, 0)
        form.addRow("&Motion", self.kind)
        form.addRow(sources)
        form.addRow(self.table)
        form.addRow(plain_label("Limits", "heading"))
        form.addRow("P&ivots, mm", self.pivots)
        form.addRow("&Room, mm", self.room)
        form.addRow("Tra&nsmission", self.transmission)
        form.addRow("B&alance", self.balance)
        form.addRow("Pa&yload", self.payload)
        form.addRow(label := QLabel("Pac&e"), pace)
        label.setBuddy(self.pace)
        side.setFixedWidth(44 * self.fontMetrics().horizontalAdvance("n"))
        self.placing, tools, right, columns = (
            QButtonGroup(self),
            QHBoxLayout(),
            QVBoxLayout(),
            QHBoxLayout(page := QWidget()),
        )
        tools.addWidget(plain_label("Draw:", "note"))
        for index, (text, _) in enumerate(_PLACINGS.values()):
            self.placing.addButton(tool := QRadioButton(text), index)
            tool.setChecked(not index)
            tools.addWidget(tool)
        tools.addStretch()
        right.addLayout(tools)
        right.addWidget(self.board, 1)
        columns.setContentsMargins(0, 0, 0, 0)
        columns.addWidget(side)
        columns.addLayout(right, 1)
        return page

    def _connect(self) -> None:
        self.kind.activated.connect(self._change_kind)
        self.open_file.clicked.connect(self._choose_file)
        self.paste.clicked.connect(self._paste)
        self.clear.clicked.connect(lambda: self.rows.enter(EnteredTask(self.rows.entered.kind)))
        self.placing.idClicked.connect(self._place)
        self.rows.changed.connect(self._refresh)
        self.rows.refused.connect(self._refresh)
        self.board.boxed.connect(self._add_box)
        self.board.picked.connect(self._pick)
        self.table.selectionModel().currentRowChanged.connect(lambda now, _: self._pick(now.row()))
        for field in (self.pivots, self.room):
            field.textChanged.connect(self._show_limits)
        self.balance.currentIndexChanged.connect(
            lambda index: self.payload.setEnabled(list(_BALANCES)[index] != "none")
        )
        self.go.clicked.connect(self._go_on)
        self.back.clicked.connect(self._go_back)
        self.leave.clicked.connect(lambda: self.reject() if self.searching else self.done(0))
        self.choices.taken.connect(self.accept)
        self._watch.timeout.connect(self._look)
        key = QKeySequence.StandardKey
        actions = {
            key.Paste: self._paste,
            key.Undo: self.rows.undo,
            key.Redo: self.rows.redo,
            key.Open: self._choose_file,
        }
        for keys, do in actions.items():
            shortcut = QShortcut(keys, self._entry, do)
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)

    @property
    def design(self) -> Design | None:
        return self.choices.chosen.candidate.design if self.choices.chosen else None

    def ask_for(self, name: str) -> None:
        """Poses, a path or a function."""
        self._change_kind(list(_KINDS).index(TaskKind[name.upper()]))
        self._go_back()

    def limits(self) -> Limits:
        pivots = tuple(box_in(text) for text in self.pivots.text().split("|") if text.strip())
        room = box_in(self.room.text()) if self.room.text().strip() else None
        return Limits(pivots, room, math.radians(self.transmission.value()))

    def reject(self) -> None:
        """Esc backs out by one step: of the search, of the choice, of the dialog."""
        if self.searching:
            self._stop()
            self._refresh(told="The search was cancelled.")
        elif self.pages.currentWidget() is self.choices:
            self._go_back()
        else:
            super().reject()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._stop()
        self._refresh()
        self.done(0)

    def _change_kind(self, index: int) -> None:
        before, kind = self.rows.entered, list(_KINDS)[index]
        if kind is not before.kind:
            self.rows.enter(before.as_kind(kind))
            if not self.pace.value():
                self.pace_unit.setCurrentIndex(kind in (TaskKind.PATH, TaskKind.TIMED_PATH))
        if TaskKind.FUNCTION in (kind, before.kind):
            self.board.fit()

    def _choose_file(self) -> None:
        if path := file_to_open(self, "Open a task", folder_near(self._path), _FILES):
            self._path = path
            self._take(lambda: waited_for(self, "Reading the task…", partial(read_task, path)))

    def _paste(self) -> None:
        self._take(lambda: pasted_task(QApplication.clipboard().text(), self.rows.entered.kind))

    def _take(self, read: Callable[[], MotionTask | None]) -> None:
        try:
            task = read()
        except GeoDesignError as error:
            self._refresh(str(error))
            return
        if task is not None:
            self.rows.enter(EnteredTask.of(task))
            self.placing.button(0).click()
            self.board.fit()
            self._refresh(told=" ".join(task.cautions))

    def _place(self, index: int) -> None:
        before, self.board.placing = self.board.placing, list(_PLACINGS)[index]
        if self.rows.entered.kind is TaskKind.FUNCTION and "rows" in (before, self.board.placing):
            self.board.fit()
        self._refresh()

    def _pick(self, number: int) -> None:
        self.board.chosen = number
        self.board.update()
        if number != self.table.currentIndex().row():
            self.table.selectRow(number)

    def _add_box(self, box: Box) -> None:
        if self.board.placing == "pivots":
            self.pivots.setText(_BETWEEN_BOXES.join(filter(None, [self.pivots.text().strip(), box_text(box)])))
        elif all(box.size):
            self.room.setText(box_text(box))

    def _show_limits(self) -> None:
        """What is half typed is no fault yet."""
        with suppress(GeoDesignError):
            self.board.limits = self.limits()
            self.board.update()
            self._refresh()

    def _go_on(self) -> None:
        if self.pages.currentWidget() is self.choices:
            self.accept()
            return
        try:
            task, limits = self.rows.entered.task(), self.limits()
            task.check()
        except GeoDesignError as error:
            self._refresh(str(error))
            return
        balance, self._tally = list(_BALANCES)[self.balance.currentIndex()], Tally()
        settings = {} if balance == "none" else {"payload": self.payload.value()}
        if self.pace.value():
            settings[list(_PACES)[self.pace_unit.currentIndex()]] = self.pace.value()
        self.searching = started(self._tally.over(partial(_offers, task, limits, balance, settings, self._tally)))
        self.progress.setValue(0)
        self._watch.start()
        self._refresh()

    def _go_back(self) -> None:
        self.pages.setCurrentWidget(self._entry)
        self._refresh()
        self.board.setFocus()

    def _stop(self) -> None:
        self.searching, self._tally.wanted = None, False
        self._watch.stop()

    def _look(self) -> None:
        if not (searching := self.searching):
            return
        self.progress.setValue(max(self.progress.value(), round(100 * self._tally.share)))
        if not searching.done():
            return
        self._stop()
        self._refresh()
        try:
            self.choices.show_offers(searching.result())
        except GeoDesignError as error:
            self._refresh(str(error))
            fields = {Limit.PIVOTS: self.pivots, Limit.ROOM: self.room, Limit.TRANSMISSION: self.transmission}
            (fields[error.limit] if isinstance(error, NothingFound) and error.limit else self.board).setFocus()
            return
        self.pages.setCurrentWidget(self.choices)
        self._refresh()
        self.choices.buttons[0].setFocus()

    def _refresh(self, trouble: str = "", told: str = "") -> None:
        entered, busy = self.rows.entered, self.searching is not None
        choosing = self.pages.currentWidget() is self.choices
        self.kind.setCurrentIndex(list(_KINDS).index(entered.kind))
        hint = _PLACINGS[self.board.placing][1] or _KINDS[entered.kind][1] + _WAYS
        if choosing:
            hint = "Choose one. It opens as an ordinary design, with its steps, and can be dragged further."
        self.hint.setText("Searching…" if busy else told or hint)
        self.trouble.setText(trouble)
        for widget, shown in (
            (self.hint, not trouble),
            (self.trouble, bool(trouble)),
            (self.progress, busy),
            (self.back, choosing),
        ):
            widget.setVisible(shown)
        self._entry.setEnabled(not busy)
        self.clear.setEnabled(bool(entered.rows))
        self.go.setText("Open this &design" if choosing else "&Find machines")
        self.go.setEnabled(not busy and len(entered.rows) > 1)
        self.leave.setText("Cancel" if busy else "Close")
        self.board.update()


def _offers(
    task: MotionTask, limits: Limits, balance: Balance, settings: dict[str, float], progress: Callable[[float], None]
) -> list[Offer]:
    found = synthesize(task, limits, balance=balance, settings=settings, count=SHOWN_CHOICES, progress=progress)
    return [Offer.of(each, task, limits) for each in found]
