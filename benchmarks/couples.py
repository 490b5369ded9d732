"""What `couple = "cancel"` leaves of each example, sized for it. Run: python benchmarks/couples.py [NAME...]"""

import sys
import time

import constructions
from constructions.analysis import Analysis
from constructions.methods.example_sizes import stored_sizes


def main(names):
    for name in filter(stored_sizes, names or constructions.EXAMPLES):
        start = time.process_time()
        design = constructions.sized_example(name, {"couple": "cancel"})
        seconds, machine = time.process_time() - start, design.machine
        left, strength = Analysis(design).rocking.residual, constructions.check(design)
        mirrored = any("both sides" in caution for caution in machine.cautions)
        way = (
            "not at all"
            if machine.misses
            else "on shafts"
            if machine.paired
            else "mirrored"
            if mirrored
            else "on links"
        )
        print(
            f"{name:26}{left:8.2%} left, {way:11}{design.mechanism.moving_mass:6.1f} kg  "
            f"holds: {strength.holds!s:6}({strength.safety:.2f}){seconds:6.1f} s",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
