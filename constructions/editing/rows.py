"""The kinds of row in a form: how each reads its value from a design, and writes it back."""

from dataclasses import dataclass
from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing import holds
from constructions.editing.inputs import number_from
from constructions.editing.renaming import renamed
from constructions.errors import DesignError, Key
from constructions.expressions.syntax import as_argument, parse
from constructions.expressions.units import LENGTH, Quantity
from constructions.wording import digits, worded

USUAL = "as for all"


@dataclass(frozen=True)
class Row:
    """A value of the document, in one field for each of its `units`."""

    group: str
    label: str
    key: Key
    units: tuple[str, ...] = ("",)
    options: tuple[str, ...] = ()
    range: tuple[float, float] | None = None
    blank: str = ""
    """What leaving it empty means, if it may be left empty."""
    name: str = ""
    """Of the object that it sets, if that can be selected."""
    editable = True

    def read(self, design: Design) -> Any:
        value = design.document.get(self.key)
        return self.options[value] if isinstance(value, bool) else value

    def placeholder(self, design: Design) -> str:
        return self.blank

    def parsed(self, text: str) -> Any:
        return number_from(text)

    def written(self, design: Design, value: Any) -> Document:
        switch = isinstance(design.document.get(self.key), bool)
        return design.document.edited({self.key: value == self.options[1] if switch else value})


class TextRow(Row):
    def parsed(self, text: str) -> Any:
        return text.strip()


class SizeRow(Row):
    """A length whose default carries its unit, which is left out where it is the file's."""

    def read(self, design: Design) -> Any:
        return _bare(super().read(design), design)


def _bare(size: Any, design: Design) -> Any:
    bare = number_from(size.removesuffix(f" {design.units.length}")) if isinstance(size, str) else size
    return size if isinstance(bare, str) else bare


@dataclass(frozen=True)
class WordRow(Row):
    """Its options say in plain words what the document's `words` mean."""

    words: tuple[str | None, ...] = ()

    def read(self, design: Design) -> Any:
        return self.options[self.words.index(design.document.get(self.key))]

    def written(self, design: Design, value: Any) -> Document:
        return design.document.edited({self.key: self.words[self.options.index(value)]})


class GridRow(Row):
    """A button that opens the table of the object `name`."""

    editable = False

    def read(self, design: Design) -> Any:
        return None

    def opened(self, design: Design) -> tuple[Document, str]:
        """The document that has the table, and the object whose it is."""
        return design.document, self.name


class GuessRow(Row):
    """A new link's mass or inertia, which is a steel bar's until one is typed."""

    def read(self, design: Design) -> Any:
        return None

    def placeholder(self, design: Design) -> str:
        guess = design.graph.value_of(design.document.get(self.key))
        return f"{digits(design.units.written(guess), 3)}, {self.blank}" if isinstance(guess, Quantity) else self.blank

    def written(self, design: Design, value: Any) -> Document:
        return design.document if value is None else super().written(design, value)


class PinRow(Row):
    """The diameter of one pin or shaft."""

    def read(self, design: Design) -> Any:
        return _bare((design.document.get(self.key[:2]) or {}).get(self.key[2]), design)

    def written(self, design: Design, value: Any) -> Document:
        sizes = {**(design.document.get(self.key[:2]) or {}), self.key[2]: value}
        return design.document.edited(
            {self.key[:2]: {at: size for at, size in sizes.items() if size is not None} or None}
        )


class RollerRow(Row):
    """The radius that is written inside a cam's profile. Its key is the profile's, and one word more."""

    @staticmethod
    def span_in(profile: str) -> tuple[int, int] | None:
        found = [part for part in parse(profile).walk() if part.is_call("roller_follower")]
        return found[0].arguments[-1].span if len(found) == 1 else None

    def read(self, design: Design) -> Any:
        profile = design.document.get(self.key[:-1])
        return number_from(profile[slice(*span)]) if (span := self.span_in(profile)) else None

    def written(self, design: Design, value: Any) -> Document:
        profile = design.document.get(self.key[:-1])
        start, end = self.span_in(profile) or (0, 0)
        return design.document.edited({self.key[:-1]: profile[:start] + as_argument(str(value)) + profile[end:]})


class WishRow(Row):
    """A word or a switch of `[build]`, or of a link that may leave it to `[build]`."""

    def read(self, design: Design) -> Any:
        value = design.document.get(self.key)
        return USUAL if value is None else ("no", "yes")[value] if isinstance(value, bool) else value

    def written(self, design: Design, value: Any) -> Document:
        return design.document.edited({self.key: {USUAL: None, "no": False, "yes": True}.get(value, value)})


class NameRow(TextRow):
    def read(self, design: Design) -> Any:
        return self.key[1]

    def written(self, design: Design, value: Any) -> Document:
        return renamed(design, self.name, value)[0]


class ValueRow(Row):
    """Shows what an object comes to."""

    editable = False

    def read(self, design: Design) -> Any:
        return worded(design.assemblies.get(self.name) or design.values[self.name], design.units)


class LengthRow(Row):
    """The distance between two points of a link. Typing one locks it."""

    def is_locked(self, design: Design) -> bool:
        return holds.lock_between(design.document, *self._points) is not None

    @property
    def _points(self) -> tuple[str, str]:
        return str(self.key[1]), str(self.key[2])

    def read(self, design: Design) -> Any:
        if lock := holds.lock_between(design.document, *self._points):
            return number_from(lock[1].length)
        try:
            first, second = (holds.place_of(design, point) for point in self._points)
        except DesignError:
            return None
        return holds.tidy(abs(second - first) / design.units.factor(LENGTH))

    def written(self, design: Design, value: Any) -> Document:
        """None unlocks it."""
        if value is None:
            return holds.unlocked(design, *self._points)
        return holds.locked(design, *self._points, as_argument(str(value)))
