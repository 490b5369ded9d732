"""Bounds a search by the work that it does, so that it ends alike on every computer."""

import math
from dataclasses import dataclass


@dataclass
class Effort:
    """The unit is one evaluation of one weight's model, about 0.1 ms."""

    limit: float = math.inf
    spent: float = 0.0

    @property
    def exhausted(self) -> bool:
        return self.spent >= self.limit
