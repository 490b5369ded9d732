"""Saves a balancing body's set points."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from constructions.document.atomic import write_files
from ui.sources import keep_source
from ui.window.widgets.choosers import file_to_write, folder_near


def save_set_points(parent: QWidget, source: Path | None, text: Callable[[], str]) -> str:
    """Asks where, beside the file that they come from. Says what was written, if anything was."""
    suggested = folder_near(source) / (f"{source.stem}-set-points.csv" if source else "set-points.csv")
    if not (path := file_to_write(parent, "Export the set points", suggested, {"csv": "CSV"})):
        return ""
    keep_source(source, path)
    write_files({path: text().encode()})
    return f"Wrote {path}"
