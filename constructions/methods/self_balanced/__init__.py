"""Four-bars that balance themselves, and what can be stacked from balanced linkages."""

from constructions.recipe import Example

EXAMPLES: tuple[Example, ...] = ()
