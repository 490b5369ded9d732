"""Principal vectors on the links, and head to tail to the common centre."""

from collections.abc import Iterable

from constructions.rules import PrincipalPoints, PrincipalSum
from geodesign.geometry.vectors import Array
from geodesign.momentum.principal import head_to_tail, principal_vectors
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.links import link_colour
from ui.drawing.symbols.weighed import weighed_film
from ui.drawing.theme import faded, mixed


@draw_over.register
def _points(value: PrincipalPoints, sketch: Sketch, scene: Scene, item: Item) -> None:
    link_poses, theme = weighed_film(scene), sketch.theme
    if link_poses is None:
        return
    for number, vector in enumerate(principal_vectors(link_poses.mechanism), 1):
        start, end = (
            sketch.pixel(scene.carried(vector.link, point))
            for point in (link_poses.mechanism.points[vector.joint], vector.point)
        )
        colour = mixed(link_colour(sketch, scene, vector.link), theme.ink, 0.6)
        sketch.arrow(start, start + (end - start) * item.drawn, colour, 2.2)
        sketch.pen(colour, 1.4, theme.paper)
        sketch.polygon([end + 4.5 * item.drawn * corner for corner in (1, 1j, -1, -1j)])
        sketch.labels.around(f"P{number}: {vector.link}", end, colour, item.new, 9)


@draw_over.register
def _sum(value: PrincipalSum, sketch: Sketch, scene: Scene, item: Item) -> None:
    link_poses, theme = weighed_film(scene), sketch.theme
    if link_poses is None or not (vectors := principal_vectors(link_poses.mechanism)):
        return
    corners = sketch.pixel(
        head_to_tail(link_poses, vectors)[:, link_poses.drawn if scene.frame is None else scene.frame]
    ).tolist()
    for index, vector in enumerate(vectors):
        drawn = min(item.drawn * len(vectors) - index, 1.0)
        if drawn <= 0:
            return
        tail, head = corners[index : index + 2]
        joint = sketch.pixel(scene.carried(vector.link, link_poses.mechanism.points[vector.joint]))
        colour = mixed(link_colour(sketch, scene, vector.link), theme.ink, 0.6)
        sketch.pen(faded(colour, 0.6), 1.0, dashed=True)
        sketch.line(joint, tail, avoid=True)
        sketch.line(joint + head - tail, head, avoid=True)
        sketch.arrow(tail, tail + (head - tail) * drawn, colour, 2.2)
    sketch.labels.around("common centre", corners[-1], theme.new if item.new else theme.ink, True, 12)


@extent_of.register
def _points_extent(value: PrincipalPoints, scene: Scene) -> Iterable[Array]:
    link_poses = weighed_film(scene)
    return (
        [link_poses.path(vector.link, vector.point) for vector in principal_vectors(link_poses.mechanism)]
        if link_poses
        else ()
    )


@extent_of.register
def _sum_extent(value: PrincipalSum, scene: Scene) -> Iterable[Array]:
    link_poses = weighed_film(scene)
    return (
        [head_to_tail(link_poses, vectors).ravel()]
        if link_poses and (vectors := principal_vectors(link_poses.mechanism))
        else ()
    )
