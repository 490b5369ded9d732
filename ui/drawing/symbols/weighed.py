"""The links' poses from which figures of mass and momentum are drawn."""

from geodesign.mechanism.link_poses import LinkPoses
from ui.drawing.scene import Scene


def weighed_film(scene: Scene) -> LinkPoses | None:
    """None while the links' final masses are not known, as in a drag that goes without their parts."""
    return scene.run.link_poses if scene.run.link_poses and scene.design.masses_known else None
