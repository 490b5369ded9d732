"""The command that takes a machine's housing from a drawing."""

from argparse import Namespace
from pathlib import Path

import geodesign
from constructions.editing import with_housing
from geodesign.exchange.reading import UNITS
from ui.commands.arguments import Commands, decimal
from ui.commands.printing import draft, save_machine
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        housing,
        "write the design with an outline that its added parts must stay in",
        output="OUT",
        examples=["counterweights case.dxf -o housed.toml"],
    )
    command.add_argument("drawing", metavar="OUTLINE.dxf", type=Path, help="the inside of the housing, seen from above")
    command.add_argument(
        "--origin", nargs=2, metavar=("X", "Y"), type=decimal, help="where the drawing's origin is in the design, in mm"
    )
    command.add_argument("--units", choices=UNITS, help="of the drawing, in place of those that it states")


def housing(options: Namespace) -> None:
    keep_source(options.drawing, options.output)
    given, found = draft(options.file), geodesign.measure(options.drawing, options.units)
    document, guess = with_housing(given, found.shapes, complex(*options.origin) / 1e3 if options.origin else None)
    design = given.revised(document)
    save_machine(design, options.output)
    for warning in (*found.warnings, *filter(None, [guess])):
        print(f"Warning: {warning}")
    print(f"Wrote {options.output}")
