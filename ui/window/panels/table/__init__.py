"""The editor of a design's tables."""

from ui.window.panels.table.panel import TablePanel

__all__ = ["TablePanel"]
