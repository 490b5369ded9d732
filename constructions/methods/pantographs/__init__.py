"""Pantographs and reactionless paths."""

from constructions.recipe import Example

EXAMPLES: tuple[Example, ...] = ()
