"""How long `geodesign compensate` takes on a million rows. Run: python benchmarks/measured_loads.py [CASES]"""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

import numpy as np

ROWS, RATE = 1_000_000, 100.0


def record(channels, orders):
    """Uneven samples of about 1,600 turns, with noise of 5% and an offset. Also the travel along x of 1 kg."""
    random = np.random.default_rng(1)
    times = (np.arange(ROWS) + random.uniform(-0.4, 0.4, ROWS)) / 10_000
    values, turn = 3 + random.normal(0, 0.05, (len(channels), ROWS)), np.linspace(0, math.tau, 10_000)
    path = 0 * turn
    for order in range(1, orders + 1):
        phases = random.uniform(0, math.tau, (len(channels), 1))
        values += np.sin(order * RATE * times + phases) / order
        path += np.sin(order * turn + phases[0]) / order / (order * RATE) ** 2
    rows = np.vstack([times, values]).T.tolist()
    form = ",".join(["%.10g"] * len(rows[0]))
    return "\n".join([",".join(["time", *channels]), *(form % tuple(row) for row in rows)]), np.ptp(path)


def cases():
    text, travel = record(["fx", "fy", "moment"], 3)
    yield "planar", text.encode(), "0.01", travel
    yield "UTF-16, decimal commas", text.translate({44: ";", 46: ",", 10: "\r\n"}).encode("utf-16"), "0.01", travel
    yield "every cell quoted", ('"' + text.replace(",", '","').replace("\n", '"\n"') + '"').encode(), "0.01", travel
    yield "an empty row after each", text.replace("\n", "\n\n").encode(), "0.01", travel
    text, travel = record(["fx", "fy", "fz", "mx", "my", "mz"], 100)
    yield "six components, 100 harmonics", text.encode(), "0.01,0.01,0.015", travel


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "loads.csv"
        for name, content, inertia, travel in islice(cases(), int(sys.argv[1]) if sys.argv[1:] else None):
            path.write_bytes(content)
            command = [sys.executable, "-m", "ui", "compensate", path, "--mass", "1", "--inertia", inertia, "--json"]
            start, used = time.perf_counter(), sum(os.times()[2:4])
            done = subprocess.run(command, cwd=Path(__file__).parents[1], stdout=subprocess.PIPE, check=True)
            seconds, used = time.perf_counter() - start, sum(os.times()[2:4]) - used
            print(f"{name}, {len(content) / 1e6:.0f} MB: {seconds:.1f} s, of which {used:.1f} s on the processor")
            assert math.isclose(json.loads(done.stdout)["travel"]["x"], travel, rel_tol=1e-3)


if __name__ == "__main__":
    main()
