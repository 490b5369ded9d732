"""The window: its two pages, its files, and its menus and toolbar."""

from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QProgressBar, QStackedWidget

from constructions import EXAMPLES, Design, Document
from constructions.methods import drafted_example
from geodesign import GeoDesignError
from ui.drawing.theme import DARK, LIGHT
from ui.window.actions import Actions
from ui.window.crash_handler import CrashHandler
from ui.window.document.autosave import Autosave, Unsaved, left_behind
from ui.window.document.background import WORKING, waited_for
from ui.window.document.file_watcher import FileWatcher
from ui.window.document.workspace import Workspace
from ui.window.file_actions import Files
from ui.window.first_page.page import FirstPage
from ui.window.machine_actions import MachineActions
from ui.window.menus import Menus
from ui.window.recent import remember, settings
from ui.window.widgets.looks import dress, icon
from ui.window.widgets.messages import Button, ask
from ui.window.widgets.status_line import StatusLine

if TYPE_CHECKING:
    from ui.window.design_page import DesignPage

_Key = QKeySequence.StandardKey
_SIZE = QSize(1440, 900)
_IDLE = 150
"""Milliseconds."""
_FIRST_PAGE = "First pa&ge"


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        QApplication.setStyle("Fusion")
        self.workspace = Workspace(self)
        self.files = Files(self, self.workspace)
        self.commands = Actions(self, self.workspace)
        self._page: DesignPage | None = None
        self._has_design = False
        system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self._wear(bool(settings().value("dark", system_dark, type=bool)))
        self._add_actions()
        self._machine_actions = MachineActions(self, self.workspace, self.commands, self.files)
        self.first_page = FirstPage(self.workspace, self.commands)
        self.first_page.example_chosen.connect(self.open_example)
        self.first_page.file_chosen.connect(self.open_file)
        self.first_page.start_chosen.connect(self._start)
        self.pages = QStackedWidget()
        self.pages.addWidget(self.first_page)
        self.setCentralWidget(self.pages)
        self.status = StatusLine()
        self.statusBar().addWidget(self.status, 1)
        self.busy = QProgressBar(maximum=0, textVisible=False)
        self.busy.setFixedSize(90, 12)
        self.busy.setAccessibleName(WORKING)
        self.statusBar().addPermanentWidget(self.busy)
        self.autosave, self.watch = Autosave(self.workspace), FileWatcher(self.workspace, self)
        self.crash_handler = CrashHandler(self, self.workspace, self.autosave)
        self.autosave.failed.connect(self.files.complain, Qt.ConnectionType.QueuedConnection)
        for news in (self.watch.noticed, self.crash_handler.repeated):
            news.connect(self.status.setText)
        self._menus = Menus(self, self.commands)
        self.workspace.settled.connect(self._refresh)
        self._refresh()
        self.setWindowIcon(icon("scale-balance", LIGHT))
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 60)))
        if self.size() != _SIZE:
            self.setWindowState(Qt.WindowState.WindowMaximized)
        QTimer.singleShot(_IDLE, self, self._import)

    @property
    def page(self) -> "DesignPage":
        """Made once the first page is up, or on first use if that is sooner."""
        if self._page is None:
            from ui.window.design_page import DesignPage

            self._page = DesignPage(self.workspace, self.commands)
            self._page.canvas.hinted.connect(self.status.setText)
            self.pages.addWidget(self._page)
        return self._page

    def _import(self) -> None:
        """While the user reads the first page, and in two turns, so that neither is felt."""
        import_module("ui.window.design_page")
        QTimer.singleShot(_IDLE, self, lambda: self.page)

    def _add_actions(self) -> None:
        add = self.commands.add
        add(
            "gallery",
            _FIRST_PAGE,
            self._turn_page,
            "home-outline",
            ["Ctrl+G"],
            "Ways to start, examples and recent files",
        )
        add("new", "&New", self.new_design, "file-outline", [_Key.New], "Draw on an empty canvas")
        tip = "Find a machine for poses, a path or a function"
        add("synthesize", "Start from a &motion…", self._synthesize, "vector-polyline", ["Ctrl+M"], tip)
        add("open", "&Open…", lambda: self.open_file(self.files.choose()), "folder-open-outline", [_Key.Open])
        add("save", "&Save", self.files.save, "content-save-outline", [_Key.Save])
        add("save_as", "Save &as…", self.files.save_as, keys=["Ctrl+Shift+S"])
        add("export", "&Export…", self._export, "export", ["Ctrl+E"], "Write the parts as DXF, their list, and STEP")
        add(
            "import",
            "Take its s&hape from a DXF…",
            self.files.import_shape,
            "import",
            ["Ctrl+I"],
            "Give the selected link a part from a drawing",
        )
        tip = "Keep the added parts inside an outline from a drawing"
        add("import_housing", "Take a ho&using from a DXF…", self.files.import_housing, tip=tip)
        add("set_points", "Export set &points…", self._set_points, tip="Write a balancing body's motion as CSV")
        add("compensate", "&Compensate measured loads…", self._compensate, "sine-wave")
        add("quit", "&Quit", self.close, keys=["Ctrl+Q"])
        dark = add("dark", "&Dark", self._toggle_dark, keys=["Ctrl+D"])
        dark.setCheckable(True)
        dark.setChecked(self.workspace.theme.dark)

    def new_design(self) -> None:
        if self.files.may_discard():
            self.show_design(Design(Document.of({})), None)
            self.commands["tool link"].trigger()

    def _start(self, name: str) -> None:
        if name in EXAMPLES:
            self.open_example(name, True)
        elif name in ("poses", "path", "function"):
            self._synthesize(name)
        else:
            self.commands[name].trigger()

    def _synthesize(self, kind: str = "") -> None:
        if design := self.files.from_motion(kind):
            self.show_design(design, None)
            self.workspace.history.mark_unsaved()
            self._refresh()

    def open_example(self, name: str, finished: bool = False) -> None:
        if self.files.may_discard() and (
            design := waited_for(self, "Opening the example…", partial(drafted_example, name))
        ):
            self.show_example(name, design, finished)

    def show_example(self, name: str, design: Design, finished: bool = False) -> None:
        self.show_design(design, None, 0 if EXAMPLES[name].walked and not finished else -1)

    def open_file(self, path: Path | None) -> None:
        if path and self.files.may_discard() and (design := self.files.read(path)):
            self.show_design(design, path)

    def show_design(self, design: Design, path: Path | None, step: int = -1) -> None:
        self._has_design = True
        self.pages.setCurrentWidget(self.page)
        if path:
            remember(path)
        self.workspace.open(design, path, step % len(design.steps))
        self.commands["adjust"].trigger()
        if design.caution:
            self.status.setText(design.caution)
        elif len(design.steps) > 1:
            self.status.setText("The arrow keys go through the steps. " + self.status.text())

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()  # an error on the way must not close the window
        if self.files.may_discard():
            self.autosave.stop()
            if self._page:
                self._page.checking.stop()
            self.watch.clock.stop()
            event.accept()

    def offer_recovery(self) -> None:
        """The window holds one design, so once one is recovered the others wait for the next start."""
        buttons = {Button.Open: "&Recover", Button.Discard: "&Discard them", Button.Cancel: "&Later"}
        for unsaved in left_behind():
            text = (
                f"GeoDesign ended with unsaved changes to “{unsaved.name}”, made on {unsaved.time:%Y-%m-%d at %H:%M}."
            )
            answer = ask(self, text, buttons)
            if answer == Button.Discard:
                unsaved.discard()
            elif answer == Button.Open and self._recover(unsaved):
                return

    def _recover(self, unsaved: Unsaved) -> bool:
        try:
            design = unsaved.design()
        except GeoDesignError as error:
            self.files.complain(f"{unsaved.copy} cannot be recovered: {error}")
            return False
        self.show_design(design, unsaved.path)
        self.workspace.on_disk = unsaved.on_disk
        self.workspace.history.mark_unsaved()
        self._refresh()
        self.status.setText("The design is recovered. It is not saved yet.")
        if self.autosave.keep():
            unsaved.discard()
        return True

    def _export(self) -> None:
        self.status.setText(self.files.export() or self.status.text())

    def _set_points(self) -> None:
        self.status.setText(self.files.export_set_points() or self.status.text())

    def _compensate(self) -> None:
        from ui.window.dialogs.compensate import compensate

        compensate(self, self.workspace.theme)

    def _turn_page(self) -> None:
        if self._has_design:
            self.page.motion.stop()
            self.pages.setCurrentWidget(self.page if self.pages.currentWidget() is self.first_page else self.first_page)
            self.status.clear()
            if self.pages.currentWidget() is self.first_page:
                self.first_page.show_wishes()
            self._refresh()

    def _toggle_dark(self) -> None:
        settings().setValue("dark", not self.workspace.theme.dark)
        self._wear(not self.workspace.theme.dark)

    def _wear(self, dark: bool) -> None:
        dress(DARK if dark else LIGHT)
        self.workspace.set_theme(DARK if dark else LIGHT)

    def _refresh(self) -> None:
        designing = self.pages.currentWidget() is not self.first_page
        self._menus.show(designing)
        self.busy.setVisible(self.workspace.working)
        for name in ("save", "save_as", "export"):
            self.commands[name].setEnabled(self._has_design)
        self.commands["gallery"].setVisible(self._has_design)
        self.commands["gallery"].setText(_FIRST_PAGE if designing else "Back to the desi&gn")
        name = self.workspace.name.replace("[*]", "[ *]")
        self.setWindowTitle(f"{name}[*] – GeoDesign" if self._has_design else "GeoDesign[*]")
        self.setWindowModified(self.workspace.history.modified)
