"""Short ways of writing that this family's recipes share."""

from constructions.expressions.syntax import as_argument, parse
from constructions.methods.balancing.discs import disc_sheet
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.room import Room
from constructions.methods.balancing.method import Unsuited
from constructions.values import Undefined, Value
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.mechanism.loads import accelerating, analyze


class Notes:
    def __init__(self, draw: Balancing) -> None:
        loads = analyze(draw.mechanism)
        if max(loads.residual) < BALANCED_IDEAL and max(accelerating(loads).residual) < BALANCED_IDEAL:
            raise Unsuited("the machine has no shaking force or moment.")
        self.draw, self.mechanism, self.loads, self.room = draw, draw.mechanism, loads, Room(draw.mechanism)
        self.design = self._seen = draw.so_far()
        """The user's, without its `[build]`."""
        self.document = self.design.document
        self.scaffolding: list[str] = []

    def number(self, expression: str) -> float:
        """Its value now, in SI units."""
        return float(self.value(expression).value)

    def value(self, expression: str) -> Value:
        """The design is evaluated again only for a name that is new, since that takes most of a recipe's time."""
        if not self._seen.graph.nodes.keys() >= set(parse(expression).names):
            self.refresh()
        if isinstance(value := self._seen.graph.value_of(expression), Undefined):
            raise Unsuited(value.cause)
        return value

    def refresh(self) -> None:
        self._seen = self.draw.so_far()

    def named(self, stem: str, expression: str) -> str:
        name = self.draw.fresh(stem)
        self.draw.compute(**{name: expression})
        return name

    def drawn(self, stem: str, expression: str, label: str | None = None, style: str = "") -> str:
        """What has a style is scaffolding, and goes when the parts are made."""
        self.draw.let(name := self.draw.fresh(stem), expression, label, style)
        self.scaffolding += [name] * bool(style)
        return name

    def length(self, stem: str, label: str, metres: float) -> str:
        """An input that is no setting, in steps of 5 mm to begin with."""
        return self.draw.free_value(stem, self.draw.length(max(round(metres * 200), 1) / 200), label, "length")

    def angle(self, stem: str, label: str, degrees: float) -> str:
        return self.draw.free_value(stem, round(degrees), label, "°")

    def stock(self, link: str, mass: float, radius: float, reach: float = 0.0) -> None:
        """Gives a new link's real weights the thickness at which that mass is a disc of that radius."""
        self.draw.style(link, weight_thickness=disc_sheet(mass, radius, least=6))
        if reach:
            self.draw.style(link, reach=f"{reach * 1e3:.0f} mm")


def argument(written: float | str) -> str:
    """A number of the user's file, as it can stand in a call."""
    return as_argument(str(written))
