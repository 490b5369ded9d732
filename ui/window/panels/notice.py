"""A note over the canvas: why something is undefined or cannot run, or what the design offers."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from constructions import Document
from constructions.analysis import NO_DRIVE
from constructions.editing import made_exact
from constructions.wording import digits
from ui.drawing.theme import colour_named, faded, mixed
from ui.window.canvas import Canvas
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import PushButton, plain_label

_MARGIN, _WIDEST = 8, 760


class Notice(QWidget):
    def __init__(self, workspace: Workspace, over: Canvas) -> None:
        super().__init__(over)
        self.workspace, self._over = workspace, over
        self._mild = False
        self._offer: Callable[[], Document] | None = None
        self.label = plain_label(wrap=True)
        self.button = PushButton()
        self.button.clicked.connect(self._accept)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 6, 10, 6)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        over.installEventFilter(self)
        for signal in (workspace.changed, workspace.explained):
            signal.connect(self._refresh)
        self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.workspace.theme
        colour = theme.handle if self._mild else theme.bad
        with QPainter(self) as painter:
            painter.setPen(colour_named(colour))
            painter.setBrush(colour_named(faded(mixed(colour, theme.paper, 0.1), 0.92)))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))

    def _refresh(self) -> None:
        workspace, design = self.workspace, self.workspace.design
        troubles = [workspace.reason(problem) for problem in design.problems[:2]] or [workspace.run.trouble]
        advice = next(iter(design.advice), None) if not troubles[0] else None
        text = advice.text if advice else "\n".join(troubles)
        self._offer, button = None, ""
        if advice and advice.name in design.document.values:
            self._offer, button = partial(self._with_value, advice.name, advice.value), f"Use {digits(advice.value, 6)}"
        elif workspace.at_rest and (warning := workspace.run.rounding) and (exact := made_exact(design)):
            text, self._offer, button = warning, lambda: exact, "Make it exact"
        if (text, button) != (self.label.text(), self.button.text()):
            self._mild = bool(button) or text == NO_DRIVE
            self.label.setText(text)
            self.button.setVisible(bool(button))
            self.button.setText(button)
            # A handle that lies under the note must still be within reach.
            self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, not button)
            self._place()
            self.setVisible(bool(text))
        if workspace.at_rest:
            self._over.keep_clear(self.height() if text else 0)

    def _place(self) -> None:
        width = min(self._over.width() - 2 * _MARGIN, _WIDEST)
        self.setGeometry((self._over.width() - width) // 2, _MARGIN, width, max(self.heightForWidth(width), 30))

    def _with_value(self, name: str, value: float) -> Document:
        return self.workspace.document.edited({("values", name): value})

    def _accept(self) -> None:
        if self._offer:
            self.workspace.apply(self._offer())
