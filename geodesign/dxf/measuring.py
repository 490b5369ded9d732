"""The released place of `Measured`."""

from geodesign.exchange.measuring import Measured, measure

__all__ = ["Measured", "measure"]
