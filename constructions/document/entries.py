"""The keys of each kind of entry in a design file, with their defaults."""

import math
from typing import Annotated, Any, Literal, TypeAlias

import numpy as np
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from constructions.expressions.kinds import LARGEST
from constructions.expressions.syntax import CONSTANTS


def _number(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("a number, or an expression in quotes, is needed here.")
    if not isinstance(value, str) and not abs(value) <= LARGEST:
        raise ValueError("that is not a number." if value != value else "that number is too large.")
    return value


def _sizes(value: Any) -> dict[str, Any] | None:
    """A table of them by their names, or a text such as "A=10, B=12"."""
    if isinstance(value, str) and "=" in value:
        pairs = (pair.partition("=") for pair in value.split(";" if ";" in value else ","))
        value = {name.strip(): size.strip() for name, _, size in pairs}
    if not (value is None or (isinstance(value, dict) and all(isinstance(name, str) for name in value))):
        raise ValueError("write it as a table of sizes, such as {A = 10, B = 12}.")
    return value and {name: _number(size) for name, size in value.items()}


def _name(name: str) -> str:
    if not name.strip() or len(name) > 100 or not name.isprintable() or "`" in name:
        raise ValueError("a name has 1 to 100 printable characters, and no backtick.")
    if name in CONSTANTS:
        raise ValueError(f"{name} is the number {math.pi:.5f}. Choose another name.")
    return name


def counted(count: int, what: str) -> BeforeValidator:
    def check(value: Any) -> Any:
        value = value.tolist() if isinstance(value, np.ndarray) else value
        if not isinstance(value, list | tuple) or len(value) != count:
            hint = " Decimals take a point, not a comma." if isinstance(value, list) and len(value) > count else ""
            raise ValueError(f"write it as {what}.{hint}")
        return list(value)

    return BeforeValidator(check)


LOWER = BeforeValidator(lambda word: word.strip().lower() if isinstance(word, str) else word)

Number: TypeAlias = Annotated[Any, PlainValidator(_number)]
Name: TypeAlias = Annotated[str, AfterValidator(_name)]
Pair: TypeAlias = Annotated[list[Number], counted(2, "[x, y]")]
TwoNames: TypeAlias = Annotated[list[str], counted(2, "a list of two names")]
TwoNumbers: TypeAlias = Annotated[list[Number], counted(2, "a list of two numbers")]
Corners: TypeAlias = list[Annotated[list[float], counted(3, "[x, y, bulge]")]]


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, defer_build=True, allow_inf_nan=False)


class InputEntry(Entry):
    """How the window presents an input."""

    label: str = ""
    group: str = ""
    unit: str = ""
    """The unit of the input when it is a plain number."""
    range: Annotated[list[Annotated[float, AfterValidator(_number)]], counted(2, "[least, greatest]")] | None = None
    """Of its slider."""
    options: list[str] = []
    rescues: list[str] = []
    """Objects for which, when they are undefined, the range is searched for values that work."""


class LookEntry(Entry):
    label: str | None = None
    style: Annotated[Literal["plain", "result", "dashed", "hidden"], LOWER] = "plain"


class StepEntry(Entry):
    title: str
    text: str = ""
    """An expression in braces shows its value."""
    objects: list[str] = []
    clears: list[str] = []
    """Objects of earlier steps that are no longer drawn."""


class ChangeEntry(Entry):
    key: Annotated[list[str], Field(min_length=1)]
    was: Any = None
    """Left out if the key was not there."""


class MethodEntry(Entry):
    """What a balancing method did to the document, by which the user's own machine is told from the rest."""

    name: str
    settings: dict[str, Any] = {}
    """Those that it was given."""
    objects: list[str] = []
    """Those that it added."""
    changes: list[ChangeEntry] = []
    """The keys that it set in what was there before."""
    sizes: list[ChangeEntry] | None = None
    """If the machine was sized for it, the automatic sizes that it had before."""


class ShapeEntry(Entry):
    outline: Corners
    holes: list[Corners] = []


_WORD = BeforeValidator(lambda word: str(word) if isinstance(word, int) and not isinstance(word, bool) else word)


class StyleEntry(Entry):
    """How a link is built. What it leaves out is as `[build]` says."""

    masses: str | None = None
    shape: str | None = None
    width: Number = None
    thickness: Number = None
    material: str | None = None
    density: Number = None
    lightening: bool | None = None
    weights: str | None = None
    weight_thickness: Number = None
    weight_material: str | None = None
    weight_side: str | None = None
    weight_density: Number = None
    weight_spacer: Number = None
    reach: Number = None
    bearing: Annotated[str, _WORD] | None = None
    bolt: str | None = None
    hub: Number = None
    own_width: Number = None
    own_thickness: Number = None
    """Of a link that exists, where `width` and `thickness` are those of the plate that it gets."""
    over_base: Number = None
    automatic: list[str] | None = None
    """What sizing chose, such as "width = 60 mm". A key that says anything else is the user's."""


