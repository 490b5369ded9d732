"""One controlled body that cancels any loads."""

from constructions.balancing.body.steps import SETTINGS, balancing_body
from constructions.balancing.method import Method
from constructions.methods import linkages

METHODS: tuple[Method, ...] = (
    Method("balancing-body", "One balancing body", "force and moment", balancing_body, linkages.four_bar, SETTINGS),
)
