"""What the commands share in reading a design and telling about it."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import constructions
from constructions import Design
from constructions.analysis import Table, Verdict
from constructions.methods import load_draft
from geodesign import GeoDesignError
from geodesign.wording import capitalised


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def load(file: str) -> Design:
    return draft(file).settled()


def draft(file: str) -> Design:
    design = load_draft(file)
    if design.caution:
        print(f"geodesign: {design.caution}", file=sys.stderr)
    return design


def warn(design: Design, *more: str) -> None:
    undefined = (f"undefined: {design.explain(problem)}" for problem in design.problems)
    for warning in dict.fromkeys([*(advice.text for advice in design.advice), *undefined, *more]):
        print(f"geodesign: {warning}", file=sys.stderr)


def save(design: Design, path: Path) -> None:
    constructions.save(design, path)
    warn(design)


def save_machine(design: Design, path: Path) -> None:
    """As `save`, but a design that cannot be made is a failure."""
    save(design, path)
    if design.problems:
        raise GeoDesignError(f"{path} is written, but cannot be made as it is.")


def warn_if_weak(design: Design) -> None:
    from constructions.sizing import weakness

    if warning := weakness(design):
        print(f"geodesign: {warning}", file=sys.stderr)


def print_verdict(verdict: Verdict, title: str = "") -> None:
    for fault in verdict.faults:
        print(f"{capitalised(fault.kind)}: {fault.text}")
    print(f"{title}: " * bool(title) + verdict.headline)
    for sentence in filter(None, (verdict.rocking.text, verdict.summary)):
        print(f"  {sentence}")
    width = max([12, *(len(value) for _, value, _ in verdict.rows)])
    for label, value, bare in verdict.rows:
        print(f"  {label:12} {value:{width}}{f' bare {bare}' if bare else ''}".rstrip())


def print_tables(tables: Iterable[Table]) -> None:
    for title, headings, rows in tables:
        lines = [(title, *headings[1:]), *((f"  {name}", *cells) for name, *cells in rows)]
        width = max(len(line[0]) for line in lines)
        print()
        for name, *cells in lines:
            print("".join([name.ljust(width), *(cell.rjust(16) for cell in cells)]).rstrip())
