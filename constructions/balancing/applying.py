"""The balancing methods, and applying one to a design. A method is registered by one line in its family's list."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from constructions.balancing import body, cams, counterweights, geared, sliders
from constructions.balancing.draft import Balancing
from constructions.balancing.method import Method, Unsuited
from constructions.design import Design
from constructions.errors import DesignError, suggestion
from geodesign.errors import GeoDesignError
from geodesign.mechanism.loads import analyze

METHODS: dict[str, Method] = {
    method.name: method for family in (counterweights, geared, sliders, cams, body) for method in family.METHODS
}


def balanced(design: Design, method: str, settings: Mapping[str, Any] | None = None) -> Design:
    """The design with the method's steps added. One that does not apply says why, and names one that does."""
    entry = METHODS.get(method.strip().lower())
    if entry is None:
        hint = suggestion(method, METHODS, f"The methods are {', '.join(METHODS)}.")
        raise DesignError(f"There is no method named {method!r}.{hint}")
    for name in settings or ():
        if name not in entry.setting:
            hint = suggestion(name, entry.setting, f"Its settings are {', '.join(entry.setting)}.")
            raise DesignError(f"{entry.name} has no setting named {name!r}.{hint}")
    check_machine(design)
    try:
        return applied(design, entry, settings or {})
    except Unsuited as reason:
        raise Unsuited(f"{entry.name} does not apply: {reason}{_alternative(design, entry)}") from None


def check_machine(design: Design) -> None:
    mechanism = analyze(design.mechanism).mechanism
    if not any(link.mass or link.inertia for link in mechanism.moving_links):
        raise DesignError("The links have no masses, so there is nothing to balance. Type them, or make the parts.")


def applied(design: Design, method: Method, settings: Mapping[str, Any]) -> Design:
    draw = Balancing(design, method, settings)
    method.recipe(draw)
    return draw.result()


def _alternative(design: Design, tried: Method) -> str:
    for other in sorted(METHODS.values(), key=lambda other: other.aim != tried.aim):
        with suppress(GeoDesignError):
            if other is not tried and applied(design, other, {"shape": "ideal"}):
                return f" One that does is {other.name}."
    return ""
