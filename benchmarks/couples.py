"""What `couple = "cancel"` leaves, in machines that are sized for it. Run: python benchmarks/couples.py [CASE...]

A case is an example; a bare machine with a `balance` or a method, as `watt:force` or `watt:harmonic`; or the seed of a
varied machine. `usual`, `methods` and `varied` stand for sets of them. What does not hold with its couple is skipped.
A folded machine has no couple apart, so its share is that of the whole moment.
"""

import random
import sys
import time

import constructions
from constructions.analysis import Analysis
from constructions.methods.example_sizes import stored_sizes
from geodesign.building.settings import BALANCES
from geodesign.errors import GeoDesignError

LINKAGES = ("knuckle-press", "quick-return", "watt", "stephenson", "jansen")
BARE = ("four-bar", "slider-crank", *LINKAGES, "boom", "rotor", "inline-three", "inline-four", "v8")
SETS = {
    "usual": [
        *filter(stored_sizes, constructions.EXAMPLES),
        *(f"{name}:{balance}" for name in ("four-bar", *LINKAGES) for balance in ("none", "force")),
        "slider-crank:none",
        "rotor:force",
    ],
    "methods": [f"{name}:{method}" for name in BARE for method in constructions.METHODS],
    "varied": [str(seed) for seed in range(51, 91)],
}
VARIED = ["four-bar"] * 4 + ["slider-crank"] * 2 + [*LINKAGES[:4]]
GOALS = ["none", *["force"] * 2, *["counterweights"] * 2, "optimal-counterweights", "harmonic", "two-plane"]
GOALS += ["cam-counterweight", "offset-axis", "hilpert"]


def varied(seed):
    """Scaled and slowed, with other masses and its points a little moved."""
    draw = random.Random(seed)
    name, goal = draw.choice(VARIED), draw.choice(GOALS)
    usual = constructions.load(name)
    data, scale = usual.document.data(), draw.choice([1, 1.5] if name in LINKAGES else [0.5, 0.7, 1])
    play = 15 * usual.mechanism.size * (name != "quick-return")  # whose block must stay on its lever
    for point, place in data["points"].items():
        data["points"][point] = [round(scale * (each + draw.uniform(-play, play)), 1) for each in place]
    for link in (each for each in data["links"].values() if isinstance(each.get("mass"), int | float)):
        factor = draw.uniform(0.5, 1.5) * scale
        link["mass"] = round(link["mass"] * factor, 3)
        if isinstance(link.get("inertia"), int | float):
            link["inertia"] *= factor * scale * scale
        if "centre" in link:
            link["centre"] = [each * scale if isinstance(each, int | float) else each for each in link["centre"]]
    drive = data["drive"][0] if isinstance(data["drive"], list) else data["drive"]
    drive["rpm"] = round(data.get("values", {}).get(drive["rpm"], drive["rpm"]) * draw.choice([0.4, 0.6, 0.8]))
    return name, goal, constructions.Design(constructions.Document.of(data))


def made(case, couple):
    name, _, goal = case.partition(":")
    if not (goal or case.isdigit()):
        return constructions.sized_example(name, {"couple": couple} if couple == "cancel" else {})
    name, goal, bare = (name, goal, constructions.load(name)) if goal else varied(int(case))
    if goal in BALANCES:
        masses = "replace" if name == "four-bar" else "add"
        return constructions.sized(constructions.built(bare, {"masses": masses, "balance": goal, "couple": couple}))
    return constructions.sized(constructions.balanced(bare, goal, {"couple": couple}), before=bare)


def way_of(design):
    if not (machine := design.machine).sound:
        return "not at all"
    if not (design.figure.build.settings.seeks_discs or machine.folds):
        return "two planes"
    if machine.folds or any("both sides" in caution for caution in machine.cautions):
        return "mirrored"
    return "on both" if machine.on_both else "on shafts" if machine.paired else "on links"


def measured(case):
    try:
        plain = made(case, "leave")
    except GeoDesignError:
        return "skipped: it cannot be made"
    if not (plain.machine and plain.machine.sound and constructions.check(plain).holds):
        return "skipped: it does not hold with its couple"
    start = time.process_time()
    design = made(case, "cancel")
    seconds, analysis, strength = time.process_time() - start, Analysis(design), constructions.check(design)
    left = analysis.rocking.residual if analysis.rocking else analysis.loads.residual.moment
    masses = f"{plain.mechanism.moving_mass:5.1f} to {design.mechanism.moving_mass:5.1f} kg"
    held = f"holds: {strength.holds!s:6}({strength.safety:.2f})"
    return f"{left:8.2%} left, {way_of(design):11}{masses}  {held}{seconds:6.1f} s"


if __name__ == "__main__":
    for case in (case for word in sys.argv[1:] or ["usual"] for case in SETS.get(word, [word])):
        print(f"{case:38}{measured(case)}", flush=True)
