"""How long the comparison, one optimisation and building take. Run: python benchmarks/balancing.py"""

import os
import statistics
import subprocess
import sys
import time

os.environ.setdefault("OMP_NUM_THREADS", "1")

import constructions
from constructions.methods.balancing.comparison import compared
from geodesign.balancing.counterweights.force import pivots_of
from geodesign.balancing.counterweights.optimum import Task, optimum
from geodesign.balancing.counterweights.responses import Responses
from geodesign.mechanism.loads import analyze


def median(work, runs=5):
    work()
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def optimise(minimise, **limits):
    mechanism = constructions.example("four-bar").mechanism
    pivots = {link: mechanism.points[pivot] for link, pivot in pivots_of(mechanism).items()}
    return optimum(
        Task(Responses(analyze(mechanism), pivots), minimise, 4.5, 0.15, {"force": 0.5, "torque": 1.2} | limits)
    )


def main():
    command = [sys.executable, "-m", "ui", "balance", "four-bar"]
    works = {
        "geodesign balance four-bar, start included": lambda: subprocess.run(command, check=True, capture_output=True),
        "the comparison alone": lambda: list(compared(constructions.example("four-bar"))),
        "one optimisation of an rms": lambda: optimise("rms-moment"),
        "of a peak, with a limit on the joint forces": lambda: optimise("peak-moment", joint_force=1.3),
    }
    for name in ("counterweights", "pantograph", "cam-spring", "counter-inertias", "parallel-legs"):
        works[f"the parts of {name}"] = lambda name=name: constructions.example(name).machine
    for name, work in works.items():
        print(f"{median(work):7.3f} s  {name}")


if __name__ == "__main__":
    main()
