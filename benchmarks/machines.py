"""Ordinary machines through every method that applies, with real parts. Run: python benchmarks/machines.py [FROM TO]

The machines are seeded four-bars, slider-cranks and six-bars, from a 15 mm crank at 3,000 rpm to a linkage of 1.2 m at
40 rpm. Each run must end within `LIMIT`: in sound parts that do what the method is for, or in a reason. Where a reason
proposes a change, the change is made. To provoke such advice, each machine also gets counterweights with a reach of
0.4 cranks.
"""

import cmath
import math
import random
import statistics
import sys
import time
from collections import Counter

import geodesign
from constructions import METHODS, Design, Document, balanced
from constructions.methods.balancing.comparison import outcome_of
from geodesign.geometry.tolerances import BALANCED_AS_CUT

COUNT, LIMIT = 30, 20.0
STEEL = 7850e-9
"""kg/mm³."""
HUB = 90
"""A crank's hub and shaft weigh as much as this many mm of its bar."""


def meeting(first, first_length, second, second_length):
    span = abs(second - first)
    along = (first_length**2 - second_length**2 + span**2) / (2 * span)
    return first + (second - first) / span * (along + 1j * math.sqrt(first_length**2 - along**2))


def machine(number):
    """Each link is a steel bar that suits its crank, with some mass to spare."""
    chance, share = random.Random(number), number / (COUNT - 1)
    crank, rpm = 15 * 20**share, 3000 * (40 / 3000) ** share
    points = {"A": 0j, "B": cmath.rect(crank, chance.uniform(0.5, 1.5))}
    links, more = {"crank": "AB"}, {}
    kind = ("four-bar", "slider-crank", "six-bar")[number % 3]
    if kind == "slider-crank":
        rod, offset = crank * chance.uniform(3, 4), crank * chance.choice([0, chance.uniform(-0.5, 0.5)])
        points["C"] = complex(points["B"].real + math.sqrt(rod**2 - (offset - points["B"].imag) ** 2), offset)
        links, pivots = links | {"rod": "BC", "ram": "C"}, "A"
        more = {"sliders": {"guide": {"link": "ram", "point": "C"}}}
    else:
        points["D"] = crank * chance.uniform(3.4, 4) + 0j
        points["C"] = meeting(
            points["B"], crank * chance.uniform(3.2, 3.8), points["D"], crank * chance.uniform(2.2, 2.8)
        )
        links, pivots = links | {"coupler": "BC", "rocker": "DC"}, "AD"
    if kind == "six-bar":
        points["F"] = points["D"] + crank * complex(chance.uniform(2.6, 3), chance.uniform(-0.3, 0.3))
        points["E"] = meeting(
            points["C"], crank * chance.uniform(3.2, 3.5), points["F"], crank * chance.uniform(2.5, 2.8)
        )
        links, pivots = links | {"tie": "CE", "lever": "FE"}, "ADF"
    width, entries = max(crank / 4, 12), {"ground": {"points": list(pivots)}}
    for name, ends in links.items():
        length = abs(points[ends[-1]] - points[ends[0]])
        hub = HUB * (name == "crank")
        mass = STEEL * width * max(crank / 12, 5) * ((length or 6 * crank) + hub) * chance.uniform(1, 2)
        entries[name] = {
            "points": list(ends),
            "mass": round(mass, 4),
            "inertia": float(f"{mass * (length**2 + (width + hub / 5) ** 2) / 12e6:.3g}"),
        }
    drawn = {name: [round(at.real, 2), round(at.imag, 2)] for name, at in points.items()}
    title = f"{kind}, crank {crank:.0f} mm, {rpm:.0f} rpm"
    data = {"title": title, "points": drawn, "links": entries, "drive": {"link": "crank", "rpm": round(rpm)}}
    return Design(Document.of(data | more))


def mended(design):
    """With the change that its faults propose."""
    changes = design.machine.remedy.changes
    edits = {("links", link, change.key): change.written for change in changes for link in change.links}
    return design.revised(design.document.edited(edits))


def ending(design, bare, promised):
    """What the comparison `promised` with ideal masses, the real parts must do, or else say why not."""
    if design.problems:
        return "reason", design.problems[0].reason
    if faults := design.machine.faults:
        if not design.machine.remedy:
            return "reason", faults[0]
        better = mended(design)
        return "advice that works" if better.machine and better.machine.sound else "WRONG", faults[0]
    left = geodesign.analyze(design.mechanism).residual
    for residual, ideal in zip(left, (promised.shaking_force, promised.shaking_moment), strict=True):
        if not ideal and residual > BALANCED_AS_CUT and not design.advice:
            return "WRONG", f"residuals {left.force:.2g} and {left.moment:.2g}, without a word"
    masses = [sum(link.mass for link in each.mechanism.moving_links) for each in (design, bare)]
    return "sound", f"{masses[0] / masses[1]:.1f} times the mass" + ", with a caution" * bool(design.advice)


def run(bare, method, settings, promised):
    """The seconds until the user has read the advice, how it ended, and the words."""
    start = time.process_time()
    try:
        design = balanced(bare, method, settings)
        _ = design.advice
    except geodesign.GeoDesignError as error:
        return time.process_time() - start, "reason", str(error)
    return time.process_time() - start, *ending(design, bare, promised)


def main():
    first, last = map(int, sys.argv[1:3]) if sys.argv[1:] else (0, COUNT)
    endings, times = {"defaults": Counter(), "short reach": Counter()}, []
    for number in range(first, last):
        bare = machine(number)
        print(f"{number}: {bare.document.title}")
        short = {"reach": round(abs(bare.mechanism.points["B"]) * 400)}
        for name, settings in [*((name, {}) for name in METHODS), ("counterweights", short)]:
            if promised := outcome_of(bare, METHODS[name], settings).figures:
                seconds, kind, words = run(bare, name, settings, promised)
                times.append(seconds)
                endings["short reach" if settings else "defaults"][kind] += 1
                print(f"  {name + ', short' * bool(settings):24}{seconds:5.1f} s  {kind}: {words}", flush=True)
    for name, own in endings.items():
        print(f"{name}: {own.total()} runs, {dict(own)}")
    slow = sum(seconds > LIMIT for seconds in times)
    print(f"The median took {statistics.median(times):.1f} s, the slowest {max(times):.1f} s; {slow} over {LIMIT:g} s")
    return int(slow > 0 or any(own["WRONG"] for own in endings.values()))


if __name__ == "__main__":
    sys.exit(main())
