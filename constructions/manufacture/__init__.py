"""From parts to files: the cut list, the stack, tolerances and the export."""

from constructions.manufacture.cam_files import LARGEST_CUTTER, CamFiles, check_cutter
from constructions.manufacture.components import components_in_view, left_out_of_step
from constructions.manufacture.cuts import (
    WIDEST_KERF,
    Cut,
    cut_list,
    misfits,
    parts_to_cut,
    safe_name,
    sheets_of,
    warnings_for,
)
from constructions.manufacture.export import export_parts, export_warnings
from constructions.manufacture.items import order_list
from constructions.manufacture.stack import Stacked
from constructions.manufacture.tolerance import Sensitivity, Tolerances, sensitivity

__all__ = [
    "LARGEST_CUTTER",
    "WIDEST_KERF",
    "CamFiles",
    "Cut",
    "Sensitivity",
    "Stacked",
    "Tolerances",
    "check_cutter",
    "components_in_view",
    "cut_list",
    "export_parts",
    "export_warnings",
    "left_out_of_step",
    "misfits",
    "order_list",
    "parts_to_cut",
    "safe_name",
    "sensitivity",
    "sheets_of",
    "warnings_for",
]
