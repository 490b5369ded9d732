"""Saves a balancing body's set points."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from constructions.atomic import write_files
from constructions.compensation.set_points import as_csv
from constructions.compensation.steered import set_points
from geodesign import GeoDesignError
from ui.window.files import Files


def save_set_points(parent: QWidget, source: Path | None, text: Callable[[], str]) -> str:
    """Asks where, beside the file that they come from. Says what was written, if anything was."""
    dialog = QFileDialog(parent, "Export the set points", str(source.parent if source else Path.cwd()), "CSV (*.csv)")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix("csv")
    dialog.selectFile(f"{source.stem}-set-points.csv" if source else "set-points.csv")
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    if not chosen:
        return ""
    path = Path(chosen[0])
    if source and source.is_file() and path.is_file() and path.samefile(source):
        raise GeoDesignError(f"{path} is the file that they come from. Choose another one to write.")
    write_files({path: text().encode()})
    return f"Wrote {path}"


def export_set_points(files: Files) -> str:
    if not (design := files.finished()):
        return ""
    try:
        columns = set_points(design)
        return save_set_points(files.window, files.workspace.path, lambda: as_csv(columns))
    except GeoDesignError as error:
        files.complain(str(error))
        return ""
