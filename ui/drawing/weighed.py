"""The film from which figures of mass and momentum are drawn."""

from geodesign.mechanism.film import Film
from ui.drawing.scene import Scene


def weighed_film(scene: Scene) -> Film | None:
    """None while the links' final masses are not known, as in a drag that goes without their parts."""
    return scene.run.film if scene.run.film and scene.design.masses_known else None
