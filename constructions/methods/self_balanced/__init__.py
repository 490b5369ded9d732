"""Four-bars that balance themselves, and what can be stacked from balanced linkages."""

from functools import partial

from constructions.methods.recipe import Example
from constructions.methods.self_balanced.four_bars import CROSSED, KITE, MIRRORED_KITE, four_bar
from constructions.methods.self_balanced.legs import parallel_legs
from constructions.methods.self_balanced.sarrus import stacked_sarrus

EXAMPLES: tuple[Example, ...] = (
    Example("crossed-four-bar", "Self-balanced crossed four-bar", partial(four_bar, CROSSED)),
    Example("kite", "Self-balanced kite", partial(four_bar, KITE)),
    Example("mirrored-kite", "Self-balanced mirrored kite", partial(four_bar, MIRRORED_KITE)),
    Example("parallel-legs", "Balanced parallel manipulator", parallel_legs),
    Example("stacked-sarrus", "Stacked Sarrus linkage, balanced in space", stacked_sarrus),
)
