"""What `couple = "cancel"` leaves of each example, sized for it. Run: python benchmarks/couples.py [NAME...]

A folded machine has no couple apart, so its share is that of the whole moment.
"""

import sys
import time

import constructions
from constructions.analysis import Analysis
from constructions.methods.example_sizes import stored_sizes


def way_of(machine):
    if machine.misses:
        return "not at all"
    if machine.folds or any("both sides" in caution for caution in machine.cautions):
        return "mirrored"
    return "on shafts" if machine.paired else "on links"


def main(names):
    for name in filter(stored_sizes, names or constructions.EXAMPLES):
        start = time.process_time()
        design = constructions.sized_example(name, {"couple": "cancel"})
        seconds, analysis, strength = time.process_time() - start, Analysis(design), constructions.check(design)
        left = analysis.rocking.residual if analysis.rocking else analysis.loads.residual.moment
        print(
            f"{name:26}{left:8.2%} left, {way_of(design.machine):11}{design.mechanism.moving_mass:6.1f} kg  "
            f"holds: {strength.holds!s:6}({strength.safety:.2f}){seconds:6.1f} s",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
