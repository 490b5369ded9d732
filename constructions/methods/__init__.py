"""One module for each construction. Each is a recipe that writes into a document."""

from constructions.editing.building import can_be_built
from constructions.editing.steps import method_at, without_step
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
from constructions.methods.balancing.recommending import CARES, Recommendation, Shortlist, cares_from, shortlist
from constructions.methods.balancing.revising import (
    AppliedMethod,
    LaterMethodFails,
    Unwound,
    place_of,
    reapplied,
    title_of,
    unwound,
    with_changed_inputs,
)
from constructions.methods.balancing.settings import SHAPE, TableSetting
from constructions.methods.examples import cam_from_table, drafted_example, is_example, load_draft
from constructions.methods.overlays import OVERLAYS, overlay, step_showing

__all__ = [
    "BARE",
    "CARES",
    "HEADINGS",
    "METHODS",
    "NOTE",
    "OVERLAYS",
    "SHAPE",
    "AppliedMethod",
    "LaterMethodFails",
    "Outcome",
    "Recommendation",
    "Shortlist",
    "TableSetting",
    "Unwound",
    "bare_shaft",
    "cam_from_table",
    "can_be_built",
    "cares_from",
    "cheaper_method",
    "check_machine",
    "compared",
    "drafted_example",
    "is_example",
    "load_draft",
    "method_at",
    "outcome_of",
    "overlay",
    "place_of",
    "reapplied",
    "shortlist",
    "step_showing",
    "title_of",
    "unwound",
    "with_changed_inputs",
    "without_step",
]
