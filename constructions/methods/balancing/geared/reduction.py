"""Reduces the links to point masses and pure inertias K, from the outer ones inwards."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Unpack

from constructions.expressions.units import Quantity
from constructions.methods.balancing.counterweights.full_force import usual_reach
from constructions.methods.balancing.discs import stock_discs
from constructions.methods.balancing.geared.room import Room
from constructions.methods.balancing.recipe import Balancing, Match
from constructions.methods.balancing.recognising import needs_shaking
from constructions.methods.recipe import Shown
from constructions.notation import Ref, as_written, link_named, mm, point_named, rules, summed
from constructions.wording import literal
from geodesign.balancing.substitution import holds_of
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism.model import GROUND, Mechanism, Slider

_TRIM_REACH = mm(40)
_REAL_MASS, _LEAST_MASS = 1.2, 0.5
"""A real weight also balances the parts that the method adds: as a factor of the ideal one, and in kg."""
_DISC, _WIDEST_DISC = 0.65, 0.12
"""A disc's radius: over its reach, and in metres."""
_SPARE_INERTIA = (
    "Take a link of length l, mass m and inertia I, with its centre a distance c along it. Shared between its pins by "
    "the lever rule, its mass would have the inertia m·c·(l − c). The rest, K = I − m·c·(l − c), is a pure inertia: "
    "it adds K times the link's rate of turning to the angular momentum. "
)


