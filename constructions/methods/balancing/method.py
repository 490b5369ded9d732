"""What a balancing method is."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.settings import COUPLE, SHAPE, Setting
from constructions.methods.recipe import Construction


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    """In words that a newcomer knows. The literature's go in the `idea`."""
    aim: Literal["force and moment", "force", "less"]
    """What it sets out to cancel. Only the solver says what it does."""
    recipe: Callable[[Balancing], None]
    """Raises `Unsuited`, or the kernel's `NoSolution`, for a machine that it cannot balance."""
    machine: Callable[[Construction], None]
    """Draws the bare machine of its example."""
    settings: tuple[Setting, ...] = ()
    fallbacks: tuple[Mapping[str, float | str], ...] = ()
    """Settings that are tried in turn, for those that the user has left open, if the real parts have faults."""
    fallbacks_up_to: float = math.inf
    """The longest link of a machine that they can help, in metres."""
    idea: str = ""
    """How it works, in a sentence or two."""

    @cached_property
    def setting(self) -> dict[str, Setting]:
        return {each.name: each for each in (*self.settings, COUPLE, SHAPE)}
