"""Arranges a user's objects into steps."""

from collections.abc import Collection, Sequence
from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.deleting import deleted
from constructions.errors import DesignError
from constructions.graph.build_nodes import BUILD

_TIDY = "Tidy up"


def written(design: Design) -> list[dict[str, Any]]:
    """The document's steps, and the one that gathers the objects left over, so that it can keep its place."""
    steps: list[dict[str, Any]] = design.document.data().get("steps", [])
    last = design.steps[-1]
    return (
        [*steps, {"title": last.title, "objects": list(last.objects)}] if last.entry is None and last.objects else steps
    )


def with_objects(design: Design, title: str, names: Sequence[str]) -> list[dict[str, Any]]:
    """The steps with new objects at their end: in the last step if it has this title, else in a new one."""
    steps = written(design)
    if not steps or steps[-1]["title"] != title:
        steps.append({"title": title})
    steps[-1]["objects"] = [*steps[-1].get("objects", ()), *names]
    return steps


def _index(design: Design, step: int) -> int:
    entry = design.steps[step].entry
    return len(design.document.steps) if entry is None else entry


def described(design: Design, step: int, title: str, text: str) -> Document:
    steps, index = written(design), _index(design, step)
    steps[index : index + 1] = [(steps[index] if index < len(steps) else {}) | {"title": title, "text": text}]
    return design.document.edited({("steps",): steps})


def joined(design: Design, step: int) -> Document:
    """The step becomes part of the one before it."""
    steps = written(design)
    earlier, later = steps[_index(design, step - 1)], steps.pop(_index(design, step))
    for field in later.keys() & {"objects", "clears"}:
        earlier[field] = [*earlier.get(field, ()), *later[field]]
    if later.get("text"):
        earlier["text"] = f"{earlier.get('text', '')} {later['text']}".strip()
    return design.document.edited({("steps",): steps})


def method_at(design: Design, step: int) -> int | None:
    """The place, from 0, of the balancing method that has written the step, if one has."""
    objects, methods = design.steps[step].objects, list(enumerate(design.document.methods))
    if methods and BUILD in objects:
        return len(methods) - 1
    if not objects and step:  # it only explains
        return method_at(design, step - 1)
    return next((place for place, method in methods if not set(objects).isdisjoint(method.objects)), None)


def without_step(design: Design, step: int) -> tuple[Document, list[str]]:
    """Without its objects too. Also returns those of other steps that depend on them, and have to go as well."""
    steps, index = written(design), _index(design, step)
    own = set(steps.pop(index).get("objects", ())) if index < len(steps) else set()
    if not own:
        return design.document.edited({("steps",): steps}), []
    document, gone = deleted(design, own)
    if method := next((each for each in design.document.methods if not set(gone).isdisjoint(each.objects)), None):
        raise DesignError(f"The balancing method {method.name} is built on this step. Remove that method first.")
    return document, [name for name in gone if name not in own]


def put_away(design: Design, step: int, names: Collection[str]) -> Document:
    """The objects are not drawn after `step`, or from it on if they belong to an earlier one. They still count."""
    steps, index = written(design), _index(design, step)
    if set(names) & set(design.steps[step].objects):
        index += 1
        steps += [{"title": _TIDY}] if index == len(steps) else []
    steps[index]["clears"] = list(dict.fromkeys([*steps[index].get("clears", ()), *names]))
    return design.document.edited({("steps",): steps})


def brought_back(design: Design, step: int) -> Document:
    """Undoes the putting away that the nearest step up to this one did."""
    steps = written(design)
    for index in range(_index(design, step), -1, -1):
        if index < len(steps) and steps[index].pop("clears", None):
            return design.document.edited({("steps",): [each for each in steps if each != {"title": _TIDY}]})
    return design.document
