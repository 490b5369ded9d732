"""The `geodesign` command: its arguments and its exit codes."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

import geodesign
from constructions.results import VARIATION
from geodesign import GeoDesignError
from geodesign.dxf.reading import UNITS
from geodesign.dxf.writing import FLAVOURS
from geodesign.mechanism.motion import POSITIONS
from ui import commands

_FILE = "a design file, or the name of an example"


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="geodesign",
        usage="geodesign [FILE]\n       geodesign COMMAND ...",
        description="Design mechanisms that do not shake. Without a command, opens the window, or FILE in it.",
        epilog="Exit codes: 0 success, 1 bad input or a design that cannot be made, 2 wrong usage.",
    )
    parser.add_argument("--version", action="version", version=f"GeoDesign {geodesign.__version__}")
    group = parser.add_subparsers(
        title="commands that need no display", metavar="COMMAND", prog="geodesign", required=True
    )

    def command(
        name: str, summary: str, *, file: bool = True, json: bool = False, output: str = ""
    ) -> argparse.ArgumentParser:
        sub = group.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
        sub.set_defaults(run=getattr(commands, name))
        if file:
            sub.add_argument("file", metavar="FILE", help=_FILE)
        if output:
            sub.add_argument("-o", "--output", metavar=output, type=Path, required=True, help="where to write")
        if json:
            sub.add_argument("--json", action="store_true", help="print JSON and nothing else")
        return sub

    command("examples", "list the examples", file=False, json=True)
    new = command("new", "write an example as a design file", file=False, output="FILE")
    new.add_argument("example", metavar="EXAMPLE", help="the name of an example")
    new.add_argument(
        "--set",
        action="append",
        default=[],
        type=_setting,
        metavar="INPUT=VALUE",
        help="such as k=-0.8, G=0,0 or M1=185,170,20",
    )
    command("steps", "print the construction", json=True)
    render = command("render", "draw a step as PNG, SVG or PDF", output="OUT")
    render.add_argument("--step", type=int, metavar="N", help="counted from 1; the last by default")
    analyze = command("analyze", "compute the motion, shaking force, shaking moment and torque", json=True)
    analyze.add_argument("--positions", type=int, default=POSITIONS, metavar="N", help=f"{POSITIONS} by default")
    analyze.add_argument("--csv", type=Path, metavar="OUT", help="write every position, with the joint forces")
    analyze.add_argument(
        "--speed-variation",
        type=_decimal,
        default=VARIATION,
        metavar="FRACTION",
        help=f"(fastest − slowest) / mean speed, for which to size a flywheel; {VARIATION} by default",
    )
    export = command("export", "write a DXF file for each part, an assembly drawing and parts.json", output="DIR")
    flavours = "; ".join(f"{name}: {use}" for name, use in FLAVOURS.items())
    export.add_argument(
        "--flavour", type=str.lower, default="arcs", metavar="NAME", help=f"{flavours}. arcs by default"
    )
    export.add_argument(
        "--kerf", type=_decimal, default=0.0, metavar="MM", help="the full width of the cut; 0 by default"
    )
    export.add_argument(
        "--sheet", type=_size, metavar="WxH", help="in mm; by default the smallest usual size that fits"
    )
    tolerance = command("tolerance", "find what errors of making do to the balance", json=True)
    for name, default, unit in (("cut", 0.1, "MM"), ("thickness", 0.1, "MM"), ("density", 1.0, "PERCENT")):
        tolerance.add_argument(
            f"--{name}", type=_decimal, default=default, metavar=unit, help=f"± {default:g} by default"
        )
    measure = command("measure", "find the parts in a DXF drawing, with their areas and moments", file=False, json=True)
    measure.add_argument("file", metavar="PART.dxf", type=Path)
    measure.add_argument("--units", metavar="U", help=f"{', '.join(UNITS)}; by default what the file says, or else mm")
    return parser, list(group.choices)


def _decimal(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None


def _size(text: str) -> tuple[float, float]:
    sides = text.lower().replace("×", "x").split("x")
    if len(sides) != 2:
        raise argparse.ArgumentTypeError(f"write the width and height in mm, such as 600x400, not {text!r}")
    return _decimal(sides[0]) / 1e3, _decimal(sides[1]) / 1e3


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name.strip() and equals):
        raise argparse.ArgumentTypeError(f"write INPUT=VALUE, such as k=-0.8, not {text!r}")
    return name.strip(), value


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser, names = _parser()
    try:
        if not arguments or (len(arguments) == 1 and arguments[0] not in names and not arguments[0].startswith("-")):
            commands.window(arguments[0] if arguments else None)
        else:
            options = parser.parse_args(arguments)
            options.run(options)
        sys.stdout.flush()
    except GeoDesignError as error:
        print(f"geodesign: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # the reader has gone, as with `| head`
    except KeyboardInterrupt:
        return 130
    return 0
