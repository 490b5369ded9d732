"""Changes, replaces or removes any of a design's methods. Those after it are taken off, and applied again."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from constructions.arguments import as_instance
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.automatic import is_automatic
from constructions.editing.inputs import input_keys
from constructions.editing.removing import without_last_method
from constructions.errors import DesignError, Key
from constructions.methods.balancing.applying import METHODS, balanced, written
from constructions.methods.balancing.settings import SHAPE
from constructions.methods.balancing.sizing import is_sound
from geodesign.errors import GeoDesignError

Finish = Callable[[Design, Design], Design]
"""Is given what a method has made and the machine that it was applied to, and may size the first."""
_Role = tuple[str, int]
"""An input's stem, and which it is of the method's inputs with that stem. Its name depends on the earlier methods."""


class AppliedMethod(NamedTuple):
    """All that is needed to apply it again."""

    name: str
    settings: Mapping[str, Any]
    """Those that it was given, and those whose inputs have been changed since."""
    inputs: Mapping[_Role, Any]
    """Its other inputs that have been changed, such as a shaft that was dragged."""

    @property
    def typed(self) -> dict[str, str]:
        """Its own settings, as they would be typed."""
        return {
            name: ", ".join(map(str, value)) if isinstance(value, list) else str(value).removesuffix(".0")
            for name, value in self.settings.items()
            if name != SHAPE.name
        }


class Unwound(NamedTuple):
    before: Design
    """A draft of the machine that the first of the methods was given."""
    methods: tuple[AppliedMethod, ...]
    lost: list[str]
    """The user's own objects that were drawn on them."""


class LaterMethodFails(DesignError):
    """A method cannot be applied again, after one before it has been changed."""


def title_of(method: str) -> str:
    """A file may name one that this version does not have."""
    return METHODS[method].title if method in METHODS else method


def place_of(design: Design, which: int | str | None) -> int:
    """From 0, of the method with that name or that number from 1. Without either it is the last."""
    names = [method.name for method in design.document.methods]
    if not names:
        without_last_method(design)  # it says why there is none
    word = str(len(names) if which is None else which).strip().lower()
    places = [at for at, name in enumerate(names) if word in (name, str(at + 1))]
    if len(places) != 1:
        listing = ", ".join(f"{number} ({name})" for number, name in enumerate(names, 1))
        fault = f"has {word} more than once" if places else f"has no method {which!r}"
        raise DesignError(f"This design {fault}. Give the number of one: {listing}.")
    return places[0]


def unwound(design: Design, place: int) -> Unwound:
    """Without the method at that place, from 0, and all after it."""
    methods, lost = list[AppliedMethod](), list[str]()
    shape = _shape(design.document)
    while len(design.document.methods) > place:
        document, gone = without_last_method(design)
        after, design = design.document, design.redrafted(document)
        methods.insert(0, _applied(after, design, shape))
        lost += gone
    return Unwound(design, tuple(methods), lost)


def reapplied(design: Design, methods: Iterable[AppliedMethod], finish: Finish | None = None) -> Design:
    """Masses are real or ideal for the whole design, so a method before them has the say in that."""
    for method in methods:
        try:
            settings = {**method.settings, **_shape(design.document)}
            made = with_changed_inputs(balanced(design, method.name, settings), method)
        except GeoDesignError as reason:
            raise LaterMethodFails(f"“{title_of(method.name)}” cannot be applied again after that. {reason}") from None
        design = finish(made, design) if finish else made
    return design


def with_changed_inputs(design: Design, method: AppliedMethod) -> Design:
    """For a design whose last method is that one again. Inputs that would now spoil its parts are left as they come."""
    keys = _roles(design.document, design.document.methods[-1].objects)
    if changes := {keys[role]: value for role, value in method.inputs.items() if role in keys}:
        with suppress(GeoDesignError):
            if is_sound(changed := design.revised(design.document.edited(changes))):
                return changed
    return design


def rebalanced(
    design: Design,
    which: int | str | None = None,
    method: str | None = None,
    settings: Mapping[str, Any] | None = None,
    finish: Finish | None = None,
) -> Design:
    """A new design with `method` in place of one of its methods, or without that one if none is given.

    `which` is that one's name, or its number from 1, and by default the last. The methods after it are applied again,
    with their settings and the inputs that have been changed; one that then does not apply says why. What was drawn on
    any of them goes.
    """
    if settings and method is None:
        raise DesignError("Settings are for a method. To change one's settings, name it as the method too.")
    rest = unwound(design, place_of(as_instance(design, Design), which))
    design = rest.before.settled()
    if method is not None:
        made = balanced(design, method, settings)
        design = finish(made, design) if finish else made
    return reapplied(design, rest.methods[1:], finish)


def _shape(document: Document) -> dict[str, str]:
    chosen = document.choices.get(document.build.mode, "") if document.build else ""
    return {SHAPE.name: chosen} if chosen in SHAPE.options else {}


def _applied(document: Document, before: Design, shape: Mapping[str, Any]) -> AppliedMethod:
    """Of the document's last method. An input has been changed if the recipe would now write another."""
    entry = document.methods[-1]
    settings, inputs = {**entry.settings, **shape}, dict[_Role, Any]()
    if (method := METHODS.get(entry.name)) is None:
        return AppliedMethod(entry.name, settings, inputs)
    by_label = {setting.label: name for name, setting in method.setting.items()}
    with suppress(GeoDesignError):
        fresh = written(before, method, settings).document()
        usual = _roles(fresh, (name for name in input_keys(fresh) if name not in before.graph.nodes))
        for role, key in _roles(document, entry.objects).items():
            if role in usual and document.get(key) != fresh.get(usual[role]) and not is_automatic(document, key):
                look = document.inputs.get(str(key[1]))
                if look and look.label in by_label and key[0] in ("values", "choices"):
                    settings[by_label[look.label]] = document.get(key)
                else:
                    inputs[role] = document.get(key)
    return AppliedMethod(entry.name, settings, inputs)


def _roles(document: Document, names: Iterable[str]) -> dict[_Role, Key]:
    own, seen, roles = set(names), Counter[str](), {}
    for name, key in input_keys(document).items():
        if name in own:
            seen[stem := f"{key[0]}.{re.sub(r'_[0-9]+$', '', name)}"] += 1
            roles[stem, seen[stem]] = key
    return roles
