"""A balancing body for measured loads.

measured = read_loads("loads.csv")
result = Compensation(measured, mass=0.8, inertia=0.005)
result.travel, result.set_points()
"""

from constructions.compensation.measured import MeasuredLoads, read_loads
from constructions.compensation.result import Compensation
from geodesign.balancing.body.actuators import Actuator

__all__ = ["Actuator", "Compensation", "MeasuredLoads", "read_loads"]
