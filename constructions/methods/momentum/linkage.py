"""The figure of parallelograms as a linkage that is pivoted at its common centre. After van der Wijk."""

from collections.abc import Callable

from constructions.methods.momentum.chain import LinkSeries, corner, others
from constructions.methods.recipe import Construction


def _corner(first: int, last: int) -> str:
    return f"Q{first}" if first == last else f"N{first}{last}"


def count_the_bars(draw: Construction, chain: LinkSeries, gate: Callable[[str], str] = str) -> None:
    """Half of each bar's mass is at each of its ends, and a corner counts where its links would.

    Beside j links lie j·(j − 1) bars, and j more lead away from them: the mass of j·(j − ½) bars.
    """
    with draw.step(
        "Count the added bars",
        "Each side of the parallelograms becomes a bar of {bar_mass}, so find the principal points again. The bars "
        "count as the links do: a joint with j links beyond it gets the mass of j·(j − ½) bars more. For link 1, J2 "
        "has j = {n - 1} and gets {bar_mass*(n - 1)*(n - 1.5)}, which moves P1 by {distance(P1, Q1)}, to P1′. Do the "
        "same at both joints of each other link.",
    ):
        draw.value("bar_mass", 0.03, "Each added bar", "Masses", "kg")
        for k in chain.links:
            after = f"after{k} + bar_mass*(n - {k})*(n - {k + 0.5})"
            masses = others(chain, k, f"before{k} + {(k - 1) * (k - 1.5) + 0.0:g}*bar_mass", after)
            draw.let(f"Q{k}", gate(f"given(body{k}, together([body{k}, {masses}]).centre)"), f"P{k}′", "result")


def bars(draw: Construction, chain: LinkSeries) -> list[str]:
    """Returns the pivots, of which the chain's length leaves one. `bar1`k runs along the edge that starts at Q1."""

    def pins(first: int, last: int) -> list[str]:
        """A corner that may be the last has another name when it is, for that is what the ground holds."""
        if first > 1 or last not in chain.counts:
            return [_corner(first, last)]
        return [f"O{last}", *([f"K{last}"] if last < chain.most else [])]

    for length in chain.links[1:]:
        for first, last in chain.runs(length):
            name = _corner(first, last)
            draw.let(name, corner(_corner, first, last), "", "" if pins(first, last) == [name] else "hidden")
            if f"O{last}" in pins(first, last):
                draw.let(f"O{last}", chain.ending(last, name), "S′", "result")
            if f"K{last}" in pins(first, last):
                draw.let(f"K{last}", chain.having(last + 1, name), "")
            for bar, start in ((f"bar{first}{last}", (first, last - 1)), (f"tie{first}{last}", (first + 1, last))):
                length_of = f"distance({_corner(*start)}, {name})"
                draw.link(
                    bar,
                    [*pins(first, last), pins(*start)[-1]],
                    "",
                    mass="bar_mass",
                    inertia=f"bar_mass*{length_of}^2/12",
                )
    return [f"O{links}" for links in chain.counts]
