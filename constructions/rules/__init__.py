"""The rules that compute one object from others. Importing a module here registers its rules."""

from constructions.rules import arithmetic, burmester, chains, figures, measures, parts
from constructions.rules.registry import RULES, apply

__all__ = ["RULES", "apply", "arithmetic", "burmester", "chains", "figures", "measures", "parts"]
