"""A setting that a window can offer a file chooser for."""

from constructions.methods.balancing.method import Setting


class TableSetting(Setting):
    """Its value is the path of a table's file."""
