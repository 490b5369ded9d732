"""What a user builds: named objects, the rules between them, steps, and the design file. No Qt."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from constructions.analysis.conditions import Conditions
from constructions.analysis.plots import plot, quantities
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.removing import unbalanced
from constructions.errors import DesignError
from constructions.files import save
from constructions.methods.balancing.applying import METHODS, balanced
from constructions.methods.balancing.comparison import compared
from constructions.methods.balancing.revising import rebalanced
from constructions.methods.building import built
from constructions.methods.examples import EXAMPLES, example, load
from constructions.methods.overlays import OVERLAYS, overlay

_ON_FIRST_USE = {
    "compensation": ("Actuator", "Compensation", "read_loads"),
    "manufacture.cam_files": ("CamFiles",),
    "manufacture.export": ("export",),
    "running": ("simulate", "vibration", "with_flywheel"),
    "sizing": ("recommended", "resized", "sized", "sized_example"),
    "strength": ("check",),
    "synthesis": ("Box", "Limits", "MotionTask", "read_task", "synthesize"),
}
"""What most commands do not need, by its module."""

if TYPE_CHECKING:
    from constructions.compensation import Actuator, Compensation, read_loads
    from constructions.manufacture.cam_files import CamFiles
    from constructions.manufacture.export import export
    from constructions.running import simulate, vibration, with_flywheel
    from constructions.sizing import recommended, resized, sized, sized_example
    from constructions.strength import check
    from constructions.synthesis import Box, Limits, MotionTask, read_task, synthesize
else:

    def __getattr__(name: str) -> Any:
        for module, names in _ON_FIRST_USE.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "EXAMPLES",
    "METHODS",
    "OVERLAYS",
    "Actuator",
    "Box",
    "CamFiles",
    "Compensation",
    "Conditions",
    "Design",
    "DesignError",
    "Document",
    "Limits",
    "MotionTask",
    "balanced",
    "built",
    "check",
    "compared",
    "example",
    "export",
    "load",
    "overlay",
    "plot",
    "quantities",
    "read_loads",
    "read_task",
    "rebalanced",
    "recommended",
    "resized",
    "save",
    "simulate",
    "sized",
    "sized_example",
    "synthesize",
    "unbalanced",
    "vibration",
    "with_flywheel",
]
