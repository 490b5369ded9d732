"""Runs the benchmarks one after another, each in a process of its own. It fails if any of them does.

Run: pip install ".[peers,step]" && python -m benchmarks [NAME ...] [--whole]
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import time
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]


class Benchmark(NamedTuple):
    short: str = ""
    whole: str = ""
    """The arguments of each kind of run."""
    needs: tuple[str, ...] = ()


BENCHMARKS = {
    "window": Benchmark(whole="--whole"),
    "solver": Benchmark(needs=("pylinkage", "numba", "exudyn")),
    "paths": Benchmark("10", needs=("pylinkage",)),
    "poses": Benchmark("4"),
    "maps": Benchmark(),
    "drawings": Benchmark(),
    "balancing": Benchmark(),
    "machines": Benchmark("15 17"),
    "strength": Benchmark("counterweights balanced-rr-fixed-pivot cam-spring"),
    "couples": Benchmark("balanced-rr-fixed-pivot"),
    "running": Benchmark(),
    "measured_loads": Benchmark("1"),
    "assembly": Benchmark(needs=("OCP",)),
}


def machine():
    listing = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", listing.read_text()) if listing.exists() else None
    processor = named[1] if named else platform.processor()
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "PySide6-Essentials"))
    return f"{os.cpu_count()} × {processor}, {platform.platform()}, Python {platform.python_version()}, {libraries}"


def passes(name, whole):
    benchmark = BENCHMARKS[name]
    arguments = [f"benchmarks.{name}", *(benchmark.whole if whole else benchmark.short).split()]
    print(f"\n## python -m {' '.join(arguments)}", flush=True)
    if missing := [module for module in benchmark.needs if not find_spec(module)]:
        print(f'It needs {", ".join(missing)}: pip install ".[peers,step]"', flush=True)
        return False
    start = time.perf_counter()
    code = subprocess.run([sys.executable, "-m", *arguments], cwd=ROOT).returncode
    print(f"({'it failed after' if code else 'that took'} {time.perf_counter() - start:.0f} s)", flush=True)
    return not code


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)}; all without any")
    parser.add_argument("--whole", action="store_true", help="all the cases of the long ones, and not a sample")
    asked = parser.parse_args()
    if unknown := [name for name in asked.names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark named {unknown[0]}. Choose from {', '.join(BENCHMARKS)}.")
    print(machine())
    failed = [name for name in asked.names or BENCHMARKS if not passes(name, asked.whole)]
    return f"\nThese failed or could not run: {', '.join(failed)}." if failed else 0


if __name__ == "__main__":
    sys.exit(main())
