"""The rules that compute one object from others. Every module here is imported, which registers its rules."""

from importlib import import_module
from pkgutil import iter_modules

from constructions.rules.registry import RULES, apply

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

__all__ = ["RULES", "apply"]
