"""The first page: the examples with their pictures, and recent files."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QIcon, QPixmap, QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QListWidget, QListWidgetItem, QTabBar, QVBoxLayout, QWidget

import constructions
from constructions.methods import drafted_example
from ui.drawing.picture import thumbnail
from ui.window.actions import Actions
from ui.window.document.workspace import Workspace
from ui.window.recent import recent_files
from ui.window.widgets.looks import button_for, plain_label, tip

_PICTURE = QSize(226, 150)
_NAME = Qt.ItemDataRole.UserRole


class Gallery(QWidget):
    example_chosen = Signal(str)
    file_chosen = Signal(Path)

    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.workspace = workspace
        self.examples = QListWidget()
        self.examples.setAccessibleName("Examples")
        self.examples.setViewMode(QListWidget.ViewMode.IconMode)
        self.examples.setMovement(QListWidget.Movement.Static)
        self.examples.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.examples.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.examples.setIconSize(_PICTURE)
        self.examples.setGridSize(_PICTURE + QSize(20, 2 * self.fontMetrics().lineSpacing() + 14))
        self.examples.setWordWrap(True)
        for example in constructions.EXAMPLES.values():
            item = QListWidgetItem(example.title)
            item.setData(_NAME, example.name)
            item.setToolTip(example.name)
            self.examples.addItem(item)
        self.groups = QTabBar(drawBase=False, expanding=False)
        self.groups.setAccessibleName("Kinds of example")
        for group in dict.fromkeys(["All", *(example.group for example in constructions.EXAMPLES.values())]):
            self.groups.addTab(group)
        self.groups.currentChanged.connect(self._filter)
        self.recent = QListWidget()
        self.recent.setAccessibleName("Recent files")
        self.recent.setSpacing(2)
        self.recent.setFixedWidth(230)
        self._no_recent = plain_label("Designs that you open or save are listed here.", "note", wrap=True)
        self._no_recent.setFixedWidth(230)
        for view in (self.examples, self.recent):
            view.setFrameShape(QFrame.Shape.NoFrame)
            view.viewport().setAutoFillBackground(False)
            view.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
            view.itemClicked.connect(self._chosen)
            view.itemActivated.connect(self._chosen)

        left, right = QVBoxLayout(), QVBoxLayout()
        left.addWidget(self.groups)
        left.addWidget(self.examples)
        right.addWidget(plain_label("Your designs", "heading"))
        for name in ("gallery", "synthesize", "new", "open"):
            button = button_for(actions[name])
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            right.addWidget(button)
            actions[name].visibleChanged.connect(
                lambda name=name, button=button: button.setVisible(actions[name].isVisible())
            )
        right.addWidget(self._no_recent)
        right.addWidget(self.recent)
        columns = QHBoxLayout()
        columns.addLayout(left, 1)
        columns.addLayout(right)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(32, 18, 24, 8)
        layout.addWidget(plain_label("GeoDesign", "title"))
        layout.addWidget(
            plain_label(
                "Mechanisms that do not shake. Start from your own motion, or open an example and step through it.",
                "note",
            )
        )
        layout.addSpacing(12)
        layout.addLayout(columns, 1)

        # One picture at a time, once the window is up.
        self._waiting: list[int] = []
        self._painter = QTimer(self, interval=1)
        self._painter.timeout.connect(self._draw_next)
        workspace.themed.connect(self._redraw)
        self._redraw()

    @property
    def complete(self) -> bool:
        return not self._waiting

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.clear()
        for path in recent_files():
            item = QListWidgetItem(path.name)
            item.setData(_NAME, str(path))
            item.setToolTip(tip(str(path)))
            self.recent.addItem(item)
        self._no_recent.setVisible(not self.recent.count())
        self._painter.start()

    def _filter(self, index: int) -> None:
        for row, example in enumerate(constructions.EXAMPLES.values()):
            self.examples.setRowHidden(row, bool(index) and example.group != self.groups.tabText(index))
        self._waiting.sort(key=self.examples.isRowHidden)

    def _chosen(self, item: QListWidgetItem) -> None:
        if not self.isVisible():
            return  # the second half of a double click
        if item.listWidget() is self.examples:
            self.example_chosen.emit(item.data(_NAME))
        else:
            self.file_chosen.emit(Path(item.data(_NAME)))

    def _redraw(self) -> None:
        blank = QPixmap(_PICTURE)
        blank.fill(QColor(self.workspace.theme.paper))
        self._waiting = list(range(self.examples.count()))
        for row in self._waiting:
            self.examples.item(row).setIcon(QIcon(blank))
        self._painter.start()

    def _draw_next(self) -> None:
        if not (self._waiting and self.isVisible()):
            self._painter.stop()
            return
        item = self.examples.item(self._waiting.pop(0))
        example = constructions.EXAMPLES[item.data(_NAME)]
        # Fitting real parts would hold the window up for seconds.
        design = drafted_example(example.name, {"shape": "ideal"} if example.method else {})
        image = thumbnail(design, example.cover, _PICTURE, self.devicePixelRatioF(), self.workspace.theme)
        item.setIcon(QIcon(QPixmap.fromImage(image)))
