"""The commands that draw: a picture, a plot, an animation or a whole report."""

from argparse import Namespace

from ui import sharing
from ui.commands.arguments import Commands
from ui.commands.printing import load, warn
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        render,
        "draw a step or a plot as PNG, SVG or PDF, or the animation as GIF",
        output="OUT",
        examples=["pole -o pole.svg --step 3", "four-bar -o motion.gif", "four-bar -o torque.svg --plot torque"],
    )
    what = command.add_mutually_exclusive_group()
    what.add_argument("--step", type=int, metavar="N", help="counted from 1; the last by default")
    plots = "shaking-force, shaking-moment, torque, speed-of-B and more; `geodesign plot FILE` lists them all"
    what.add_argument("--plot", metavar="NAME", help=plots)
    commands.add(
        report,
        "write the verdict, steps, motion, plots and parts as one HTML or PDF file",
        output="OUT",
        examples=["counterweights -o report.html", "counterweights -o report.pdf"],
    )


def render(options: Namespace) -> None:
    design = load(options.file)
    keep_source(options.file, options.output)
    sharing.render(design, options.output, options.step, options.plot, options.progress)
    warn(design)
    print(f"Wrote {options.output}")


def report(options: Namespace) -> None:
    design = load(options.file)
    keep_source(options.file, options.output)
    sharing.report(design, options.output, options.progress)
    warn(design)
    print(f"Wrote {options.output}")