class BuildEntry(StyleEntry):
    """The sizes have their units, so that they mean the same in every file."""

    masses: str = "add"
    shape: str = "plate"
    width: Number = "20 mm"
    thickness: Number = "6 mm"
    material: str = "aluminium"
    lightening: bool = False
    weights: str = "discs"
    weight_thickness: Number = "12 mm"
    weight_material: str = "steel"
    weight_side: str = "over"
    reach: Number = "120 mm"
    mode: str = "real"
    balance: str = "none"
    pin: Number = "8 mm"
    play: Number = "0.05 mm"
    bearing: Annotated[str, _WORD] = "none"
    drive_bore: str = "flat"
    module: Number = "2 mm"
    backlash: Number = "0.1 mm"
    gap: Number = "2 mm"
    orders: list[Annotated[float, Field(gt=0, le=12)]] = []
    stack: str = "one side"
    belt_mass: Number = None
    belt_slack: Number = 0
    bracket_mass: Number = "40 g"
    bolt: str = "M5"
    hub: Number = 0
    pins: Annotated[Any, PlainValidator(_sizes)] = None
    shaft_bore: str = "two flats"
    rings: bool = False
    back_plate: Number = 0
    motor_flange: str = "none"
    belt_pitch: Number = None
    belt_width: Number = None
    flanges: bool = False
    tensioner: bool = False
    couple: str = "leave"
    heights: str = "free"
    """Of existing links that give no `z`."""
    refit: bool = False
    """Whether the pins of existing links may end flush, or be keyed to carry a return crank."""
    couple_discs: str = "on links"


class LinkEntry(StyleEntry):
    points: list[str]
    mass: Number = 0
    centre: Pair | None = None
    inertia: Number = 0
    z: Number = None
    """The height of the typed mass."""
    parts: list[str] = []
    slot_ends: list[str] = []
    """Points that the link's straight slots reach when they are built."""
    added: bool = False
    """It is there for balance, so the bare machine goes without its mass."""


class AnchorEntry(Entry):
    link: str = "ground"
    point: str


class WeightEntry(Entry):
    link: str
    place: str
    mass: Number = 0
    inertia: Number = 0
    match: str = "nothing"
    z: Number = None


class SliderEntry(Entry):
    link: str
    on: str = "ground"
    point: str
    angle: Number = 0


class SlotEntry(Entry):
    link: str
    on: str = "ground"
    point: str
    angle: Number = None
    path: str | None = None


class WheelsEntry(Entry):
    links: TwoNames
    centres: TwoNames
    radii: TwoNumbers | None = None
    teeth: TwoNumbers | None = None


class GearsEntry(WheelsEntry):
    internal: bool = False
    pressure_angle: Number = 20


class BeltEntry(WheelsEntry):
    pitch: Number = "3 mm"
    crossed: bool = False


class RackEntry(Entry):
    link: str
    on: str
    centre: str
    radius: Number
    angle: Number = 0
    pressure_angle: Number = 20


class NonCircularEntry(Entry):
    links: TwoNames
    centres: TwoNames
    pitch: str
    teeth: Number = None
    pressure_angle: Number = 20


class CableEntry(Entry):
    links: TwoNames
    points: TwoNames
    pulleys: TwoNames
    centres: TwoNames
    radius: Number = None
    teeth: Number = None
    pitch: Number = "3 mm"


class CamEntry(Entry):
    link: str
    centre: str
    follower: str
    point: str
    profile: str
    roller: Number = None
    face: Number = None
    tolerance: Number = "0.005 mm"


class LiftEntry(Entry):
    rows: list[Annotated[list[float], counted(2, "[angle, lift]")]]
    within: Number = 0
    angular: bool = False


class SteeredEntry(Entry):
    link: str
    point: str
    steering: str


class DamperEntry(Entry):
    points: TwoNames
    links: TwoNames | None = None
    damping: Number = 0


class SpringEntry(DamperEntry):
    stiffness: Number
    free_length: Number = None


class LoadEntry(Entry):
    link: str | None = None
    """It may be left out where there is a `slider`."""
    at: str | None = None
    force: Pair = [0, 0]
    torque: Number = 0
    table: list[Annotated[list[Number], counted(4, "[angle, fx, fy, torque]")]] = []
    slider: str | None = None
    curve: list[Annotated[list[Number], counted(2, "[distance, force]")]] = []
    """Along the slider's guide."""
    resists: Annotated[Literal["forward", "backward", "both", "neither"], LOWER] = "neither"
    origin: Annotated[Literal["back", "front"], LOWER] = "back"


class DriveEntry(Entry):
    link: str | None = None
    on: str = "ground"
    slider: str | None = None
    """With a `stroke`, in place of `link`."""
    stroke: Number = None
    rpm: Number = None
    law: str = "constant"
    duration: Number = None
    sweep: Number = 360
    profile: str | None = None
