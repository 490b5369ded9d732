"""The numeric kernel: pure functions and frozen values, in SI units and radians. Points are complex numbers."""

from geodesign.balancing.balanceability import balanceability
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.exchange.measuring import measure
from geodesign.mechanism.cycle import energy_fluctuation, flywheel_inertia, harmonics
from geodesign.mechanism.loads import Loads, analyze
from geodesign.mechanism.measures import common_centre, kinetic_energy, transmission_angles
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion, solve_motion
from geodesign.mechanism.reactions import joint_forces
from geodesign.momentum.equimomental import point_masses
from geodesign.momentum.principal import principal_vectors
from geodesign.momentum.wrenches import momentum_wrenches

__version__ = "0.1.0"
__all__ = [
    "GeoDesignError",
    "Loads",
    "Mechanism",
    "Motion",
    "NoSolution",
    "analyze",
    "balanceability",
    "common_centre",
    "energy_fluctuation",
    "flywheel_inertia",
    "harmonics",
    "joint_forces",
    "kinetic_energy",
    "measure",
    "momentum_wrenches",
    "point_masses",
    "principal_vectors",
    "solve_motion",
    "transmission_angles",
]
