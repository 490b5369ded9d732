"""The three wishes with the recent files, and behind each wish its ways to start."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QStackedWidget, QVBoxLayout, QWidget

from ui.window.actions import Actions
from ui.window.document.workspace import Workspace
from ui.window.first_page.gallery import Choices, Gallery
from ui.window.first_page.pictures import Frame, Pictures
from ui.window.first_page.tiles import COVER, Tile
from ui.window.first_page.wishes import WISHES, Wish
from ui.window.recent import recent_files
from ui.window.widgets.looks import PushButton, button_for, plain_label, tip

_RECENT_LINES = 4


class FirstPage(QStackedWidget):
    example_chosen = Signal(str, bool)
    """And whether it is to open at its last step."""
    file_chosen = Signal(Path)
    start_chosen = Signal(str)

    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.wish = WISHES[0]
        self.wishes = {wish.name: Tile(workspace, wish.title, wish.text) for wish in WISHES}
        self.starts = {
            start.name: Tile(workspace, start.title, start.text, start.symbol)
            for wish in WISHES
            for start in wish.starts
        }
        self.gallery, self.recent, self.back = Gallery(), Choices("Recent files"), PushButton("‹ &Back")
        self._title, self._invitation = plain_label(role="title"), plain_label()
        self._no_recent = plain_label("Designs that you open or save are listed here.", "note")
        self.addWidget(self._overview(actions))
        self.addWidget(self._ways())
        tiles = self.wishes.values()
        covers = [
            Frame(wish.cover, COVER, tile.isVisible, tile.show_picture)
            for wish, tile in zip(WISHES, tiles, strict=True)
        ]
        self.pictures = Pictures(self, workspace, [*covers, *self.gallery.frames()])
        for wish in WISHES:
            self.wishes[wish.name].clicked.connect(partial(self._show_wish, wish))
        for name, tile in self.starts.items():
            tile.clicked.connect(partial(self._start, name))
        self.back.clicked.connect(self.show_wishes)
        self.gallery.groups.currentChanged.connect(self.pictures.go_on)
        self.gallery.examples.taken.connect(lambda name: self.example_chosen.emit(name, self.wish.finished))
        self.recent.taken.connect(lambda path: self.file_chosen.emit(Path(path)))

    def _overview(self, actions: Actions) -> QWidget:
        wishes, yours, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout()
        wishes.setSpacing(18)
        for tile in self.wishes.values():
            wishes.addWidget(tile)
        yours.addWidget(plain_label("Your designs", "heading"))
        yours.addSpacing(12)
        for name in ("gallery", "open", "new"):
            button = button_for(actions[name])
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            yours.addWidget(button)
            actions[name].visibleChanged.connect(
                lambda name=name, button=button: button.setVisible(actions[name].isVisible())
            )
        yours.addStretch()
        self.recent.setFlow(QListWidget.Flow.TopToBottom)
        self.recent.setWrapping(True)
        self.recent.setSpacing(2)
        self.recent.setFixedHeight(_RECENT_LINES * (self.fontMetrics().lineSpacing() + 8))
        column.addStretch()
        column.addWidget(plain_label("GeoDesign", "title"))
        column.addWidget(plain_label("Mechanisms that do not shake. What would you like to do?", "note"))
        column.addSpacing(12)
        column.addLayout(wishes)
        column.addSpacing(12)
        column.addLayout(yours)
        column.addWidget(self._no_recent)
        column.addWidget(self.recent)
        column.addStretch()
        centred = QHBoxLayout(page := QWidget())
        centred.addStretch()
        centred.addLayout(column)
        centred.addStretch()
        return page

    def _ways(self) -> QWidget:
        head, starts, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(page := QWidget())
        head.addWidget(self.back)
        head.addSpacing(12)
        head.addWidget(self._title, 1)
        starts.setSpacing(12)
        for tile in self.starts.values():
            starts.addWidget(tile, 1)
        column.setContentsMargins(40, 18, 32, 8)
        column.setSpacing(12)
        column.addLayout(head)
        column.addLayout(starts)
        column.addWidget(self._invitation)
        column.addWidget(self.gallery, 1)
        return page

    def show_wishes(self) -> None:
        self.setCurrentIndex(0)
        self.wishes[self.wish.name].setFocus()
        self.pictures.go_on()

    def _show_wish(self, wish: Wish) -> None:
        self.wish, own = wish, [self.starts[start.name] for start in wish.starts]
        self._title.setText(wish.title.replace("&", ""))
        self._invitation.setText(wish.invitation)
        for tile in self.starts.values():
            tile.setVisible(tile in own)
        self.gallery.show_groups(wish.groups)
        self.setCurrentIndex(1)
        (own[0] if own else self.gallery.examples).setFocus()
        self.pictures.go_on()

    def _start(self, name: str) -> None:
        self.start_chosen.emit(name)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.show_wishes()
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.clear()
        for path in recent_files():
            self.recent.offer(path.name, str(path), tip(str(path)))
        self._no_recent.setVisible(not self.recent.count())
        self.pictures.go_on()
