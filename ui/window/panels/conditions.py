"""Whether the mechanism can be balanced with nothing added, and the conditions for it."""

from concurrent.futures import Future
from functools import partial
from html import escape

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTextBrowser

from constructions import Design
from constructions.analysis import LEGEND, Conditions, Section
from geodesign import GeoDesignError
from ui.window.document.background import WORKING, Errand
from ui.window.document.workspace import Workspace


class ConditionsView(QTextBrowser):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self._shown: Design | None = None
        self._errand = Errand(self)
        self.setAccessibleName("Conditions for balance")
        self.document().setDocumentMargin(12)
        workspace.settled.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible() or self.workspace.design is self._shown:
            return
        self._shown, scrolled = self.workspace.design, self.verticalScrollBar().value()
        self._errand.drop()
        if not self.workspace.working:
            self._errand.start(partial(_page, self._shown), partial(self._show, scrolled))
        if self._errand.busy or self.workspace.working:
            self.setPlainText(WORKING)

    def _show(self, scrolled: int, page: Future[str]) -> None:
        self.setHtml(page.result())
        self.verticalScrollBar().setValue(scrolled)


def _page(design: Design) -> str:
    try:
        found = Conditions(design)
    except GeoDesignError as error:
        return f"<p>{escape(str(error))}</p>"
    return f"<h3>{escape(found.headline)}</h3><p>{escape(LEGEND)}</p>{''.join(map(_html, found.sections()))}"


def _html(section: Section) -> str:
    def row(cells: tuple[str, ...], tag: str) -> str:
        first, *others = map(escape, cells)
        numbers = "".join(f'<{tag} align="right" style="white-space: nowrap">{cell}</{tag}>' for cell in others)
        return f'<tr><{tag} align="left">{first}</{tag}>{numbers}</tr>'

    table = "".join(row(cells, "td" if index else "th") for index, cells in enumerate(section.rows))
    return f'<h4>{escape(section.title)}</h4>{escape(section.text)}<table width="98%" cellpadding="3">{table}</table>'
