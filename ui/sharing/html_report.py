"""The report as one HTML file that loads nothing.

Pictures are images and not inline SVG, so nothing in them can run, and the page's policy admits only its own script.
"""

import gzip
import hashlib
from base64 import b64encode
from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files
from typing import Any

from jinja2 import Environment, StrictUndefined

import geodesign
from constructions.analysis import frames_to_save, readout, seconds_for
from constructions.reporting import Report
from ui.drawing.charts.quantity_plots import plot_picture
from ui.drawing.charts.running import running_picture
from ui.drawing.picture import Camera, stack_drawing
from ui.drawing.picture_files import Picture, as_svg, printable
from ui.drawing.scene import Scene
from ui.sharing.animation import moving_scene
from ui.sharing.outlines import outline_picture
from ui.sharing.stress_pictures import stress_pictures

_FIGURE, _PLOT, _STACK = (860, 600), (400, 200), (1100, 420)
_RUNNING = 540, 240
_STEPS_SHARE = 0.25
"""Of the work."""


def html_report(report: Report, progress: Callable[[float], None]) -> bytes:
    steps = []
    for index, step in enumerate(report.steps):
        progress(_STEPS_SHARE * index / len(report.steps))
        scene = Scene(report.design, index, report.run)
        steps.append((step, _image(Picture(*_FIGURE, Camera(scene, 52).on(scene)))))
    script = _asset("report.js")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, finalize=_text
    )
    page = environment.from_string(_asset("report.html")).render(
        report=report,
        steps=steps,
        motion=_motion(report, progress),
        running=[
            (each, [(plot.title, _image(running_picture(plot, *_RUNNING))) for plot in each.plots()])
            for each in report.running
        ],
        stack=report.stacked and _image(Picture(*_STACK, stack_drawing(report.stacked))),
        stresses=[(text, _image(each)) for text, each in stress_pictures(report.strength)] if report.strength else [],
        outlines=[_image(outline_picture(cut)) for cut in report.cuts],
        size=_FIGURE,
        version=geodesign.__version__,
        style=_asset("report.css"),
        script=script,
        script_hash=b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return page.encode()


def _motion(report: Report, progress: Callable[[float], None]) -> dict[str, Any] | None:
    run, scene = report.run, moving_scene(report.design, report.run)
    if run.link_poses is None or scene is None:
        return None
    camera, frames, packed = Camera(scene, 52), frames_to_save(run.link_poses), []
    still = _image(Picture(*_FIGURE, camera.on(scene)))
    for index, frame in enumerate(frames):
        progress(_STEPS_SHARE + (1 - _STEPS_SHARE) * index / len(frames))
        svg = as_svg(Picture(*_FIGURE, camera.on(replace(scene, frame=frame))))
        packed.append(b64encode(gzip.compress(svg, 6, mtime=0)).decode())
    plots, cursors = [], []
    for plot in report.plots:
        picture, axes = plot_picture(plot, *_PLOT)
        edges = {"top": axes.box.top() / picture.height, "height": axes.box.height() / picture.height}
        plots.append({"title": plot.title, "image": _image(picture)} | edges)
        cursors.append((axes.pixels(plot.x[frames], 0.0).real / picture.width).round(4).tolist())
    link_poses = {
        "frames": packed,
        "readouts": [readout(run, frame) for frame in frames],
        "cursors": cursors,
        "seconds": seconds_for(run.link_poses),
        "loops": bool(run.link_poses.loops),
    }
    return {"still": still, "plots": plots, "film": link_poses}


def _image(picture: Picture) -> str:
    return "data:image/svg+xml;base64," + b64encode(as_svg(picture)).decode()


def _text(value: object) -> object:
    """What the template has marked as safe is of a subclass."""
    return printable(value) if type(value) is str and not value.isprintable() else value


def _asset(name: str) -> str:
    return files("ui.sharing").joinpath(name).read_text("utf-8")
