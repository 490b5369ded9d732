"""How many seeded random tasks of two or three poses end in a machine: `python benchmarks/poses.py [COUNT [FIRST]]`.

Neighbouring poses are 80 to 300 mm and 0° to 120° apart, either way. A machine is judged from its saved file.
"""

import cmath
import math
import random
import statistics
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import numpy as np

import constructions
import geodesign
from constructions.analysis.analysis import Analysis

POSITIONS = 2001
PLACE, ANGLE = 1e-5, math.radians(0.01)


def random_task(seed: int) -> constructions.MotionTask:
    generator = random.Random(seed)
    points, angles = [0j], [generator.uniform(-math.pi, math.pi)]
    for _ in range(1 + seed % 2):
        points.append(points[-1] + cmath.rect(generator.uniform(0.08, 0.3), generator.uniform(0, math.tau)))
        angles.append(angles[-1] + math.radians(generator.uniform(-120, 120)))
    return constructions.MotionTask(tuple(points), tuple(angles))


def shortcoming(design: constructions.Design, link: str, task: constructions.MotionTask) -> str:
    motion, reached = geodesign.solve_motion(design.mechanism, POSITIONS), 0
    turns = motion.links[link].angle - motion.links[link].angle[0]
    for point, angle in zip(task.points, task.angles, strict=True):
        twist = np.abs(np.angle(np.exp(1j * (turns - angle + task.angles[0]))))
        there = np.flatnonzero(((np.abs(motion.points["E"].position - point) < PLACE) & (twist < ANGLE))[reached:])
        if not len(there):
            return "misses a pose"
        reached += int(there[0])
    if (np.diff(motion.inputs[0][: reached + 1]) * design.mechanism.drives[0].sweep < -1e-12).any():
        return "turns back on the way"
    if not (verdict := Analysis(design).verdict).good:
        return verdict.headline
    return "" if constructions.check(design).holds else "does not hold"


def main(count: int = 40, first: int = 1000) -> None:
    seconds, families = [], Counter[str]()
    for seed in range(first, first + count):
        task, start = random_task(seed), time.process_time()
        try:
            [best] = constructions.synthesize(task)
        except geodesign.GeoDesignError as error:
            seconds.append(time.process_time() - start)
            print(f"{seed}  {len(task)} poses  {seconds[-1]:5.1f} s  FAILED: {error}", flush=True)
            continue
        seconds.append(time.process_time() - start)
        with tempfile.TemporaryDirectory() as folder:
            constructions.save(best.design, path := Path(folder, "machine.toml"))
            fault = shortcoming(constructions.load(path), best.link, task)
        families[best.family + " and wheels" * bool(best.design.document.methods)] += not fault
        made = f"{best.family}, {best.mass:.1f} kg, {best.design.document.values['duration']:g} s there"
        print(f"{seed}  {len(task)} poses  {seconds[-1]:5.1f} s  {made}  {fault and f'FAILED: {fault}'}", flush=True)
    print(f"{families.total()} of {count} ended in a machine: {dict(families)}")
    print(f"Processor time: median {statistics.median(seconds):.1f} s, longest {max(seconds):.1f} s")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
