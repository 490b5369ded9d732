"""A design as a file for other people: a report, a picture, a plot or an animation. No display is needed."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from constructions import Design
from constructions.analysis import Plotted, analysis_to_plot, joined_columns, plotted, table_text
from constructions.document.atomic import write_files
from constructions.reporting import Report
from geodesign import GeoDesignError
from ui.display import application

__all__ = ["plot_file", "render", "rendered", "report", "reported"]

Progress = Callable[[float], None]
"""Is told the share of the work that is done. It may raise, to stop the work."""
_PLOT_PICTURES = ".png", ".svg", ".pdf"


def _unwatched(share: float) -> None:
    pass


def report(design: Design, path: str | os.PathLike[str], progress: Progress = _unwatched) -> None:
    """Writes the verdict, steps, motion, plots and parts as one HTML or PDF file, as the name's ending says."""
    path = Path(path)
    write_files({path: reported(design, path, progress)})


def render(
    design: Design,
    path: str | os.PathLike[str],
    step: int | None = None,
    plot: str | None = None,
    progress: Progress = _unwatched,
) -> None:
    """Writes a step as PNG, SVG or PDF, its animation as GIF, or else the `plot` of that name.

    `step` counts from 1, and is the last by default.
    """
    path = Path(path)
    write_files({path: rendered(design, path, step, plot, progress)})


def reported(design: Design, path: Path, progress: Progress = _unwatched) -> bytes:
    """What `report` would write there."""
    suffix = _suffix(path, "A report", (".html", ".pdf"), also=".htm")
    application(visible=False)
    from ui.sharing.html_report import html_report
    from ui.sharing.pdf_report import pdf_report

    return (pdf_report if suffix == ".pdf" else html_report)(Report(design, path.stem), progress)


def rendered(
    design: Design, path: Path, step: int | None = None, plot: str | None = None, progress: Progress = _unwatched
) -> bytes:
    """What `render` would write there."""
    if plot is not None:
        if step is not None:
            raise GeoDesignError("A plot is of the whole design. Ask for a step or for a plot, not both.")
        _suffix(path, "A plot", _PLOT_PICTURES)
        return plot_file([plotted(analysis_to_plot(design), plot)], path, design.document.title)
    if step is not None and not 1 <= step <= len(design.steps):
        raise GeoDesignError(f"There is no step {step}: this design has steps 1 to {len(design.steps)}.")
    suffix = _suffix(path, "A step", (".gif", ".png", ".svg", ".pdf"))
    application(visible=False)
    if suffix == ".gif":
        from ui.sharing.animation import gif

        return gif(design, None if step is None else step - 1, progress)
    from ui.drawing.picture import picture

    return picture(design, (step or len(design.steps)) - 1, suffix)


def plot_file(plots: Sequence[Plotted], path: Path, title: str) -> bytes:
    """As the name's ending says: CSV, or a picture of one plot."""
    suffix = _suffix(path, "A plot", (".csv", *_PLOT_PICTURES))
    if suffix == ".csv":
        return table_text(joined_columns(plots)).encode("utf-8-sig")  # without the mark Excel garbles ° and ²
    if len(plots) > 1:
        raise GeoDesignError("A picture shows one quantity. Name one, or write them all as .csv.")
    application(visible=False)
    from ui.drawing.charts.quantity_plots import PICTURE_SIZE, plot_picture
    from ui.drawing.picture_files import picture_file

    return picture_file(plot_picture(plots[0], *PICTURE_SIZE)[0], title, plots[0].title, suffix)


def _suffix(path: Path, what: str, known: tuple[str, ...], also: str | None = None) -> str:
    if (suffix := path.suffix.lower()) not in (*known, also):
        endings = f"{', '.join(known[:-1])} or {known[-1]}"
        raise GeoDesignError(f"{what} cannot be written as {path.name!r}. End the name in {endings}.")
    return suffix
