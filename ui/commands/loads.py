"""The command that computes motion and loads."""

from argparse import Namespace
from pathlib import Path

from constructions.analysis import VARIATION, Analysis
from constructions.document.atomic import write_files
from constructions.wording import digits
from geodesign.mechanism.loads import rms
from geodesign.mechanism.motion import POSITIONS
from ui.commands.arguments import Commands, decimal
from ui.commands.printing import load, print_json, print_tables, print_verdict
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        analyze,
        "compute the motion, shaking force, shaking moment and torque",
        json=True,
        examples=["four-bar", "slider-crank --positions 3601 --csv loads.csv"],
    )
    command.add_argument("--positions", type=int, default=POSITIONS, metavar="N", help=f"{POSITIONS} by default")
    command.add_argument("--csv", type=Path, metavar="OUT", help="write every position, with the joint forces")
    command.add_argument(
        "--speed-variation",
        type=decimal,
        default=VARIATION,
        metavar="FRACTION",
        help=f"(fastest − slowest) / mean speed, for which to size a flywheel; {VARIATION} by default",
    )


def analyze(options: Namespace) -> None:
    design = load(options.file)
    analysis, variation = Analysis(design, options.positions), options.speed_variation
    report, tables = (analysis.as_json(variation), []) if options.json else (None, analysis.tables(variation))
    if options.csv:
        keep_source(options.file, options.csv)
        write_files({options.csv: analysis.as_csv().encode()})
    if options.json:
        print_json(report)
        return
    loads, verdict = analysis.loads, analysis.verdict
    print_verdict(verdict, design.document.title or options.file)
    if verdict.note:
        print(f"  {verdict.note}")
    force, moment, torque = (
        digits(rms(values)) for values in (loads.shaking_force, loads.shaking_moment, loads.torque)
    )
    effort, unit = design.mechanism.drives[0].EFFORT
    print(f"  rms: force {force} N, moment {moment} N·m, {effort} {torque} {unit}")
    print_tables(tables)
    for warning in analysis.warnings[len(verdict.faults) :]:
        print(f"\nWarning: {warning}")
    if options.csv:
        print(f"Wrote {options.csv}")
