"""A balancing body for measured loads.

measured = read_loads("loads.csv")
result = Compensation(measured, mass=0.8, inertia=0.005)
result.travel, result.set_points()
"""

from constructions.compensation.measured import Measured, read_loads
from constructions.compensation.result import Compensation
from geodesign.compensation.actuators import Actuator

__all__ = ["Actuator", "Compensation", "Measured", "read_loads"]
