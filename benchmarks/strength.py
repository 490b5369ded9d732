"""How long each example with parts takes to check for strength. Run: python benchmarks/strength.py [EXAMPLE ...]"""

import sys
import time

import constructions


def main():
    for name in sys.argv[1:] or constructions.EXAMPLES:
        if (design := constructions.example(name)).machine:
            start = time.process_time()
            found = constructions.check(design).as_json()
            seconds = time.process_time() - start
            print(f"{name:26}{seconds:5.1f} s  holds: {found['holds']}, up to {found['speed_limit']} rpm", flush=True)


if __name__ == "__main__":
    main()
