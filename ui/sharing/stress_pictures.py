"""The most stressed parts, for a report."""

from functools import partial

from constructions.strength import Strength
from ui.drawing.picture_files import Picture
from ui.drawing.stress import draw_stress
from ui.drawing.theme import LIGHT

_MOST, _SIZE = 3, (960, 290)


def stress_pictures(strength: Strength) -> list[tuple[str, Picture]]:
    """Each at its worst position, with its caption."""
    pictures = []
    for check in [check for check in strength.checks if check.mode == "stress"][:_MOST]:
        stress, caption = strength.assessment.stresses[id(check.piece)], strength.caption(check, check.position)
        draw = partial(draw_stress, theme=LIGHT, stress=stress, position=check.position, most=check.demand)
        pictures.append((caption, Picture(*_SIZE, partial(draw, caption=caption))))
    return pictures
