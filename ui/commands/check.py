"""The command that checks whether a machine holds."""

import textwrap
from argparse import Namespace
from collections.abc import Iterable

from constructions.strength import Strength
from geodesign import GeoDesignError
from ui.commands.arguments import Commands
from ui.commands.printing import load, print_json, warn

_FEWEST_ROWS, _MOST_ROWS, _WIDTH = 8, 20, 100


def declare(commands: Commands) -> None:
    command = commands.add(
        check,
        "check the strength of every part, and find the greatest speed",
        json=True,
        examples=["counterweights", "counterweights --json"],
    )
    command.add_argument("--all", action="store_true", help="list every check, and not only the weakest")


def check(options: Namespace) -> None:
    strength = Strength(design := load(options.file))
    warn(design)
    if options.json:
        print_json(strength.as_json())
    else:
        print(f"{design.document.title or options.file}: {strength.headline}")
        print(textwrap.fill(strength.summary, _WIDTH, initial_indent="  ", subsequent_indent="  "))
        _print_list("What to change", strength.advice)
        _print_checks(strength, options.all)
        _print_list("Not checked", strength.unchecked)
        print(f"\n{textwrap.fill(strength.caveat, _WIDTH)}")
    if not strength.holds:
        raise GeoDesignError(f"{strength.headline}.")


def _print_list(title: str, items: Iterable[str]) -> None:
    if lines := [textwrap.fill(item, _WIDTH, initial_indent="  - ", subsequent_indent="    ") for item in items]:
        print("", title, *lines, sep="\n")


def _print_checks(strength: Strength, every: bool) -> None:
    _, headings, rows = strength.table
    failing = sum(each.safety < strength.required for each in strength.checks)
    shown = rows if every else rows[: min(max(failing, _FEWEST_ROWS), _MOST_ROWS)]
    widths = [max(map(len, column)) for column in zip(headings, *shown, strict=True)]
    if rows:
        print(f"\n{failing} of {len(rows)} checks fall short" if failing else f"\nAll {len(rows)} checks pass")
    for row in (headings, *shown) if rows else ():
        cells = (
            f"{cell:{'<' if n < 2 else '>'}{width}}" for n, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("", *cells, sep="  ")
    if len(shown) < len(rows):
        print(f"  and {len(rows) - len(shown)} with greater factors, which --all lists")
