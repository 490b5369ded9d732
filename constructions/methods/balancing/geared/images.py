"""Writes a mirror image of the whole mechanism, or the image of an image."""

from collections.abc import Callable, Sequence
from typing import Any

from constructions.document.entries import StyleEntry
from constructions.expressions.syntax import quoted
from constructions.methods.balancing.geared.notes import Notes, argument
from constructions.values import UNUSED
from geodesign.mechanism.model import GROUND

COPIED = (
    "sliders",
    "slots",
    "gears",
    "belts",
    "racks",
    "cables",
    "cams",
    "noncircular",
    "springs",
    "dampers",
    "weights",
)
LEFT_OUT = ("links", "anchors", "lifts", "loads", "drive", "build")
"""Links and drives are written by themselves. Loads do not change the shaking."""
_LINKS = ("link", "on", "links", "pulleys", "follower")
_POINTS = ("point", "points", "centre", "centres")


class Image:
    def __init__(self, notes: Notes, number: int, mirrors: Sequence[str]) -> None:
        self._notes, self._number, self._mirrors = notes, number, mirrors
        self.flipped = len(mirrors) % 2 == 1
        self.points: dict[str, str] = {}
        self.links = {link.name: notes.draw.fresh(f"{link.name}_{number}") for link in notes.mechanism.moving_links}
        self.links[GROUND] = GROUND

    def of(self, figure: str) -> str:
        for mirror in self._mirrors:
            figure = f"mirrored({figure}, {mirror})"
        return figure

    def write(self, style: Callable[[str], dict[str, Any]]) -> None:
        notes, mechanism = self._notes, self._notes.mechanism
        for point in mechanism.holders:
            self.points[point] = notes.drawn(f"{point}_{self._number}", self.of(quoted(point)), "")
        for point in mechanism.link[GROUND].points:
            notes.draw.anchor(self.points[point])
        for link in mechanism.moving_links:
            self._link(link.name, [self.points[point] for point in link.points], style(link.name))
        values = notes.design.values
        for table in COPIED:
            for name, entry in getattr(notes.document, table).items():
                if values[f"{table}.{name}"] is not UNUSED:
                    self._element(table, name, entry.model_dump(exclude_unset=True, exclude_none=True))

    def _link(self, link: str, points: list[str], style: dict[str, Any]) -> None:
        notes, name = self._notes, self.links[link]
        body = notes.named(f"{name}_body", self.of(f"body({quoted(link)})"))
        frame = f"pose({points[0]}, {points[1]})" if points[1:] else f"pose({points[0]}.x, {points[0]}.y, 0)"
        local = notes.named(f"{name}_centre", f"carried({body}.centre, {frame}, pose(0, 0, 0))")
        masses = {"mass": f"{body}.mass", "centre": [f"{local}.x", f"{local}.y"], "inertia": f"{body}.inertia"}
        notes.draw.link(name, points, "", **masses, **style)

    def _element(self, table: str, name: str, fields: dict[str, Any]) -> None:
        if table in ("sliders", "racks") or "angle" in fields:
            line = self.of(f"line(point(0, 0), {argument(fields.get('angle', 0))})")
            fields["angle"] = f"{line}.angle" + " + 180°" * (table == "racks" and self.flipped)
        if table == "sliders" and fields["point"] not in self.points:
            fields["point"] = self._notes.mechanism.link[fields["link"]].points[0]
        if table in ("springs", "dampers"):
            fields["links"] = list(self._notes.design.values[f"{table}.{name}"].links)
        if table == "cams":
            cam, flat = quoted(f"cams.{name}"), self._notes.design.values[f"cams.{name}"].face is not None
            face = self.of(f"line(point(0, 0), face_angle({cam}))")
            fields |= {"face": f"{face}.angle"} if flat else {"roller": f"roller_radius({cam})"}
        for key, value in fields.items():
            if key in ("path", "place", "profile") or (key, table) == ("pitch", "noncircular"):
                fields[key] = self.of(argument(value))
            elif key in _LINKS + _POINTS:
                names = self.links if key in _LINKS else self.points
                fields[key] = [names[each] for each in value] if isinstance(value, list) else names[value]
        self._notes.draw.element(table, self._notes.draw.fresh(f"{name}_{self._number}"), **fields)

    def drive(self) -> None:
        """A motor of its own for each of the machine's, in step with it."""
        values = self._notes.design.values
        for index, entry in enumerate(self._notes.document.drive, 1):
            if values[f"drive.{index}"] is not UNUSED:
                fields = entry.model_dump(exclude_unset=True, exclude_none=True)
                fields |= {key: self.links[fields[key]] for key in ("link", "on") if key in fields}
                self._notes.draw.drive(**fields | ({"sweep": f"-({argument(entry.sweep)})"} if self.flipped else {}))


def own_style(notes: Notes, link: str) -> dict[str, Any]:
    """The keys by which a link departs from `[build]`."""
    entry = notes.document.links[link]
    return entry.model_dump(include=set(StyleEntry.model_fields), exclude_none=True)
