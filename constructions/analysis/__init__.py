"""What the general solver finds for a design: results, verdict and plots."""

from constructions.analysis.analysis import Analysis
from constructions.analysis.conditions import LEGEND, Conditions, Section
from constructions.analysis.playback import frames_to_save, readout, seconds_for
from constructions.analysis.plots import (
    NOISE,
    Extreme,
    PlotChoice,
    Plotted,
    analysis_to_plot,
    joined_columns,
    plotted,
    table_text,
    usual_choices,
)
from constructions.analysis.quantities import Plottable, catalogue
from constructions.analysis.quantities.machine import INPUT, TIME
from constructions.analysis.results import VARIATION, Table
from constructions.analysis.run import NO_DRIVE, Run
from constructions.analysis.spatial import moment_point_of
from constructions.analysis.verdict import Verdict

__all__ = [
    "INPUT",
    "LEGEND",
    "NOISE",
    "NO_DRIVE",
    "TIME",
    "VARIATION",
    "Analysis",
    "Conditions",
    "Extreme",
    "PlotChoice",
    "Plottable",
    "Plotted",
    "Run",
    "Section",
    "Table",
    "Verdict",
    "analysis_to_plot",
    "catalogue",
    "frames_to_save",
    "joined_columns",
    "moment_point_of",
    "plotted",
    "readout",
    "seconds_for",
    "table_text",
    "usual_choices",
]
