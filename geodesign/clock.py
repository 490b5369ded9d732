"""How long a piece of work took, for deciding what fits in a frame. No result may depend on it."""

import sys
import time

working_time = time.perf_counter if sys.platform == "win32" else time.thread_time
"""Seconds, if possible without those spent waiting for other threads. Windows counts those in steps of 16 ms."""
