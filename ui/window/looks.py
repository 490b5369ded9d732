"""The window's palette, icons and plain widgets."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QToolButton, QWidget

from ui.drawing.theme import Theme, mixed


def icon(name: str, theme: Theme) -> QIcon:
    import qtawesome

    found: QIcon = qtawesome.icon(
        f"mdi6.{name}", color=theme.ink, color_disabled=mixed(theme.quiet, theme.panel, 0.6)
    )
    return found


def plain_label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """A label in which users' text can never be taken for markup."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    label.setProperty("role", role)
    return label


def tip(text: str) -> str:
    """Text for a tooltip, which Qt always reads as markup."""
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def button_for(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAutoRaise(True)
    return button


def set_role(widget: QWidget, role: str) -> None:
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().polish(widget)


def dress(window: QWidget, theme: Theme) -> None:
    role, palette = QPalette.ColorRole, QPalette(QColor(theme.panel))
    colours = {
        theme.panel: (role.Window, role.Button, role.AlternateBase, role.ToolTipBase),
        theme.paper: (role.Base, role.HighlightedText),
        theme.ink: (role.WindowText, role.Text, role.ButtonText, role.ToolTipText),
        theme.handle: (role.Highlight, role.Accent, role.Link),
        theme.quiet: (role.PlaceholderText,),
    }
    for colour, roles in colours.items():
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.quiet))
    QApplication.setPalette(palette)
    soft = mixed(theme.ink, theme.panel, 0.68).name()
    window.setStyleSheet(f"""
        QLabel[role="title"] {{ font-size: 20pt; font-weight: 600; }}
        QLabel[role="heading"] {{ font-weight: 600; }}
        QLabel[role="note"] {{ color: {soft}; }}
        QLabel[role="good"] {{ color: {theme.good}; font-weight: 600; }}
        QLabel[role="bad"] {{ color: {theme.bad}; font-weight: 600; }}
        QLabel[role="error"] {{ color: {theme.bad}; }}
        QLineEdit[role="error"] {{ border: 2px solid {theme.bad}; }}
        QFrame[role="card"] {{ background: {theme.paper}; border: 1px solid {theme.border}; border-radius: 6px; }}
        QFrame[role="trouble"] {{ background: {mixed(theme.bad, theme.paper, 0.1).name()};
            border: 1px solid {theme.bad}; border-radius: 6px; }}
        QFrame[role="offer"] {{ background: {mixed(theme.handle, theme.paper, 0.1).name()};
            border: 1px solid {theme.handle}; border-radius: 6px; }}
    """)
