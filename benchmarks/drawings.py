"""How the time to measure a drawing grows with its size. Run: python benchmarks/drawings.py"""

import math
import tempfile
import time
from pathlib import Path

import ezdxf

import geodesign


def plate(path, count):
    """With `count` entities: round holes, and slots of two loose lines and two arcs."""
    document = ezdxf.new(units=4)
    space, columns = document.modelspace(), 100
    for index in range(count // 5):
        x, y = 30 * (index % columns), 10 * (index // columns)
        space.add_circle((x + 5, y + 5), 2)
        for side, centre, start in ((3, 12, 90), (7, 22, 270)):
            space.add_line((x + 12, y + side), (x + 22, y + side))
            space.add_arc((x + centre, y + 5), 2, start, start + 180)
    width, height = 30 * columns, 10 * math.ceil(count / 5 / columns)
    space.add_lwpolyline([(0, 0), (width, 0), (width, height), (0, height)], close=True)
    document.saveas(path)
    return width * height - count // 5 * (8 * math.pi + 40)


def main():
    with tempfile.TemporaryDirectory() as folder:
        for count in (500, 5_000, 50_000):
            area = plate(path := Path(folder) / "plate.dxf", count)
            start = time.perf_counter()
            [shape] = geodesign.measure(path).shapes
            print(f"{count:,} entities: {time.perf_counter() - start:.2f} s")
            assert math.isclose(shape.section.mass * 1e6, area)


if __name__ == "__main__":
    main()
