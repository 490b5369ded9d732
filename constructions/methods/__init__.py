"""One module for each construction. Each is a recipe that writes into a document."""

from constructions.methods.balancing.applying import METHODS, check_machine
from constructions.methods.balancing.cams.measured import bare_shaft
from constructions.methods.balancing.comparison import (
    BARE,
    HEADINGS,
    NOTE,
    Outcome,
    cheaper_method,
    compared,
    outcome_of,
)
from constructions.methods.balancing.settings import SHAPE, TableSetting
from constructions.methods.examples import cam_from_table, drafted_example, is_example, load_draft
from constructions.methods.overlays import OVERLAYS, overlay, step_showing

__all__ = [
    "BARE",
    "HEADINGS",
    "METHODS",
    "NOTE",
    "OVERLAYS",
    "SHAPE",
    "Outcome",
    "TableSetting",
    "bare_shaft",
    "cam_from_table",
    "cheaper_method",
    "check_machine",
    "compared",
    "drafted_example",
    "is_example",
    "load_draft",
    "outcome_of",
    "overlay",
    "step_showing",
]
