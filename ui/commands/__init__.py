"""The commands. A module here that has a function `declare` adds its own."""

from importlib import import_module
from pkgutil import iter_modules

from ui.commands.arguments import Commands
from ui.commands.spelling import spell_out_missing_signs

_FIRST = ("designs", "loads", "plots", "balance", "parts", "sharing")


def declare_all(commands: Commands, wanted: str = "") -> None:
    """It stops once the `wanted` command is declared, so that the others' libraries are not imported."""
    spell_out_missing_signs()
    for name in dict.fromkeys([*_FIRST, *(module.name for module in iter_modules(__path__))]):
        if declare := getattr(import_module(f"{__name__}.{name}"), "declare", None):
            declare(commands)
        if wanted in commands.names:
            return
