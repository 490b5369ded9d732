"""Names that are defined elsewhere."""

from constructions.graph.elements.element import element_node

__all__ = ["element_node"]
