"""The construction graph: every object's value, computed in order, and again only where something changed."""

import graphlib
import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain

from constructions.document.schema import MOST_OBJECTS, Document
from constructions.errors import DesignError, Key, spelled, suggestion
from constructions.expressions.syntax import Expression, parse
from constructions.expressions.units import Units
from constructions.graph.evaluation import CALLABLE, evaluate, outcome
from constructions.graph.figure_nodes import FIGURE_TABLES, figure_nodes
from constructions.graph.link_nodes import weighed_node
from constructions.graph.mechanism_nodes import DESIGN_WIDE, MECHANISM_TABLES, mechanism_nodes
from constructions.graph.nodes import Node
from constructions.graph.running_nodes import RUNNING, running_nodes
from constructions.rules import apply
from constructions.values import UNUSED, Masses, Value
from geodesign.clock import working_time
from geodesign.mechanism.model import GROUND

MOST_SUPPOSITIONS = 200_000
"""How many objects all the loci of a design may evaluate."""
_CONSULTED: Mapping[str, tuple[str, ...]] = {
    **dict.fromkeys(FIGURE_TABLES, ("inputs",)),
    **dict.fromkeys(MECHANISM_TABLES, ("choices",)),
    **dict.fromkeys(("springs", "dampers"), ("links", "choices")),
    "loads": ("links", "choices", "drive", "sliders"),
    **dict.fromkeys(RUNNING, ()),
}
"""The tables that each one's nodes are made from, besides itself."""
MASSES = "design.masses"
"""The object by which a rule asks for the masses of the finished parts."""
UNLISTED = frozenset((*DESIGN_WIDE, MASSES, *RUNNING.values()))
"""What no step shows."""


@dataclass(frozen=True)
class Haste:
    """In a drag, searches start from their last results. A graph without haste borrows nothing that was found so."""

    unseen: Collection[str] = ()
    """Objects that keep their last values meanwhile."""
    dearest: float = math.inf
    """Seconds. An object that last took longer is left `behind`, with all that follows from it. So are those that
    come after all have had twice as long."""


