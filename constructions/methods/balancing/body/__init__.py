"""One controlled body that cancels any loads."""

from constructions.methods import linkages
from constructions.methods.balancing.body.steps import SETTINGS, balancing_body
from constructions.methods.balancing.method import Method
from constructions.methods.balancing.second_plane import ONE_PLANE

METHODS: tuple[Method, ...] = (
    Method(
        "balancing-body",
        "One body moved by servos",
        "force and moment",
        balancing_body,
        linkages.four_bar,
        SETTINGS,
        ONE_PLANE,
        idea="Three servo motors push one extra body against the shaking. The machine itself is not touched.",
    ),
)
