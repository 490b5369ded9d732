"""Principal vectors, momentum wrenches and equimomental points."""

from constructions.recipe import Example

EXAMPLES: tuple[Example, ...] = ()
