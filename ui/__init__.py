"""The window and the command line. Qt is imported only when something is drawn."""

import gc
import os

# The matrices are small. On a busy machine a pool of threads for them is several times slower than one.
os.environ.setdefault("OMP_NUM_THREADS", "1")


# Starting up, and each frame of a drag, make thousands of objects. Looking for cycles among them that often is waste.
gc.set_threshold(20_000)
