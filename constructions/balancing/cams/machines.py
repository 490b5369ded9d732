"""The bare machines of the examples."""

from constructions.methods import linkages
from constructions.recipe import Construction


def slider_crank(draw: Construction) -> None:
    """That of Arakelian and Briot, with the inertia that makes its rod two point masses."""
    linkages.slider_crank(draw)
    draw.value("rod_inertia", "3 kg*rod_length^2/4", "Rod's inertia", "Masses", "kg·m²")
    draw.link("rod", ["A", "B"], mass=3, inertia="rod_inertia")
