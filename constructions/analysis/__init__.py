"""What the general solver finds for a design: results, verdict and plots."""

from constructions.analysis.analysis import Analysis
from constructions.analysis.conditions import LEGEND, Conditions, Section
from constructions.analysis.playback import frames_to_save, readout, seconds_for
from constructions.analysis.plots import TITLES, Plotted, abscissa, plot_name, plot_titled, plotted, third_title, titles
from constructions.analysis.results import VARIATION, Table
from constructions.analysis.run import NO_DRIVE, Run
from constructions.analysis.verdict import Verdict

__all__ = [
    "LEGEND",
    "NO_DRIVE",
    "TITLES",
    "VARIATION",
    "Analysis",
    "Conditions",
    "Plotted",
    "Run",
    "Section",
    "Table",
    "Verdict",
    "abscissa",
    "frames_to_save",
    "plot_name",
    "plot_titled",
    "plotted",
    "readout",
    "seconds_for",
    "third_title",
    "titles",
]
