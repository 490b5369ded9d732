"""Tables of figures, one below another, each of which folds away."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from constructions.analysis import Table


class TableTree(QTreeWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setHeaderHidden(True)
        self.setAlternatingRowColors(True)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setMinimumSectionSize(100)

    def show_tables(self, tables: Sequence[Table]) -> None:
        bold, columns = self.font(), max((len(headings) for _, headings, _ in tables), default=0)
        bold.setBold(True)
        self.clear()
        self.setColumnCount(columns + 1)  # the last takes up the spare width
        for title, headings, rows in tables:
            top = QTreeWidgetItem(self, [title, *headings[1:]])
            top.setFont(0, bold)
            for item in (top, *(QTreeWidgetItem(top, list(row)) for row in rows)):
                for column in range(1, columns):
                    item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.expandAll()
