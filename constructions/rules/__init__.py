"""The rules that compute one object from others. Every module here is imported, which registers its rules."""

from importlib import import_module

from constructions.rules.registry import RULES, apply

_MODULES = """
geometry.arithmetic balancing.body balancing.cams synthesis.burmester cams.figures cams.profiles synthesis.chains
geometry.charts balancing.counterweights geometry.figures balancing.flywheel_gears machines.folding cams.lifts
machines.mechanisms geometry.measures balancing.moment_balance machines.momentum synthesis.pantograph_maps
synthesis.pantographs machines.parts synthesis.reactionless synthesis.self_balanced balancing.shafts balancing.stages
balancing.tracing machines.weighing
"""

for _module in _MODULES.split():
    import_module(f"{__name__}.{_module}")

__all__ = ["RULES", "apply"]
