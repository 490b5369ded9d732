"""The window and the command line. Qt is imported only when something is drawn."""

import os

# The matrices are small. On a busy machine a pool of threads for them is several times slower than one.
os.environ.setdefault("OMP_NUM_THREADS", "1")
