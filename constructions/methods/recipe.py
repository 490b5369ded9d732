"""How a method writes its inputs, rules and steps into a document."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from constructions.document.schema import FORMAT, Document
from constructions.graph.build_nodes import BUILD


class Construction:
    """Whatever is added inside `with draw.step(...)` belongs to that step."""

    def __init__(self, title: str) -> None:
        self._data: dict[str, Any] = {"format": FORMAT, "title": title, "units": "mm", "steps": []}
        self._objects: list[str] = []
        self._shown: list[str] = []

    def document(self) -> Document:
        return Document.of(self._data)

    @contextmanager
    def step(
        self, title: str, text: str, keeping: Sequence[str] | None = None, clears: Sequence[str] = ()
    ) -> Iterator[None]:
        """With `keeping`, everything else that has been drawn is cleared away."""
        cleared = [name for name in self._shown if name in clears or (keeping is not None and name not in keeping)]
        self._objects = []
        yield
        step = {"title": title, "text": text, "objects": self._objects}
        self._data["steps"].append(step | {"clears": cleared} if cleared else step)
        self._shown = [name for name in self._shown if name not in cleared] + self._objects
        self._objects = []

    @contextmanager
    def option(self) -> Iterator[None]:
        """Round steps that only some options have: later steps clear again whatever these clear."""
        before = self._shown
        yield
        self._shown = list(dict.fromkeys(before + self._shown))

    def tell(self, text: str) -> None:
        """Sets the last step's text, for one that is known only once its objects are."""
        self._data["steps"][-1]["text"] = text

    def _add(self, table: str, name: str, entry: Any, known_as: str = "") -> None:
        self._data.setdefault(table, {})[name] = entry
        self._objects.append(known_as or name)

    def _present(self, name: str, **how: Any) -> None:
        if given := {key: value for key, value in how.items() if value}:
            self._data.setdefault("inputs", {})[name] = given

    def value(self, name: str, value: float | str, label: str, group: str = "", unit: str = "", **more: Any) -> None:
        self._data.setdefault("values", {})[name] = value
        self._present(name, label=label, group=group, unit=unit, **more)

    def choice(self, name: str, options: Sequence[str], label: str, group: str = "", chosen: str = "") -> None:
        self._data.setdefault("choices", {})[name] = chosen or options[0]
        self._present(name, label=label, group=group, options=list(options))

    def point(self, name: str, x: float | str, y: float | str, label: str = "", group: str = "") -> None:
        self._add("points", name, [x, y])
        self._present(name, label=label, group=group)

    def pose(self, name: str, x: float, y: float, angle: float, group: str = "Poses") -> None:
        self._add("poses", name, [x, y, angle])
        self._present(name, group=group)

    def let(self, name: str, expression: str, label: str | None = None, style: str = "") -> None:
        """An object that is drawn. Its label is its name unless another, or "", is given."""
        self._add("objects", name, expression)
        self.look(name, label, style)

    def look(self, name: str, label: str | None, style: str = "") -> None:
        if look := {key: value for key, value in (("label", label), ("style", style or None)) if value is not None}:
            self._data.setdefault("looks", {})[name] = look

    def compute(self, **expressions: str) -> None:
        """Objects that are not drawn."""
        for name, expression in expressions.items():
            self.let(name, expression, style="hidden")

    def link(self, name: str, points: Sequence[str], label: str | None = None, **fields: Any) -> None:
        self._add("links", name, {"points": list(points), **fields})
        self.look(name, label)

    def element(self, table: str, name: str, **fields: Any) -> None:
        """A slider, slot, pair of gears, belt, rack, spring, damper, load or weight."""
        self._add(table, name, fields, f"{table}.{name}")

    def build(self, **settings: Any) -> None:
        """Real parts for every link."""
        self._data["build"] = settings
        self._objects.append(BUILD)

    def drive(self, link: str, **fields: Any) -> None:
        self._data.setdefault("drive", []).append({"link": link, **fields})
        self._objects.append(f"drive.{len(self._data['drive'])}")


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
