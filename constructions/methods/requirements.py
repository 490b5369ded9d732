"""Expressions that several constructions use to say why they have no solution."""

NEGATIVE_K = (
    "require(k < 0, k, 'k must be below zero: the two links have to turn opposite ways for their momenta to cancel. "
    "Make k negative.')"
)
FIT = "require(play >= 0, pin + play, 'the running play cannot be negative: the pins must turn.')"
"""The diameter of a hole in which a pin turns."""
_SHORTEST = "0.01 mm"
"""A link or a line that is shorter has no direction that a drawing could show."""


def long_enough(length: str, result: str, reason: str) -> str:
    """`result`, unless the length is next to nothing."""
    return f"require({length} > {_SHORTEST}, {result}, '{reason}')"
