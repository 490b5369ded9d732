"""The command that writes the motion of a design's balancing body for its controller."""

from argparse import Namespace

from constructions.compensation import as_csv, set_points
from constructions.document.atomic import write_files
from geodesign.mechanism.motion import POSITIONS
from ui.commands.arguments import Commands
from ui.commands.printing import load
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        setpoints,
        "write the motion, strokes and forces of a balancing body as CSV",
        output="OUT",
        examples=["balancing-body -o set-points.csv"],
    )
    command.add_argument("--positions", type=int, default=POSITIONS, metavar="N", help=f"{POSITIONS} by default")


def setpoints(options: Namespace) -> None:
    keep_source(options.file, options.output)
    write_files({options.output: as_csv(set_points(load(options.file), options.positions)).encode()})
    print(f"Wrote {options.output}")
