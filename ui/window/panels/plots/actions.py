"""What can be done with the current plot: choosing what it shows, enlarging it, copying it and saving it."""

from PySide6.QtCore import QLocale, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from constructions.analysis import Plottable, table_text, usual_choices
from geodesign.wording import listed
from ui.drawing.charts.quantity_plots import PICTURE_SIZE, plot_picture
from ui.drawing.picture_files import as_image
from ui.window.actions import Actions
from ui.window.document.workspace import Workspace
from ui.window.panels.plots.menus import PlotMenus, as_entry, offered_for, submenu
from ui.window.panels.plots.strip import Plots
from ui.window.widgets.looks import PushButton, button_for, tip

_SHARPNESS = 2.0
_TIP = "Choose what the marked plot shows. Select a link, a point or a slider for its own quantities (Q)"


class PlotActions(QObject):
    said = Signal(str)
    """A sentence for the status line."""
    enlarged = Signal(bool)
    save_wanted = Signal(object)
    """With the `Plotted`."""

    def __init__(self, plots: Plots, workspace: Workspace, actions: Actions) -> None:
        super().__init__(plots)
        self._plots, self._workspace, self._actions = plots, workspace, actions
        add = actions.add
        self._own = [
            add("plot", "Plot a &quantity…", self._offer, "chart-line", ["Q"]),
            add("enlarge_plot", "&Enlarge the plot", self._enlarge, "arrow-expand", ["Shift+Q"]),
            add("copy_plot", "&Copy the plot's numbers", self._copy_numbers, "table", ["Ctrl+Shift+C"]),
            add("copy_plot_picture", "Copy the plot &as a picture", self._copy_picture, "image-outline"),
        ]
        actions["enlarge_plot"].setCheckable(True)
        self.enlarge_button = button_for(actions["enlarge_plot"])
        self.button = PushButton()
        self.button.setAccessibleName("Quantity to plot")
        self.button.setToolTip(tip(_TIP))
        self.button.setFixedWidth(16 * plots.fontMetrics().horizontalAdvance("n"))
        self.button.clicked.connect(self._offer)
        plots.menu_wanted.connect(self._show_menu)
        plots.copy_wanted.connect(self._copy_numbers)
        plots.double_clicked.connect(actions["enlarge_plot"].trigger)
        workspace.opened.connect(self._opened)
        for signal in (workspace.selected, workspace.settled):
            signal.connect(self._refresh)

    def _opened(self) -> None:
        self._plots.current = len(usual_choices(None)) - 1
        self._plots.show_the_usual()
        if self._plots.enlarged:
            self._actions["enlarge_plot"].setChecked(False)
            self._enlarge()

    def _offered(self) -> list[Plottable]:
        analysis, selection = self._workspace.run.analysis, self._workspace.selection
        return offered_for(analysis, selection) if analysis and selection else []

    @property
    def _selected(self) -> str:
        """As the user knows them: an element's name has its table in front."""
        names, nodes = self._workspace.selection, self._workspace.design.graph.nodes
        keys = [nodes[name].key for name in names if name in nodes]
        return listed([str(key[0] if key[0] == "drive" else key[-1]) for key in keys if key])

    def _refresh(self) -> None:
        text = f"Plot {self._selected}" if self._offered() else "Plot"
        text = self.button.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.button.width() - 26)
        self.button.setText(f"{as_entry(text)} ▾")
        self.button.setEnabled(runs := self._workspace.run.analysis is not None)
        for action in self._own:
            action.setEnabled(runs)

    def _offer(self) -> None:
        self._actions["drawing"].trigger()
        self._show_menu(self.button.mapToGlobal(self.button.rect().bottomLeft()), selection_first=True)

    def _show_menu(self, at: QPoint, selection_first: bool = False) -> None:
        analysis, plots, offered = self._workspace.run.analysis, self._plots, self._offered()
        if not (analysis and (plot := plots.plot)):
            return
        menu, menus = QMenu(plots), PlotMenus(analysis, plot, plots.choice, plots.choose)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if offered and selection_first:
            menus.list_quantities(menu, offered)
            menu.addSeparator()
            submenu(menu, "Everything else", menus.list_everything)
            submenu(menu, "&Against", menus.list_against)
        else:
            if offered:
                title = menu.fontMetrics().elidedText(f"Selected: {self._selected}", Qt.TextElideMode.ElideRight, 200)
                submenu(menu, as_entry(title), lambda inner: menus.list_quantities(inner, offered))
            menus.list_everything(menu)
            menu.addSeparator()
            submenu(menu, "&Against", menus.list_against)
            menu.addAction("Back to the &usual plots", plots.show_the_usual).setEnabled(not plots.is_usual)
            menu.addSeparator()
            menu.addActions(self._own[1:])
            menu.addAction("Sa&ve this plot…", lambda: self.save_wanted.emit(plot))
        menu.popup(at)

    def _enlarge(self) -> None:
        self._plots.enlarge(self._actions["enlarge_plot"].isChecked())
        self.enlarged.emit(self._plots.enlarged)

    def _copy_numbers(self) -> None:
        """With tabs and the system's decimal sign, as a spreadsheet reads them."""
        if plot := self._plots.plot:
            QGuiApplication.clipboard().setText(table_text(plot.columns(), "\t", QLocale().decimalPoint()))
            self.said.emit(f"Copied {len(plot.x)} rows of “{plot.title}”. Paste them into a spreadsheet.")

    def _copy_picture(self) -> None:
        if plot := self._plots.plot:
            QGuiApplication.clipboard().setImage(as_image(plot_picture(plot, *PICTURE_SIZE)[0], _SHARPNESS))
            self.said.emit(f"Copied “{plot.title}” as a picture.")
