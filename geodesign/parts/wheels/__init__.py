"""The outlines of gears and pulleys."""
