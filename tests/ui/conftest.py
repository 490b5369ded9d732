import pytest
from PySide6.QtCore import QPoint, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QListView, QMessageBox

from constructions import EXAMPLES
from ui.window.dialogs.drawing_import import ImportDialog
from ui.window.dialogs.export import ExportDialog
from ui.window.document import background, checking
from ui.window.first_page.wishes import WISHES
from ui.window.main_window import MainWindow

LEFT = Qt.MouseButton.LeftButton
NO_KEY = Qt.KeyboardModifier.NoModifier


class User:
    """Works the window with the mouse and the keyboard alone. Places are in millimetres."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.workspace = qtbot, window, window.workspace
        self.messages = []

    @property
    def canvas(self):
        return self.window.page.canvas

    def value(self, name):
        return self.workspace.design.values[name]

    def wish(self, name):
        page = self.window.first_page
        if page.currentIndex():
            self.qtbot.mouseClick(page.back, LEFT)
        self.qtbot.mouseClick(page.wishes[name], LEFT)
        return page

    def open(self, example):
        group = EXAMPLES[example].group
        wish = next(wish for wish in WISHES if group in wish.groups)
        gallery = self.wish(wish.name).gallery
        self.qtbot.mouseClick(gallery.groups, LEFT, pos=gallery.groups.tabRect(wish.groups.index(group)).center())
        view = gallery.examples
        item = next(item for row in range(view.count()) if (item := view.item(row)).toolTip() == example)
        view.scrollToItem(item)
        self.qtbot.mouseClick(view.viewport(), LEFT, pos=view.visualItemRect(item).center())
        self.settle()

    def settle(self):
        QApplication.processEvents()
        self.qtbot.waitUntil(lambda: not self.canvas.animating)

    def focus(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        return QApplication.focusWidget() or self.window

    def keys(self, *sequences):
        for sequence in sequences:
            self.qtbot.keySequence(self.focus(), sequence)

    def pixel(self, place):
        pixel = self.canvas.view.pixel(complex(place) / 1000)
        return QPoint(round(pixel.real), round(pixel.imag))

    def click(self, *places, modifier=NO_KEY):
        for place in places:
            self.qtbot.mouseClick(self.canvas, LEFT, modifier, self.pixel(place))

    def press(self, place):
        self.settle()
        self.at = place if isinstance(place, QPoint) else self.pixel(place)
        self.qtbot.mousePress(self.canvas, LEFT, pos=self.at)

    def move(self, place, moves=1):
        start, end = self.at, place if isinstance(place, QPoint) else self.pixel(place)
        for index in range(1, moves + 1):
            self.at = start + (end - start) * (index / moves)
            self.qtbot.mouseMove(self.canvas, self.at)

    def release(self):
        self.qtbot.mouseRelease(self.canvas, LEFT, pos=self.at)

    def drag(self, start, end, moves=4):
        self.press(start)
        self.move(end, moves)
        self.release()

    def row(self, *key):
        return self.window.page.inspector.rows[key]

    def type(self, field, text, enter=True):
        self.focus()
        field.setFocus()
        self.qtbot.keySequence(field, "Ctrl+A")
        self.qtbot.keyClicks(field, text)
        if enter:
            self.qtbot.keyClick(field, Qt.Key.Key_Return)

    def answering(self, *answers):
        """Answers the next dialogs in turn: a path, a message's button, or a function to fill in a form."""
        waiting = list(answers)

        def answer():
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, QMessageBox):
                self.messages.append(dialog.text())
                button = dialog.button(getattr(QMessageBox.StandardButton, waiting.pop(0)))
                self.qtbot.mouseClick(button, LEFT)
            elif isinstance(dialog, QFileDialog):
                field = dialog.findChild(QLineEdit, "fileNameEdit")
                dialog.findChild(QListView, "listView").clearSelection()
                field.setText(str(waiting.pop(0)))
                self.qtbot.keyClick(field, Qt.Key.Key_Return)
            elif isinstance(dialog, ExportDialog | ImportDialog):
                waiting.pop(0)(dialog)
                self.qtbot.mouseClick(dialog.go, LEFT)
            if waiting:
                QTimer.singleShot(20, self.window, answer)

        QTimer.singleShot(20, self.window, answer)
        return self


@pytest.fixture
def user(qtbot, tmp_path, monkeypatch):
    monkeypatch.setenv("GEODESIGN_STATE", str(tmp_path / "state"))
    monkeypatch.setattr(background, "_MOMENT", None)  # results come at once, however busy the machine is
    monkeypatch.setattr(checking, "_PAUSE", 10**9)  # strength is checked only for a test that asks
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    window = MainWindow()
    qtbot.addWidget(window, before_close_func=lambda window: window.workspace.history.mark_saved())
    window.showNormal()
    window.resize(1366, 740)
    qtbot.waitExposed(window)
    yield User(qtbot, window)
    assert [widget for widget in QApplication.topLevelWidgets() if widget.isVisible() and widget is not window] == []
