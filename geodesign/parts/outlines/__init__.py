"""Closed outlines of lines and arcs, as cutting machines know them."""
