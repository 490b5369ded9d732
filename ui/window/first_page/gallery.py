"""The examples of some groups, with their pictures."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QIcon, QImage, QPixmap
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QTabBar, QVBoxLayout, QWidget

from constructions import EXAMPLES
from ui.window.first_page.pictures import Frame

_PICTURE = QSize(226, 150)


class Choices(QListWidget):
    """One click, or Enter, takes an item."""

    taken = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setAutoFillBackground(False)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.itemClicked.connect(self._take)
        self.itemActivated.connect(self._take)

    def offer(self, text: str, name: str, tip: str) -> None:
        item = QListWidgetItem(text, self)
        item.setData(Qt.ItemDataRole.UserRole, name)
        item.setToolTip(tip)

    def _take(self, item: QListWidgetItem) -> None:
        if self.isVisible():  # or it is the second half of a double click
            self.taken.emit(item.data(Qt.ItemDataRole.UserRole))


class Gallery(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.examples = Choices("Examples")
        self.examples.setViewMode(QListWidget.ViewMode.IconMode)
        self.examples.setMovement(QListWidget.Movement.Static)
        self.examples.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.examples.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.examples.setIconSize(_PICTURE)
        self.examples.setGridSize(_PICTURE + QSize(20, 2 * self.fontMetrics().lineSpacing() + 14))
        self.examples.setWordWrap(True)
        for example in EXAMPLES.values():
            self.examples.offer(example.title, example.name, example.name)
        self.groups = QTabBar(drawBase=False, expanding=False, autoHide=True)
        self.groups.setAccessibleName("Kinds of example")
        self.groups.currentChanged.connect(self._filter)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.groups)
        layout.addWidget(self.examples)

    def frames(self) -> list[Frame]:
        return [
            Frame(name, _PICTURE, partial(self._in_view, row), partial(self._show_picture, row))
            for row, name in enumerate(EXAMPLES)
        ]

    def show_groups(self, groups: Sequence[str]) -> None:
        while self.groups.count():
            self.groups.removeTab(self.groups.count() - 1)
        for group in groups:
            self.groups.addTab(group)

    def _filter(self, index: int) -> None:
        for row, example in enumerate(EXAMPLES.values()):
            self.examples.setRowHidden(row, example.group != self.groups.tabText(index))
        self.examples.scrollToTop()

    def _in_view(self, row: int) -> bool:
        return self.isVisible() and not self.examples.isRowHidden(row)

    def _show_picture(self, row: int, picture: QImage) -> None:
        self.examples.item(row).setIcon(QIcon(QPixmap.fromImage(picture)))
