"""Methods for slider-cranks, and those that cancel a force by shafts, pantographs or cables."""

from constructions.balancing.method import Method

METHODS: tuple[Method, ...] = ()
