"""A design on its motor and on its mounts."""

from constructions.running.findings import RunningFindings, RunningPlot
from constructions.running.flywheel import with_flywheel
from constructions.running.on_motor import SWING, MotorRun, simulate
from constructions.running.on_mounts import MountedRun, vibration

__all__ = [
    "SWING",
    "MotorRun",
    "MountedRun",
    "RunningFindings",
    "RunningPlot",
    "simulate",
    "vibration",
    "with_flywheel",
]
