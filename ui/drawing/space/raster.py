"""Finds the face that is nearest to the eye at each pixel, by a depth buffer that is filled row by row."""

import numpy as np

from geodesign.geometry.vectors import Array

NOTHING = -1
_FACE_BITS, _DEPTH_STEPS = 24, 4096
"""A pixel holds its depth, in so many steps to a pixel's width, and under that its face."""
_EDGE_ON = 1e-4
"""A face whose normal points less towards the eye is not seen."""
_FAR = -(1 << 62) - 1
"""Its lowest bits are all set, as those of `NOTHING` are."""


def nearest_faces(points: Array, normals: Array, edges: Array, width: int, height: int) -> Array:
    """In pixels: x to the right, y down, z towards the eye. `edges` has rows of two points and a face."""
    x, y, z = np.ascontiguousarray(points.T)
    rows = np.clip(np.ceil(y - 0.5), 0, height).astype(np.int64)
    first, second, face = edges[(normals[:, 2] > _EDGE_ON)[edges[:, 2]]].T
    anchors = np.zeros(len(normals), dtype=np.int64)
    anchors[face] = first
    crossing = np.flatnonzero(rows[first] != rows[second])
    first, second, face = first[crossing], second[crossing], face[crossing]

    # Where each edge crosses the middle of each row. Sorted, these are the ends of a face's spans, two by two.
    counts, slope = np.abs(rows[second] - rows[first]), (x[second] - x[first]) / (y[second] - y[first])
    row = _ramps(np.minimum(rows[first], rows[second]), counts)
    across = np.repeat(x[first] - 0.5 + (0.5 - y[first]) * slope, counts) + np.repeat(slope, counts) * row
    column = np.clip(np.ceil(across), 0, width).astype(np.int64)
    ends = np.sort((np.repeat(face, counts) << 32) | (row << 16) | column)
    lengths = ends[1::2] - ends[::2]
    starts, lengths = ends[::2][lengths > 0], lengths[lengths > 0]
    face, row, column = starts >> 32, (starts >> 16) & 0xFFFF, starts & 0xFFFF

    normal, anchor = normals[face], anchors[face]
    along, down = -normal[:, 0] / normal[:, 2], -normal[:, 1] / normal[:, 2]
    depth = z[anchor] + along * (column + 0.5 - x[anchor]) + down * (row + 0.5 - y[anchor])
    value, step = ((each * _DEPTH_STEPS).astype(np.int64) << _FACE_BITS for each in (depth, along))
    buffer = np.full(width * height, _FAR)
    np.maximum.at(buffer, _ramps(row * width + column, lengths), _ramps(value | face, lengths, step))
    buffer <<= 64 - _FACE_BITS
    buffer >>= 64 - _FACE_BITS
    return buffer.reshape(height, width)


def _ramps(starts: Array, counts: Array, steps: Array | None = None) -> Array:
    """From each start, so many numbers that rise by its step, or by one. No count is zero."""
    rises = np.ones(counts.sum(), dtype=np.int64) if steps is None else np.repeat(steps, counts)
    lasts = starts + (counts - 1) * (1 if steps is None else steps)
    rises[np.cumsum(counts) - counts] = starts - np.append(0, lasts)[:-1]
    return np.cumsum(rises, out=rises)
