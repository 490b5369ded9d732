"""The ruler-and-compass construction of a self-balanced four-bar's bodies, for one alone or one of a stack.

A link's K = I + m c (c − l) is its mass times a power: that of the point R, one radius of gyration to the side of its
centre, with respect to the circle that has the link as its diameter.
"""

from dataclasses import dataclass
from typing import Any

from constructions.methods.recipe import Construction
from geodesign.balancing.self_balanced import KINDS

K_TEXT = (
    "Each link now adds K times its rate of turning to the angular momentum. K = I + m·c·(c − L), where L is its "
    "length and c how far along it its centre lies. "
)


@dataclass(frozen=True)
class FourBarBodies:
    """Writes objects into the current step. Their names end in `tag`, and so do the inputs m1, m2, m3, c2 and I2."""

    draw: Construction
    kind: str
    points: tuple[str, str, str, str]
    """The crank's pivot and pin, then the rocker's pin and pivot."""
    short: str
    long: str
    tag: str = ""
    load: tuple[str, str, str] | None = None
    """What the crank carries: its mass, its place along the crank, and its inertia."""

    def _ends(self, link: int) -> tuple[str, str]:
        a, b, c, d = self.points
        return {1: (a, b), 2: (b, c), 3: (d, c)}[link]

    def _length(self, link: int) -> str:
        return self.long if link - 1 == KINDS[self.kind].long_link else self.short

    def _beside(self, link: int, point: str, distance: str) -> str:
        return f"polar({point}, {distance}, line({', '.join(self._ends(link))}).angle + 90)"

    def inputs(self, group: str, masses: tuple[float, float, float], centre: float, inertia: float) -> None:
        for number, link in ((1, "Crank"), (3, "Rocker"), (2, "Coupler")):
            self.draw.value(f"m{number}{self.tag}", masses[number - 1], link, group, "kg")
        self.draw.value(f"c2{self.tag}", centre, "Its centre", group, "mm")
        self.draw.value(f"I2{self.tag}", inertia, "Its inertia", group, "kg·m²")

    def chart(self) -> None:
        t, load = self.tag, "".join(f", {each}" for each in self.load or ())
        bars = f"self_balancing('{self.kind}', {self.short}, {self.long}, m1{t}, m2{t}, m3{t}{load})"
        self.draw.compute(**{f"bars{t}": bars, f"region{t}": f"real_region(bars{t})"})
        self.draw.let(f"chart{t}", f"pick(region{t}, c2{t}, I2{t})")

    def coupler(self) -> None:
        """Its centre S2, its point R2, and the shares mB and mC of its mass at its pins."""
        draw, t, (b, c) = self.draw, self.tag, self._ends(2)
        draw.compute(**{f"choice{t}": f"real_inertia(bars{t}, c2{t}, I2{t})"})
        draw.let(f"S2{t}", f"on(line({b}, {c}), c2{t})", "S2", "result")
        draw.let(f"R2{t}", self._beside(2, f"S2{t}", f"sqrt(choice{t}/m2{t})"), "R2")
        draw.let(f"tail2{t}", f"segment({b}, S2{t})", "")
        draw.let(f"gyration2{t}", f"segment(S2{t}, R2{t})", "")
        draw.compute(**{f"mC{t}": f"m2{t}*c2{t}/{self._length(2)}", f"mB{t}": f"m2{t} - mC{t}"})

    @property
    def coupler_marks(self) -> list[str]:
        return [f"{name}2{self.tag}" for name in ("S", "R", "tail", "gyration")]

    def centre(self, link: int) -> list[str]:
        """S1 or S3, by similar triangles that lay each mass off at the other's place. Returns the scaffolding."""
        draw, n, (pivot, pin) = self.draw, f"{link}{self.tag}", self._ends(link)
        share = f"{'mB' if link == 1 else 'mC'}{self.tag}"
        if link == 1 and self.load:
            share += f" + {self.load[0]}*{self.load[1]}/{self._length(1)}"
        along = f"line({pivot}, {pin})"
        draw.compute(
            **{
                f"held{n}": share,
                f"scale{n}": f"0.7*{self.short}/max(m{n}, abs(held{n}))",
                f"T{n}": self._beside(link, pin, f"m{n}*scale{n}"),
                f"level{n}": f"parallel({along}, {self._beside(link, pivot, f'-held{n}*scale{n}')})",
                f"V{n}": f"intersection(line(T{n}, {pivot}), level{n})",
            }
        )
        draw.let(f"own{n}", f"segment({pin}, T{n})", f"{{m{n}}}")
        draw.let(f"ray{n}", f"segment(T{n}, {pivot})", "", "dashed")
        draw.let(f"onward{n}", f"segment({pivot}, V{n})", "", "dashed")
        draw.let(f"S{n}", f"intersection({along}, perpendicular({along}, V{n}))", f"S{link}", "result")
        draw.let(f"other{n}", f"segment(S{n}, V{n})", f"{{held{n}}}")
        draw.let(f"tail{n}", f"segment({pivot}, S{n})", "")
        draw.compute(**{f"c{n}": f"carried(S{n}, pose({pivot}, {pin}), pose(0, 0, 0)).x"})
        return [f"{name}{n}" for name in ("own", "ray", "onward", "other")]

    def power(self) -> list[str]:
        """The coupler's K2, read from R2 and the circle on the coupler. Returns the scaffolding."""
        draw, t, (b, c) = self.draw, self.tag, self._ends(2)
        draw.let(f"N2{t}", f"midpoint({b}, {c})", "N2")
        draw.let(f"ring2{t}", f"circle(N2{t}, {b})", "", "dashed")
        draw.let(f"spoke2{t}", f"segment(N2{t}, R2{t})", "")
        draw.compute(**{f"K2{t}": f"m2{t}*(spoke2{t}.length^2 - ring2{t}.radius^2)"})
        return [f"{name}2{t}" for name in ("N", "ring", "spoke")]

    def inertia(self, link: int) -> list[str]:
        """R1 or R3, on the circle of all points with the power that the link needs. Returns the scaffolding."""
        draw, n, (pivot, pin) = self.draw, f"{link}{self.tag}", self._ends(link)
        wanted = f"{'-' if KINDS[self.kind].long_link in (link - 1, 1) else ''}K2{self.tag}"
        if link == 1 and self.load:
            mass, at, inertia = self.load
            wanted += f" - {inertia} - {mass}*{at}*({at} - {self._length(1)})"
        draw.compute(**{f"K{n}": wanted})
        draw.let(f"N{n}", f"midpoint({pivot}, {pin})", f"N{link}")
        draw.let(f"ring{n}", f"circle(N{n}, sqrt({self._length(link)}^2/4 + K{n}/m{n}))", "", "dashed")
        draw.let(f"R{n}", f"intersection(perpendicular(line({pivot}, {pin}), S{n}), ring{n}, 1)", f"R{link}")
        draw.let(f"gyration{n}", f"segment(S{n}, R{n})", "")
        draw.compute(**{f"I{n}": f"m{n}*gyration{n}.length^2"})
        return [f"N{n}", f"ring{n}"]

    def of(self, link: int) -> dict[str, Any]:
        """The fields of that link."""
        n = f"{link}{self.tag}"
        inertia = f"choice{self.tag}" if link == 2 else f"I{n}"
        return {"mass": f"m{n}", "centre": [f"c{n}", 0], "inertia": inertia}
