import json

import pytest
from PySide6.QtGui import QImage, QPainter

from constructions import example, load
from constructions.analysis.run import Run
from constructions.design import drafted
from constructions.methods.overlays import OVERLAYS, overlay
from ui.cli import main
from ui.drawing.paint import draw_scene, finish
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.momenta import Momenta
from ui.drawing.theme import LIGHT
from ui.drawing.view import View

pytestmark = pytest.mark.usefixtures("qapp")


def labels(design, frame=None):
    """Each label of the last step, with its place."""
    scene, image = (
        Scene(design, len(design.steps) - 1, Run.of(design), frame),
        QImage(1200, 900, QImage.Format.Format_RGB32),
    )
    with QPainter(image) as painter:
        sketch = Sketch(painter, View(1200, 900).fitted(scene.extent()), LIGHT)
        draw_scene(sketch, scene)
        finish(sketch)
    return {text: box.center() for text, box in sketch.labels.placed}


@pytest.mark.parametrize(
    ("inputs", "shown"),
    [
        ({}, {"meeting point", "Closed, and no couple"}),
        ({"dy1": 8}, {"triangle of error", "Open: momentum is left"}),
        ({"links.coupler.inertia": 0.005}, {"triangle of error", "Closed; a couple is left"}),
        ({"dx1": 20}, {"couple crank", "p of all links"}),
    ],
)
def test_the_wrenches_show_what_is_wrong(inputs, shown):
    assert shown <= labels(example("momentum-wrenches", inputs | {"shape": "ideal"})).keys()


def test_parallel_lines_are_said_to_be_so():
    design = example("four-bar", {"coupler_length": 300, "rocker_length": 100})
    parallelogram = {("objects", "B"): "polar(A, 100, 60)", ("objects", "C"): "B + D - A", ("drive", 0, "sweep"): 60}
    assert "The lines are parallel" in labels(
        overlay(design.revised(design.document.edited(parallelogram)), "wrenches")
    )


@pytest.mark.parametrize(("kind", "label"), [*zip(OVERLAYS, ["P₂: coupler", "p coupler", "1 kg"], strict=True)])
def test_an_overlay_moves_with_the_animation(kind, label):
    design = overlay(example("four-bar"), kind)
    assert (labels(design, 0)[label] - labels(design, 90)[label]).manhattanLength() > 30


@pytest.mark.parametrize("kind", OVERLAYS)
@pytest.mark.parametrize("name", ["inline-four", "jansen", "quick-return"])
def test_any_mechanism_takes_any_overlay_in_any_frame(kind, name):
    design = example(name)
    assert all(len(labels(overlay(design, kind), frame)) > len(labels(design, frame)) for frame in (0, 60))


def test_a_mechanism_that_only_rocks_has_wrenches_up_to_its_limits(cases):
    design = load(cases / "triple-rocker.toml")
    design = overlay(design.revised(design.document.edited({("drive", 0, "sweep"): 360})), "wrenches")
    assert all("Open: momentum is left" in labels(design, frame) for frame in (1, 120, 239))


def test_overlays_use_the_masses_of_the_built_parts():
    design = example("four-bar")
    design = design.revised(design.document.edited({("build",): {"masses": "replace", "balance": "force"}}))
    momenta = Momenta.of(Scene(overlay(design, "wrenches"), 0, Run.of(design)))
    assert abs(momenta.total.momentum).max() < momenta.no_momentum
    draft = drafted(design.document)
    assert Momenta.of(Scene(draft, 0, Run.of(draft))) is None


def test_a_centre_is_dragged_away_and_snaps_back(user):
    user.window.show_design(example("momentum-wrenches", {"shape": "ideal"}), None)
    home = user.value("S2") * 1000
    user.drag(home, home + 33 + 37j)
    assert abs(user.value("S2") * 1000 - home) == pytest.approx(50, abs=6)
    assert user.workspace.run.analysis.verdict.headline == "It shakes"
    user.drag(user.value("S2") * 1000, home + 1)
    assert user.workspace.run.analysis.verdict.headline == "Balanced at any speed"


def test_an_overlay_is_one_undo_and_is_not_added_twice(user):
    user.open("four-bar")
    for _ in range(2):
        user.window.commands["overlay principal-vectors"].trigger()
        assert len(user.workspace.design.steps) == 5
    user.keys("Ctrl+Z")
    assert len(user.workspace.design.steps) == 3


def test_the_conditions_follow_the_design(user):
    user.open("four-bar")
    user.keys("Ctrl+4")
    view = user.window.page.conditions
    assert (view.isVisible(), "the moment cannot" in view.toPlainText()) == (True, True)
    user.type(user.row("values", "crank_length").fields[0], "80")
    assert "mx[crank] = −0.08·m[coupler]" in view.toPlainText()
    user.type(user.row("values", "crank_length").fields[0], "8000")
    assert "do not reach" in view.toPlainText()


def test_the_commands_write_an_overlay_and_print_the_conditions(tmp_path, capsys):
    file = str(tmp_path / "over.toml")
    assert main(["overlay", "four-bar", "--kind", "wrenches", "-o", file]) == 0
    assert load(file).steps[-1].title == "Add the vectors"
    assert main(["conditions", file]) == 0
    assert "mx[rocker] = −0.714286·mx[coupler]" in capsys.readouterr().out
    assert main(["conditions", "crossed-four-bar", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)["moment"]
    assert (answer["possible"], {each["met"] for each in answer["conditions"]}) == (True, {True})
    assert [main(["conditions", "pole"]), main(["overlay", "four-bar", "--kind", "screws", "-o", file])] == [1, 1]
