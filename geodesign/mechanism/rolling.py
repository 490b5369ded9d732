"""Names that are defined elsewhere."""

from geodesign.mechanism.elements.noncircular import PitchPair, pitch_pair

__all__ = ["PitchPair", "pitch_pair"]
