"""The command that makes a cam from a table of lifts."""

import sys
from argparse import Namespace
from pathlib import Path

from constructions.methods import cam_from_table
from ui.commands.arguments import Commands, add_settings
from ui.commands.printing import save
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        lift,
        "write the design of a disc cam for a table of lifts",
        file=False,
        output="OUT",
        examples=["lift.csv -o cam.toml --set size=smallest"],
    )
    command.add_argument("file", metavar="LIFT.csv", help="with the columns angle and lift, or angle and swing")
    add_settings(command, "INPUT", "prime_radius=60, size=smallest or tip=flat face")


def lift(options: Namespace) -> None:
    keep_source(options.file, options.output)
    design, notes = cam_from_table(Path(options.file), dict(options.set))
    for note in notes:
        print(f"geodesign: {note}", file=sys.stderr)
    save(design, options.output)
    print(f"Wrote {options.output}")
