"""Sizes the examples that are named, or else all, and stores the result: python -m constructions.sizing [NAME...]

Each starts from the speed that is stored for it. Delete its line to find the highest speed anew.
"""

import json
import math
import sys
from collections.abc import Iterator, Mapping
from typing import Any

from constructions.design import Design
from constructions.document.atomic import write_files
from constructions.document.schema import Document
from constructions.editing.inputs import with_inputs
from constructions.methods.balancing.applying import METHODS, balanced, written
from constructions.methods.balancing.sizing import is_sound
from constructions.methods.example_sizes import FILE, StoredSizes, stored_sizes
from constructions.methods.examples import EXAMPLES, example
from constructions.methods.recipe import Construction
from constructions.sizing.requests import resized, sized
from constructions.strength import check

_SLOWER = 0.85
"""Of the speed that its best sizes bear. Those are very heavy, and a little slower far lighter ones do."""
_TRIES = 3
_ROUND_NUMBERS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


def _rounded(number: float, up: bool) -> float:
    decade = 10 ** math.floor(math.log10(number))
    near = [each * decade for each in _ROUND_NUMBERS if (each * decade >= number if up else each * decade <= number)]
    return float(f"{near[0 if up else -1]:.3g}")


def _slowed(design: Design, share: float) -> dict[str, float]:
    """The settings that run all its drives at that share of their speeds, or a little less."""
    found, factor = {}, 0.0
    for index, (entry, drive) in enumerate(zip(design.document.drive, design.skeleton.drives, strict=True)):
        key = "duration" if entry.rpm is None else "rpm"
        now = drive.duration if key == "duration" else drive.sweep / drive.duration * 60 / math.tau
        way = -1 if key == "duration" else 1
        factor = factor or (_rounded(abs(now) * share**way, way < 0) / abs(now)) ** way
        source = getattr(entry, key)
        name = source if source in design.document.values else f"drive{f'.{index + 1}' * bool(index)}.{key}"
        found[name] = float(f"{now * factor**way:.6g}")
    return found


def _changes(key: list[str | int], old: Any, new: Any) -> Iterator[tuple[list[str | int], Any]]:
    if isinstance(old, dict) and isinstance(new, dict):
        for field in old | new:
            yield from _changes([*key, field], old.get(field), new.get(field))
    elif key == ["methods"] and old:
        yield from _changes([*key, 0], old[0], new[0])
    elif old != new:
        yield key, new


def _sized_at(name: str, document: Document, speed: Mapping[str, float]) -> tuple[Design, StoredSizes] | None:
    first, settings = Design(with_inputs(document, speed)), {}
    if method := EXAMPLES[name].method:
        design = sized(balanced(first, method), before=first)
        settings = design.document.methods[0].settings
        first = written(first, METHODS[method], settings).first_draft()
    elif first.figure.build and first.machine:
        design = resized(first)
    else:
        return None
    changes = list(_changes([], first.document.data(), design.document.data()))
    return (design, StoredSizes(speed, settings, changes)) if design.machine else None


def _store(name: str) -> str:
    EXAMPLES[name].recipe(draw := Construction(EXAMPLES[name].title))
    stored = stored_sizes(name)
    if not (found := _sized_at(name, draw.document(), stored.speed if stored else {})):
        return "has no parts"
    for _ in range(_TRIES):
        if (strength := check(found[0])).holds or not strength.safety:
            break
        # Springs that are suited to the speed can be too much even at rest.
        share = (strength.speed_limit or 0) / strength.rpm or math.sqrt(strength.safety / strength.required)
        speed = _slowed(found[0], _SLOWER * share)
        slowed = Design(with_inputs(found[0].document, speed)), found[1]._replace(speed=speed)
        lighter = _sized_at(name, draw.document(), speed)
        found = lighter if lighter and (check(lighter[0]).holds or not strength.speed_limit) else slowed
    strength = check(found[0])
    former = check(old) if stored and is_sound(old := example(name)) else None
    if former and former.holds and former.rpm > strength.rpm:
        return "is kept, since it holds at a higher speed"
    table = json.loads(FILE.read_bytes()) | {name: found[1]._asdict()}
    lines = (f"{json.dumps(each)}: {json.dumps(table[each])}" for each in EXAMPLES if each in table)
    write_files({FILE: ("{\n" + ",\n".join(lines) + "\n}\n").encode()})
    return f"{strength.headline}, with {found[0].mechanism.moving_mass:.3g} kg moving. {strength.summary}"


for _name in sys.argv[1:] or EXAMPLES:
    print(f"{_name}: {_store(_name)}", flush=True)
