"""A free plate under unit loads: plane stress in its plane, and Mindlin's bending out of it.

A unit load is held in balance by the plate's own inertia. So any loads that the plate carries are a sum of unit
solutions, and whatever they leave over is what accelerates the plate. Stresses do not depend on the modulus.

A *couple* is a force times the height at which it acts above the middle of the plate: complex, like the force.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array, Point, as_xy, cross, dot
from geodesign.interruption import checkpoint
from geodesign.parts.shapes import Shape
from geodesign.strength.plates.meshing import meshed

_CORNERS = np.array([[0.0, 1, 0], [0, 0, 1]]), np.full(3, 1 / 6)
_UNLOCKING = 0.02
"""Softens the shear of triangles that are far wider than the plate is thick, which would else be too stiff."""
_AT_ONCE = 12
"""Seats that are solved in one pass over the factors."""


class Seat(NamedTuple):
    """Where loads enter. Each field is (load, xx yy xy, vertex), for loads of one."""

    centre: Point
    stretching: Array
    """Forces per length, for the `shares` of a force and a torque."""
    bending: Array
    """Moments per length, for a couple along x, one along y, and a force out of the plane."""

    def shares(self, force: Array, torque: Array) -> list[Array]:
        """A pin presses on half of its hole, as a cosine: that is a Fourier series round the hole."""
        size = np.abs(force)
        double = (force / np.where(size > 0, size, 1)) ** 2
        second, fourth = size * double * 2 / 3, size * double**2 * -2 / 15
        every = [force.real, force.imag, torque, size, second.real, second.imag, fourth.real, fourth.imag]
        return every[: len(self.stretching)]


class ElasticPlate:
    """Raises `NoSolution` if it cannot be meshed. Its seats are solved when first asked for, and kept."""

    def __init__(
        self, shape: Shape, thickness: float, poisson: float, corner_radius: float, coarseness: float = 1.0
    ) -> None:
        from scipy.sparse import bmat
        from skfem import Basis, ElementTriP2

        self.triangles = triangles = meshed(shape, corner_radius, coarseness)
        checkpoint()
        self.poisson, self.nodes = poisson, triangles.nodes
        basis = Basis(triangles.mesh, ElementTriP2(), intorder=4)
        if not abs(basis.dx.sum() / shape.section.mass - 1) < 0.02:
            raise NoSolution("its outline could not be meshed")
        value, x, y = _sampled(basis)
        area = basis.dx.reshape(-1, 1)

        def integral(first: Any, second: Any, weight: Array = area) -> Any:
            checkpoint()
            return first.T @ second.multiply(weight)

        xx, xy, yy, shear = integral(x, x), integral(x, y), integral(y, y), (1 - poisson) / 2
        mixed = poisson * xy + shear * xy.T
        plane = bmat([[xx + shear * yy, mixed], [mixed.T, yy + shear * xx]])
        # The unknowns of bending are the displacement per height, along x and y, and the deflection.
        squares = 2 * basis.dx.sum(axis=1, keepdims=True)
        stiff = (basis.dx * 10 * shear / (thickness**2 + _UNLOCKING * squares)).reshape(-1, 1)
        strains = bmat([[value, None, x], [None, value, y]], "csr")
        bent = integral(strains, strains, np.vstack([stiff, stiff])) + bmat([[plane, None], [None, 0 * xx]])

        self._mass, count = integral(value, value), len(self.nodes)
        self.centre = complex((self._mass @ self.nodes).sum() / self._mass.sum())
        arm, one, none = self.nodes - self.centre, np.ones(count), np.zeros(count)
        far = int(np.abs(self.nodes - self.nodes[0]).argmax())
        span = self.nodes[far] - self.nodes[0]
        held = [0, count, far + count * (abs(span.real) > abs(span.imag))]
        self._stretched = self._solver(plane, [[one, none], [none, one], [-arm.imag, arm.real]], held)
        rigid = [[none, none, one], [-one, none, arm.real], [none, -one, arm.imag]]
        self._bent = self._solver(bent, rigid, [0, count, 2 * count])

        value, *slopes = _sampled(Basis(triangles.mesh, ElementTriP2(), quadrature=_CORNERS))
        gather = value[:, : len(triangles.vertices)].T
        self._slopes = [(gather.multiply(1 / gather.sum(axis=1)[:, None]) @ each).tocsr() for each in slopes]
        self._seats: dict[tuple[float, ...], Seat] = {}

    def _solver(self, stiffness: Any, rigid: list[list[Array]], held: list[int]) -> Callable[[Array], Array]:
        """From nodal loads, a column for each case, to fields."""
        from scipy.sparse.linalg import splu

        checkpoint()
        modes = np.array([np.concatenate(mode) for mode in rigid]).T
        inertia = np.array([np.concatenate([self._mass @ each for each in mode]) for mode in rigid]).T
        free = np.setdiff1d(np.arange(len(modes)), held)
        try:
            matrix = stiffness.tocsr()[free][:, free].tocsc()
            factors = splu(matrix, "MMD_AT_PLUS_A", 0.0, relax=1, panel_size=4, options={"SymmetricMode": True})
        except RuntimeError:
            raise NoSolution("its mesh falls apart") from None

        def solve(loads: Array) -> Array:
            checkpoint()
            moved, count = np.zeros_like(loads), len(self.nodes)
            moved[free] = factors.solve((loads - inertia @ np.linalg.solve(modes.T @ inertia, modes.T @ loads))[free])
            (ux, vx), (uy, vy) = ([slope @ moved[at : at + count] for at in (0, count)] for slope in self._slopes)
            fields = [ux + self.poisson * vy, vy + self.poisson * ux, (1 - self.poisson) / 2 * (uy + vx)]
            return np.array(fields).transpose(2, 0, 1)

        return solve

    @cached_property
    def spinning(self) -> Array:
        """The stress of turning about its centre at 1 rad/s, with a density of one."""
        pull = self._mass @ (self.nodes - self.centre)
        return self._stretched(np.concatenate([pull.real, pull.imag])[:, None])

    def bore(self, hole: int) -> Seat:
        """For a pin in one of the shape's holes."""
        if (hole,) not in self._seats:
            inward = self.triangles.inward * (self.triangles.contour == hole + 1)
            way, scale = np.exp(1j * np.angle(inward)), 2 / np.abs(inward).sum()
            waves = [way.real**0, (way**2).real, (way**2).imag, (way**4).real, (way**4).imag]
            pushes = [scale * inward * wave for wave in (way.real, way.imag, *(2 / np.pi * each for each in waves))]
            [self._seats[hole,]] = self._solved([self._loads(np.abs(inward), pushes)])
        return self._seats[hole,]

    def nearest(self, places: Array, spacing: float, on_edge: bool) -> Array:
        """A node for each place. Places that lie within about `spacing` along an edge get the same one."""
        nodes = np.flatnonzero(self.triangles.inward if on_edge else self._areas)
        found = nodes[np.abs(self.nodes[nodes] - places[:, None]).argmin(axis=1)]
        if not on_edge:
            return np.asarray(found)
        # The two walls of a slot are told apart by the way that they face.
        facing = np.round(np.angle(self.triangles.inward[nodes]) / (np.pi / 2) + 0.1) % 4
        cells = np.column_stack([facing, *(np.floor(each / spacing) for each in as_xy(self.nodes[nodes]).T)])
        _, first, cell = np.unique(cells, axis=0, return_index=True, return_inverse=True)
        return np.asarray(nodes[first[cell.ravel()[np.searchsorted(nodes, found)]]])

    def patches(self, nodes: Sequence[int], radius: float, on_edge: bool) -> list[Seat]:
        """For loads that are each spread over the material round a node, or over the edge there."""
        new = [node for node in nodes if (node, radius, on_edge) not in self._seats]
        for some in (new[start : start + _AT_ONCE] for start in range(0, len(new), _AT_ONCE)):
            seats = self._solved([self._loads(self._spread(node, radius, on_edge), []) for node in some])
            self._seats |= {(node, radius, on_edge): seat for node, seat in zip(some, seats, strict=True)}
        return [self._seats[node, radius, on_edge] for node in nodes]

    def _spread(self, node: int, radius: float, on_edge: bool) -> Array:
        inward, distances = self.triangles.inward, np.abs(self.nodes - self.nodes[node])
        weights = self._areas
        if on_edge:
            same = self.triangles.contour == self.triangles.contour[node]
            weights = np.abs(inward) * same * (dot(inward, inward[node]) >= 0)
        reach = max(radius, 1.01 * np.sort(distances[weights > 0])[:5].max())
        return np.asarray(weights * np.maximum(1 - (distances / reach) ** 2, 0))

    @cached_property
    def _areas(self) -> Array:
        """A quadratic triangle gives all of an even load to the middles of its sides."""
        middles = np.arange(len(self.nodes)) >= len(self.triangles.vertices)
        return np.asarray(self._mass @ np.ones(len(middles)) * middles)

    def _loads(self, weights: Array, pushes: list[Array]) -> tuple[Point, Array, Array]:
        """A seat's centre, and its nodal loads in the plane and across it.

        The first two `pushes` are made exactly unit forces, and the rest exactly balanced.
        """
        weights = weights / weights.sum()
        arm = self.nodes - (centre := complex(weights @ self.nodes))
        twist = 1j * arm * weights / (weights @ np.abs(arm) ** 2)
        balanced = [push - push.sum() * weights - cross(arm, push).sum() * twist for push in pushes or [0 * twist] * 2]
        loads = np.array([balanced[0] + weights, balanced[1] + 1j * weights, twist, *balanced[2:]]).T
        across = np.zeros((3, len(weights), 3))
        across[0, :, :2], across[1, :, :2], across[2, :, 2] = loads[:, :2].real, loads[:, :2].imag, weights
        return centre, np.vstack([loads.real, loads.imag]), across.reshape(-1, 3)

    def _solved(self, loads: Sequence[tuple[Point, Array, Array]]) -> list[Seat]:
        """They must all have as many cases."""
        centres, in_plane, across = zip(*loads, strict=True)
        fields = self._stretched(np.hstack(in_plane)), self._bent(np.hstack(across))
        return list(map(Seat, centres, *(np.split(each, len(loads)) for each in fields)))


def _sampled(basis: Any) -> list[Any]:
    """The matrices that give a field, and its slopes along x and y, at each quadrature point."""
    from scipy.sparse import csr_array

    fields = np.array([[np.asarray(each), *each.grad] for (each,) in basis.basis]).swapaxes(0, 1)
    rows = np.broadcast_to(np.arange(basis.dx.size).reshape(basis.dx.shape), fields.shape[1:]).ravel()
    columns = np.broadcast_to(basis.element_dofs[..., None], fields.shape[1:]).ravel()
    return [csr_array((each.ravel(), (rows, columns)), shape=(basis.dx.size, basis.N)) for each in fields]


@lru_cache(maxsize=32)
def elastic_plate(
    shape: Shape, thickness: float, poisson: float, corner_radius: float, coarseness: float = 1.0
) -> ElasticPlate:
    """A part that has not changed is not solved again."""
    return ElasticPlate(shape, thickness, poisson, corner_radius, coarseness)
