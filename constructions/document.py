"""A design as its file has it: inputs and rules only. Frozen, so that undo can swap one for another."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self, TypeAlias, get_args

import numpy as np
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, ValidationError

from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.kinds import LARGEST
from constructions.expressions.syntax import CONSTANTS

FORMAT = 1
MOST_OBJECTS = 5000


def _number(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("a number, or an expression in quotes, is needed here.")
    if not isinstance(value, str) and not abs(value) <= LARGEST:
        raise ValueError("that is not a number." if value != value else "that number is too large.")
    return value


def _name(name: str) -> str:
    if not name.strip() or len(name) > 100 or not name.isprintable() or "`" in name:
        raise ValueError("a name has 1 to 100 printable characters, and no backtick.")
    if name in CONSTANTS:
        raise ValueError(f"{name} is the number {math.pi:.5f}. Choose another name.")
    return name


def _counted(count: int, what: str) -> BeforeValidator:
    def check(value: Any) -> Any:
        value = value.tolist() if isinstance(value, np.ndarray) else value
        if not isinstance(value, list | tuple) or len(value) != count:
            hint = " Decimals take a point, not a comma." if isinstance(value, list) and len(value) > count else ""
            raise ValueError(f"write it as {what}.{hint}")
        return list(value)

    return BeforeValidator(check)


_LOWER = BeforeValidator(lambda word: word.strip().lower() if isinstance(word, str) else word)

Number: TypeAlias = Annotated[Any, PlainValidator(_number)]
Name: TypeAlias = Annotated[str, AfterValidator(_name)]
Pair: TypeAlias = Annotated[list[Number], _counted(2, "[x, y]")]
TwoNames: TypeAlias = Annotated[list[str], _counted(2, "a list of two names")]
TwoNumbers: TypeAlias = Annotated[list[Number], _counted(2, "a list of two numbers")]
Corners: TypeAlias = list[Annotated[list[float], _counted(3, "[x, y, bulge]")]]


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, defer_build=True, allow_inf_nan=False)


class InputEntry(Entry):
    """How the window presents an input."""

    label: str = ""
    group: str = ""
    unit: str = ""
    """The unit of the input when it is a plain number."""
    range: Annotated[list[Annotated[float, AfterValidator(_number)]], _counted(2, "[least, greatest]")] | None = None
    """Of its slider."""
    options: list[str] = []
    rescues: list[str] = []
    """Objects for which, when they are undefined, the range is searched for values that work."""


class LookEntry(Entry):
    label: str | None = None
    style: Annotated[Literal["plain", "result", "dashed", "hidden"], _LOWER] = "plain"


class StepEntry(Entry):
    title: str
    text: str = ""
    """An expression in braces shows its value."""
    objects: list[str] = []
    clears: list[str] = []
    """Objects of earlier steps that are no longer drawn."""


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
    weight_density: Number = None
    reach: Number = None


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


class LinkEntry(StyleEntry):
    points: list[str]
    mass: Number = 0
    centre: Pair | None = None
    inertia: Number = 0
    parts: list[str] = []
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
    rows: list[Annotated[list[float], _counted(2, "[angle, lift]")]]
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
    link: str
    at: str | None = None
    force: Pair = [0, 0]
    torque: Number = 0
    table: list[Annotated[list[Number], _counted(4, "[angle, fx, fy, torque]")]] = []


class DriveEntry(Entry):
    link: str
    on: str = "ground"
    rpm: Number = None
    law: str = "constant"
    duration: Number = None
    sweep: Number = 360
    profile: str | None = None


class Document(Entry):
    """The tables of a design file, with its numbers as they are written: lengths in `units`, angles in degrees.

    Make one with `of`, and a changed one with `edited`. `Design(document)` gives it its values.
    """

    format: int = FORMAT
    title: str = ""
    units: Annotated[Literal["mm", "cm", "m", "in"], _LOWER] = "mm"
    gravity: Pair = [0, 0]
    values: dict[Name, Number] = {}
    choices: dict[Name, str] = {}
    poses: dict[Name, Annotated[list[Number], _counted(3, "[x, y, angle]")]] = {}
    points: dict[Name, Pair] = {}
    objects: dict[Name, str] = {}
    shapes: dict[Name, ShapeEntry] = {}
    links: dict[Name, LinkEntry] = {}
    sliders: dict[Name, SliderEntry] = {}
    slots: dict[Name, SlotEntry] = {}
    gears: dict[Name, GearsEntry] = {}
    belts: dict[Name, BeltEntry] = {}
    racks: dict[Name, RackEntry] = {}
    noncircular: dict[Name, NonCircularEntry] = {}
    cables: dict[Name, CableEntry] = {}
    lifts: dict[Name, LiftEntry] = {}
    cams: dict[Name, CamEntry] = {}
    steered: dict[Name, SteeredEntry] = {}
    springs: dict[Name, SpringEntry] = {}
    dampers: dict[Name, DamperEntry] = {}
    loads: dict[Name, LoadEntry] = {}
    anchors: dict[Name, AnchorEntry] = {}
    weights: dict[Name, WeightEntry] = {}
    drive: list[DriveEntry] = []
    build: BuildEntry | None = None
    inputs: dict[str, InputEntry] = {}
    looks: dict[str, LookEntry] = {}
    steps: list[StepEntry] = []

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> Self:
        """From nested dictionaries and lists, as TOML gives them. Raises `DesignError`, naming the key at fault."""
        if not isinstance(data, Mapping):
            raise DesignError("A document is made from a dictionary of its tables.")
        data = {**data, "format": _format(data["format"])} if "format" in data else dict(data)
        if sum(len(table) for table in data.values() if isinstance(table, dict | list)) > 3 * MOST_OBJECTS:
            raise DesignError(f"A design may have {MOST_OBJECTS} objects at most.")
        single = isinstance(data.get("drive"), dict)
        try:
            return cls.model_validate({**data, "drive": [data["drive"]]} if single else data)
        except ValidationError as error:
            raise _plainly(error) from None

    def data(self) -> dict[str, Any]:
        """A copy that may be changed and given to `of`. The drives are always a list."""
        return {"format": FORMAT} | self.model_dump(exclude_unset=True, exclude_none=True)

    def get(self, key: Key) -> Any:
        """What is written at a key such as `("links", "crank", "mass")`, or else its default."""
        value: Any = self
        try:
            for part in key:
                value = getattr(value, str(part)) if isinstance(value, BaseModel) else value[part]
        except (LookupError, AttributeError, TypeError):
            raise _no_key(key) from None
        return value

    def edited(self, changes: Mapping[Key, Any]) -> Self:
        """A copy with some values set, or removed where they are None: `edited({("points", "A"): [0, 50]})`."""
        for key in changes:
            if not (isinstance(key, tuple) and key):
                raise DesignError(f"A key is a tuple such as ('points', 'A'), not {key!r}.")
        tables = {str(key[0]) for key in changes}
        data = self.model_dump(include=tables, exclude_unset=True, exclude_none=True)
        for key, value in changes.items():
            try:
                _put(data, key, value)
            except (LookupError, AttributeError, TypeError):
                raise _no_key(key) from None
        changed = self.of(data)
        return self.model_copy(update={table: changed.get((table,)) for table in tables})


def _format(version: Any) -> Any:
    """`FORMAT`, however it is spelt. What is no number is left for the schema to refuse."""
    if isinstance(version, str) and re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,9})?", version):
        version = float(version) if "." in version else int(version)
    if not isinstance(version, int | float):
        return version
    if not abs(version) <= LARGEST:
        raise DesignError("that number is too large.", ("format",))
    if version != FORMAT:
        advice = "Open it with a newer GeoDesign." if version > FORMAT else f"Write format = {FORMAT}."
        message = f"this file is of format {version}, and this GeoDesign reads format {FORMAT}. {advice}"
        raise DesignError(message, ("format",))
    return FORMAT


def _put(place: Any, key: Key, value: Any) -> None:
    for part in key[:-1]:
        place = place[part] if isinstance(part, int) else place.setdefault(part, {})
    if value is not None:
        place[key[-1]] = value
    elif isinstance(key[-1], int) or key[-1] in place:
        del place[key[-1]]


def _no_key(key: Key) -> DesignError:
    return DesignError("the document has no such key.", key)


def _plainly(error: ValidationError) -> DesignError:
    # A misspelt key also leaves its right spelling missing, and is the better thing to name.
    first = min(error.errors(), key=lambda problem: problem["type"] != "extra_forbidden")
    key = tuple(part for part in first["loc"] if part != "[key]")
    match first["type"]:
        case "extra_forbidden":
            known = _entry_at(key[:-1]).model_fields
            message = "there is no such key." + suggestion(
                str(key[-1]), known, f"The keys here are {', '.join(known)}."
            )
        case "missing":
            message = "this key is missing. Add it."
        case "value_error":
            message = str(first["ctx"]["error"])
        case "model_type" | "dict_type":
            message = "a table is needed here."
        case "string_type":
            message = "text in quotes is needed here."
        case "list_type":
            message = "a list in square brackets is needed here."
        case _:
            message = first["msg"].replace("Input should", "it should") + "."
    return DesignError(message, key)


def _entry_at(key: Key) -> type[Entry]:
    def entries(annotation: Any) -> Iterator[type[Entry]]:
        return (kind for kind in get_args(annotation) if isinstance(kind, type) and issubclass(kind, Entry))

    return next(entries(Document.model_fields[str(key[0])].annotation)) if key else Document
