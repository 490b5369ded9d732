"""The processor time of the commands for a machine as it runs, start-up included. Run: python benchmarks/running.py"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import constructions

VARIANTS = {
    "heavy": {"motor.inertia": 50},
    "rubbing": {"friction.pins": 0.1},
    "heavy-rubbing": {"motor.inertia": 50, "friction.pins": 0.1},
}
COMMANDS = (
    "simulate on-motor",
    "simulate on-motor --swing 0.02",
    "simulate heavy.toml",
    "simulate rubbing.toml",
    "simulate heavy-rubbing.toml",
    "simulate rubbing.toml --swing 0.02",
    "vibration on-mounts",
    "analyze boom",
    "analyze rubbing.toml",
)


def seconds(command, folder):
    before = os.times()
    subprocess.run([sys.executable, "-m", "ui", *command.split()], cwd=folder, check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def main():
    with tempfile.TemporaryDirectory() as folder:
        for name, settings in VARIANTS.items():
            constructions.save(constructions.example("on-motor", settings), Path(folder, f"{name}.toml"))
        for command in COMMANDS:
            print(f"{command:38}{min(seconds(command, folder) for _ in range(2)):5.2f} s", flush=True)


if __name__ == "__main__":
    main()
