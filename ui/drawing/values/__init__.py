"""One module for each further kind of value. Every one is imported, which registers it with `overlays`."""

from importlib import import_module
from pkgutil import iter_modules

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
