"""The pantograph's error maps, against one numerical integration for each cell. Run: python benchmarks/maps.py"""

import statistics
import time
from functools import partial

import numpy as np
from scipy.integrate import solve_ivp

from constructions import example
from constructions.diagrams.charts import COARSE, FINE
from ui.drawing.charts.layers import traced
from ui.drawing.theme import LIGHT

ROUNDS, CELLS = 21, 400
"""The integrator gets this many cells of the map, at random, and its time is scaled up to all of them."""


def median_time(work):
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def fresh(chart):
    """Its field, without the grids that it has kept."""
    field = chart.layers[0]
    return type(field)(field.source, field.label, dimension=field.dimension)


def integrated(problem, g, ratio):
    """As the thesis does it: an adaptive Runge-Kutta method over link 1's turn."""
    link, arm, inertia = problem.first - problem.pivot(g), problem.tip - problem.first, problem.bodies.inertia
    a, b, c = problem.bodies.parallelogram.force_balanced(abs(link), abs(arm)).momentum
    a, b, bend = a + ratio * inertia, b + inertia, np.angle(arm / link)

    def rate(first, second):
        coupling = c * np.cos(bend + second - first)
        return -(a + coupling) / (b + coupling)

    return solve_ivp(rate, (0, problem.beta(g)), [0.0], rtol=1e-6, atol=1e-7).y[0, -1] - problem.phi


def main():
    two, three = (example(name, {"shape": "ideal"}).values for name in ("pantograph-map", "pantograph-three-poses"))
    for title, chart in (("two poses", two["errors"]), ("three poses, each", three["map12"])):
        for count in (FINE, COARSE):
            values = median_time(lambda: fresh(chart).grid(chart.x, chart.y, count))  # noqa: B023
            whole = median_time(lambda: traced(fresh(chart), chart.x, chart.y, count, np.pi / 180, LIGHT))  # noqa: B023
            print(f"{title}, {count} × {count}: {values * 1e3:.1f} ms; with contours and shading {whole * 1e3:.1f} ms")
    chart = two["errors"]
    g, ratio = np.linspace(chart.x.low, chart.x.high, FINE), np.linspace(chart.y.low, chart.y.high, FINE)
    cells = np.random.default_rng(0).integers(FINE, size=(CELLS, 2))
    start = time.perf_counter()
    slow = [integrated(chart.problem, g[column], ratio[row]) for row, column in cells]
    every = (time.perf_counter() - start) / CELLS * FINE**2
    print(f"one integration a cell: {every:.0f} s")
    for title, rough in (("as drawn, in single precision", True), ("in double precision", False)):
        errors = partial(chart.problem.error, g, ratio[:, None], rough)
        apart, taken = np.abs(errors()[*cells.T] - slow).max(), median_time(errors)
        assert apart < 1e-4, "the map and the integrator disagree"
        print(f"{title}: {taken * 1e3:.1f} ms, {every / taken:.0f} times as fast, within {apart:.0e} rad of it")


if __name__ == "__main__":
    main()
