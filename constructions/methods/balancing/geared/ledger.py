"""Works from the outer links inwards, and keeps account of what each link has come to carry."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.counterweights.full_force import usual_reach
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.notes import Notes, argument
from constructions.wording import literal
from geodesign.balancing.substitution import holds_of
from geodesign.mechanism.model import GROUND, Slider

_TRIM_REACH = "40 mm"
_REAL_MASS, _LEAST_MASS = 1.2, 0.5
"""A real weight also balances the parts that the method adds: as a factor of the ideal one, and in kg."""
_DISC, _WIDEST_DISC = 0.65, 0.12
"""A disc's radius: over its reach, and in metres."""


class Ledger(Notes):
    """All that it holds are expressions. `geodesign.balancing.substitution` has the theory."""

    def __init__(self, draw: Balancing) -> None:
        self.holds = holds_of(draw.mechanism)
        super().__init__(draw)
        self.reach = draw.input("reach", usual_reach(draw))
        self.shares: dict[tuple[str, str], str] = {}
        """The point mass of a link at a pin."""
        self._marks: dict[tuple[str, str], str] = {}
        self._settled: set[str] = set()
        self._loads: dict[str, list[str]] = defaultdict(list)
        self._terms: dict[str, list[str]] = defaultdict(list)
        self._leaders = self._turning_together()

    def _turning_together(self) -> dict[str, str]:
        """For each link, the nearest to the ground of those that sliders make turn with it."""
        order = [GROUND, *self.holds]
        leaders = {link: link for link in order}
        for slider in self.mechanism.sliders:
            first, second = sorted((leaders[slider.link], leaders[slider.on]), key=order.index)
            leaders = {link: first if leader == second else leader for link, leader in leaders.items()}
        return leaders

    @cached_property
    def machine(self) -> str:
        """First asked for inside a step, before anything is added."""
        return self.draw.machine()

    @property
    def spent(self) -> list[str]:
        """The marks of point masses whose holders have been balanced."""
        return [mark for (link, pin), mark in self._marks.items() if self.holds[link].get(pin) in self._settled]

    def body(self, link: str) -> str:
        """The link with all that it carries so far."""
        return " + ".join([f"body({self.machine}, {quoted(link)})", *self._loads[link]])

    def load(self, link: str, body: str) -> None:
        self._loads[link].append(body)

    def owe(self, link: str, inertia: str) -> None:
        """Adds to a link's K."""
        self._terms[self._leaders[link]].append(inertia)

    def owed(self, link: str, own: str) -> str:
        return " + ".join([own, *self._terms[link]])

    def weigh(self, link: str, stem: str, body: str, match: str = "") -> str:
        """Puts an ideal weight on a link, and returns the name of its body."""
        name = self.named(f"{link}_{stem}", body)
        self.draw.weight(link, f"{name}.centre", f"{name}.mass", **({"match": match} if match else {}))
        self.load(link, name)
        return name

    def balance(self, link: str, pin: str, match: str = "") -> str:
        return self.weigh(link, "counter", f"counterweight({self.body(link)}, {quoted(pin)}, {self.reach})", match)

    def align(self, link: str, line: str, words: str, match: str = "") -> str:
        """Brings the link's centre on to a line. Returns a sentence about that, unless it is there already."""
        trim = self.weigh(link, "trim", f"aligning_weight({self.body(link)}, {line}, {self.reach})", match)
        return f"{{{trim}.mass}} brings its centre on to {literal(words)}. " * bool(self.number(f"{trim}.mass"))

    def spare(self, link: str, **keys: str) -> None:
        """Keeps the builder from trading the method's own parts for weights on this link, or on a short reach."""
        weighted = any(weight.link == link for weight in self.document.weights.values())
        barred = {"weights": "discs"} if self.document.links[link].weights == "none" else {}
        if not (weighted or link in self.draw.added):
            self.draw.style(link, **keys or {"reach": _TRIM_REACH} | barred)

    def finish(self, balance: str) -> None:
        """Each link's discs get a thickness that suits its own weights."""
        design, reach = self.draw.so_far(), self.number(self.reach)
        masses: dict[str, float] = defaultdict(float)
        for weight in self.draw.ideal_weights():
            masses[weight.link] += weight.body.mass
        for link, mass in masses.items():
            if mass and design.document.links[link].weights == "none":
                self.draw.style(link, weights="discs")
            if not design.document.links[link].weight_thickness:
                self.stock(link, _REAL_MASS * mass + _LEAST_MASS, min(_DISC * reach, _WIDEST_DISC))
        self.draw.finish(balance, clears=self.scaffolding, reach=self.reach)

    def hinge(self, link: str) -> tuple[str, str]:
        """The pin by which it is nearest to the ground, or else about which it turns least, and that pin's holder."""
        return min(self.holds[link].items(), key=lambda hold: (self._depth(hold[1]), self.room.swing(link, hold[1])[1]))

    def _depth(self, link: str) -> int:
        return 0 if link == GROUND else 1 + self._depth(next(iter(self.holds[link].values())))

    def guide_line(self, guide: Slider, through: str) -> str:
        return f"line({quoted(through)}, {argument(self.document.sliders[guide.name].angle)})"

    def inwards(self) -> Iterator[str]:
        """The links whose turning is still to be cancelled. Those that only follow another's are dealt with here."""
        for link in reversed(self.holds):
            guide = next((each for each in self.mechanism.sliders if {each.link, each.on} == {link, GROUND}), None)
            if self._leaders[link] == link:
                yield link
            elif guide and len(self.holds[link]) == 1:
                self._slide(link, guide)
            else:
                self.owe(link, self.reduce(link))

    def reduce(self, link: str) -> str:
        """Returns the name of its K, as `hang` and `split` do."""
        return self.split(link) if len(self.holds[link]) > 1 else self.hang(link)

    def hang(self, link: str) -> str:
        [(pin, parent)] = self.holds[link].items()
        with self.draw.step(f"Balance {link} about {pin}", "", clears=self.spent):
            weight = self.balance(link, pin)
            whole, K = self.settle(link)
        done = f"{{{weight}.mass}} at {{{self.reach}}} brings the centre of {literal(link)}, with all that it carries,"
        carried = f" {literal(parent)} then carries {{{whole}.mass}} there." * (parent != GROUND)
        self.draw.tell(
            f"{done} on to {literal(pin)}.{carried} What is left is an angular momentum K·ω, with K = {{{K}}}."
        )
        return K

    def settle(self, link: str) -> tuple[str, str]:
        """Hands a link that is balanced about its pin on to the one before. Returns its whole body, and its K."""
        [(pin, parent)] = self.holds[link].items()
        self._settled.add(link)
        whole = self.named(f"{link}_whole", self.body(link))
        self.load(parent, f"point_mass({whole}.mass, {quoted(pin)})")
        return whole, self.named(f"K_{link}", self.owed(link, f"inertia({whole}, {quoted(pin)})"))

    def _slide(self, link: str, guide: Slider) -> None:
        [(pin, parent)] = self.holds[link].items()
        with self.draw.step(f"Put the mass of {link} at {pin}", ""):
            line = self.drawn(f"{link}_line", self.guide_line(guide, pin), "", "dashed")
            text = self.align(link, line, f"the line along which {pin} slides")
            whole, _ = self.settle(link)
        self.draw.tell(
            f"{literal(link)} does not turn. {text}So {literal(parent)} carries it as {{{whole}.mass}} at "
            f"{literal(pin)}."
        )
        if not text:
            self.spare(link, weights="none")

    def split(self, link: str, level: bool = False, pins: Sequence[str] = (), match: str = "") -> str:
        """With `level`, a further weight makes its K zero. With `pins`, its point masses are not handed on."""
        first, second = pins or self.holds[link]
        both = f"{quoted(first)}, {quoted(second)}"
        with self.draw.step(f"Make {link} two point masses", ""):
            text = self.align(link, f"line({both})", f"the line {first}–{second}", match)
            if level:
                before = self.named(f"K_{link}_bare", self.owed(link, f"spare_inertia({self.body(link)}, {both})"))
                weight = self.weigh(link, "level", f"levelling_weight({before}, {both}, {self.reach})")
                text += (
                    f"Its inertia differs from that of point masses at its pins by K = I + m·c·(c − l) = {{{before}}}. "
                    f"{{{weight}.mass}} on its line makes that zero. "
                )
            whole = self.named(f"{link}_whole", self.body(link))
            for pin, other in ((first, second), (second, first)):
                share = self.named(f"{link}_at_{pin}", f"mass_at({whole}, {quoted(pin)}, {quoted(other)})")
                self.shares[link, pin] = share
                mark = f"riding({share}.centre, {quoted(link)})"
                label = f"{{{share}.mass}} at {literal(pin)}"
                self._marks[link, pin] = self.drawn(f"{share}_mark", mark, label, "result")
            K = self.named(f"K_{link}", self.owed(link, f"spare_inertia({whole}, {both})"))
        for pin, holder in () if pins else self.holds[link].items():
            self.load(holder, self.shares[link, pin])
        masses = " and ".join(f"{{{self.shares[link, pin]}.mass}} at {literal(pin)}" for pin in (first, second))
        rest = f", with a pure inertia K = I + m·c·(c − l) = {{{K}}}" * (not level)
        self.draw.tell(f"{text}{literal(link)} acts as {masses}{rest}.")
        if not text and len(self.holds[link]) > 1:
            self.spare(link)
        return K
