"""The commands that run a design on its motor and on its mounts."""

import textwrap
from argparse import Namespace
from pathlib import Path

from constructions import running
from constructions.document.atomic import write_files
from geodesign import GeoDesignError
from ui.commands.arguments import Commands, decimal
from ui.commands.printing import load, print_json, print_tables, save, warn
from ui.sources import keep_source

_WIDTH = 100


def declare(commands: Commands) -> None:
    command = commands.add(
        simulate,
        "run it up on its motor, and size its flywheel",
        json=True,
        examples=["on-motor", "on-motor --swing 0.02 -o with-flywheel.toml"],
    )
    command.add_argument(
        "--swing", type=_share, metavar="FRACTION", help="size a flywheel for this (fastest − slowest) / mean speed"
    )
    command.add_argument("-o", "--output", type=Path, metavar="OUT", help="write the design with that flywheel")
    command.add_argument("--csv", type=Path, metavar="OUT", help="write the steady cycle")
    command = commands.add(
        vibration,
        "find how its frame shakes on its mounts, and where it resonates",
        json=True,
        examples=["on-mounts", "on-mounts --csv against-speed.csv"],
    )
    command.add_argument("--on-motor", action="store_true", help="as its motor runs it, and not as its drive does")
    command.add_argument("--csv", type=Path, metavar="OUT", help="write the vibration against speed")


def _share(text: str) -> float:
    return decimal(text[:-1]) / 100 if text.endswith("%") else decimal(text)


def simulate(options: Namespace) -> None:
    if options.output and options.swing is None:
        options.usage_error("-o writes the design with a flywheel, so it needs --swing")
    design = load(options.file)
    design = design if options.swing is None else running.with_flywheel(design, options.swing)
    run = running.simulate(design)
    if options.output:
        save(design, options.output)
    else:
        warn(design)
    _tell(run, options)
    if not options.json:
        if options.swing is not None and run.flywheel is None:
            print("\nIt needs no flywheel for that swing.")
        if options.output:
            print(f"Wrote {options.output}")
    if run.trouble:
        raise GeoDesignError(run.trouble)


def vibration(options: Namespace) -> None:
    run = running.vibration(design := load(options.file), options.on_motor)
    warn(design)
    _tell(run, options)


def _tell(found: running.RunningFindings, options: Namespace) -> None:
    if options.csv:
        keep_source(options.file, options.csv)
        write_files({options.csv: found.as_csv().encode()})
    if options.json:
        print_json(found.as_json())
        return
    print(f"{found.design.document.title or options.file}: {found.headline}")
    print_tables(found.tables())
    for warning in found.warnings:
        print(f"\n{textwrap.fill(f'Warning: {warning}', _WIDTH)}")
    if options.csv:
        print(f"Wrote {options.csv}")
