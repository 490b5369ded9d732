"""Followers on polygons, worked out with nothing from the product. Lengths are in mm."""

import numpy as np
import shapely


def reference_lift(degrees):
    """Cycloidal: up by 20 in 120°, and down again from 180° to 300°."""

    def cycloid(share):
        share = np.clip(share, 0, 1)
        return share - np.sin(2 * np.pi * share) / (2 * np.pi)

    return 20 * (cycloid(degrees / 120) - cycloid((degrees - 180) / 120))


def clearance(outline, points, roller=0.0, normals=None):
    """Of a roller, a knife or a flat face from a cam. Below zero it is in it."""
    if normals is not None:
        return (normals.conjugate()[:, None] * (points[:, None] - outline)).real.min(axis=1)
    corners = np.column_stack([outline.real, outline.imag])
    edges = shapely.STRtree(shapely.linestrings(np.stack([corners, np.roll(corners, 1, axis=0)], axis=1)))
    _, distances = edges.query_nearest(
        shapely.points(points.real, points.imag), return_distance=True, all_matches=False
    )
    return (
        np.where(shapely.contains_xy(shapely.Polygon(corners), points.real, points.imag), -distances, distances)
        - roller
    )


def lowered(gap, start):
    """The lifts at which `gap(lifts)` closes, by the secant method from `start`."""
    lifts = start
    for _ in range(4):
        now = gap(lifts)
        lifts = lifts - now * 0.05 / (gap(lifts + 0.05) - now)
    assert np.abs(gap(lifts)).max() < 1e-4
    return lifts
