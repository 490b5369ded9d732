"""A balancing body for measured loads.

measured = read_loads("loads.csv")
result = Compensation(measured, mass=0.8, inertia=0.005)
result.travel, result.set_points()
"""

from constructions.compensation.columns import MOST_SET_POINTS, as_csv
from constructions.compensation.graphs import RecordPlot, actuator_graphs, fit_graphs, harmonic_graphs, motion_graphs
from constructions.compensation.measured import MeasuredLoads, read_loads
from constructions.compensation.result import Compensation, measured_tables, summary
from constructions.compensation.steered import set_points
from constructions.compensation.typed import actuator_in, inertia_in, numbers_in, place_in
from geodesign.balancing.body.actuators import Actuator
from geodesign.balancing.body.harmonics import MOST_ORDERS

__all__ = [
    "MOST_ORDERS",
    "MOST_SET_POINTS",
    "Actuator",
    "Compensation",
    "MeasuredLoads",
    "RecordPlot",
    "actuator_graphs",
    "actuator_in",
    "as_csv",
    "fit_graphs",
    "harmonic_graphs",
    "inertia_in",
    "measured_tables",
    "motion_graphs",
    "numbers_in",
    "place_in",
    "read_loads",
    "set_points",
    "summary",
]
