"""The nodes of cams and of their lift tables."""

import numpy as np

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions.units import ANGLE, LENGTH
from constructions.graph.elements.element import closed_curve, element_node
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.cams.profiles import CamProfile
from geodesign.cams.tables import lift_through
from geodesign.cams.undercut import require_cuttable
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import FARTHEST
from geodesign.mechanism import model

_FINEST, _COARSEST = 1e-7, 1e-3
"""Of a cam's arcs, in metres."""


def cam_node(_document: Document, key: Key, entry: entries.CamEntry) -> Node:
    if entry.roller is not None and entry.face is not None:
        raise DesignError("give either a roller or a flat face, not both.", key)

    def build(fields: Fields) -> Value:
        profile, tolerance = closed_curve(fields, "profile"), fields.number(LENGTH, "tolerance")
        roller = fields.number(LENGTH, "roller") if "roller" in fields else 0.0
        face = fields.number(ANGLE, "face") if "face" in fields else None
        if roller < 0:
            raise NoSolution("its roller needs a radius above zero, or zero for a knife edge.")
        if not _FINEST <= tolerance <= _COARSEST:
            raise NoSolution(f"its tolerance is from {_FINEST * 1e3:g} to {_COARSEST * 1e3:g} mm.")
        if isinstance(profile, CamProfile):
            require_cuttable(profile)
            if entry.roller is None and entry.face is None:
                roller, face = profile.follower.roller, profile.follower.face
        names = entry.link, entry.centre, entry.follower, entry.point
        return model.Cam(str(key[1]), *names, profile, roller, face, tolerance)

    numbers = parsed(key, profile=entry.profile, roller=entry.roller, face=entry.face, tolerance=entry.tolerance)
    return element_node(key, entry, numbers, build)


def lift_node(_document: Document, key: Key, entry: entries.LiftEntry) -> Node:
    def build(fields: Fields) -> Value:
        dimension, (angles, lifts) = ANGLE if entry.angular else LENGTH, np.reshape(entry.rows, (-1, 2)).T
        if not np.abs(entry.rows).max(initial=0) < FARTHEST:
            raise NoSolution("it has a number that is too large.")
        within = fields.number(dimension, "within")
        return lift_through(np.radians(angles), lifts * fields.units.factor(dimension), within, entry.angular)

    return element_node(key, entry, parsed(key, within=entry.within), build)
