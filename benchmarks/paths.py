"""Path synthesis beside pylinkage's, each with its defaults, and how often a crank-rocker's own curve is found again.

Both programs' four-bars are measured in the same way, by the law of cosines. pylinkage takes no timing.
Run: pip install ".[peers]" && python -m benchmarks.paths [CURVES]
"""

import math
import sys
import time
import warnings

import numpy as np

import constructions
from tests.four_bars import TASKS, moved, random_crank_rocker

TURN = np.linspace(0, math.tau, 20_001)


def timed(work, *arguments, **more):
    start = time.process_time()
    return work(*arguments, **more), time.process_time() - start


def misses(pins, task, way=1):
    """In mm."""
    if task.inputs:
        return 1e3 * np.abs(moved(pins, way * np.array(task.inputs))[2] - task.points)
    with np.errstate(invalid="ignore"):  # where a crank cannot go round
        curve = moved(pins, TURN)[2]
        steps, to_points = np.diff(curve), np.array(task.points)[:, None] - curve[:-1]
        return 1e3 * np.nanmin(np.abs(to_points - steps * np.clip((to_points / steps).real, 0, 1)), axis=1)


def ours(task, degrees=30):
    limits = constructions.Limits(transmission=math.radians(degrees))
    [best], seconds = timed(constructions.synthesize, task, limits, balance="none")
    return misses(best.design.values, task, np.sign(best.design.mechanism.drives[0].sweep)), seconds


def theirs(task):
    from pylinkage.synthesis import path_generation

    warnings.filterwarnings("ignore", "Path generation over")
    result, seconds = timed(path_generation, [(1e3 * at.real, 1e3 * at.imag) for at in task.points])
    sums = []
    for each in result.raw_solutions:
        places = each.ground_pivot_a, each.crank_pivot_b, each.coupler_pivot_c, each.ground_pivot_d, each.coupler_point
        pins = {name: complex(*at) / 1e3 for name, at in zip("ABCDE", places, strict=True)}
        sums.append((misses(pins, task) ** 2).sum())
    return f"{min(sums):.4g} mm² in {seconds:.1f} s" if sums else f"nothing in {seconds:.1f} s"


def records():
    tasks = {path.stem: constructions.read_task(path) for path in sorted(TASKS.glob("*.csv"))}
    tasks["four points"] = constructions.MotionTask(tasks["ellipse"].points[:4])
    for name, task in tasks.items():
        for degrees in (30, 0):
            missed, seconds = ours(task, degrees)
            print(f"{name}, transmission from {degrees}°: {(missed**2).sum():.4g} mm² in {seconds:.1f} s", flush=True)
        if not task.inputs:
            print(f"{name}, pylinkage: {theirs(task)}", flush=True)


def own_curves(count):
    """Whole curves and parts of them, by 10 to 72 points at uneven steps, without timing."""
    random, errors, times = np.random.default_rng(0), [], []
    for _ in range(count):
        points, span = random.choice([10, 12, 20, 36, 72]), random.choice([-1, 1]) * min(random.uniform(0.3, 2), 1)
        turns = (
            random.uniform(0, 7) + span * math.tau * (np.arange(points) + random.uniform(-0.4, 0.4, points)) / points
        )
        task = constructions.MotionTask(moved(random_crank_rocker(random, 3), turns)[2])
        missed, seconds = ours(task, 0)
        errors.append(missed.max() / 1e3 / task.size)
        times.append(seconds)
    found = sum(error < 1e-3 for error in errors)
    print(f"own curves: {found} of {count} within 1e-3 of their size, the worst {max(errors):.1e}")
    print(f"  {np.median(times):.1f} s at the median, {max(times):.1f} s at most")


if __name__ == "__main__":
    records()
    own_curves(int(sys.argv[1]) if len(sys.argv) > 1 else 100)
