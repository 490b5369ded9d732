"""What a user may set in a balancing method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from constructions.expressions.units import Quantity
from constructions.notation import Ref, require

T = TypeVar("T")

SettingValue: TypeAlias = float | str | Sequence[float | str] | None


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


class TableSetting(Setting):
    """Its value is the path of a table's file, so a window can offer a file chooser."""


SHAPE = Setting("shape", "Masses", "real", options=("real", "ideal"))
COUPLE = Setting("couple", "Rocking couple", "leave", options=("leave", "cancel"))


def if_positive(k: Ref[Quantity], result: Ref[T]) -> Ref[T]:
    """Undefined unless a pantograph's ratio k is above zero."""
    return require(k > 0, result, "k must be above zero.")


def positive(k: Ref[Quantity]) -> Ref[Quantity]:
    return if_positive(k, k)
