from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from constructions import EXAMPLES, example
from constructions.analysis.run import Run
from ui.drawing.paint import draw_scene, finish
from ui.drawing.picture import picture
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import LIGHT
from ui.drawing.view import View

pytestmark = pytest.mark.usefixtures("qapp")


def drawn(scene):
    image = QImage(780, 480, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        sketch = Sketch(painter, View(780, 480).fitted(scene.extent()), LIGHT)
        draw_scene(sketch, scene)
        finish(sketch)
    return np.frombuffer(image.constBits(), np.uint32).copy(), sketch.labels.placed


@pytest.mark.parametrize(
    ("name", "inputs"), [*((name, {}) for name in EXAMPLES), ("balanced-rr-fixed-pivot", {"constraint": "belt"})]
)
def test_each_step_draws_something_new_and_its_labels_keep_apart(name, inputs, gallery_example):
    design = example(name, inputs) if inputs else gallery_example(name)
    run = Run.of(design)
    for step in range(len(design.steps)):
        pixels, labels = drawn(Scene(design, step, run))
        if len(design.steps) > 1:
            assert np.count_nonzero(pixels != drawn(Scene(design, step, run, progress=0))[0]) > 40
        assert [(a, b) for (a, first), (b, second) in combinations(labels, 2) if first.intersects(second)] == []


def test_markup_in_a_title_stays_text_in_svg():
    design = example("pole")
    title = '<script>alert("x")</script> & {P12.__class__}'
    design = design.revised(design.document.edited({("title",): title, ("steps", 0, "text"): title}))
    root = ElementTree.fromstring(picture(design, 0, ".svg"))
    assert not [element for element in root.iter() if element.tag.endswith("script")]
    assert title in "".join(root.itertext())
