"""The window's palette, icons and plain widgets."""

import html

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QKeyEvent, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QPushButton, QToolButton

from ui.drawing.theme import Theme, mixed

_ROLES = {"note": QPalette.ColorRole.PlaceholderText, "error": QPalette.ColorRole.BrightText}


def icon(name: str, theme: Theme) -> QIcon:
    import qtawesome

    found: QIcon = qtawesome.icon(f"mdi6.{name}", color=theme.ink, color_disabled=mixed(theme.quiet, theme.panel, 0.6))
    return found


def plain_label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """A label in which users' text can never be taken for markup. Its role is title, heading, note or error."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    label.setForegroundRole(_ROLES.get(role, QPalette.ColorRole.WindowText))
    if role in ("title", "heading"):
        font = label.font()
        font.setBold(True)
        font.setPointSizeF(font.pointSizeF() * (2.2 if role == "title" else 1))
        label.setFont(font)
    return label


def tip(text: str) -> str:
    """Text for a tooltip, which Qt always reads as markup."""
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def button_for(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAutoRaise(True)
    return button


class PushButton(QPushButton):
    """Reached with Tab, it takes Space for itself. A click leaves the focus, and so Space, where they were."""

    def __init__(self, text: str = "") -> None:
        super().__init__(text, autoDefault=False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def event(self, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Space:
            event.accept()
            return True
        return super().event(event)


def dress(theme: Theme) -> None:
    """By the palette alone: a style sheet would slow every repaint."""
    role, palette = QPalette.ColorRole, QPalette(QColor(theme.panel))
    colours = [
        (mixed(theme.ink, theme.panel, 0.16 * theme.dark), (role.Button,)),
        (theme.panel, (role.Window, role.AlternateBase, role.ToolTipBase)),
        (theme.paper, (role.Base, role.HighlightedText)),
        (theme.ink, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (theme.handle, (role.Highlight, role.Accent, role.Link)),
        (theme.soft, (_ROLES["note"],)),
        (theme.bad, (_ROLES["error"],)),
    ]
    for colour, roles in colours:
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.quiet))
    QApplication.setPalette(palette)
    # The style outlines a check box in a darker shade of the window, which in the dark cannot be seen.
    palette.setColor(role.Base, QColor(mixed(theme.ink, theme.paper, 0.25 * theme.dark)))
    for kind in ("QCheckBox", "QRadioButton"):
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]
