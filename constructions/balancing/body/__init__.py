"""One controlled body that cancels any loads."""

from constructions.balancing.method import Method

METHODS: tuple[Method, ...] = ()