class Reduction:
    """Keeps account of what each link has come to carry. `geodesign.balancing.substitution` has the theory."""

    def __init__(self, draw: Balancing) -> None:
        self.draw, self.holds, self.room = draw, holds_of(draw.mechanism), Room(draw.mechanism, draw.limits)
        needs_shaking(draw)
        self.reach = draw.input("reach", usual_reach(draw))
        self.shares: dict[tuple[str, str], Ref[MassProperties]] = {}
        """The point mass of a link at a pin."""
        self._marks: dict[tuple[str, str], Ref[object]] = {}
        self._explained = False
        self._settled: set[str] = set()
        self._loads: dict[str, list[Ref[MassProperties]]] = defaultdict(list)
        self._terms: dict[str, list[Ref[Quantity]]] = defaultdict(list)
        self._leaders = self._turning_together()

    def _turning_together(self) -> dict[str, str]:
        """For each link, the nearest to the ground of those that sliders make turn with it."""
        order = [GROUND, *self.holds]
        leaders = {link: link for link in order}
        for slider in self.draw.mechanism.sliders:
            first, second = sorted((leaders[slider.link], leaders[slider.on]), key=order.index)
            leaders = {link: first if leader == second else leader for link, leader in leaders.items()}
        return leaders

    @cached_property
    def machine(self) -> Ref[Mechanism]:
        """First asked for inside a step, before anything is added."""
        return self.draw.machine()

    @property
    def spent(self) -> Shown:
        """The marks of point masses whose holders have been balanced."""
        return [mark for (link, pin), mark in self._marks.items() if self.holds[link].get(pin) in self._settled]

    def body(self, link: str) -> Ref[MassProperties]:
        """The link with all that it carries so far."""
        return summed([rules.body(self.machine, link_named(link)), *self._loads[link]])

    def load(self, link: str, body: Ref[MassProperties]) -> None:
        self._loads[link].append(body)

    def owe(self, link: str, inertia: Ref[Quantity]) -> None:
        """Adds to a link's K."""
        self._terms[self._leaders[link]].append(inertia)

    def _owed(self, link: str, own: Ref[Quantity]) -> Ref[Quantity]:
        return summed([own, *self._terms[link]])

    def weigh(self, link: str, stem: str, body: Ref[MassProperties], match: Match | None = None) -> Ref[MassProperties]:
        """Puts an ideal weight on a link."""
        weight = self.draw.define(f"{link}_{stem}", body)
        self.draw.weight(link, weight.centre, weight.mass, match=match)
        self.load(link, weight)
        return weight

    def balance(self, link: str, pin: str, match: Match | None = None) -> Ref[MassProperties]:
        return self.weigh(link, "counter", rules.counterweight(self.body(link), point_named(pin), self.reach), match)

    def align(self, link: str, line: Ref[Line], words: str, match: Match | None = None) -> str:
        """Brings the link's centre on to a line. Returns a sentence about that, unless it is there already."""
        trim = self.weigh(link, "trim", rules.aligning_weight(self.body(link), line, self.reach), match)
        return f"{trim.mass} brings its centre on to {literal(words)}. " * bool(self.draw.number(trim.mass))

    def spare(self, link: str, **keys: Unpack[rules.StyleFields]) -> None:
        """Keeps the builder from trading the method's own parts for weights on this link, or on a short reach."""
        document = self.draw.start.document
        if link in self.draw.added or any(weight.link == link for weight in document.weights.values()):
            return
        if not keys:
            keys = {"reach": _TRIM_REACH, "weights": "discs" if document.links[link].weights == "none" else None}
        self.draw.style(link, **keys)

    def finish(self, balance: str) -> None:
        """Each link's discs get a thickness that suits its own weights."""
        draw, masses = self.draw, defaultdict[str, float](float)
        links, reach = draw.so_far().document.links, draw.number(self.reach)
        for weight in draw.ideal_weights():
            masses[weight.link] += weight.body.mass
        for link, mass in masses.items():
            if mass and links[link].weights == "none":
                draw.style(link, weights="discs")
            if not links[link].weight_thickness:
                stock_discs(draw, link, _REAL_MASS * mass + _LEAST_MASS, min(_DISC * reach, _WIDEST_DISC))
        draw.finish(balance, reach=self.reach)

    def hinge(self, link: str) -> tuple[str, str]:
        """The pin by which it is nearest to the ground, or else about which it turns least, and that pin's holder."""
        return min(self.holds[link].items(), key=lambda hold: (self._depth(hold[1]), self.room.swing(link, hold[1])[1]))

    def _depth(self, link: str) -> int:
        return 0 if link == GROUND else 1 + self._depth(next(iter(self.holds[link].values())))

    def guide_line(self, guide: Slider, through: str) -> Ref[Line]:
        angle: Ref[Quantity] = as_written(self.draw.start.document.sliders[guide.name].angle)
        return rules.line(point_named(through), angle)

    def inwards(self) -> Iterator[str]:
        """The links whose turning is still to be cancelled. Those that only follow another's are dealt with here."""
        for link in reversed(self.holds):
            guide = next((each for each in self.draw.mechanism.sliders if {each.link, each.on} == {link, GROUND}), None)
            if self._leaders[link] == link:
                yield link
            elif guide and len(self.holds[link]) == 1:
                self._slide(link, guide)
            else:
                self.owe(link, self.reduce(link))

    def reduce(self, link: str) -> Ref[Quantity]:
        """Returns its K, as `hang` and `split` do."""
        return self.split(link) if len(self.holds[link]) > 1 else self.hang(link)

    def hang(self, link: str) -> Ref[Quantity]:
        [(pin, parent)] = self.holds[link].items()
        with self.draw.step(f"Balance {link} about {pin}", clears=self.spent):
            weight = self.balance(link, pin)
            whole, K = self.settle(link)
        done = f"{weight.mass} at {self.reach} brings the centre of {literal(link)}, with all that it carries,"
        carried = f" {literal(parent)} then carries {whole.mass} there." * (parent != GROUND)
        self.draw.tell(
            f"{done} on to {literal(pin)}.{carried} What is left is its inertia about that pin, K = {K}: its angular "
            "momentum is K times its rate of turning."
        )
        return K

    def settle(self, link: str) -> tuple[Ref[MassProperties], Ref[Quantity]]:
        """Hands a link that is balanced about its pin on to the one before. Returns its whole body, and its K."""
        [(pin, parent)] = self.holds[link].items()
        self._settled.add(link)
        whole = self.draw.define(f"{link}_whole", self.body(link))
        self.load(parent, rules.point_mass(whole.mass, point_named(pin)))
        return whole, self.draw.define(f"K_{link}", self._owed(link, rules.inertia(whole, point_named(pin))))

    def _slide(self, link: str, guide: Slider) -> None:
        [(pin, parent)] = self.holds[link].items()
        with self.draw.step(f"Put the mass of {link} at {pin}"):
            line = self.draw.scaffold(f"{link}_line", self.guide_line(guide, pin))
            text = self.align(link, line, f"the line along which {pin} slides")
            whole, _ = self.settle(link)
        self.draw.tell(
            f"{literal(link)} does not turn. {text}So {literal(parent)} carries it as {whole.mass} at {literal(pin)}."
        )
        if not text:
            self.spare(link, weights="none")

    def split(
        self, link: str, level: bool = False, pins: Sequence[str] = (), match: Match | None = None
    ) -> Ref[Quantity]:
        """With `level`, a further weight makes its K zero. With `pins`, its point masses are not handed on."""
        draw, (first, second) = self.draw, pins or self.holds[link]
        P, Q = point_named(first), point_named(second)
        with draw.step(f"Make {link} two point masses"):
            text = self.align(link, rules.line(P, Q), f"the line {first}–{second}", match)
            if level:
                before = draw.define(f"K_{link}_bare", self._owed(link, rules.spare_inertia(self.body(link), P, Q)))
                weight = self.weigh(link, "level", rules.levelling_weight(before, P, Q, self.reach))
                text += f"This one has K = {before}, and {weight.mass} on its line makes that zero. "
            whole, labels = draw.define(f"{link}_whole", self.body(link)), []
            for pin, here, other in ((first, P, Q), (second, Q, P)):
                share = self.shares[link, pin] = draw.define(f"{link}_at_{pin}", rules.mass_at(whole, here, other))
                labels.append(f"{share.mass} at {literal(pin)}")
                mark = rules.riding(share.centre, link_named(link))
                self._marks[link, pin] = draw.scaffold(f"{share.name}_mark", mark, labels[-1], "result")
            K = draw.define(f"K_{link}", self._owed(link, rules.spare_inertia(whole, P, Q)))
        for pin, holder in () if pins else self.holds[link].items():
            self.load(holder, self.shares[link, pin])
        rest, why = f", with a pure inertia K = {K}" * (not level), _SPARE_INERTIA * (not self._explained)
        self._explained = True
        draw.tell(f"{why}{text}{literal(link)} acts as {' and '.join(labels)}{rest}.")
        if not text and len(self.holds[link]) > 1:
            self.spare(link)
        return K
