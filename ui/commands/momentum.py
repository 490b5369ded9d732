"""The commands that show a mechanism's momentum, and say whether it can be balanced."""

import textwrap
from argparse import Namespace

import constructions
from constructions.analysis import LEGEND
from ui.commands.arguments import Commands
from ui.commands.printing import load, print_json, save

_WIDTH = 100


def declare(commands: Commands) -> None:
    commands.add(
        conditions,
        "derive the conditions for balance, and say whether real bodies can meet them",
        json=True,
        examples=["four-bar"],
    )
    command = commands.add(
        overlay,
        "add steps that lay a moving figure over the mechanism",
        output="OUT",
        examples=["four-bar --kind wrenches -o wrenches.toml"],
    )
    command.add_argument(
        "--kind", type=str.lower, required=True, metavar="NAME", help=", ".join(constructions.OVERLAYS)
    )


def conditions(options: Namespace) -> None:
    design = load(options.file)
    found = constructions.Conditions(design)
    if options.json:
        print_json(found.as_json())
        return
    print(f"{design.document.title or options.file}: {found.headline}\n\n{textwrap.fill(LEGEND, _WIDTH)}")
    for title, text, rows in found.sections():
        print(f"\n{title}\n{textwrap.fill(text, _WIDTH, initial_indent='  ', subsequent_indent='  ')}")
        first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
        first = min(first, _WIDTH - sum(widths) - 2 * len(widths) - 2)
        for words, *numbers in rows:
            *above, last = textwrap.wrap(words, first, subsequent_indent="    ", break_long_words=False)
            cells = [cell.rjust(width) for cell, width in zip(numbers, widths, strict=True)]
            print("\n".join(f"  {line}".rstrip() for line in (*above, "  ".join([last.ljust(first), *cells]))))


def overlay(options: Namespace) -> None:
    design = constructions.overlay(load(options.file), options.kind)
    save(design, options.output)
    print(f"Wrote {options.output}")
