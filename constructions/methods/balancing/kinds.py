"""`single_drive` is in `recognising`."""

from constructions.methods.balancing.recognising import single_drive

__all__ = ["single_drive"]
