"""How a method writes its inputs, rules and steps into a document."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypeVar, Unpack

from constructions.document.schema import FORMAT, Document
from constructions.expressions.syntax import quoted
from constructions.expressions.units import Quantity
from constructions.graph.build_nodes import BUILD
from constructions.notation import NumberLike, Ref, rules
from constructions.notation.tables import spelt, spelt_entry
from constructions.values import Assembly
from geodesign.cams.lifts import Lift
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import Cam, Slider

T = TypeVar("T")

Shown: TypeAlias = Sequence[Ref[object] | str]
"""Objects, or their names."""
Style: TypeAlias = Literal["", "result", "dashed", "hidden"]


def _names(shown: Shown) -> list[str]:
    return [each if isinstance(each, str) else each.name for each in shown]


class Construction:
    """Whatever is added inside `with draw.step(...)` belongs to that step. What is added comes back as a ref."""

    def __init__(self, title: str) -> None:
        self._data: dict[str, Any] = {"format": FORMAT, "title": title, "units": "mm", "steps": []}
        self._objects: list[str] = []
        self._shown: list[str] = []
        self._step: dict[str, Any] = {}

    def document(self) -> Document:
        return Document.of(self._data)

    @contextmanager
    def step(self, title: str, text: str = "", keeping: Shown | None = None, clears: Shown = ()) -> Iterator[None]:
        """With `keeping`, everything else that has been drawn is cleared away."""
        gone, kept = _names(clears), None if keeping is None else _names(keeping)
        cleared = [name for name in self._shown if name in gone or (kept is not None and name not in kept)]
        self._objects = []
        step = self._step = {"title": title, "text": text, "objects": self._objects}
        yield
        if cleared:
            step["clears"] = cleared
        self._data["steps"].append(step)
        self._shown = [name for name in self._shown if name not in cleared] + self._objects
        self._objects = []

    @contextmanager
    def option(self) -> Iterator[None]:
        """Round steps that only some options have: later steps clear again whatever these clear."""
        before = self._shown
        yield
        self._shown = list(dict.fromkeys(before + self._shown))

    def tell(self, text: str) -> None:
        """Sets the text of this step, or of the one just ended. A ref in an f-string shows its value."""
        self._step["text"] = text

    def _add(self, table: str, name: str, entry: Any, known_as: str = "") -> Ref[Any]:
        self._data.setdefault(table, {})[name] = entry
        self._objects.append(known_as or name)
        return Ref(quoted(known_as or name))

    def _present(self, name: str, **how: Any) -> Ref[Any]:
        if given := {key: value for key, value in how.items() if value}:
            self._data.setdefault("inputs", {})[name] = given
        return Ref(quoted(name))

    def value(
        self,
        name: str,
        value: NumberLike,
        label: str,
        group: str = "",
        unit: str = "",
        range: Sequence[float] = (),
        rescues: Shown = (),
    ) -> Ref[Quantity]:
        self._data.setdefault("values", {})[name] = spelt(value)
        return self._present(name, label=label, group=group, unit=unit, range=list(range), rescues=_names(rescues))

    def choice(self, name: str, options: Sequence[str], label: str, group: str = "", chosen: str = "") -> Ref[str]:
        self._data.setdefault("choices", {})[name] = chosen or options[0]
        return self._present(name, label=label, group=group, options=list(options))

    def point(self, name: str, x: NumberLike, y: NumberLike, label: str = "", group: str = "") -> Ref[Point]:
        self._add("points", name, spelt([x, y]))
        return self._present(name, label=label, group=group)

    def pose(self, name: str, x: float, y: float, angle: float, group: str = "Poses") -> Ref[Pose]:
        self._add("poses", name, [x, y, angle])
        return self._present(name, group=group)

    def let(self, name: str, expression: Ref[T], label: str | None = None, style: Style = "") -> Ref[T]:
        """An object that is drawn. Its label is its name unless another, or "", is given."""
        self.look(name, label, style)
        return self._add("objects", name, spelt(expression))

    def define(self, name: str, expression: Ref[T]) -> Ref[T]:
        """An object that is not drawn."""
        return self.let(name, expression, style="hidden")

    def arcs(self, point: Ref[Point], *centres: Ref[Point | Pose]) -> Ref[object]:
        """The compass's marks through a point that has a name, one about each centre. They show in this step only."""
        return self.let(f"arcs_{point.name}", rules.compass(point, centres), "")

    def look(self, shown: Ref[object] | str, label: str | None, style: Style = "") -> None:
        if label is not None or style:
            look = ({} if label is None else {"label": label}) | ({"style": style} if style else {})
            self._data.setdefault("looks", {})[spelt(shown, True)] = look

    def add_link(
        self,
        name: str,
        points: Sequence[Ref[Point | Pose] | str],
        label: str | None = None,
        **fields: Unpack[rules.LinkFields],
    ) -> Ref[Assembly]:
        self.look(name, label)
        return self._add("links", name, spelt_entry("links", {"points": list(points), **fields}))

    def add_drive(self, link: Ref[Assembly] | str, **fields: Unpack[rules.DriveFields]) -> Ref[object]:
        return self._drive({"link": link, **fields})

    def add_linear_drive(self, guide: Ref[Slider], **fields: Unpack[rules.DriveFields]) -> Ref[object]:
        return self._drive({**fields, "slider": guide.name.partition(".")[2]})

    def _drive(self, fields: Mapping[str, Any]) -> Ref[object]:
        self._data.setdefault("drive", []).append(spelt_entry("drive", fields))
        self._objects.append(name := f"drive.{len(self._data['drive'])}")
        return Ref(quoted(name))

    def add_build(self, **settings: Unpack[rules.BuildFields]) -> None:
        """Real parts for every link."""
        self._data["build"] = spelt_entry("build", settings)
        self._objects.append(BUILD)

    def add_table(self, table: str, content: Any) -> None:
        """One that belongs to no step, such as "gravity", "motor" or "mounts", as a file would have it."""
        self._data[table] = content

    def amend(self, table: str, name: str, **fields: Any) -> None:
        """Sets more keys of an entry that has been added."""
        self._data[table][name] |= spelt_entry(table, fields)

    def _element(self, table: str, name: str, fields: Mapping[str, Any]) -> Ref[Any]:
        return self._add(table, name, spelt_entry(table, fields), f"{table}.{name}")

    def add_slider(self, name: str, **fields: Unpack[rules.SliderFields]) -> Ref[Slider]:
        return self._element("sliders", name, fields)

    def add_slot(self, name: str, **fields: Unpack[rules.SlotFields]) -> Ref[object]:
        return self._element("slots", name, fields)

    def add_gears(self, name: str, **fields: Unpack[rules.GearsFields]) -> Ref[object]:
        return self._element("gears", name, fields)

    def add_belt(self, name: str, **fields: Unpack[rules.BeltFields]) -> Ref[object]:
        return self._element("belts", name, fields)

    def add_non_circular(self, name: str, **fields: Unpack[rules.NonCircularFields]) -> Ref[object]:
        return self._element("noncircular", name, fields)

    def add_cable(self, name: str, **fields: Unpack[rules.CableFields]) -> Ref[object]:
        return self._element("cables", name, fields)

    def add_lift(self, name: str, **fields: Unpack[rules.LiftFields]) -> Ref[Lift]:
        return self._element("lifts", name, fields)

    def add_cam(self, name: str, **fields: Unpack[rules.CamFields]) -> Ref[Cam]:
        return self._element("cams", name, fields)

    def add_steered(self, name: str, **fields: Unpack[rules.SteeredFields]) -> Ref[object]:
        return self._element("steered", name, fields)

    def add_spring(self, name: str, **fields: Unpack[rules.SpringFields]) -> Ref[object]:
        return self._element("springs", name, fields)

    def add_load(self, name: str, **fields: Unpack[rules.LoadFields]) -> Ref[object]:
        return self._element("loads", name, fields)

    def add_anchor(self, name: str, **fields: Unpack[rules.AnchorFields]) -> Ref[object]:
        return self._element("anchors", name, fields)

    def add_weight(self, name: str, **fields: Unpack[rules.WeightFields]) -> Ref[object]:
        return self._element("weights", name, fields)


@dataclass(frozen=True)
class Example:
    name: str
    title: str
    recipe: Callable[[Construction], None]
    cover: int = -1
    """The step, from 0, that its picture shows."""
    walked: bool = True
    """Whether it opens at its first step, to be walked through, or finished."""
    group: str = ""
    """Its heading in the gallery."""
    method: str = ""
    """The balancing method that is then applied to what the recipe draws."""
