"""What a balancing method is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from constructions.methods.recipe import Construction
from geodesign.errors import GeoDesignError

if TYPE_CHECKING:
    from constructions.methods.balancing.draft import Balancing


class Unsuited(GeoDesignError):
    """The method does not apply to this machine. The reason reads on from "… does not apply: "."""


@dataclass(frozen=True)
class Setting:
    name: str
    label: str
    default: float | str | None = None
    """None leaves it to the recipe, which suits it to the machine."""
    unit: str = ""
    """Of a plain number. "length" is the file's own unit."""
    options: tuple[str, ...] = ()
    blank: str = "suited to the machine"
    """What it means to give none."""


SHAPE = Setting("shape", "Masses", "real", options=("real", "ideal"))


def positive(k: str, result: str = "") -> str:
    """An expression for a pantograph's ratio, or for a `result` of it, that is undefined unless k is above zero."""
    return f"require({k} > 0, {result or k}, 'k must be above zero.')"


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    aim: Literal["force and moment", "force", "less"]
    """What it sets out to cancel. Only the solver says what it does."""
    recipe: Callable[["Balancing"], None]
    """Raises `Unsuited`, or the kernel's `NoSolution`, for a machine that it cannot balance."""
    machine: Callable[[Construction], None]
    """Draws the bare machine of its example."""
    settings: tuple[Setting, ...] = ()
    fallbacks: tuple[Mapping[str, float | str], ...] = ()
    """Settings that are tried in turn, for those that the user has left open, if the real parts have faults."""

    @cached_property
    def setting(self) -> dict[str, Setting]:
        return {each.name: each for each in (*self.settings, SHAPE)}
