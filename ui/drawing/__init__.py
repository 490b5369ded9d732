"""Draws a design with QPainter, for the canvas and for picture files alike."""
