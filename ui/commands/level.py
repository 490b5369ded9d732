"""The command that designs a cam for a measured torque, where nothing else is known of the machine."""

from argparse import Namespace
from pathlib import Path

import constructions
from constructions.methods import bare_shaft
from ui.commands.arguments import Commands, add_settings, decimal
from ui.commands.printing import save_machine
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        level,
        "design a cam and a spring that level a measured torque",
        file=False,
        output="OUT",
        examples=["torque.csv --rpm 120 -o cam.toml"],
    )
    command.add_argument("table", metavar="TORQUE.csv", type=Path, help="the columns angle and torque, over one turn")
    command.add_argument("--rpm", metavar="N", type=decimal, required=True, help="its speed; negative is clockwise")
    add_settings(command, "NAME", "stiffness=20000 or harmonics=12")


def level(options: Namespace) -> None:
    keep_source(options.table, options.output)
    settings = dict(options.set) | {"table": str(options.table)}
    design = constructions.balanced(bare_shaft(options.rpm), "torque-cam", settings)
    save_machine(design, options.output)
    for step in design.steps[1:]:
        print(design.text(step))
    print(f"Wrote {options.output}")
