"""Chooses from stock the sizes with which a machine holds, and writes them into its document."""

from constructions.sizing.requests import Progress, resized, sized

__all__ = ["Progress", "resized", "sized"]
