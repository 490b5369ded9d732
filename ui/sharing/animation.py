"""The motion, or the drawing of a construction, as a GIF."""

import io
from collections.abc import Callable, Iterator
from dataclasses import replace

from PIL import Image

from constructions import Design
from constructions.analysis import Run, frames_to_save, seconds_for
from geodesign.mechanism.link_poses import LinkPoses
from ui.drawing.charts.panels import Chartless
from ui.drawing.picture import Camera, step_page
from ui.drawing.picture_files import Picture, as_image
from ui.drawing.scene import Scene

_STROKES, _STROKE_SECONDS, _READING_SECONDS = 8, 0.12, 2.5
"""A step is drawn in so many frames, and then stays up to be read."""
_PALETTE_FRAMES = 6


def moving_scene(design: Design, run: Run, step: int | None = None) -> Scene | None:
    """That step, or by default the last, in which links move. Charts stand still, so they are left out."""
    steps = reversed(range(len(design.steps))) if step is None else [step]
    scenes = (Chartless(design, index, run) for index in steps if run.link_poses)
    return next((scene for scene in scenes if scene.links), None)


def gif(design: Design, step: int | None, progress: Callable[[float], None]) -> bytes:
    """A step in which nothing moves is shown by drawing the construction up to it."""
    run = Run.of(design)
    if (scene := moving_scene(design, run, step)) and run.link_poses:
        shots, there_and_back = _motion(scene, run.link_poses), not run.link_poses.loops
    else:
        shots, there_and_back = list(_drawing(design, run, len(design.steps) - 1 if step is None else step)), False
    palette = _palette([page for page, _ in (*shots[:: max(len(shots) // _PALETTE_FRAMES, 1)], shots[-1])])
    frames, elapsed, times = [], 0.0, list[int]()
    for index, (page, _) in enumerate(shots):
        progress(0.8 * index / len(shots))
        frames.append(_pixels(page).quantize(palette=palette, dither=Image.Dither.NONE))
    order = [*range(len(shots)), *(range(len(shots) - 2, 0, -1) if there_and_back else ())]
    for index in order:
        elapsed += shots[index][1]
        times.append(10 * round(100 * elapsed) - sum(times))  # a GIF counts in hundredths of a second
    file, rest = io.BytesIO(), [frames[index] for index in order[1:]]
    frames[0].save(file, "GIF", save_all=True, append_images=rest, duration=times, loop=0, optimize=False)
    return file.getvalue()


def _motion(scene: Scene, link_poses: LinkPoses) -> list[tuple[Picture, float]]:
    camera, frames = Camera(scene), frames_to_save(link_poses)
    seconds = seconds_for(link_poses) / (len(frames) - 1)
    shown = frames[:-1] if link_poses.loops else frames
    return [(step_page(replace(scene, frame=frame), camera), seconds) for frame in shown]


def _drawing(design: Design, run: Run, last: int) -> Iterator[tuple[Picture, float]]:
    for index in range(last + 1):
        camera = Camera(scene := Scene(design, index, run))
        for stroke in range(1, _STROKES):
            yield step_page(replace(scene, progress=stroke / _STROKES), camera), _STROKE_SECONDS
        yield step_page(scene, camera), _READING_SECONDS


def _pixels(page: Picture) -> Image.Image:
    image = as_image(page)
    return Image.frombytes("RGB", (page.width, page.height), bytes(image.constBits()), "raw", "BGRX")


def _palette(pages: list[Picture]) -> Image.Image:
    """One for all frames, so that no colour flickers."""
    strip = Image.new("RGB", (pages[0].width, pages[0].height * len(pages)))
    for index, page in enumerate(pages):
        strip.paste(_pixels(page), (0, index * page.height))
    return strip.quantize(256, Image.Quantize.FASTOCTREE)
