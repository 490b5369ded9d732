"""How a method continues a user's document."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count
from typing import Any, Literal, Protocol, TypeAlias, TypeVar, Unpack

from constructions.design import Design
from constructions.document.changes import changes_between
from constructions.document.schema import Document
from constructions.editing.holds import tidy
from constructions.editing.inputs import number_from
from constructions.editing.steps import written
from constructions.errors import DesignError, Key
from constructions.expressions.syntax import parse, quoted
from constructions.expressions.units import LENGTH, Dimension, Quantity
from constructions.graph.build_nodes import BUILD
from constructions.graph.graph import MASSES
from constructions.graph.mechanism_nodes import GRAVITY
from constructions.methods.balancing.settings import Setting, SettingValue
from constructions.methods.balancing.sizing import sizes_to_try
from constructions.methods.recipe import Construction, Shown, Style
from constructions.notation import NumberLike, Ref, choose, link_named, named, point_named, rules
from constructions.notation.tables import spelt, spelt_entry
from constructions.stages.figure import Figure, figure_of
from constructions.stages.parts import raised_of
from constructions.stages.settling import DesignStages, own_masses, settle
from constructions.values import UNUSED, Assembly, Masses, Undefined
from geodesign.building.settings import BALANCES, IdealWeight
from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point
from geodesign.mechanism.loads import Loads, analyze
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.synthesis.limits import Limits

T = TypeVar("T")
LinkLike: TypeAlias = Ref[Assembly] | str
"""A link, or its name."""
Match: TypeAlias = Literal["nothing", "moment", "moment and inertia", "all"]
"""What the real parts of a link with an ideal weight must come to."""

_GROUP = "Balance"
PARTS = named(MASSES, Masses)
"""What the finished parts weigh."""
FEW_POSITIONS = 73
"""Enough to see what moves where."""


class Unsuited(GeoDesignError):
    """The method does not apply to this machine. The reason reads on from "… does not apply: "."""


class Declared(Protocol):
    """What a recipe knows of its method."""

    @property
    def name(self) -> str: ...

    @property
    def setting(self) -> Mapping[str, Setting]: ...


class Balancing(Construction):
    """A recipe writes the ideal answer as live rules, and ends with `finish`, which asks for its real parts.

    The user's names may be anything. So `let`, `define`, `add_…` and `free_…` take a name as a stem, and number it if
    it is in use: go by the ref that they return. `reserve` gives a ref to what is written later.
    Plain lengths are in the user's unit, so write sizes with a unit of their own, or by `length`.
    """

    def __init__(self, design: Design, method: Declared, settings: Mapping[str, SettingValue]) -> None:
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
        self.real = self.chosen("shape") == "real"
        raised = raised_of(design.figure, design.machine.pieces) if self.real and design.machine else {}
        self._masses = Masses(own_masses(design.stages), design.stages.last_built if self.real else {}, raised)
        self._latest, self._stale = design, True
        self.as_built: Sequence[str] = ()
        """The links that `machine` gives the masses of their finished parts, which are then settled with the rest."""
        if (mode := (self.old_build or {}).get("mode")) in design.document.choices:
            self._inputs["shape"], self._data["choices"][mode] = mode, self.chosen("shape")
        self.start = self.so_far()
        """The user's, without its `[build]`."""
        self.mechanism: Mechanism = self.start.mechanism
        """The machine that is to be balanced, with what earlier methods have added."""
        self.added = {name for name, link in design.document.links.items() if link.added}
        """The links that earlier methods have added."""
        self.resizes = True
        """Whether other sizes of the real weights are worth trying if the first have faults."""
        self.limits = Limits()
        """Where a method that chooses a new pivot's place would rather put it, and keep its wheel."""
        self.scaffolding: list[Ref[object]] = []
        """What `scaffold` has drawn."""

    @cached_property
    def loads(self) -> Loads:
        """Of `mechanism`."""
        return analyze(self.mechanism)

    @property
    def made_links(self) -> list[str]:
        """The user's links whose masses are those of their parts, whatever is typed."""
        return list(self._masses.own)

    def so_far(self) -> Design:
        """The design as it stands, with ideal masses."""
        data = {key: value for key, value in self._data.items() if key not in ("steps", "build")}
        document = Document.of(data)
        self._latest = Design(document, stages=DesignStages(figure_of(document, self._masses, self._latest.figure)))
        self._stale = False
        return self._latest

    def value_of(self, ref: Ref[T]) -> T:
        """Raises `Unsuited` if it is undefined.

        The design is evaluated again only for a new name or after a change, since that takes most of a recipe's time.
        """
        if self._stale or not self._latest.graph.nodes.keys() >= set(parse(ref.source).names):
            self.so_far()
        value: T | Undefined = self._latest.graph.value_of(ref.source)
        if isinstance(value, Undefined):
            raise Unsuited(value.cause)
        return value

    def number(self, ref: Ref[Quantity], dimension: Dimension | None = None) -> float:
        """Its value now, in SI units. A user's input may be of any dimension, so give the one that is needed."""
        value = self.value_of(ref)
        return float(value.value) if dimension is None else self._latest.units.si(value, dimension)

    def ideal_weights(self) -> list[IdealWeight]:
        return [each for each in self.so_far().elements.values() if isinstance(each, IdealWeight)]

    def length(self, metres: float) -> float:
        """As the file writes it."""
        return tidy(metres / self._latest.units.factor(LENGTH))

    def reserve(self, stem: str, kind: type[T]) -> Ref[T]:
        """Something that is written later, with this ref in place of its name."""
        return named(self._free_name(stem), kind)

    def _free_name(self, stem: Ref[object] | str) -> str:
        """One that needs no quoting. It is `stem` if that is free."""
        if not isinstance(stem, str):
            return stem.name
        plain = "".join(letter if letter.isalnum() else "_" for letter in stem)[:60]
        plain = plain if quoted(plain) == plain and plain != "pi" else f"n_{plain}".encode("ascii", "ignore").decode()
        taken = self._taken | {name.partition(".")[2] for name in self._taken}
        name = next(name for n in count(1) if (name := plain + f"_{n}" * (n > 1)) not in taken)
        self._taken.add(name)
        return name

    def given(self, setting: str) -> SettingValue:
        """What the user asked for, or else the setting's default: for those that change what the recipe writes."""
        return self._settings.get(setting, self._method.setting[setting].default)

    def chosen(self, setting: str) -> str:
        """The same, of a setting that has options."""
        options = self._method.setting[setting].options
        if (value := str(self.given(setting)).strip().lower()) not in options:
            raise DesignError(f"{setting} is {' or '.join(options)}, not {value!r}.")
        return value

    def is_set(self, setting: str) -> bool:
        return self._settings.get(setting) is not None

    def input(self, setting: str, default: float = 0) -> Ref[Quantity]:
        """Makes a setting a live input of the design, unless it is one already."""
        if setting not in self._inputs:
            own, given = self._method.setting[setting], self.given(setting)
            name = self._inputs[setting] = self.free_value(setting, default, own.label, own.unit).name
            if given is not None:  # as the user wrote it, for the document to check
                self._data["values"][name] = number_from(given) if isinstance(given, str) else given
        return named(self._inputs[setting], Quantity)

    def choice_input(self, setting: str) -> Ref[str]:
        """The same, of a setting that has options."""
        if setting not in self._inputs:
            own, value = self._method.setting[setting], self.chosen(setting)
            self._inputs[setting] = self.choice(self._free_name(setting), own.options, own.label, _GROUP, value).name
        return named(self._inputs[setting], str)

    def by_shape(self, real: Ref[T], ideal: Ref[T]) -> Ref[T]:
        """One or the other, as the design has real parts or ideal masses."""
        return choose(self.choice_input("shape"), {"real": real, "ideal": ideal})

    def free_value(self, stem: str, value: float, label: str, unit: str) -> Ref[Quantity]:
        """An input that is no setting. `unit` is as a setting's."""
        unit = self._latest.units.length if unit == "length" else unit
        return self.value(self._free_name(stem), value, label, _GROUP, unit)

    def free_length(self, stem: str, metres: float, label: str) -> Ref[Quantity]:
        """In steps of 5 mm, to begin with."""
        return self.free_value(stem, self.length(max(round(metres * 200), 1) / 200), label, "length")

    def free_angle(self, stem: str, degrees: float, label: str) -> Ref[Quantity]:
        return self.free_value(stem, round(degrees), label, "°")

    def free_point(self, stem: Ref[Point] | str, at: Point, label: str = "") -> Ref[Point]:
        """A point that the user may drag. With a label it is listed among the method's inputs."""
        x, y = self.length(at.real), self.length(at.imag)
        return self.point(self._free_name(stem), x, y, label, _GROUP if label else "")

    def let(self, name: Ref[T] | str, expression: Ref[T], label: str | None = None, style: Style = "") -> Ref[T]:
        return super().let(self._free_name(name), expression, label, style)

    def scaffold(self, stem: str, expression: Ref[T], label: str | None = "", style: Style = "dashed") -> Ref[T]:
        """Draws something that goes when the parts are made."""
        self.scaffolding.append(drawn := self.let(stem, expression, label, style))
        return drawn

    def change(self, ref: Ref[T], to: Ref[T] | float) -> None:
        """Gives a value or an object another number or expression."""
        self._data["values" if ref.name in self._data.get("values", ()) else "objects"][ref.name] = spelt(to)
        self._stale = True

    def machine(self) -> Ref[Mechanism]:
        """A new object that is the mechanism as it stands. What is added later is not in it."""
        elements = [named(name, object) for name, value in self.so_far().elements.items() if value is not UNUSED]
        machine = rules.mechanism(elements, point_named(GRAVITY))
        if self.as_built:
            machine = rules.as_built(machine, [link_named(link) for link in self.as_built], PARTS)
        return self.define("machine", machine)

    def masses(self) -> list[Ref[Assembly]]:
        """The links and the ideal weights as they stand, for the rules that need their heights."""
        elements = self.so_far().elements.items()
        return [named(name, Assembly) for name, each in elements if isinstance(each, Assembly | IdealWeight)]

    def add_link(
        self,
        name: LinkLike,
        points: Sequence[Ref[Point | Pose] | str],
        label: str | None = None,
        **fields: Unpack[rules.LinkFields],
    ) -> Ref[Assembly]:
        fields["added"] = True
        return super().add_link(self._free_name(name), points, label, **fields)

    def _element(self, table: str, name: str, fields: Mapping[str, object]) -> Ref[Any]:
        return super()._element(table, self._free_name(name), fields)

    def add_copy(self, table: str, stem: str, fields: Mapping[str, object]) -> Ref[Any]:
        """An element with the keys of one of the user's, whatever its kind."""
        return self._element(table, stem, fields)

    def weight(
        self,
        link: LinkLike,
        place: Ref[Point],
        mass: NumberLike,
        inertia: NumberLike = 0,
        match: Match | None = None,
        z: NumberLike | None = None,
    ) -> None:
        """An ideal counterweight. `match` says what its real parts must come to, where `finish` asks for no balance."""
        stem = f"{name_of(link)}_weight"
        self.add_weight(stem, link=link, place=place, mass=mass, inertia=inertia or None, match=match, z=z)

    def empty_weight(self, name: str, inertia_too: bool = False) -> None:
        """Takes the mass out of one of the design's ideal weights."""
        self._data["weights"][name].update({"mass": 0, "match": "nothing"} | ({"inertia": 0} if inertia_too else {}))
        self._stale = True

    def anchor(self, point: Ref[Point], link: LinkLike = GROUND) -> None:
        """Makes a point one of a link's. The link's own entry does not change, so the point may depend on its mass."""
        self.add_anchor(f"{point.name}_anchor", link=link, point=point)

    def style(self, link: LinkLike, **keys: Unpack[rules.StyleFields]) -> None:
        """Says how any link is built."""
        self._data["links"][name_of(link)].update(spelt_entry("links", keys))

    def set_height(self, link: LinkLike, z: NumberLike) -> None:
        self._data["links"][name_of(link)]["z"] = spelt(z)
        self._stale = True

    def only_weights_on(self, links: Sequence[str]) -> None:
        """The user's other links get no real counterweight, unless they have an ideal one."""
        allowed = {*links, *self.added, *(weight.link for weight in self.ideal_weights())}
        for link in self.mechanism.moving_links:
            if link.name not in allowed:
                self.style(link.name, weights="none")

    def finish(
        self, balance: str = "none", /, text: str = "", clears: Shown = (), **keys: Unpack[rules.BuildFields]
    ) -> None:
        """The last step: real parts. The user's links are there already, unless an earlier `[build]` makes them."""
        old = self.old_build or {}
        if self.old_build is None:
            for name in self._old_links:
                self._data["links"][name].setdefault("shape", "existing")
            keys["heights"], keys["refit"] = "side by side", True
        text = text or "Real parts take the place of the ideal masses."
        with self.step("Make the parts", text, clears=[*clears, *self.scaffolding]):
            keys["mode"] = self.choice_input("shape")
            if self.is_set("couple"):
                keys["couple"] = self.chosen("couple")
            keys["balance"] = max(balance, old.get("balance", "none"), key=BALANCES.index)
            self.add_build(**old | spelt_entry("build", keys))

    def plain_value(self, setting: str) -> float | None:
        """As the file has it, if the setting has become an input that is a plain number."""
        value = self._data.get("values", {}).get(self._inputs.get(setting))
        return value if isinstance(value, int | float) else None

    def figure(self) -> Figure:
        """Of the result, without its parts. Raises `Unsuited` if anything that the recipe wrote is undefined."""
        figure = figure_of(self.document(), Masses(self._masses.own), self._latest.figure)
        for value in figure.values.values():
            if isinstance(value, Undefined) and value.origin not in self._known:
                raise Unsuited(value.cause)
        return figure

    def candidates(self) -> Iterator[Design]:
        """The result, with other sizes each."""
        given, figure = self.given_design, self.figure()
        stages = DesignStages(figure, own=given.stages.own or given.stages)
        for sizes in sizes_to_try(figure, self._open_reach is not None, self.resizes):
            yield (design := self._recorded(figure.document.edited(sizes), stages))
            stages = design.stages

    def mended(self, candidate: Design) -> Iterator[Design]:
        """With the builder's remedy, if it has one that changes nothing of the user's."""
        if not (remedy := candidate.machine and candidate.machine.remedy):
            return
        sizes: dict[Key, object] = {}
        for change in remedy.changes:
            for link in change.links:
                own = self.given_design.document.links.get(link)
                typed = own and change.key in {*own.model_fields_set, *(self.old_build or ())}
                if change.key == "reach" and not candidate.document.links[link].reach:
                    if not self._open_reach:
                        return
                    sizes["values", self._open_reach] = self.length(float(change.value) / 1e3)
                elif typed or (own and change.key != "weight_thickness"):
                    return
                else:
                    sizes["links", link, change.key] = change.written
        earlier = self.given_design.document.data().get("methods")
        yield self._recorded(candidate.document.edited(sizes | {("methods",): earlier}), candidate.stages)

    @property
    def _open_reach(self) -> str | None:
        """The input that is the reach of `[build]`, if the method has only suggested its value."""
        reach = None if self.is_set("reach") else self._inputs.get("reach")
        return reach if self._data.get("build", {}).get("reach") == reach else None

    def first_draft(self) -> Design:
        """The first of the `candidates`, without its parts."""
        figure = self.figure()
        sizes = next(sizes_to_try(figure, self._open_reach is not None, self.resizes))
        document = self._with_record(figure.document.edited(sizes), figure)
        return Design(document, self.given_design, stages=DesignStages(figure_of(document, self._masses, figure)))

    def _recorded(self, document: Document, previous: DesignStages) -> Design:
        document = self._with_record(document, previous.figure)
        return Design(document, self.given_design, stages=settle(document, previous, thorough=False))

    def _with_record(self, document: Document, figure: Figure) -> Document:
        before = self.given_design.document.data()
        added = [name for name in figure.graph.nodes if name not in self._known and name != BUILD]
        changes = changes_between(before, document.data())
        record: dict[str, object] = {"name": self._method.name, "objects": added, "changes": changes}
        given = {name: value for name, value in self._settings.items() if value is not None and name != "shape"}
        if given:
            record["settings"] = {name: _as_stored(value) for name, value in given.items()}
        return document.edited({("methods",): [*before.get("methods", ()), record]})


def _as_stored(setting: object) -> object:
    if isinstance(setting, list | tuple):
        return [_as_stored(each) for each in setting]
    return setting if type(setting) in (int, float, str) else str(setting)


def name_of(link: LinkLike) -> str:
    return link if isinstance(link, str) else link.name


def _without_build(step: dict[str, Any]) -> dict[str, Any] | None:
    objects = step.get("objects", [])
    return None if objects == [BUILD] else step | {"objects": [name for name in objects if name != BUILD]}
