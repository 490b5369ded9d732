"""A mechanism's loads as linear functions of the mass that is added to its links, found by the general solver."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_IDEAL, TINY
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.loads import Loads, loads_of
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.reactions import joint_forces
from geodesign.mechanism.spatial import taken_about

_JOINT_STRIDE = 3


@dataclass(frozen=True, eq=False)
class Response:
    """`slopes @ added + bare`, for each instant and each component. `added` is (m, m·cx, m·cy, J) for each link."""

    slopes: Array
    bare: Array
    peak: bool
    """Whether its size is the peak, or the rms."""

    @cached_property
    def cones(self) -> Array:
        """Matrices on (added, 1). The size is the greatest of their norms."""
        whole = np.concatenate([self.slopes, self.bare[..., None]], axis=-1)
        if self.peak:
            return whole
        weights = np.ones(len(whole))
        weights[[0, -1]] = 0.5
        rows = whole * np.sqrt(weights / weights.sum())[:, None, None]
        return np.asarray(np.linalg.qr(rows.reshape(-1, whole.shape[-1]), mode="r"))[None]

    def size(self, added: Array) -> float:
        return float(np.linalg.norm(self.cones @ np.append(added, 1.0), axis=1).max())

    def smooth_size(self, added: Array, power: float = 200.0) -> tuple[float, Array]:
        """With its gradient. A peak is rounded off, and is then up to 3% too large."""
        values = self.cones @ np.append(added, 1.0)
        norms = np.linalg.norm(values, axis=1) + TINY
        shares = (norms / norms.max()) ** power
        size = float(norms.max() * shares.sum() ** (1 / power))
        return size, size * np.einsum("t,tc,tcp->p", shares / shares.sum() / norms**2, values, self.cones)[:-1]


class Responses:
    """Each link's parameters are about its pivot, in the directions of its own frame."""

    def __init__(self, loads: Loads, pivots: Mapping[str, Point], about: Point = 0j) -> None:
        """`loads` have their moment about the origin. Its own have it `about` that point."""
        self.pivots, self._about = pivots, about
        self.loads = self._moved(loads)

    def _moved(self, loads: Loads) -> Loads:
        return taken_about(loads, self._about, BALANCED_IDEAL) if self._about else loads

    def loads_with(self, variant: Mechanism) -> Loads:
        """Of the mechanism with other masses."""
        return self._moved(loads_of(variant, self.loads.motion))

    def _variants(self) -> Iterator[Mechanism]:
        """Without any mass, and then with each of four simple bodies on each link."""
        mechanism = self.loads.mechanism
        empty = mechanism.with_bodies({link.name: MassProperties(0.0, link.centre) for link in mechanism.links})
        yield empty
        for name, pivot in self.pivots.items():
            at = mechanism.frames[name].local(pivot)
            for mass, centre, inertia in ((1, at, 0), (1, at + 1, 0), (1, at + 1j, 0), (0, at, 1)):
                yield empty.with_bodies({name: MassProperties(mass, centre, inertia)})

    @cached_property
    def _loads(self) -> list[Loads]:
        return [*map(self.loads_with, self._variants())]

    def _response(self, curves: list[Array], bare: Array, peak: bool) -> Response:
        mass, along, across, inertia = np.moveaxis((np.array(curves[1:]) - curves[0]).reshape(-1, 4, len(bare)), 1, 0)
        columns = [mass, along - mass - inertia, across - mass - inertia, inertia]
        slopes = np.stack(columns, axis=1).reshape(-1, len(bare))
        known = np.isfinite(slopes).all(axis=0) & np.isfinite(bare)
        parts: list[Callable[[Array], Array]] = [np.real, np.imag] if np.iscomplexobj(bare) else [np.real]
        slopes, bare = (np.stack([part(values[known]) for part in parts], axis=1) for values in (slopes.T, bare))
        return Response(slopes, bare, peak)

    def of(self, quantity: str, peak: bool) -> Response:
        """`quantity` is "force", "moment" or "torque"."""
        name = quantity if quantity == "torque" else f"shaking_{quantity}"
        return self._response([getattr(loads, name) for loads in self._loads], getattr(self.loads, name), peak)

    @cached_property
    def joints(self) -> Response:
        """The peak force at any pin, where rigid bodies determine it."""

        def pins(mechanism: Mechanism) -> Array:
            forces = joint_forces(mechanism, self.loads.motion).pins
            # The two links at a plain pin have the same force.
            own = (
                key for key in forces if mechanism.holders[key[0]][:1] != [key[1]] or len(mechanism.holders[key[0]]) > 2
            )
            return np.concatenate([forces[key][::_JOINT_STRIDE] for key in own]).astype(complex)

        return self._response([pins(variant) for variant in self._variants()], pins(self.loads.mechanism), True)
