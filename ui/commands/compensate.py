"""The command that finds a balancing body for measured loads."""

import re
from argparse import Namespace
from pathlib import Path

from constructions.compensation import Compensation, actuator_in, inertia_in, place_in, read_loads, summary
from constructions.document.atomic import write_files
from geodesign.mechanism.motion import POSITIONS
from ui.commands.arguments import Commands, decimal, read_by
from ui.commands.printing import print_json, print_tables
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        compensate,
        "find the motion of one body that cancels measured loads",
        file=False,
        json=True,
        examples=["loads.csv --mass 20 --inertia 0.5"],
    )
    command._negative_number_matcher = re.compile(r"-[\d.,]")  # or -40,0,90 would be taken for an option
    command.add_argument("file", metavar="LOADS.csv", type=Path, help="time or angle, fx, fy, moment; or all six")
    kind = command.add_mutually_exclusive_group(required=True)
    kind.add_argument("--mass", type=decimal, metavar="KG", help="of the body")
    kind.add_argument("--flywheel", action="store_true", help="the body only turns, and cancels only the moment")
    command.add_argument(
        "--inertia",
        type=read_by(inertia_in),
        required=True,
        metavar="KGM2",
        help="about its centre; in space XX,YY,ZZ or XX,YY,ZZ,XY,XZ,YZ",
    )
    command.add_argument("--rpm", type=decimal, metavar="N", help="the input's speed; needed for a record by angle")
    command.add_argument(
        "--place", type=read_by(place_in), default=(), metavar="X,Y[,Z]", help="the body's mean place in mm; 0,0"
    )
    command.add_argument(
        "--actuator",
        type=read_by(actuator_in),
        action="append",
        default=[],
        metavar="X,Y,ANGLE",
        help="three times, in mm from the body's centre and degrees; in space six times X,Y,Z,UX,UY,UZ",
    )
    command.add_argument("--harmonics", type=int, metavar="N", help="by default, all that stand out of the noise")
    command.add_argument("--csv", type=Path, metavar="OUT", help="write the set points of one period")
    command.add_argument("--positions", type=int, default=POSITIONS, metavar="N", help=f"its rows; {POSITIONS}")


def compensate(options: Namespace) -> None:
    if options.csv:
        keep_source(options.file, options.csv)
    measured = read_loads(options.file, options.rpm, options.harmonics, options.progress)
    result = Compensation(measured, options.mass, options.inertia, options.place, options.actuator)
    if options.csv:
        write_files({options.csv: result.as_csv(options.positions).encode()})
    if options.json:
        print_json(result.as_json())
        return
    print(f"{result.headline}\n{summary(measured)}")
    print_tables(result.tables())
    for warning in result.warnings:
        print(f"\nWarning: {warning}")
    if options.csv:
        print(f"Wrote {options.csv}")
