"""Starts Qt, or says in plain words what it lacks."""

import ctypes
import gc
import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geodesign import GeoDesignError

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

_WITHOUT_A_WINDOW = (
    "These commands need no window: examples, new, steps, render, analyze, export and more (see --help)."
)
_FOR_DRAWING = "libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon0"
_FOR_A_WINDOW = (
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-image0 libxcb-randr0 libxcb-render-util0 libxcb-shape0 "
    "libxcb-xkb1 libxkbcommon-x11-0"
)
_TURN = 0.0002
"""Seconds that the window waits for the interpreter while another thread has it. A frame asks for it many times."""
_SELDOM = 5000, 10, 100
"""A search for cycles among all objects holds every thread up for a tenth of a second."""
_running: list["QApplication"] = []


def application(visible: bool) -> "QApplication":
    """The one Qt application. One that is not `visible` needs no display."""
    linux = sys.platform.startswith("linux")
    if visible and linux and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise GeoDesignError(f"There is no display to open a window on. {_WITHOUT_A_WINDOW}")
    try:
        from PySide6 import QtCore, QtWidgets
    except ImportError as error:
        without = _WITHOUT_A_WINDOW.replace(" render,", "").replace("no window", "no Qt")
        raise GeoDesignError(f"{_missing(str(error), _FOR_DRAWING)} {without}") from None
    if isinstance(existing := QtWidgets.QApplication.instance(), QtWidgets.QApplication):
        return existing

    def on_message(kind: Any, _context: Any, _text: str) -> None:
        # Qt would abort the process after a page of advice about plugins.
        if kind == QtCore.QtMsgType.QtFatalMsg:
            plugins = Path(QtCore.QLibraryInfo.path(QtCore.QLibraryInfo.LibraryPath.PluginsPath))
            print(f"geodesign: {_why_no_window(plugins)} {_WITHOUT_A_WINDOW}", file=sys.stderr, flush=True)
            os._exit(1)

    QtCore.qInstallMessageHandler(on_message)
    _running.append(
        QtWidgets.QApplication(["geodesign", *(["-platform", "offscreen"] if linux and not visible else [])])
    )
    QtCore.qInstallMessageHandler(None)
    _running[0].setApplicationName("GeoDesign")
    sys.setswitchinterval(_TURN)
    gc.set_threshold(*_SELDOM)
    return _running[0]


def _missing(error: str, packages: str) -> str:
    library = re.search(r"(lib[\w.+-]+\.so[\d.]*): cannot open", error)
    if not library:
        return (
            f"Qt cannot be loaded ({error}). Install it again with: pip install --force-reinstall PySide6-Essentials."
        )
    return (
        f"Qt needs the system library {library[1]}, which is missing. On Debian or Ubuntu: sudo apt install {packages}."
    )


def _why_no_window(plugins: Path) -> str:
    plugin = plugins / "platforms" / "libqxcb.so"
    try:
        if plugin.exists():
            ctypes.CDLL(str(plugin))
    except OSError as error:
        return _missing(str(error), _FOR_A_WINDOW)
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    settings = ", ".join(f"{name}={os.environ[name]}" for name in names if os.environ.get(name))
    return f"The display cannot be opened ({settings}). Check that it is running and that you may use it."
