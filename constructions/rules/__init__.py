"""The rules that compute one object from others. Every module here is imported, which registers its rules."""

from importlib import import_module
from pkgutil import walk_packages

from constructions.rules.balancing.body import Actuators
from constructions.rules.geometry.figures import carried
from constructions.rules.machines.momentum import (
    Levers,
    MomentumPolygon,
    PointMasses,
    PrincipalPoints,
    PrincipalSum,
    WrenchLines,
    WrenchMeeting,
)
from constructions.rules.machines.parts import Built, pieces_of
from constructions.rules.registry import RULES, apply

for _module in walk_packages(__path__, f"{__name__}."):
    import_module(_module.name)

__all__ = [
    "RULES",
    "Actuators",
    "Built",
    "Levers",
    "MomentumPolygon",
    "PointMasses",
    "PrincipalPoints",
    "PrincipalSum",
    "WrenchLines",
    "WrenchMeeting",
    "apply",
    "carried",
    "pieces_of",
]
