"""A task from a table, from pasted text or from a drawing."""

import math
import os
import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from constructions.arguments import as_path
from constructions.expressions.units import ANGLE, LENGTH
from constructions.synthesis.task import KINDS_TOLD, MOST_TASK_ROWS, MotionTask, TaskKind
from constructions.tables import Column, Table, TableError, read_table, table_from_text
from geodesign.errors import GeoDesignError
from geodesign.wording import listed

_LARGEST_FILE = 5_000_000
_X, _Y = (
    Column(
        name,
        LENGTH,
        "mm",
        tuple(each.format(name) for each in ("position {}", "{} position", "pos {}", "{} pos", "p{}", "{} coordinate")),
        False,
    )
    for name in "xy"
)
_ANGLE = Column("angle", ANGLE, "deg", ("orientation", "rotation", "theta", "phi", "θ", "φ", "Winkel"), False)
_INPUT = Column("input", ANGLE, "deg", ("input angle", "crank angle", "crank", "drive angle", "drive"), False)
_OUTPUT = Column("output", ANGLE, "deg", ("output angle", "rocker angle", "rocker"), False)
_COLUMNS = _X, _Y, _ANGLE, _INPUT, _OUTPUT
_COUNTERS = re.compile(r"(?i)#?|n|i|no\.?|nr\.?|id|index|row|point|pose|name|label|notes?|comments?|unnamed.*")
"""Headings of columns that nobody expects to be read."""
_WORD = re.compile(r"[^\W\d_]")
_BEGINS_WITH_NUMBER = re.compile(r"""[\s"']*[-+−]?[.,]?\d""")


def read_task(source: str | os.PathLike[str]) -> MotionTask:
    """From a CSV file in mm and degrees, unless its headings name other units, or from a DXF drawing.

    Raises `GeoDesignError`, with the row, for a file that cannot be read or could be read in more ways than one.
    """
    path = as_path(source)
    if path.suffix.lower() in (".dxf", ".dwg"):
        from constructions.synthesis.drawings import drawn_task

        task = drawn_task(path)
    else:
        task = _task_of(read_table(path, _COLUMNS, largest=_LARGEST_FILE))
    try:
        task.check()
    except GeoDesignError as error:
        raise GeoDesignError(f"{path}: {error}") from None
    return replace(task, name=Path(path).name)


def pasted_task(text: str, kind: TaskKind) -> MotionTask:
    """Rows without headings are of this `kind`, or else of the first kind with as many columns."""
    if len(text) > _LARGEST_FILE:
        raise TableError(f"The text is longer than {_LARGEST_FILE // 10**6} MB, the limit for a task.")
    text = re.sub(r"\r\n?", "\n", text).strip("\n")
    first = text.partition("\n")[0].strip()
    if _BEGINS_WITH_NUMBER.match(first) and not _WORD.search(re.sub(r"(?i)\d(e|\s*(mm|cm|m|in|deg|rad)\b)", "", first)):
        spaced = not re.search(r",\s|\s,", first) and len(first.split()) > 1
        separator = next((each for each in "\t;" if each in first), " " if spaced else ",")
        count = len(first.rstrip(separator).split(None if separator == " " else separator))
        fitting = [each for each in (kind, *TaskKind) if len(each.columns) == count]
        if not fitting:
            raise TableError(f"The text's first row has {count} cells and no headings. Paste {KINDS_TOLD}.")
        text = f"{separator.join(fitting[0].columns)}\n{text}"
    return _task_of(table_from_text(text, _COLUMNS, "The text"))


def _task_of(table: Table) -> MotionTask:
    names = tuple(column.name for column in _COLUMNS if column.name in table)
    if all(names != kind.columns for kind in TaskKind):
        headings = ", ".join(repr(cell[:40]) for cell in table.heading.cells[:20])
        raise TableError(f"{table.name}: its headings are {headings}. A task has the columns {KINDS_TOLD}.")
    if len(table.rows) > MOST_TASK_ROWS:
        raise TableError(f"{table.name} has {len(table.rows):,} rows. A task has at most {MOST_TASK_ROWS:,}.")
    cautions, read = list(table.cautions), {place.position for place in table.heading.places}
    unread = [cell for at, cell in enumerate(table.heading.cells) if at not in read and not _COUNTERS.fullmatch(cell)]
    if unread:
        cautions.append(
            f"{table.name}: only {listed(names)} were read, and not {listed(repr(cell[:40]) for cell in unread[:5])}."
        )
    angles = {name: table[name] for name in names if name not in "xy"}
    for name, column in angles.items():
        if (
            not table.unit(name)
            and 0 < np.abs(column).max() <= math.radians(math.tau)
            and (np.degrees(column).round(6) % 1).any()
        ):
            cautions.append(f"{table.name}: {name} was read in degrees. If it is in radians, head it '{name} [rad]'.")
    if "output" in angles and np.abs(np.diff(angles["output"])).max(initial=0) > math.pi:
        angles["output"] = np.unwrap(angles["output"])
        cautions.append(f"{table.name}: the output jumps by over 180° between two rows, and was taken the short way.")
    if "input" in angles and "x" in table and angles["input"][0]:
        cautions.append(f"{table.name}: the machine is drawn at the first row, so the inputs count from that row's.")
    points = table["x"] + 1j * table["y"] if "x" in table else ()
    turns, inputs, outputs = (tuple(angles.get(name, ())) for name in ("angle", "input", "output"))
    try:
        return MotionTask(tuple(points), turns, inputs, outputs, cautions=tuple(cautions))
    except GeoDesignError as error:
        raise TableError(f"{table.name}: {error}") from None
