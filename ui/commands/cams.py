"""The command that makes a cam from a table of lifts."""

import sys
from argparse import Namespace
from pathlib import Path

import constructions
from constructions.examples import cam_from_table
from ui.commands.arguments import Commands, add_settings
from ui.commands.printing import keep_the_design, warn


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
    keep_the_design(options, options.output)
    design, notes = cam_from_table(Path(options.file), dict(options.set))
    constructions.save(design, options.output)
    for note in notes:
        print(f"geodesign: {note}", file=sys.stderr)
    warn(design)
    print(f"Wrote {options.output}")
