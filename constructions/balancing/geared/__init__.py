"""Methods that cancel a linkage's moment too, by wheels, added loops or copies."""

from constructions.balancing.method import Method

METHODS: tuple[Method, ...] = ()
