"""The window: its pages, menus and toolbar."""

import gc
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QActionGroup, QCloseEvent, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QSizePolicy, QStackedWidget, QToolBar, QWidget

import constructions
from constructions.design import Design
from ui.drawing.theme import DARK, LIGHT
from ui.window.actions import Actions
from ui.window.adjust_tool import AdjustTool
from ui.window.files import Files
from ui.window.gallery import Gallery
from ui.window.looks import dress, icon, plain_label
from ui.window.move_tool import MoveTool
from ui.window.recent import remember, settings
from ui.window.workspace import Workspace

if TYPE_CHECKING:
    from ui.window.design_page import DesignPage

_Key = QKeySequence.StandardKey
_SIZE = QSize(1440, 900)
_MENUS = {
    "&File": ["gallery", "open", "", "save", "save_as", "export", "", "quit"],
    "&Edit": ["undo", "redo", "", "adjust", "move"],
    "&View": ["fit", "zoom_in", "zoom_out", "", "drawing", "parts", "", "dark"],
    "&Steps": ["first", "back", "next", "last", "replay"],
    "&Motion": ["play", "rewind"],
}
_TOOLBAR = ["gallery", "open", "save", "", "undo", "redo", "", "adjust", "move", "", "fit"]
_WITHOUT_A_DESIGN = {"gallery", "open", "quit", "dark"}


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        QApplication.setStyle("Fusion")
        self.workspace = Workspace(self)
        self.files = Files(self, self.workspace)
        self.commands = Actions(self, self.workspace)
        self._page: DesignPage | None = None
        system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self._wear(bool(settings().value("dark", system_dark, type=bool)))
        self._add_actions()
        self.gallery = Gallery(self.workspace, self.commands)
        self.gallery.example_chosen.connect(self.open_example)
        self.gallery.file_chosen.connect(self.open_file)
        self.pages = QStackedWidget()
        self.pages.addWidget(self.gallery)
        self.setCentralWidget(self.pages)
        self.status = plain_label(role="note")
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.statusBar().addWidget(self.status, 1)
        self._menus: list[QMenu] = [self.menuBar().addMenu(title) for title in _MENUS]
        self.toolbar = self._make_toolbar()
        self._fill_menus()
        self.workspace.settled.connect(self._refresh)
        self._refresh()
        self.setWindowIcon(icon("scale-balance", LIGHT))
        room = self.screen().availableSize() - QSize(40, 60)
        self.resize(_SIZE.boundedTo(room))
        if self.size() != _SIZE:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    @property
    def page(self) -> "DesignPage":
        """Made on first use: its plots take a while to import."""
        if self._page is None:
            from ui.window.design_page import DesignPage

            self._page = DesignPage(self.workspace, self.commands)
            self._page.canvas.hinted.connect(self.status.setText)
            self._page.canvas.backed_out.connect(self.commands["adjust"].trigger)
            self._page.canvas.grabbed.connect(self._grabbed)
            self.pages.addWidget(self._page)
            # A drag makes thousands of short-lived objects a frame. Looking for cycles among them that often is waste.
            gc.set_threshold(20_000)
            self._fill_menus()
        return self._page

    def _add_actions(self) -> None:
        add, workspace = self.commands.add, self.workspace
        add(
            "gallery",
            "&Gallery",
            self._toggle_gallery,
            "view-grid-outline",
            ["Ctrl+G"],
            "Examples and recent files",
        )
        add("open", "&Open…", lambda: self.open_file(self.files.choose()), "folder-open-outline", [_Key.Open])
        add(
            "save",
            "&Save",
            lambda: self._finish_typing() and self.files.save(),
            "content-save-outline",
            [_Key.Save],
        )
        add("save_as", "Save &as…", lambda: self._finish_typing() and self.files.save_as(), keys=["Ctrl+Shift+S"])
        add("export", "&Export DXF…", self._export, "export", ["Ctrl+E"], "Write a DXF file for each part")
        add("quit", "&Quit", self.close, keys=["Ctrl+Q"])
        add("undo", "&Undo", workspace.undo, "undo", [_Key.Undo])
        add("redo", "&Redo", workspace.redo, "redo", [_Key.Redo, "Ctrl+Y", "Ctrl+Shift+Z"])
        add(
            "adjust",
            "Change &dimensions",
            self._adjust,
            "vector-point-edit",
            ["D"],
            "Drag points and poses to change the design",
        )
        add(
            "move",
            "&Move the mechanism",
            self._move,
            "hand-back-right-outline",
            ["M"],
            "Drag a link to move the mechanism",
        )
        self._modes = QActionGroup(self)
        for name in ("adjust", "move"):
            self._modes.addAction(self.commands[name]).setCheckable(True)
        add(
            "fit",
            "&Fit",
            lambda: self.page.canvas.fit(),
            "fit-to-screen-outline",
            ["F"],
            "Fit the drawing to the window",
        )
        add("zoom_in", "Zoom &in", lambda: self.page.canvas.zoom(1.25), keys=[_Key.ZoomIn, "Ctrl+="])
        add("zoom_out", "Zoom &out", lambda: self.page.canvas.zoom(0.8), keys=[_Key.ZoomOut])
        add("drawing", "Dra&wing", lambda: self.page.show_drawing(), keys=["Ctrl+1"])
        add("parts", "&Parts", lambda: self.page.tabs.setCurrentIndex(1), keys=["Ctrl+2"])
        dark = add("dark", "&Dark", self._toggle_dark, keys=["Ctrl+D"])
        dark.setCheckable(True)
        dark.setChecked(workspace.theme.dark)

    def _fill_menus(self) -> None:
        for menu, names in zip(self._menus, _MENUS.values(), strict=True):
            if menu.isEmpty() and names[0] in self.commands:
                for name in names:
                    menu.addAction(self.commands[name]) if name else menu.addSeparator()

    def _make_toolbar(self) -> QToolBar:
        toolbar = self.addToolBar("Tools")
        toolbar.setMovable(False)
        toolbar.toggleViewAction().setVisible(False)
        toolbar.setIconSize(QSize(20, 20))
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for name in _TOOLBAR:
            toolbar.addAction(self.commands[name]) if name else toolbar.addSeparator()
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        toolbar.addWidget(gap)
        toolbar.addAction(self.commands["export"])
        return toolbar

    def open_example(self, name: str) -> None:
        if self.files.may_discard():
            self.show_design(constructions.example(name), None)

    def open_file(self, path: Path | None) -> None:
        if path and self.files.may_discard() and (design := self.files.read(path)):
            self.show_design(design, path)

    def show_design(self, design: Design, path: Path | None) -> None:
        """An example opens at its first step, to be walked through; a file at its last, where the work was left."""
        self.pages.setCurrentWidget(self.page)
        if path:
            remember(path)
        self.workspace.open(design, path, len(design.steps) - 1 if path else 0)
        self.commands["adjust"].trigger()
        if design.caution:
            self.status.setText(design.caution)
        elif len(design.steps) > 1:
            self.status.setText("The arrow keys go through the steps. " + self.status.text())

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self._finish_typing() and self.files.may_discard())

    def _finish_typing(self) -> bool:
        if self._page:
            self._page.inspector.finish()
        return True

    def _export(self) -> None:
        self._finish_typing()
        self.status.setText(self.files.export() or self.status.text())

    def _adjust(self) -> None:
        self.page.canvas.set_tool(AdjustTool(self.workspace))
        self.workspace.show_frame(None)

    def _move(self) -> None:
        self.page.canvas.set_tool(MoveTool(self.workspace))
        if film := self.workspace.film:
            self.workspace.show_frame(film.drawn if self.workspace.frame is None else self.workspace.frame)

    def _grabbed(self) -> None:
        if isinstance(self.page.canvas.tool, MoveTool):
            self.page.motion.stop()

    def _toggle_gallery(self) -> None:
        if self._page:
            self._page.motion.stop()
            self.pages.setCurrentWidget(self._page if self.pages.currentWidget() is self.gallery else self.gallery)
            self._refresh()

    def _toggle_dark(self) -> None:
        settings().setValue("dark", not self.workspace.theme.dark)
        self._wear(not self.workspace.theme.dark)

    def _wear(self, dark: bool) -> None:
        dress(DARK if dark else LIGHT)
        self.workspace.set_theme(DARK if dark else LIGHT)

    def _refresh(self) -> None:
        designing, history = (
            self._page is not None and self.pages.currentWidget() is self._page,
            self.workspace.history,
        )
        self.toolbar.setVisible(self._page is not None)
        for menu in self._menus[3:]:
            menu.menuAction().setVisible(designing)
        for name in {name for names in list(_MENUS.values())[:3] for name in names if name} - _WITHOUT_A_DESIGN:
            self.commands[name].setEnabled(designing)
        self.commands["gallery"].setText("&Gallery" if designing or not self._page else "Back to the desi&gn")
        self.commands["undo"].setEnabled(designing and history.can_undo)
        self.commands["redo"].setEnabled(designing and history.can_redo)
        self.commands["move"].setEnabled(designing and self.workspace.film is not None)
        if not designing:
            self.status.setText("Choose an example, or open a design.")
        name = self.files.name.replace("[*]", "[ *]")
        self.setWindowTitle(f"{name}[*] – GeoDesign" if self._page else "GeoDesign[*]")
        self.setWindowModified(history.modified)
