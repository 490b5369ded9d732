"""`TableSetting` is in `settings`."""

from constructions.methods.balancing.settings import TableSetting

__all__ = ["TableSetting"]
