"""The nodes of a document's links, and of the points and ideal weights that are added to them."""

from dataclasses import replace

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions import units
from constructions.expressions.syntax import reference
from constructions.expressions.units import LENGTH
from constructions.graph.build_nodes import wish_expressions, wishes_of
from constructions.graph.elements.element import element_node
from constructions.graph.evaluation import Scope
from constructions.graph.nodes import Fields, Node, expression_at, listed, parsed
from constructions.rules.machines.parts import Built, bar_mass, pieces_of, real_body
from constructions.values import UNUSED, Anchor, Assembly, Value
from geodesign.balancing.shafts.planes import ORDER
from geodesign.building.settings import MATCHES, IdealWeight
from geodesign.geometry.mass import MassProperties, combined
from geodesign.mechanism import model
from geodesign.parts.pieces import Piece, body_of, mass_at

_MATCHES = (*MATCHES, ORDER)


class _LinkNode(Node):
    """A link goes without those of its points that are unused."""

    def evaluate(self, scope: Scope) -> Value:
        kept = {
            field: e for field, e in self.expressions.items() if field[0] != "points" or scope[e.text] is not UNUSED
        }
        return Node.evaluate(self if len(kept) == len(self.expressions) else replace(self, expressions=kept), scope)


def link_node(document: Document, key: Key, entry: entries.LinkEntry) -> Node:
    name = str(key[1])
    if len(set(entry.points)) < len(entry.points):
        raise DesignError("a point is named twice. Name each once.", (*key, "points"))
    expressions = parsed(key, mass=entry.mass, centre=entry.centre, inertia=entry.inertia, z=entry.z)
    expressions |= {("points", index): reference(point) for index, point in enumerate(entry.points)}
    expressions |= wish_expressions(document, key, entry)
    expressions["parts",] = listed([expression_at((*key, "parts"), source) for source in entry.parts])

    # The drawing tools guess a steel bar. A mass that is typed over that guess keeps the bar's shape.
    guessed_shape = expressions["inertia",].is_call("bar_inertia") and "bar_mass" not in expressions["mass",].calls

    def build(fields: Fields) -> Value:
        points = {
            point: fields.point("points", i) for i, point in enumerate(entry.points) if ("points", i) in fields.values
        }
        frame = model.frame_of(list(points.values()))
        mean = sum(points.values(), 0j) / max(len(points), 1)
        centre = frame.place(complex(*fields.pair(LENGTH, "centre"))) if "centre" in fields else mean
        mass, inertia = fields.number(units.MASS, "mass"), fields.number(units.INERTIA, "inertia")
        if guessed_shape and mass > 0 and (guess := bar_mass(list(points.values()))):
            inertia *= mass / guess
        typed = real_body(mass, centre, inertia)
        z = _height(fields)
        hardware = (mass_at(f"mass of {name}", typed, z),) if typed.mass or typed.inertia else ()

        def link_with(parts: tuple[Piece, ...]) -> model.Link:
            body = body_of(parts + hardware) if parts or hardware else typed
            return model.Link(name, tuple(points), body.mass, frame.local(body.centre), body.inertia)

        built = fields.of_kind(list[Built], "parts")
        own = tuple(piece for item in built for piece in pieces_of(item))
        unweighted = tuple(piece for item in built for piece in pieces_of(item, bare=True))
        link = link_with(own)
        bare = link_with(unweighted) if built else link
        bare = replace(bare, mass=0.0, inertia=0.0) if entry.added else bare
        whole = Assembly(link, points, own + hardware, bare, typed, own, wishes_of(entry, fields), entry.added, z=z)
        return whole if entry.added else replace(whole, bare_pieces=unweighted + hardware)

    return _LinkNode(name, key, (entry, tuple(expressions)), expressions, build)


def _height(fields: Fields) -> float | None:
    return fields.number(LENGTH, "z") if "z" in fields else None


def weighed_node(node: Node, body: MassProperties) -> Node:
    """The link with the mass of its bare parts, which is given in its frame."""

    def build(fields: Fields) -> Value:
        typed: Assembly = node.build(fields)
        whole = body._replace(centre=typed.frame.place(body.centre))
        rest = mass_at(f"mass of {node.name}", combined([whole, body_of(typed.own).times(-1)]), typed.z)
        link = replace(typed.link, **body._asdict())
        pieces = (*typed.own, rest)
        return replace(typed, link=link, bare=link, pieces=pieces, weighed=True, bare_pieces=pieces)

    return replace(node, entry=(node.entry, body), build=build)


def anchor_node(_document: Document, key: Key, entry: entries.AnchorEntry) -> Node:
    return element_node(key, entry, {}, lambda fields: Anchor(entry.link, entry.point, fields.point("point")))


def weight_node(_document: Document, key: Key, entry: entries.WeightEntry) -> Node:
    if (match := entry.match.strip().lower()) not in _MATCHES:
        raise DesignError(f"{entry.match!r} is not an option. Choose from {', '.join(_MATCHES)}.", (*key, "match"))
    if match == ORDER and entry.z is None:
        raise DesignError("a weight that is to match its order needs its height. Give it a z.", (*key, "match"))

    def build(fields: Fields) -> Value:
        body = real_body(
            fields.number(units.MASS, "mass"), fields.point("place"), fields.number(units.INERTIA, "inertia")
        )
        return IdealWeight(str(key[1]), entry.link, body, match, _height(fields))

    expressions = parsed(key, place=entry.place, mass=entry.mass, inertia=entry.inertia, z=entry.z)
    return element_node(key, entry, expressions, build)
