"""The stress in a flat part of any outline, by finite elements."""
