"""A design as its file has it: inputs and rules only. Frozen, so that undo can swap one for another."""

import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self, get_args, get_origin

from pydantic import BaseModel, Field, ValidationError

from constructions.document.entries import (
    LOWER,
    AnchorEntry,
    BeltEntry,
    BuildEntry,
    CableEntry,
    CamEntry,
    DamperEntry,
    DriveEntry,
    Entry,
    GearsEntry,
    InputEntry,
    LiftEntry,
    LinkEntry,
    LoadEntry,
    LookEntry,
    MethodEntry,
    Name,
    NonCircularEntry,
    Number,
    Pair,
    RackEntry,
    ShapeEntry,
    SliderEntry,
    SlotEntry,
    SpringEntry,
    SteeredEntry,
    StepEntry,
    WeightEntry,
    counted,
)
from constructions.document.running_entries import FlywheelEntry, FrameEntry, FrictionEntry, MotorEntry, MountEntry
from constructions.document.strength_entries import StrengthEntry
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.kinds import LARGEST

FORMAT = 1
MOST_OBJECTS = 5000


class Document(Entry):
    """The tables of a design file, with its numbers as they are written: lengths in `units`, angles in degrees.

    Make one with `of`, and a changed one with `edited`. `Design(document)` gives it its values.
    """

    format: int = FORMAT
    title: str = ""
    units: Annotated[Literal["mm", "cm", "m", "in"], LOWER] = "mm"
    gravity: Pair = [0, 0]
    moment_about: Pair = [0, 0]
    values: dict[Name, Number] = {}
    choices: dict[Name, str] = {}
    poses: dict[Name, Annotated[list[Number], counted(3, "[x, y, angle]")]] = {}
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
    motor: MotorEntry | None = None
    flywheel: FlywheelEntry | None = None
    frame: FrameEntry | None = None
    mounts: dict[Name, MountEntry] = {}
    friction: FrictionEntry = Field(default_factory=FrictionEntry)
    build: BuildEntry | None = None
    strength: StrengthEntry = Field(default_factory=StrengthEntry)
    inputs: dict[str, InputEntry] = {}
    looks: dict[str, LookEntry] = {}
    steps: list[StepEntry] = []
    methods: list[MethodEntry] = []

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
        kinds = get_args(annotation) or (annotation,)
        return (kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Entry))

    entry: type[Entry] = Document
    fields = iter(key)
    for part in fields:
        annotation = entry.model_fields[str(part)].annotation
        entry = next(entries(annotation))
        if get_origin(annotation) in (dict, list):
            next(fields, None)
    return entry
