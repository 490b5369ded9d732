"""The cells of a table, typed and chosen as in a spreadsheet."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from constructions.editing import CellError, Grid
from ui.drawing.theme import mixed
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import tip

Index = QModelIndex | QPersistentModelIndex
_Role, _Key, _Standard, _Hint = Qt.ItemDataRole, Qt.Key, QKeySequence.StandardKey, QAbstractItemDelegate.EndEditHint
_ROWS_SHOWN = 5, 9
_MODIFIERS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier


class GridModel(QAbstractTableModel):
    """Under the last row is an empty one, for typing the next."""

    typed = Signal(int, int, str)

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.grid: Grid | None = None
        self.fault: CellError | None = None

    def show(self, grid: Grid | None, fault: CellError | None) -> None:
        """Without a reset where it can, since that would take the cursor away."""
        old, new = self.rowCount(), len(grid.rows) + 1 if grid else 0
        if not (grid and self.grid) or (grid.name, grid.headings) != (self.grid.name, self.grid.headings):
            self.beginResetModel()
            self.grid, self.fault = grid, fault
            self.endResetModel()
            return
        if new > old:
            self.beginInsertRows(QModelIndex(), old, new - 1)
        elif new < old:
            self.beginRemoveRows(QModelIndex(), new, old - 1)
        self.grid, self.fault = grid, fault
        if new != old:
            (self.endInsertRows if new > old else self.endRemoveRows)()
        self.dataChanged.emit(self.index(0, 0), self.index(new - 1, self.columnCount() - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, new - 1)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.grid.rows) + 1 if self.grid else 0

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.grid.columns) if self.grid else 0

    def options(self, index: Index) -> list[str]:
        return self.grid.options(index.column()) if self.grid else []

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not (self.grid and index.isValid()):
            return super().flags(index)
        editable = index.row() >= len(self.grid.rows) or self.grid.cell(index.row(), index.column()).editable
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable if editable else super().flags(index)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role != _Role.DisplayRole or not self.grid:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1) if section < len(self.grid.rows) else "+"
        return self.grid.headings[section]

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not self.grid:
            return None
        place, theme = (index.row(), index.column()), self._workspace.theme
        fault = self.fault if self.fault and self.fault.place == place else None
        if role == _Role.BackgroundRole:
            return QColor(mixed(theme.bad, theme.paper, 0.3)) if fault else None
        if role == _Role.TextAlignmentRole:
            side = Qt.AlignmentFlag.AlignLeft if self.options(index) else Qt.AlignmentFlag.AlignRight
            return side | Qt.AlignmentFlag.AlignVCenter
        if role not in (_Role.DisplayRole, _Role.EditRole, _Role.ToolTipRole):
            return None
        text, note, _ = self.grid.cell(*place) if place[0] < len(self.grid.rows) else ("", "Type here to add a row", 0)
        if role == _Role.ToolTipRole:
            return tip(str(fault or note))
        return f"{text} ▾" if role == _Role.DisplayRole and text and self.options(index) else text

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if changed := bool(value != self.data(index, _Role.EditRole)):
            self.typed.emit(index.row(), index.column(), value)
        return changed


class _Editors(QStyledItemDelegate):
    """A list for words, and a plain field for numbers, so that it takes units and expressions."""

    def __init__(self, model: GridModel) -> None:
        super().__init__(model)
        self._model = model

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        """A cell that is at fault stays red under the cursor."""
        super().initStyleOption(option, index)
        if index.data(_Role.BackgroundRole) is not None:
            option.state &= ~QStyle.StateFlag.State_Selected

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if not (options := self._model.options(index)):
            return QLineEdit(parent, frame=False)
        box = QComboBox(parent)
        box.addItems(options)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 8)
        box.activated.connect(self._chosen)
        return box

    def _chosen(self) -> None:
        box = self.sender()
        if isinstance(box, QComboBox) and box.property("listed"):
            self.commitData.emit(box)
            self.closeEditor.emit(box, _Hint.NoHint)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Once only: the design may settle while the next cell is being typed."""
        if editor.property("filled"):
            return
        editor.setProperty("filled", True)
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(index.data(_Role.EditRole)))
        elif isinstance(editor, QLineEdit):
            editor.setText(index.data(_Role.EditRole))

    def setModelData(self, editor: QWidget, model: Any, index: Index) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentText())
        elif isinstance(editor, QLineEdit) and editor.isModified():
            editor.setModified(False)
            model.setData(index, editor.text())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return _keeps_key(event) or super().eventFilter(watched, event)


