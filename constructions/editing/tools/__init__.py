"""The drawing tools. Each is a plain function that asks for clicks."""

from constructions.editing.tools.drafting import Click, Drafting, Recipe, Waiting
from constructions.editing.tools.figures import FIGURE_TOOLS
from constructions.editing.tools.mechanisms import MECHANISM_TOOLS

__all__ = ["FIGURE_TOOLS", "MECHANISM_TOOLS", "Click", "Drafting", "Recipe", "Waiting"]
