"""The task as it is being entered, in mm and degrees, and the table that shows it."""

import math
from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView

from constructions.compensation import numbers_in
from constructions.synthesis import MOST_TASK_ROWS, MotionTask, TaskKind
from geodesign import GeoDesignError

Row = tuple[float, ...]
Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_INPUT_STEP, _UNDOS = 20.0, 200


@dataclass(frozen=True)
class EnteredTask:
    kind: TaskKind = TaskKind.POSES
    rows: tuple[Row, ...] = ()
    """Under the kind's columns."""
    name: str = ""

    @classmethod
    def of(cls, task: MotionTask) -> "EnteredTask":
        places = [[1e3 * at.real for at in task.points], [1e3 * at.imag for at in task.points]]
        angles = [list(map(math.degrees, each)) for each in (task.angles, task.inputs, task.outputs)]
        return cls(task.kind, tuple(zip(*filter(None, places + angles), strict=True)), task.name)

    def task(self) -> MotionTask:
        column = dict(zip(self.kind.columns, zip(*self.rows, strict=True), strict=False))
        points = tuple(complex(x, y) / 1e3 for x, y in zip(column.get("x", ()), column.get("y", ()), strict=True))
        angles, inputs, outputs = (
            tuple(map(math.radians, column.get(name, ()))) for name in ("angle", "input", "output")
        )
        return MotionTask(points, angles, inputs, outputs, self.name)

    def next_row(self, **given: float) -> Row:
        """What is not given goes on from the rows before."""
        last = dict(zip(self.kind.columns, self.rows[-1], strict=True)) if self.rows else {}
        if "input" in last:
            before = self.rows[-2][self.kind.columns.index("input")] if len(self.rows) > 1 else None
            last["input"] += _INPUT_STEP if before is None else last["input"] - before
        return tuple((last | given).get(name, 0.0) for name in self.kind.columns)

    def as_kind(self, kind: TaskKind) -> "EnteredTask":
        """With the columns that the two kinds share."""
        shared = [(at, name) for at, name in enumerate(self.kind.columns) if name in kind.columns]
        rows: list[Row] = []
        for row in self.rows if shared else ():
            rows.append(EnteredTask(kind, tuple(rows[-2:])).next_row(**{name: row[at] for at, name in shared}))
        return EnteredTask(kind, tuple(rows))


class TaskRows(QAbstractTableModel):
    """Under the last row is an empty one, for typing the next."""

    changed = Signal()
    refused = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.entered = EnteredTask()
        self._before: list[EnteredTask] = []
        self._after: list[EnteredTask] = []

    def enter(self, entered: EnteredTask, dragging: bool = False) -> None:
        """While `dragging` it is part of the change before, so that one drag is one undo."""
        try:
            if len(entered.rows) > MOST_TASK_ROWS:
                raise GeoDesignError(f"A task has at most {MOST_TASK_ROWS:,} rows.")
            entered.task()
        except GeoDesignError as error:
            self.refused.emit(str(error))
            return
        if entered != self.entered:
            if not dragging:
                self._before, self._after = [*self._before[-_UNDOS:], self.entered], []
            self._show(entered)

    def put(self, number: int, row: Row, dragging: bool = False) -> None:
        rows = self.entered.rows
        self.enter(replace(self.entered, rows=(*rows[:number], row, *rows[number + 1 :])), dragging)

    def remove(self, numbers: set[int]) -> None:
        rows = tuple(row for number, row in enumerate(self.entered.rows) if number not in numbers)
        self.enter(replace(self.entered, rows=rows, name=self.entered.name * bool(rows)))

    def undo(self) -> None:
        self._travel(self._before, self._after)

    def redo(self) -> None:
        self._travel(self._after, self._before)

    def _travel(self, source: list[EnteredTask], other: list[EnteredTask]) -> None:
        if source:
            other.append(self.entered)
            self._show(source.pop())

    def _show(self, entered: EnteredTask) -> None:
        """Without a reset where it can, since that would take the table's cursor away."""
        old, new = len(self.entered.rows), len(entered.rows)
        if entered.kind is not self.entered.kind or new < old:
            self.beginResetModel()
            self.entered = entered
            self.endResetModel()
        elif new > old:
            self.beginInsertRows(QModelIndex(), old + 1, new)
            self.entered = entered
            self.endInsertRows()
        self.entered = entered
        self.dataChanged.emit(self.index(0, 0), self.index(new, self.columnCount() - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, new)
        self.changed.emit()

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.entered.rows) + 1

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.entered.kind.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role != _Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1) if section < len(self.entered.rows) else "+"
        name = self.entered.kind.columns[section]
        return f"{name}, {'mm' if name in ('x', 'y') else '°'}"

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role not in (_Role.DisplayRole, _Role.EditRole):
            return None
        if index.row() >= len(self.entered.rows):
            return ""
        return f"{self.entered.rows[index.row()][index.column()] + 0.0:.{6 if role == _Role.DisplayRole else 12}g}"

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if not str(value).strip():
            return False
        try:
            [number] = numbers_in(str(value), (1,), "one number")
        except GeoDesignError as error:
            self.refused.emit(str(error))
            return False
        rows, at = self.entered.rows, index.column()
        row = rows[index.row()] if index.row() < len(rows) else self.entered.next_row()
        self.put(index.row(), (*row[:at], number, *row[at + 1 :]))
        return True


class TaskTable(QTableView):
    def __init__(self, rows: TaskRows) -> None:
        super().__init__()
        self._rows = rows
        self.setModel(rows)
        self.setAccessibleName("The task's rows")
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().lineSpacing() + 8)

    def closeEditor(self, editor: Any, hint: Any) -> None:
        """Enter goes on to the next cell, as Tab does while typing."""
        hints = self.itemDelegate().EndEditHint
        super().closeEditor(editor, hints.EditNextItem if hint == hints.SubmitModelCache else hint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        chosen = sorted({index.row() for index in self.selectedIndexes()} - {len(self._rows.entered.rows)})
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._rows.remove(set(chosen))
        elif event.matches(QKeySequence.StandardKey.Copy):
            entered = self._rows.entered
            lines = [entered.kind.columns, *([f"{cell:.12g}" for cell in entered.rows[row]] for row in chosen)]
            QApplication.clipboard().setText("".join("\t".join(line) + "\n" for line in lines))
        else:
            super().keyPressEvent(event)