class Graph:
    def __init__(
        self,
        document: Document,
        masses: Masses,
        previous: "Graph | None" = None,
        omitted: Collection[str] = (),
        haste: Haste | None = None,
    ) -> None:
        """`previous` lends its values to whatever has not changed. What is `omitted`, or needs that, is unused."""
        self.units = Units(document.units)
        self.masses, self._omitted = masses, frozenset(omitted)
        self.nodes: dict[str, Node] = {}
        self.values: dict[str, Value] = {}
        self.suppositions = 0
        self._supposed: dict[str, int] = {}
        if previous and previous.units != self.units:
            previous = None
        self._document: Document = document
        alike = _same_tables(document, previous._document) if previous else set()
        self._tables: dict[str, list[Node]] = {table: self._nodes_of(table, previous, alike) for table in _CONSULTED}
        given = Node(MASSES, (), masses, {}, lambda _: masses)
        for node in chain([_kept(given, previous)], *self._tables.values()):
            if node.name in self.nodes:
                raise DesignError(
                    f"{spelled(self.nodes[node.name].key)} has this name too. Rename one of them.", node.key
                )
            self.nodes[node.name] = node
        if len(self.nodes) > MOST_OBJECTS:
            raise DesignError(f"A design may have {MOST_OBJECTS} objects at most; this one has {len(self.nodes)}.")
        self._shape = [(node.key, node.parents, node.mentions) for node in self.nodes.values()]
        same = previous if previous and previous._shape == self._shape else None
        self.order: list[str] = same.order if same else self._ordered()
        self.children: Mapping[str, list[str]] = same.children if same else self._children()
        self.behind: set[str] = set()
        """The objects that still have their last values, for want of time. Their mechanism may not fit together."""
        self._haste, self._evaluating = haste if same else None, ""
        self._hurried: set[str] = set()
        self.unseen: set[str] = set()
        self._found: dict[tuple[str, str, int], Value] = dict(same._found) if same else {}
        self._seconds: dict[str, float] = dict(same._seconds) if same else {}
        self._evaluate(previous)
        self._haste, self._evaluating = None, ""

    def _evaluate(self, previous: "Graph | None") -> None:
        changed: set[str] = set()
        # Some come to the very value that they had. A locus through them can differ all the same.
        recomputed: list[str] = []
        spent = 0.0
        owed = previous.behind | previous.unseen | (set() if self._haste else previous._hurried) if previous else set()
        for name in self.order:
            node = self.nodes[name]
            if not (previous and previous.nodes.get(name) is node):
                for key, expression in node.expressions.items():
                    _check_calls(expression, node.key + key)
            elif name not in owed and changed.isdisjoint(node.parents):
                supposed = previous._supposed.get(name)
                if not (supposed and name in self.descendants(recomputed)):
                    self.values[name] = previous.values[name]
                    if name in previous._hurried:
                        self._hurried.add(name)
                    if supposed:  # they still count, or a design could be made that cannot be opened again
                        self._supposed[name] = supposed
                        self.suppose(supposed)
                    continue
            if previous and self._haste and self._put_off(node, previous, self._haste, spent):
                self.values[name] = previous.values[name]
                changed.add(name)
                continue
            before, self._evaluating, start = self.suppositions, name, working_time()
            self.values[name] = value = node.evaluate(self)
            self._seconds[name] = seconds = working_time() - start
            spent += seconds
            if self.suppositions > before:
                self._supposed[name] = self.suppositions - before
            if previous and name not in owed and value is previous.values.get(name):
                recomputed.append(name)
            else:
                changed.add(name)

    def _put_off(self, node: Node, previous: "Graph", haste: Haste, spent: float) -> bool:
        if any(type(self.values[parent]) is not type(previous.values[parent]) for parent in node.parents):
            return False  # a link must not outlast its point
        late = self._seconds.get(node.name, 0) > haste.dearest or spent > 2 * haste.dearest
        if node.name in haste.unseen:
            self.unseen.add(node.name)
        elif node.parents and (late or not self.behind.isdisjoint(node.parents)):
            self.behind.add(node.name)
        else:
            return False
        return True

    def searched(self, call: Expression, arguments: list[Value]) -> Value:
        key, last = (self._evaluating, call.text, call.span[0]), None
        if self._haste:
            last = self._found.get(key)
            self._hurried.add(self._evaluating)
        self._found[key] = value = outcome(apply, call.text, arguments, self.units, last)
        return value

    def _nodes_of(self, table: str, previous: "Graph | None", alike: set[str]) -> list[Node]:
        document = self._document
        if (
            previous
            and alike.issuperset((table, *_CONSULTED[table]))
            and self._omitted == previous._omitted
            and (table != "links" or self.masses.own == previous.masses.own)
        ):
            return previous._tables[table]
        maker = figure_nodes if table in FIGURE_TABLES else running_nodes if table in RUNNING else mechanism_nodes
        nodes = maker(document, table)
        return [_kept(self._as_given(node), previous) for node in nodes]

    def _as_given(self, node: Node) -> Node:
        if self._omitted and not self._omitted.isdisjoint([node.name, *(link for _, link in node.mentions)]):
            return Node(node.name, node.key, UNUSED, {}, lambda _: UNUSED)
        weighed = node.key[:1] == ("links",) and node.name in self.masses.own
        return weighed_node(node, self.masses.own[node.name]) if weighed else node

    def __getitem__(self, name: str) -> Value:
        return self.values[name]

    def value_of(self, source: str) -> Value:
        """Of an expression that is not in the document."""
        expression = parse(source)
        _check_calls(expression, ())
        self._check_names(expression, ())
        return evaluate(expression, self)

    def supposing(self, name: str, value: Value) -> "_Supposition":
        return _Supposition(self, {name: value})

    def suppose(self, count: int) -> None:
        self.suppositions += count
        if self.suppositions > MOST_SUPPOSITIONS:
            raise DesignError("the loci of this design depend on too many objects. Remove some.")

    def _children(self) -> dict[str, list[str]]:
        children: dict[str, list[str]] = {name: [] for name in self.nodes}
        for name in self.order:
            for parent in self.nodes[name].parents:
                children[parent].append(name)
        return children

    def descendants(self, names: Iterable[str]) -> set[str]:
        found: set[str] = set()
        waiting = list(names)
        while waiting:
            new = set(self.children[waiting.pop()]) - found
            found |= new
            waiting += new
        return found

    def _check_names(self, expression: Expression, key: Key) -> None:
        for name in expression.names:
            if name not in self.nodes:
                hint = suggestion(name, self.nodes.keys() - {MASSES}, "Define it, or correct the name.")
                raise DesignError(f"the name {name!r} is unknown.{hint}", key)

    def _ordered(self) -> list[str]:
        links = [node.name for node in self.nodes.values() if node.key[:1] == ("links",)]
        for node in self.nodes.values():
            for key, expression in node.expressions.items():
                self._check_names(expression, node.key + key)
            for key, link in node.mentions:
                if link not in links and link != GROUND:
                    raise DesignError(f"there is no link named {link!r}.{suggestion(link, links)}", node.key + key)
        try:
            return list(
                graphlib.TopologicalSorter({name: node.parents for name, node in self.nodes.items()}).static_order()
            )
        except graphlib.CycleError as error:
            cycle = error.args[1][::-1]
            message = f"this is a circular expression: {' → '.join(cycle[:12])}. Make one of them a plain value."
            raise DesignError(message, self.nodes[cycle[0]].key) from None


def _same_tables(first: Document, second: Document) -> set[str]:
    """Those with equal entries in the same order."""
    pairs = ((table, getattr(first, table), getattr(second, table)) for table in (*_CONSULTED, "inputs"))
    return {table for table, a, b in pairs if a is b or (a == b and (type(a) is not dict or list(a) == list(b)))}


def _kept(node: Node, previous: Graph | None) -> Node:
    """An entry that has not changed keeps its node."""
    old = previous.nodes.get(node.name) if previous else None
    return old if old and (old.key, old.entry) == (node.key, node.entry) else node


def _check_calls(expression: Expression, key: Key) -> None:
    if name := min(expression.calls - CALLABLE, default=""):
        raise DesignError(f"there is no rule named {name!r}.{suggestion(name, CALLABLE)}", key)


@dataclass
class _Supposition:
    """The graph with some objects given other values. It computes what it is asked for and no more."""

    graph: Graph
    given: dict[str, Value]
    computed: dict[str, Value] = field(default_factory=dict)

    @property
    def units(self) -> Units:
        return self.graph.units

    def supposing(self, name: str, value: Value) -> "_Supposition":
        raise DesignError("a locus cannot depend on another locus.")

    def searched(self, call: Expression, arguments: list[Value]) -> Value:
        return outcome(apply, call.text, arguments, self.units)

    def __getitem__(self, name: str) -> Value:
        known = self.computed = self.computed or dict(self.given)
        waiting = [name]
        while waiting:
            node = self.graph.nodes[waiting[-1]]
            if node.name in known:
                waiting.pop()
            elif needed := [parent for parent in node.parents if parent not in known]:
                waiting += needed
            else:
                self.graph.suppose(1)
                same = all(known[parent] is self.graph.values[parent] for parent in node.parents)
                known[node.name] = self.graph.values[node.name] if same else node.evaluate(self)
        return known[name]
