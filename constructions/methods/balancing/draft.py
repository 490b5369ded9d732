"""`Balancing` is in `recipe`."""

from constructions.methods.balancing.recipe import Balancing

__all__ = ["Balancing"]
