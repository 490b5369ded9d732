"""A load as a table: over the input's angle, or over a slider's travel."""

import math
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from constructions.design import Design
from constructions.document.entries import LoadEntry
from constructions.document.schema import Document
from constructions.editing.grids.grid import Grid, GridEdit, Place, Rows, rounded
from constructions.editing.rows import Row, WordRow
from constructions.errors import DesignError, Key
from constructions.expressions.units import ANGLE, FORCE, LENGTH, TORQUE
from constructions.running import RunningPlot
from constructions.tables import Column
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import PARALLEL
from geodesign.geometry.vectors import dot, rotor
from geodesign.mechanism.model import Load, Slider, SliderLoad, turns_spanned
from geodesign.mechanism.motion import solve_motion
from geodesign.mechanism.strokes import stroke_ends
from geodesign.wording import called, capitalised

_TRAVELS = ("position", "stroke", "displacement", "s", "x", "Weg", "Hub")
_NEW_FORCE, _NEW_STROKE = 500, 0.05
"""In newtons and metres: of a new load, and of a slider that cannot run yet."""
_WAYS = (("to the right", "right"), ("upward", "upper"), ("to the left", "left"), ("downward", "lower"))
"""How a stroke in each quarter is called, and the end that it leads to."""


def load_grid(design: Design, name: str) -> Grid:
    entry = design.document.get(design.graph.nodes[name].key)
    return (_TravelGrid if entry.slider else _InputGrid)(design, name)


def with_slider_load(design: Design, guide: str) -> tuple[Document, str]:
    """A load like a press's on the slider of that entry. Also returns the name by which the graph knows it."""
    taken = design.document.loads
    name = next(
        each for count in range(len(taken) + 1) if (each := f"load{count + 1}" if count else "load") not in taken
    )
    return design.document.edited({("loads", name): _pressing(design, guide)}), f"loads.{name}"


def _pressing(design: Design, guide: str) -> dict[str, Any]:
    """It resists the last quarter of the stroke that leads away from the rest of the machine."""
    slider, stroke = design.values[f"sliders.{guide}"], _NEW_STROKE
    if not isinstance(slider, Slider) or slider.link not in design.links:
        raise DesignError(f"The slider {guide} is undefined, so it can take no load yet.")
    with suppress(GeoDesignError):
        low, high = stroke_ends(slider, solve_motion(design.skeleton))
        stroke = high - low or stroke
    others = [at for link in design.links.values() for at in link.points.values()]
    own = list(design.links[slider.link].points.values())
    forward = dot(rotor(slider.angle), complex(np.mean(own or [0]) - np.mean(others or [0]))) >= 0
    quarter = float(f"{stroke / 4 / design.units.factor(LENGTH):.2g}")
    return {
        "slider": guide,
        "curve": [[0, _NEW_FORCE], [rounded(quarter / 2), _NEW_FORCE], [rounded(quarter), 0]],
        "resists": "forward" if forward else "backward",
        "origin": "front" if forward else "back",
    }


class _OverRow(WordRow):
    """What a load's table goes by. Changing it starts a new table."""

    def written(self, design: Design, value: Any) -> Document:
        key, guide = self.key[:2], self.words[self.options.index(value)]
        entry, load = design.document.get(key), design.values[f"loads.{key[1]}"]
        if guide == entry.slider:
            return design.document
        if not isinstance(load, Load):
            raise DesignError("The load is undefined. Mend that first.")
        place = {"link": load.link, "at": load.at}
        return design.document.edited({key: place | (_pressing(design, guide) if guide else {})})


class _LoadGrid(Grid):
    OFFER = "Edit it as a table…"

    @property
    def _key(self) -> Key:
        return self.design.graph.nodes[self.name].key

    @property
    def _entry(self) -> LoadEntry:
        return self.design.document.loads[str(self._key[1])]

    @property
    def title(self) -> str:
        link = self._entry.link or self.design.document.sliders[str(self._entry.slider)].link
        return f"{capitalised(called('load', str(self._key[1])))} on {link}"

    @property
    def _linear(self) -> bool:
        return any(drive.slider for drive in self.design.document.drive[:1])

    @property
    def settings(self) -> list[Row]:
        entry, sliders = self._entry, self.design.document.sliders
        guides = [name for name, each in sliders.items() if each.link == entry.link or name == entry.slider]
        options = (
            f"the input's {'travel' if self._linear else 'angle'}",
            *(f"the travel of {name}" for name in guides),
        )
        return [_OverRow("", "Goes by", (*self._key, "slider"), options=options, words=(None, *guides))] * bool(guides)


