"""The command that finds a machine for a motion."""

import math
import re
import sys
from argparse import Namespace
from pathlib import Path

from constructions.synthesis import FIGURE_HEADINGS, MOST_CHOICES, Limits, box_in, candidate_json, figures_of, read_task
from constructions.synthesis import synthesize as machines_for
from geodesign import GeoDesignError
from geodesign.wording import capitalised
from ui.commands.arguments import Commands, add_settings, decimal, read_by
from ui.commands.printing import print_json, save_machine
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        synthesize,
        "find a machine for poses, a path or a function",
        file=False,
        json=True,
        output="FILE",
        examples=[
            "poses.csv -o machine.toml",
            "path.csv -o linkage.toml --balance none --transmission 40",
            "path.dxf -o linkage.toml --balance none --pivots -200,-150,300,0 --choices 3",
        ],
    )
    command._negative_number_matcher = re.compile(r"-[\d.,]")  # or -40,0,90,50 would be taken for an option
    command.add_argument(
        "task",
        metavar="TASK.csv",
        type=Path,
        help="in mm and degrees: x, y, angle for poses; x, y for a path; x, y, input with timing; input, output for a "
        "function. Or a DXF drawing",
    )
    command.add_argument(
        "--balance",
        choices=("full", "force", "none"),
        default="full",
        help="force and moment, by default; the force alone; or the bare linkage, without parts",
    )
    command.add_argument("--transmission", type=decimal, default=30, metavar="DEGREES", help="the least allowed; 30")
    command.add_argument(
        "--pivots",
        type=read_by(box_in),
        action="append",
        default=[],
        metavar="X,Y,X,Y",
        help="the corners of a box in which fixed pivots may stand, in mm, or one place as X,Y; may be repeated",
    )
    command.add_argument("--room", type=read_by(box_in), metavar="X,Y,X,Y", help="a box that nothing moving may leave")
    numbers = range(1, MOST_CHOICES + 1)
    command.add_argument("--choices", type=int, choices=numbers, default=1, metavar="N", help="list the best N")
    command.add_argument("--take", type=int, choices=numbers, default=1, metavar="N", help="write the Nth of them")
    add_settings(command, "INPUT", "rpm=60, duration=1.5 or payload=0.5")


def synthesize(options: Namespace) -> None:
    keep_source(options.task, options.output)
    if not 0 <= options.transmission < 90:
        raise GeoDesignError(f"--transmission is at least 0 and below 90 degrees, not {options.transmission:g}.")
    limits = Limits(tuple(options.pivots), options.room, math.radians(options.transmission))
    task = read_task(options.task)
    for caution in task.cautions:
        print(f"geodesign: {caution}", file=sys.stderr)
    count = max(options.choices, options.take)
    found = machines_for(
        task, limits, balance=options.balance, settings=dict(options.set), count=count, progress=options.progress
    )
    if len(found) < options.take:
        raise GeoDesignError(f"The search found only {len(found)}, so there is no number {options.take} to take.")
    taken = found[options.take - 1]
    save_machine(taken.design, options.output)
    if options.json:
        told = {"task": task.kind.value, "warnings": list(task.cautions), "choices": list(map(candidate_json, found))}
        print_json(candidate_json(taken) | told)
        return
    rows: list[tuple[str, ...]] = [("", capitalised(task.summary), *FIGURE_HEADINGS)]
    rows += [(f"{number}.", each.family, *figures_of(each, task)) for number, each in enumerate(found, 1)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    for note in taken.notes:
        print(note)
    print(f"Wrote {options.output}{f', number {options.take}' * (len(found) > 1)}. Its point E is on {taken.link}.")
