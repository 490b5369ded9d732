"""How a method continues a user's document."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, cast

from constructions.design import Design
from constructions.document.changes import changes_between
from constructions.document.schema import Document
from constructions.editing.holds import tidy
from constructions.editing.inputs import number_from
from constructions.editing.steps import written
from constructions.errors import DesignError
from constructions.expressions.syntax import quoted
from constructions.expressions.units import LENGTH, Dimension
from constructions.graph.build_nodes import BUILD
from constructions.graph.graph import MASSES
from constructions.graph.mechanism_nodes import GRAVITY
from constructions.methods.balancing.method import Method, Unsuited
from constructions.methods.balancing.sizing import sizes_to_try
from constructions.methods.recipe import Construction
from constructions.stages.figure import figure_of
from constructions.stages.settling import Stages, own_masses, settle
from constructions.values import UNUSED, Masses, Undefined, Value
from geodesign.building.settings import BALANCES, IdealWeight
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND, Mechanism

_GROUP = "Balance"
FEW_POSITIONS = 73
"""Enough to see what moves where."""


class Balancing(Construction):
    """A recipe writes the ideal answer as live rules, and ends with `finish`, which asks for its real parts.

    The user's names may be anything: get each new name from `fresh`, and put theirs through `quoted` in expressions.
    Plain lengths are in the user's unit, so write sizes with a unit of their own, or by `length`.
    """

    def __init__(self, design: Design, method: Method, settings: Mapping[str, Any]) -> None:
        super().__init__("")
        self._method, self._settings, self._inputs = method, settings, dict[str, str]()
        self._known = set(design.graph.nodes)
        self._taken = {*self._known, GROUND}
        self._data = design.document.data() | {"steps": written(design)}
        self.old_build = self._data.pop("build", None)
        """The keys of the design's `[build]`, if it has one."""
        self._old_links = list(design.document.links)
        self._data["steps"] = [step for step in map(_without_build, self._data["steps"]) if step]
        self._shown = [name for step in self._data["steps"] for name in step.get("objects", ())]
        self.given_design = design
        """The user's, with its parts."""
        real = self.given("shape") == "real"
        self._masses = Masses(own_masses(design.stages), design.stages.last_built if real else {})
        self._latest = design
        self.as_built: Sequence[str] = ()
        """The links that `machine` gives the masses of their finished parts, which are then settled with the rest."""
        if (mode := (self.old_build or {}).get("mode")) in design.document.choices:
            self._inputs["shape"], self._data["choices"][mode] = mode, self.given("shape")
        self.mechanism: Mechanism = self.so_far().mechanism
        """The machine that is to be balanced, with what earlier methods have added."""
        self.added = {name for name, link in design.document.links.items() if link.added}
        """The links that earlier methods have added."""
        self.resizes = True
        """Whether other sizes of the real weights are worth trying if the first have faults."""

    @property
    def moving_mass(self) -> float:
        return sum(link.mass for link in self.mechanism.moving_links)

    @property
    def made_links(self) -> list[str]:
        """The user's links whose masses are those of their parts, whatever is typed."""
        return list(self._masses.own)

    def so_far(self) -> Design:
        """The design as it stands, with ideal masses."""
        data = {key: value for key, value in self._data.items() if key not in ("steps", "build")}
        document = Document.of(data)
        self._latest = Design(document, Stages(figure_of(document, self._masses, self._latest.figure)))
        return self._latest

    def value_of(self, expression: str) -> Value:
        """Raises `Unsuited` if it is undefined."""
        value = self.so_far().graph.value_of(expression)
        if isinstance(value, Undefined):
            raise Unsuited(value.cause)
        return value

    def number(self, expression: str, dimension: Dimension) -> float:
        """Its value now, in SI units."""
        return self.so_far().units.si(self.value_of(expression), dimension)

    def ideal_weights(self) -> list[IdealWeight]:
        return [each for each in self.so_far().elements.values() if isinstance(each, IdealWeight)]

    def fresh(self, stem: str) -> str:
        """A name that needs no quoting, for anything new. It is `stem` if that is free."""
        plain = "".join(letter if letter.isalnum() else "_" for letter in stem)[:60]
        plain = plain if quoted(plain) == plain and plain != "pi" else f"n_{plain}".encode("ascii", "ignore").decode()
        taken = self._taken | {name.partition(".")[2] for name in self._taken}
        name = next(name for n in count(1) if (name := plain + f"_{n}" * (n > 1)) not in taken)
        self._taken.add(name)
        return name

    def length(self, metres: float) -> float:
        """As the file writes it."""
        return tidy(metres / self._latest.units.factor(LENGTH))

    def given(self, setting: str) -> Any:
        """What the user asked for, or else the setting's default: for those that change what the recipe writes."""
        own = self._method.setting[setting]
        value = self._settings.get(setting, own.default)
        if own.options and (value := str(value).strip().lower()) not in own.options:
            raise DesignError(f"{setting} is {' or '.join(own.options)}, not {value!r}.")
        return value

    def is_set(self, setting: str) -> bool:
        return self._settings.get(setting) is not None

    def input(self, setting: str, default: float | str = 0) -> str:
        """Makes a setting a live input of the design, and returns its name there."""
        if setting not in self._inputs:
            own, value = self._method.setting[setting], self.given(setting)
            name = self._inputs[setting] = self.fresh(setting)
            if own.options:
                self.choice(name, own.options, own.label, _GROUP, value)
            else:
                value = default if value is None else number_from(value) if isinstance(value, str) else value
                self._value(name, value, own.label, own.unit)
        return self._inputs[setting]

    def free_value(self, stem: str, value: float, label: str, unit: str) -> str:
        """Makes an input that is no setting, and returns its name. `unit` is as a setting's."""
        self._value(name := self.fresh(stem), value, label, unit)
        return name

    def free_point(self, name: str, at: Point, label: str = "") -> None:
        """A point that the user may drag."""
        self.point(name, self.length(at.real), self.length(at.imag), label, _GROUP)

    def _value(self, name: str, value: float | str, label: str, unit: str) -> None:
        self.value(name, value, label, _GROUP, self._latest.units.length if unit == "length" else unit)

    def change(self, name: str, source: float | str) -> None:
        """Gives a value or an object another number or expression."""
        self._data["values" if name in self._data.get("values", ()) else "objects"][name] = source

    def machine(self) -> str:
        """The name of a new object that is the mechanism as it stands. What is added later is not in it."""
        elements = [name for name, value in self.so_far().elements.items() if value is not UNUSED]
        name = self.fresh("machine")
        machine = f"mechanism([{', '.join(map(quoted, elements))}], {quoted(GRAVITY)})"
        if self.as_built:
            machine = f"as_built({machine}, [{', '.join(map(quoted, self.as_built))}], {quoted(MASSES)})"
        self.compute(**{name: machine})
        return name

    def link(self, name: str, points: Sequence[str], label: str | None = None, **fields: Any) -> None:
        super().link(name, points, label, added=True, **fields)

    def weight(self, link: str, place: str, mass: float | str, inertia: float | str = 0, **more: str) -> str:
        """An ideal counterweight. `match` says what its real parts must come to, where `finish` asks for no balance."""
        name = self.fresh(f"{link}_weight")
        self.element(
            "weights", name, link=link, place=place, mass=mass, **({"inertia": inertia} if inertia else {}), **more
        )
        return f"weights.{name}"

    def anchor(self, point: str, link: str = GROUND) -> None:
        """Makes a point one of a link's. The link's own entry does not change, so the point may depend on its mass."""
        self.element("anchors", self.fresh(f"{point}_anchor"), link=link, point=point)

    def entry(self, table: str, name: str) -> dict[str, Any]:
        """Any entry of the document, to be changed in place."""
        return cast("dict[str, Any]", self._data[table][name])

    def style(self, link: str, **keys: Any) -> None:
        """Sets keys of any link, such as how it is built."""
        self.entry("links", link).update(keys)

    def only_weights_on(self, links: Sequence[str]) -> None:
        """The user's other links get no real counterweight, unless they have an ideal one."""
        allowed = {*links, *self.added, *(weight.link for weight in self.ideal_weights())}
        for link in self.mechanism.moving_links:
            if link.name not in allowed:
                self.style(link.name, weights="none")

    def finish(self, balance: str = "none", text: str = "", clears: Sequence[str] = (), **keys: Any) -> None:
        """The last step: real parts. The user's links are there already, unless an earlier `[build]` makes them."""
        old = self.old_build
        if old is None:
            for name in self._old_links:
                self._data["links"][name].setdefault("shape", "existing")
        balance = max(balance, (old or {}).get("balance", "none"), key=BALANCES.index)
        with self.step("Make the parts", text or "Real parts take the place of the ideal masses.", clears=clears):
            self.build(**(old or {}) | keys | {"mode": self.input("shape"), "balance": balance})

    def candidates(self) -> Iterator[Design]:
        """The result, with other sizes each. Raises `Unsuited` if anything that it wrote is undefined."""
        given, document = self.given_design, self.document()
        figure = figure_of(document, Masses(self._masses.own), self._latest.figure)
        for value in figure.values.values():
            if isinstance(value, Undefined) and value.origin not in self._known:
                raise Unsuited(value.cause)
        reach = None if self.is_set("reach") else self._inputs.get("reach")
        stretch = reach is not None and self._data.get("build", {}).get("reach") == reach
        added = [name for name in figure.graph.nodes if name not in self._known and name != BUILD]
        stages = Stages(figure, own=given.stages.own or given.stages)
        before = given.document.data()
        for sizes in sizes_to_try(figure, stretch, self.resizes):
            sized = document.edited(sizes)
            record = {"name": self._method.name, "objects": added, "changes": changes_between(before, sized.data())}
            sized = sized.edited({("methods",): [*before.get("methods", ()), record]})
            stages = settle(sized, stages)
            yield Design(sized, stages, given.source)


def _without_build(step: dict[str, Any]) -> dict[str, Any] | None:
    objects = step.get("objects", [])
    return None if objects == [BUILD] else step | {"objects": [name for name in objects if name != BUILD]}
