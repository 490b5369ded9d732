"""The principal points of links in series, and the parallelograms that lead from them to the common centre.

Link k runs from the joint Jk to the next. It needs `side`k, the segment between them, and `body`k, its mass at Ck.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from constructions.methods.recipe import Construction


@dataclass(frozen=True)
class LinkSeries:
    """Of `least` to `most` links, by the choice `count`. If it `may_close`, `body0` at C0 may join J1 to `tip`."""

    least: int
    most: int
    may_close: bool = False

    @property
    def links(self) -> range:
        return range(1, self.most + 1)

    @property
    def counts(self) -> range:
        return range(self.least, self.most + 1)

    def having(self, links: int, expression: str) -> str:
        """Unused in a chain of fewer links."""
        return expression if links <= self.least else f"given(has{links}, {expression})"

    def ending(self, links: int, expression: str) -> str:
        """Unused in a chain of any other length."""
        return expression if self.least == self.most else f"choose(count, '{links}', {expression})"

    def by_count(self, expression: Callable[[int], object]) -> str:
        options = ", ".join(f"'{links}', {expression(links)}" for links in self.counts)
        return str(expression(self.most)) if self.least == self.most else f"choose(count, {options})"

    def runs(self, length: int) -> Iterator[tuple[int, int]]:
        """The first and last of each so many neighbouring links."""
        return ((first, first + length - 1) for first in range(1, self.most - length + 2))


def corner(name: Callable[[int, int], str], first: int, last: int) -> str:
    """The fourth corner of the parallelogram on the points of two overlapping runs of links."""
    shared = f"J{last}" if last == first + 1 else name(first + 1, last - 1)
    return f"{name(first, last - 1)} + {name(first + 1, last)} - {shared}"


def others(chain: LinkSeries, k: int, before: str, after: str) -> str:
    """The masses that the other links put on link k."""
    return f"lump({before}, J{k}), lump({after}, J{k + 1})" + (f", lump(m0, F{k})" if chain.may_close else "")


def principal_points(draw: Construction, chain: LinkSeries) -> None:
    for k in chain.links:
        closing = f"The closing link goes to F{k}, which lies to this link as C0 does to that one. "
        with (
            draw.option(),
            draw.step(
                f"The principal point of link {k}",
                f"Put the mass of any links before it at J{k} ({{before{k}}}), and of any after it at J{k + 1} "
                f"({{after{k}}}). "
                + (f"{{otherwise(given(C0, '{closing}'), '')}}" if chain.may_close else "")
                + f"By the lever rule their centre is E{k}, {{distance(J{k}, E{k})}} from J{k}. With the link's own "
                f"{{body{k}.mass}} at C{k} it is P{k}, {{distance(C{k}, P{k})}} from C{k} towards E{k}. P{k} is "
                "fixed in the link, however the chain moves.",
                clears=[f"{name}{k - 1}" for name in ("E", "F", "lever")],
            ),
        ):
            for name, links in (("before", range(1, k)), ("after", range(k + 1, chain.most + 1))):
                masses = ", ".join(f"body{link}.mass" for link in links)
                draw.compute(**{f"{name}{k}": chain.having(k, f"total([{masses}])")})
            if chain.may_close:
                draw.let(f"F{k}", chain.having(k, f"similar(C0, J1, tip, J{k}, J{k + 1})"))
            draw.compute(**{f"rest{k}": chain.having(k, f"together([{others(chain, k, f'before{k}', f'after{k}')}])")})
            draw.let(f"E{k}", f"rest{k}.centre")
            draw.let(f"lever{k}", f"segment(E{k}, C{k})", "", "dashed")
            draw.let(f"P{k}", chain.having(k, f"together([rest{k}, body{k}]).centre"), style="result")


def _figure_point(first: int, last: int) -> str:
    return f"P{first}" if first == last else f"S{first}{last}"


def parallelograms(draw: Construction, chain: LinkSeries) -> None:
    with draw.step(
        "Draw the principal vectors",
        "Join each principal point to the joints that its link shares with its neighbours. P1 is {to_next1} from J2, "
        "and P2 is {to_last2} from it.",
        clears=[f"{name}{k}" for name in ("E", "F", "lever") for k in chain.links],
    ):
        for k in chain.links[1:]:
            draw.let(f"to_next{k - 1}", chain.having(k, f"segment(P{k - 1}, J{k})"), "")
            draw.let(f"to_last{k}", f"segment(J{k}, P{k})", "")
    for length in chain.links[1:]:
        how = (
            "Complete the parallelogram at each joint, with the compass: S12 is as far from P1 as P2 is from J2, and "
            "as far from P2 as P1 is from J2."
            if length == 2
            else f"Complete a parallelogram on each two neighbouring corners. S1{length} is {{up1{length}}} from "
            f"S1{length - 1} and {{down1{length}}} from S2{length}."
        )
        with draw.step(
            f"Join the links in {('pairs', 'threes', 'fours', 'fives', 'sixes')[length - 2]}",
            f"{how} Each new corner belongs to {length} links: it is the centre of all mass, if the other links' "
            "masses are put at the ends of those.",
        ):
            for first, last in chain.runs(length):
                name = _figure_point(first, last)
                draw.let(name, corner(_figure_point, first, last))
                draw.let(f"up{first}{last}", f"segment({_figure_point(first, last - 1)}, {name})", "")
                draw.let(f"down{first}{last}", f"segment({_figure_point(first + 1, last)}, {name})", "")
    bodies = ", ".join(f"body{k}" for k in range(not chain.may_close, chain.most + 1))
    with draw.step(
        "The common centre",
        "The last corner is S, at {S}. The lever rule on all the masses, {whole.mass}, gives {whole.centre} too. No "
        "side of the figure changes its length as the chain moves, so each can be a link.",
        clears=[name for length in chain.links[1:] for name in (_figure_point(*run) for run in chain.runs(length))],
    ):
        draw.compute(whole=f"together([{bodies}])")
        draw.let("S", chain.by_count(lambda links: f"S1{links}"), style="result")
