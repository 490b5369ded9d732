"""Undo and redo, by swapping whole documents."""

import math
from collections.abc import Callable, Collection

from constructions.design import Design
from constructions.diagrams import Chart
from constructions.document.schema import Document
from constructions.graph.graph import Haste
from constructions.stages.settling import draft


class History:
    """Changes show at once, and become one step to undo when they are committed: one drag is one undo.

    `design` is a draft, until whoever makes its parts puts the settled one in its place.
    """

    def __init__(self, design: Design) -> None:
        self.design = design
        self.committed = design.document
        """Without the change that is under way."""
        self._saved: Document | None = design.document
        self._past: list[Document] = []
        self._future: list[Document] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    @property
    def modified(self) -> bool:
        return not self.is_saved(self.design.document)

    def is_saved(self, document: Document) -> bool:
        return self._saved is not None and _same(document, self._saved)

    def preview(self, document: Document, haste: Haste | None = None) -> None:
        """Raises `DesignError`, and changes nothing, if the document is wrongly written."""
        self.design = self.drafter(document, haste)()

    def drafter(self, document: Document, haste: Haste | None) -> Callable[[], Design]:
        """A function, for any thread, that goes on from the present design."""
        design = self.design
        return lambda: Design(document, design, stages=draft(document, design.stages, haste))

    def haste(self, in_view: Collection[str], dearest: float = math.inf) -> Haste:
        """Charts that are not `in_view`, and that nothing else needs, can wait. `dearest` is `Haste`'s."""
        graph, unseen = self.design.graph, set[str]()
        for name in reversed(graph.order):
            if (
                isinstance(graph.values[name], Chart)
                and name not in in_view
                and unseen.issuperset(graph.children[name])
            ):
                unseen.add(name)
        return Haste(unseen, dearest)

    def commit(self) -> None:
        if not _same(self.design.document, self.committed):
            self._past.append(self.committed)
            self._future.clear()
            self.committed = self.design.document

    def cancel(self, haste: Haste | None = None) -> None:
        self.preview(self.committed, haste)

    def undo(self, haste: Haste | None = None) -> None:
        self._move(self._past, self._future, haste)

    def redo(self, haste: Haste | None = None) -> None:
        self._move(self._future, self._past, haste)

    def retract(self) -> None:
        """Undoes the last change for good."""
        self._move(self._past, [], None)

    def mark_saved(self) -> None:
        self._saved = self.design.document

    def mark_unsaved(self) -> None:
        """No file holds this design, or any that it can be undone to."""
        self._saved = None

    def _move(self, source: list[Document], other: list[Document], haste: Haste | None) -> None:
        if source:
            self.preview(source[-1], haste)
            other.append(self.committed)
            self.committed = source.pop()


def _same(first: Document, second: Document) -> bool:
    return first is second or first.model_dump() == second.model_dump()
