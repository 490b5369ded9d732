"""What a user may set in a balancing method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from constructions.expressions.units import Quantity
from constructions.notation import Ref, require

T = TypeVar("T")

SettingValue: TypeAlias = float | str | Sequence[float | str] | None

_MEANINGS = {
    "balancer": {"lanchester": "two shafts, one each way (Lanchester)", "oldham": "two Oldham couplings, to be bought"},
    "copies": {"four": "four, which cancel all", "turned": "two, one turned round", "mirrored": "two, one mirrored"},
    "couple": {"leave": "leave it as it comes", "cancel": "cancel it too, with more weights"},
    "dyad": {"crossed": "a crossed four-bar", "slider": "a slider-crank"},
    "kind": {"free": "moves freely", "flywheel": "only turns, as a flywheel"},
    "minimise": {f"{how}-{what}": f"the {how} {what}" for how in ("rms", "peak") for what in ("moment", "force")},
    "parts": {"suited": "whichever suits the machine", "cut": "cut from plate", "same": "more of your own links"},
    "planes": {"suited": "two if the couple is to go", "one": "one", "two": "two, which cancel the couple"},
    "side": {"suited": "whichever suits the machine"},
    "speed": {"constant": "constant speed only", "any": "any speed"},
    "wheels": {"geared": "all on the frame", "planetary": "some carried by links"},
}
"""Of the options that do not explain themselves, by setting."""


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

    def meaning(self, option: str) -> str:
        """In words for someone who has not read the manual."""
        return _MEANINGS.get(self.name, {}).get(option, option)


class TableSetting(Setting):
    """Its value is the path of a table's file, so a window can offer a file chooser."""


SHAPE = Setting("shape", "Masses", "real", options=("real", "ideal"))
COUPLE = Setting("couple", "Rocking couple", "leave", options=("leave", "cancel"))


def if_positive(k: Ref[Quantity], result: Ref[T]) -> Ref[T]:
    """Undefined unless a pantograph's ratio k is above zero."""
    return require(k > 0, result, "k must be above zero.")


def positive(k: Ref[Quantity]) -> Ref[Quantity]:
    return if_positive(k, k)
