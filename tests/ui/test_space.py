"""The stack in three dimensions: its picture against rays that shapely follows, and its use in the window."""

import math
import sys
from functools import cache

import numpy as np
import pytest
import shapely
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication
from scipy.ndimage import distance_transform_cdt

from constructions import example
from constructions.analysis import Run
from constructions.manufacture import components_in_view
from geodesign.parts.shapes import Shape
from ui.drawing.space.camera import Camera, Room, Sight
from ui.drawing.space.mesh import Mesh
from ui.window.dialogs.export import ExportDialog

SIZE = 500 + 400j
LEFT, NO_BUTTON, NO_KEY = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
polygon = cache(Shape.polygon)


def first_hit(components, poses, frame, start, way):
    """The component that a ray meets first, going along `way`."""
    hits = []
    for index, (_, solid, form, _) in enumerate(components):
        now, above = solid.moves_in.local(np.array([start, start + way]))
        drawn = (now - poses.shifts[solid.link][frame]) / poses.rotors[solid.link][frame]
        (at, onward), (z, further) = solid.plane.local(solid.moves_in.place(drawn, above))
        for shape, low, high in form.prisms:
            ends = [at + (onward - at) * (level - z) / (further - z) for level in (low, high)]
            inside = shapely.LineString([(end.real, end.imag) for end in ends]).intersection(polygon(shape))
            hits += [(((xy @ [1, 1j] - at) / (onward - at)).real, index) for xy in shapely.get_coordinates(inside)]
    return min(hits)[1] if hits else None


@pytest.mark.parametrize(("name", "seed"), [("balanced-rr-fixed-pivot", 1), ("stacked-sarrus", 2)])
def test_each_pixel_shows_what_a_ray_through_it_meets_first(shared_example, name, seed):
    design, random = shared_example(name), np.random.default_rng(seed)
    mesh, poses = Mesh.of(components_in_view(design)), Run.of(design).link_poses
    room, agreed = Room.round(mesh.swept(poses, 0.0)), []
    for zoom in (1, 1, 2.5):
        camera = Camera(random.uniform(0, math.tau), random.choice([-1, 1]) * random.uniform(0.3, 1.2), zoom)
        frame, eye, scale = random.integers(len(poses)), camera.eye(mesh.base, room), camera.scale(room, SIZE)
        sight = Sight.of(mesh, (poses, frame, 0.0), camera, room, SIZE)
        pixels = [*random.choice(np.argwhere(sight.faces >= 0), 25), *random.choice(np.argwhere(sight.faces < 0), 5)]
        for row, column in np.array(pixels) + 0.5:
            start = eye.place((complex(column, row) - SIZE / 2) / scale)
            seen = sight.component_at(column / SIZE.real, row / SIZE.imag)
            agreed.append(seen == first_hit(mesh.components, poses, frame, start, -eye.normal))
    assert np.mean(agreed) > 0.95  # the rest are between an arc and its facets


def test_it_is_seen_from_above_and_not_in_a_mirror():
    mesh = Mesh.of(components_in_view(example("balanced-rr-fixed-pivot")))
    right, down, near = Camera(0.0, math.pi / 2).eye(mesh.base, Room.round(mesh.faces.points)).axes
    assert np.array([right, -down, near]) == pytest.approx(np.eye(3))


def opened(user, name):
    user.open(name)
    user.keys("Ctrl+3")
    parts = user.window.page.parts
    parts.above.setCurrentWidget(parts.space)
    return parts.space


def seen(user, table):
    """The component at each pixel, once the picture is still."""
    user.qtbot.waitUntil(lambda: table.sight is not None and table.sight.faces.shape[1] > 1.5 * table.width())
    return np.where(table.sight.faces < 0, -1, table.mesh.owners[table.sight.faces])


def test_it_is_turned_exploded_run_and_pointed_at(user):
    space = opened(user, "balanced-rr-fixed-pivot")
    table, step = space.turntable, user.workspace.step
    first = seen(user, table)
    base = [each.name for each in table.mesh.components].index("base-plate")
    row, column = np.unravel_index(distance_transform_cdt(first == base).argmax(), first.shape)
    at = QPointF(column, row) * table.width() / first.shape[1]
    QApplication.sendEvent(table, QMouseEvent(QEvent.Type.MouseMove, at, at, NO_BUTTON, NO_BUTTON, NO_KEY))
    assert space.note.text().startswith("ground: base-plate [1], from z = ")

    user.qtbot.mousePress(table, LEFT, pos=QPoint(100, 100))
    user.qtbot.mouseMove(table, QPoint(220, 100))
    user.qtbot.mouseRelease(table, LEFT, pos=QPoint(220, 100))
    assert (seen(user, table) != first).mean() > 0.02
    table.setFocus()
    user.keys(*["Left"] * 6)
    assert (seen(user, table) != first).mean() < 1e-4
    assert user.workspace.step == step

    space.explode.setValue(100)
    assert len(np.unique(seen(user, table))) > len(np.unique(first))
    space.explode.setValue(0)
    user.keys("Space")
    user.qtbot.waitUntil(lambda: space.position.value() > 5)
    space.position.setValue(space.position.maximum())
    assert not user.window.page.motion.playing
    assert user.workspace.frame == space.position.maximum()
    assert (seen(user, table) != first).mean() > 0.01


def test_without_parts_it_says_so(user):
    assert "Make its parts first" in opened(user, "four-bar").turntable.instead


def test_the_dialog_exports_step(user, tmp_path):
    user.open("balanced-rr-fixed-pivot")
    (folder := tmp_path / "parts").mkdir()
    user.answering(lambda dialog: dialog.step.click(), folder).keys("Ctrl+E")
    text, design = (folder / "assembly.step").read_text("ascii"), user.workspace.design
    assert text.startswith("ISO-10303-21;")
    assert text.count("NEXT_ASSEMBLY_USAGE_OCCURRENCE") == len(components_in_view(design)) + len(design.assemblies)


def test_without_opencascade_the_view_works_and_the_dialog_says_what_to_install(user, monkeypatch):
    monkeypatch.setitem(sys.modules, "OCP", None)
    assert opened(user, "balanced-rr-fixed-pivot").turntable.mesh
    dialog = ExportDialog(user.window, user.workspace.design, user.workspace.theme)
    assert not dialog.step.isEnabled()
    assert "pip install" in dialog.step_note.text()
