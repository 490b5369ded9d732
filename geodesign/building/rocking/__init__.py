"""Seeks heights and weights that cancel the rocking couple of a machine that is balanced in the plane."""