def _keeps_key(event: QEvent) -> bool:
    """Letters, arrows and the like are the table's, and not the window's shortcuts."""
    if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
        return False
    plain = not event.modifiers() & _MODIFIERS and event.key() != _Key.Key_F1
    if kept := plain or any(map(event.matches, (_Standard.Copy, _Standard.Paste, _Standard.SelectAll))):
        event.accept()
    return kept


class GridView(QTableView):
    asked = Signal(str)
    """A key has asked to "add", "remove", "copy", "paste" or "close"."""

    def __init__(self, model: GridModel) -> None:
        super().__init__()
        self.cells = model
        self.setModel(model)
        self.setItemDelegate(_Editors(model))
        self.setAccessibleName("The table's cells")
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().lineSpacing() + 7)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.clicked.connect(self._list_options)
        for signal in (model.modelReset, model.rowsInserted, model.rowsRemoved):
            signal.connect(self._fit)

    def _fit(self) -> None:
        """As high as its rows, within limits. A column of words is as wide as they need."""
        header, model = self.horizontalHeader(), self.cells
        for column in range(model.columnCount()):
            options = model.options(model.index(0, column))
            header.setSectionResizeMode(
                column, QHeaderView.ResizeMode.Fixed if options else QHeaderView.ResizeMode.Stretch
            )
            if options:
                widest = max(self.fontMetrics().horizontalAdvance(f"{option} ▾") for option in options)
                header.resizeSection(column, max(widest + 10, header.sectionSizeHint(column)))
        rows = min(max(model.rowCount(), _ROWS_SHOWN[0]), _ROWS_SHOWN[1])
        self.setFixedHeight(header.sizeHint().height() + rows * self.verticalHeader().defaultSectionSize() + 4)

    def _list_options(self, index: QModelIndex) -> None:
        if self.cells.options(index) and index.flags() & Qt.ItemFlag.ItemIsEditable and len(self.selectedIndexes()) < 2:
            if self.indexWidget(index) is None:
                self.edit(index)
            if isinstance(box := self.indexWidget(index), QComboBox):
                box.setProperty("listed", True)
                box.showPopup()

    def finish(self) -> None:
        """Takes what is being typed."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            super().closeEditor(editor, _Hint.NoHint)

    def go_to(self, row: int, column: int) -> None:
        self.setCurrentIndex(self.cells.index(min(max(row, 0), self.cells.rowCount() - 1), max(column, 0)))

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes down and Tab to the right, unless the cell was refused."""
        index = self.currentIndex()
        super().closeEditor(editor, _Hint.NoHint)
        row, column, count = index.row(), index.column(), self.cells.columnCount()
        refused = self.cells.grid and self.cells.fault and self.cells.fault is not self.cells.grid.fault
        steps = {_Hint.SubmitModelCache: count, _Hint.EditNextItem: 1, _Hint.EditPreviousItem: -1}
        if hint in steps and count and not refused:
            place = max(row * count + column + steps[hint], 0)
            while steps[hint] == 1 and not self.cells.index(*divmod(place, count)).flags() & Qt.ItemFlag.ItemIsEditable:
                if (place := place + 1) >= count * self.cells.rowCount():
                    return
            self.go_to(*divmod(place, count))

    def event(self, event: QEvent) -> bool:
        return _keeps_key(event) or super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, index = event.key(), self.currentIndex()
        asks: dict[int, str] = {_Key.Key_Insert: "add", _Key.Key_Delete: "remove", _Key.Key_Escape: "close"}
        if self.state() == QTableView.State.EditingState:
            super().keyPressEvent(event)
        elif event.matches(_Standard.Copy) or event.matches(_Standard.Paste):
            self.asked.emit("copy" if event.matches(_Standard.Copy) else "paste")
        elif key in asks:
            self.asked.emit(asks[key])
        elif key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Space) and self.cells.options(index):
            self._list_options(index)
        elif key in (_Key.Key_Return, _Key.Key_Enter) and index.flags() & Qt.ItemFlag.ItemIsEditable:
            self.edit(index)
        else:
            super().keyPressEvent(event)
