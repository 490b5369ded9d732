"""Chooses from stock the sizes with which a machine holds, and writes them into its document."""

from constructions.sizing.rounds import resized

__all__ = ["resized"]
