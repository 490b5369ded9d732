"""The catalogue of quantities as menus. Each is filled when it is first opened, since a large machine has thousands."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial

from PySide6.QtWidgets import QMenu

from constructions.analysis import INPUT, TIME, Analysis, PlotChoice, Plottable, Plotted, catalogue
from ui.drawing.picture_files import printable

_Lister = Callable[[QMenu, Sequence[Plottable]], None]


def as_entry(text: str) -> str:
    return printable(text).replace("&", "&&")


def offered_for(analysis: Analysis, selection: Collection[str]) -> list[Plottable]:
    return [each for each in catalogue(analysis) if not set(each.subject.objects).isdisjoint(selection)]


def _grouped(quantities: Iterable[Plottable], key: Callable[[Plottable], str]) -> dict[str, list[Plottable]]:
    groups: dict[str, list[Plottable]] = {}
    for each in quantities:
        groups.setdefault(key(each), []).append(each)
    return groups


def submenu(menu: QMenu, title: str, fill: Callable[[QMenu], None]) -> None:
    inner = QMenu(title, menu)
    inner.aboutToShow.connect(lambda: fill(inner) if inner.isEmpty() else None)
    menu.addMenu(inner)


class PlotMenus:
    """For one plot, which shows `plot` now."""

    def __init__(self, analysis: Analysis, plot: Plotted, choice: PlotChoice, choose: Callable[[PlotChoice], None]):
        self._all, self._plot, self._choice, self._choose = list(catalogue(analysis)), plot, choice, choose

    def _entry(self, menu: QMenu, text: str, choice: PlotChoice, checked: bool) -> None:
        action = menu.addAction(as_entry(text))
        action.setCheckable(checked)
        action.setChecked(checked)
        action.triggered.connect(lambda: self._choose(choice))

    def list_quantities(self, menu: QMenu, quantities: Sequence[Plottable]) -> None:
        """A force is listed as a polar plot too. The others that have a direction are under Against."""
        now, labels = self._choice, {each.label for each in quantities}
        for each in quantities:
            against, shown = now.against * (now.against != each.label), each.label == now.quantity
            self._entry(menu, each.label, PlotChoice(each.label, against), shown and not self._plot.polar)
            if each.vectors and each.unit == "N" and f"{each.label} {each.polar_remark}" not in labels:
                self._entry(menu, f"{each.label}, polar", PlotChoice(each.label, polar=True), shown and now.polar)

    def _list_abscissas(self, menu: QMenu, quantities: Sequence[Plottable]) -> None:
        against = self._plot.against
        for each in quantities:
            shown = against is not None and against.label == each.label
            self._entry(menu, each.label, PlotChoice(self._choice.quantity, each.label), shown)

    def _tree(self, menu: QMenu, lister: _Lister) -> None:
        def subjects(inner: QMenu, quantities: Sequence[Plottable]) -> None:
            groups = _grouped(quantities, lambda each: each.subject.name)
            if len(groups) == 1:
                lister(inner, quantities)
                return
            for name, own in groups.items():
                submenu(inner, as_entry(name), partial(_listed, lister, own))

        for kind, quantities in _grouped(self._all, lambda each: each.subject.kind).items():
            submenu(menu, kind, partial(_listed, subjects, quantities))

    def list_everything(self, menu: QMenu) -> None:
        self._tree(menu, self.list_quantities)

    def list_against(self, menu: QMenu) -> None:
        self._list_abscissas(menu, [each for each in self._all if each.label in (INPUT, TIME)])
        if self._plot.quantity.vectors:
            self._entry(menu, "Its direction: polar", PlotChoice(self._choice.quantity, polar=True), self._plot.polar)
        menu.addSeparator()
        self._tree(menu, self._list_abscissas)


def _listed(lister: _Lister, quantities: Sequence[Plottable], menu: QMenu) -> None:
    lister(menu, quantities)
