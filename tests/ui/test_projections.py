import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

import constructions
from constructions.analysis.run import Run
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.theme import LIGHT
from ui.drawing.view import View

SIDE = 600


def inked(scene, name):
    """The box round what one view draws, in metres from its origin: left, right, bottom, top."""
    item = next(item for item in scene.items if item.name == name)
    image, view = QImage(SIDE, SIDE, QImage.Format.Format_ARGB32), View(SIDE, SIDE, item.value.origin, 400)
    image.fill(0)
    with QPainter(image) as painter:
        draw_over(item.value, Sketch(painter, view, LIGHT), scene, item)
    rows, columns = np.nonzero(np.frombuffer(image.constBits(), np.uint32).reshape(SIDE, SIDE))
    (extent,) = extent_of(item.value, scene)
    assert view.pixel(extent).imag.min() < rows.min() + 8
    return (np.array([columns.min(), columns.max(), SIDE - rows.max(), SIDE - rows.min()]) - SIDE / 2) / 400


@pytest.mark.parametrize(("shape", "margin"), [("ideal", 0.02), ("real", 0.045)])
def test_the_plan_and_the_side_view_follow_the_motion(qapp, shape, margin):
    design = constructions.example("stacked-sarrus", {"shape": shape})
    run = Run.of(design)
    for frame, (x, y) in ((0, (0.02, 0.16)), (len(run.link_poses) - 1, (0.11, 0.28))):
        scene = Scene(design, len(design.steps) - 1, run, frame)
        # The lower tails' ends, in planes at 45°, and the height of the upper tail's.
        back = (0.13 + 0.34) * np.sin(np.arccos((y - 0.055) / 0.26)) / np.sqrt(2)
        top = y + (0.09 + 0.26) * np.sin(np.arccos((x + 0.05) / 0.18))
        assert inked(scene, "plan")[[0, 1, 3]] == pytest.approx([-0.23 - back, 0.23 + back, back], abs=margin)
        assert inked(scene, "side")[[1, 3]] == pytest.approx([back, top], abs=margin)
