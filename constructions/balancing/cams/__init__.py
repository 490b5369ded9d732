"""Methods that use cams or non-circular gears."""

from constructions.balancing.method import Method

METHODS: tuple[Method, ...] = ()
