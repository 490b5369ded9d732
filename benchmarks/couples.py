"""What `couple = "cancel"` leaves, in machines that are sized for it. Run: python benchmarks/couples.py [CASE...]

A case is an example, or a bare machine with a `balance` or a method: `watt:force`, `watt:harmonic`.
A folded machine has no couple apart, so its share is that of the whole moment.
"""

import sys
import time

import constructions
from constructions.analysis import Analysis
from constructions.methods.example_sizes import stored_sizes
from geodesign.building.settings import BALANCES

LINKAGES = ("knuckle-press", "quick-return", "watt", "stephenson", "jansen")
CASES = [
    *filter(stored_sizes, constructions.EXAMPLES),
    *(f"{name}:{balance}" for name in ("four-bar", *LINKAGES) for balance in ("none", "force")),
    "slider-crank:none",
    "rotor:force",
    *(f"{name}:{method}" for name in LINKAGES for method in ("counterweights", "optimal-counterweights", "harmonic")),
]


def made(case):
    name, _, goal = case.partition(":")
    if not goal:
        return constructions.sized_example(name, {"couple": "cancel"})
    bare = constructions.load(name)
    if goal in BALANCES:
        masses = "replace" if name == "four-bar" else "add"
        return constructions.sized(constructions.built(bare, {"masses": masses, "balance": goal, "couple": "cancel"}))
    return constructions.sized(constructions.balanced(bare, goal, {"couple": "cancel"}), before=bare)


def way_of(machine):
    if not machine.sound:
        return "not at all"
    if machine.folds or any("both sides" in caution for caution in machine.cautions):
        return "mirrored"
    return "on shafts" if machine.paired else "on links"


def main(cases):
    for case in cases or CASES:
        start = time.process_time()
        design = made(case)
        seconds, analysis, strength = time.process_time() - start, Analysis(design), constructions.check(design)
        left = analysis.rocking.residual if analysis.rocking else analysis.loads.residual.moment
        print(
            f"{case:38}{left:8.2%} left, {way_of(design.machine):11}{design.mechanism.moving_mass:6.1f} kg  "
            f"holds: {strength.holds!s:6}({strength.safety:.2f}){seconds:6.1f} s",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