class _InputGrid(_LoadGrid):
    @property
    def hint(self) -> str:
        load = self.design.values[self.name]
        beyond = "The first and the last hold beyond the ends." if self._linear else "They repeat after whole turns."
        steady = isinstance(load, Load) and bool(load.force or load.torque)
        return (
            f"By how far the input has {'moved' if self._linear else 'turned, counter-clockwise,'} from where it is "
            f"drawn. The rows are joined by straight lines. {beyond}"
            + " They add to its constant force and torque."
            * steady
        )

    def _columns(self) -> tuple[Column, ...]:
        angles = ("input", "input angle", "crank angle", "crank", "theta", "θ", "phi", "Winkel", "Kurbelwinkel")
        return (
            Column("travel", LENGTH, self.design.units.length, ("distance", *_TRAVELS))
            if self._linear
            else Column("angle", ANGLE, "°", angles),
            Column("force x", FORCE, "N", ("Fx", "x force", "Kraft x"), required=False),
            Column("force y", FORCE, "N", ("Fy", "y force", "Kraft y"), required=False),
            Column("torque", TORQUE, "N·m", ("T", "M", "Mz", "moment", "Drehmoment"), required=False),
        )

    def _rows(self) -> Rows:
        return list(self._entry.table)

    def _with_new_row(self, row: int) -> Rows:
        return super()._with_new_row(row) if self.rows else [[0, 0, 0, 0], [100 if self._linear else 180, 0, 0, 0]]

    def _counted(self, rows: Rows, edited: Place | None = None) -> GridEdit:
        """Without any rows it is a constant load."""
        return super()._counted(rows, edited) if rows else self._written(rows)

    def _written(self, rows: Rows, edited: Place | None = None) -> GridEdit:
        changes: dict[Key, Any] = {(*self._key, "table"): rows or None}
        note, load = "", self.design.values[self.name]
        if self._entry.at is None and isinstance(load, Load) and any(row[1] or row[2] for row in rows):
            changes[*self._key, "at"], note = load.at, f"The force acts at {load.at}."
        return GridEdit(self.design.document.edited(changes), note)

    def _plots(self) -> list[RunningPlot]:
        load, numbers = self.design.values[self.name], self._numbers
        if self.fault or not isinstance(load, Load):
            return []
        end = numbers[0, 0] + 360 * turns_spanned(load)
        if not self._linear and end > numbers[-1, 0] + PARALLEL:
            numbers = np.vstack([numbers, [end, *numbers[0, 1:]]])
        x, *curves = (numbers + np.array([0, load.force.real, load.force.imag, load.torque])).T
        along = f"travel, {self.design.units.length}" if self._linear else "input, °"
        plots = [RunningPlot(title, x, along, {title: y}) for title, y in zip(self.headings[1:], curves, strict=True)]
        return [plot for plot, y in zip(plots, curves, strict=True) if y.any()] or plots[:1]


class _TravelGrid(_LoadGrid):
    @cached_property
    def _stroke(self) -> float:
        """In the file's unit. Zero while the machine cannot run."""
        with suppress(GeoDesignError):
            for load in self.design.skeleton.every(SliderLoad):
                if load.name == self._key[1]:
                    return (load.ends[1] - load.ends[0]) / self.design.units.factor(LENGTH)
        return 0.0

    @property
    def hint(self) -> str:
        hint = "A force along the guide. The rows are joined by straight lines, and outside them there is none."
        if not self._stroke or self.fault or not self.rows:
            return hint
        (distances, forces), unit = self._numbers.T, self.design.units
        within = np.unique(np.clip(distances, 0, self._stroke))
        work = float(np.trapezoid(np.interp(within, distances, forces), within)) * unit.factor(LENGTH)
        return f"{hint} The stroke is {digits(self._stroke)} {unit.length}, and the work in it {digits(work)} J."

    @property
    def settings(self) -> list[Row]:
        slider = self.design.values[f"sliders.{self._entry.slider}"]
        quarter = round(slider.angle / (math.pi / 2)) if isinstance(slider, Slider) else 0
        (forward, front), (backward, back) = _WAYS[quarter % 4], _WAYS[(quarter + 2) % 4]
        acts = {
            "forward": f"resists the stroke {forward}",
            "backward": f"resists the stroke {backward}",
            "both": "resists both strokes",
            "neither": f"always pushes {forward}",
        }
        ends = {"front": f"the stroke's {front} end", "back": f"the stroke's {back} end"}
        return [
            *super().settings,
            WordRow("", "The force", (*self._key, "resists"), options=tuple(acts.values()), words=tuple(acts)),
            WordRow("", "Distance from", (*self._key, "origin"), options=tuple(ends.values()), words=tuple(ends)),
        ]

    def _columns(self) -> tuple[Column, ...]:
        return (
            Column("distance", LENGTH, self.design.units.length, ("travel", *_TRAVELS)),
            Column("force", FORCE, "N", ("F", "load", "press force", "Kraft", "Presskraft")),
        )

    def _rows(self) -> Rows:
        return list(self._entry.curve)

    def _with_new_row(self, row: int) -> Rows:
        return super()._with_new_row(row) if self.rows else [[0, 0], [1, 0]]

    def _written(self, rows: Rows, edited: Place | None = None) -> GridEdit:
        first, last = (self.number(rows[row][0], row, 0) for row in (0, len(rows) - 1))
        outside = self._stroke and (first < 0 or last > self._stroke * (1 + PARALLEL))
        stroke = f"{digits(self._stroke)} {self.design.units.length}"
        note = f"The slider only goes from 0 to {stroke}: the rest is never reached."
        return GridEdit(self.design.document.edited({(*self._key, "curve"): rows}), note if outside else "")

    def _plots(self) -> list[RunningPlot]:
        if self.fault or len(self.rows) < 2:
            return []
        distances, forces = self._numbers.T
        x = np.concatenate(
            [[min(distances[0], 0), distances[0]], distances, [distances[-1], max(distances[-1], self._stroke)]]
        )
        along = f"distance from the end of the stroke, {self.design.units.length}"
        return [RunningPlot("Force, N", x, along, {"force": np.pad(forces, 2)})]
