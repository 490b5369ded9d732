"""Writes a mirror image of the whole mechanism, or the image of an image."""

from collections.abc import Sequence
from typing import Any, TypeVar

from constructions.expressions.units import Quantity
from constructions.methods.balancing.recipe import Balancing
from constructions.notation import GROUND_LINK, Ref, as_written, deg, link_named, named, point_named, rules
from constructions.notation.tables import Role, role_of
from constructions.values import UNUSED, Assembly
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND, Cam, Slider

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
LEFT_OUT = ("links", "anchors", "lifts", "loads", "drive", "build", "motor", "flywheel", "frame", "mounts", "friction")
"""Links and drives are written by themselves. The rest does not change the shaking."""
_Mirrored = TypeVar("_Mirrored", Point, Line, Curve, MassProperties)


class MirrorCopy:
    def __init__(self, draw: Balancing, number: int, mirrors: Sequence[Ref[Line]]) -> None:
        """Writes all but its drives."""
        self._draw, self._number, self._mirrors = draw, number, mirrors
        self._flipped = len(mirrors) % 2 == 1
        self._sliders: dict[str, Ref[Slider]] = {}
        mechanism = draw.mechanism
        self.links = {link.name: draw.reserve(f"{link.name}_{number}", Assembly) for link in mechanism.moving_links}
        self.links[GROUND] = GROUND_LINK
        self.points = {at: draw.let(f"{at}_{number}", self._image(point_named(at)), "") for at in mechanism.holders}
        for point in mechanism.link[GROUND].points:
            draw.anchor(self.points[point])
        for link in mechanism.moving_links:
            self._link(link.name, [self.points[point] for point in link.points])
        for table in COPIED:
            for name, entry in getattr(draw.start.document, table).items():
                if draw.start.values[f"{table}.{name}"] is not UNUSED:
                    self._element(table, name, entry.model_dump(exclude_unset=True, exclude_none=True))

    def _image(self, figure: Ref[_Mirrored]) -> Ref[_Mirrored]:
        for mirror in self._mirrors:
            figure = rules.mirrored(figure, mirror)
        return figure

    def _direction(self, angle: Ref[Quantity]) -> Ref[Quantity]:
        return self._image(rules.line(rules.point(0, 0), angle)).angle

    def _link(self, original: str, points: list[Ref[Point]]) -> None:
        draw, link, first = self._draw, self.links[original], points[0]
        body = draw.define(f"{link.name}_body", self._image(rules.body(link_named(original))))
        frame = rules.pose(first, points[1]) if points[1:] else rules.pose(first.x, first.y, 0)
        local = draw.define(f"{link.name}_centre", rules.carried(body.centre, frame, rules.pose(0, 0, 0)))
        draw.add_link(link, points, "", mass=body.mass, centre=[local.x, local.y], inertia=body.inertia)

    def _element(self, table: str, name: str, fields: dict[str, Any]) -> None:
        """`fields` are as the user's document has them."""
        draw, value = self._draw, self._draw.start.values[f"{table}.{name}"]
        if table in ("sliders", "racks") or "angle" in fields:
            angle = self._direction(as_written(fields.get("angle", 0)))
            fields["angle"] = angle + deg(180) if table == "racks" and self._flipped else angle
        if table == "sliders" and fields["point"] not in self.points:
            fields["point"] = draw.mechanism.link[fields["link"]].points[0]
        if table in ("springs", "dampers"):
            fields["links"] = list(value.links)
        if table == "cams":
            cam = named(f"cams.{name}", Cam)
            if value.face is None:
                fields["roller"] = rules.roller_radius(cam)
            else:
                fields["face"] = self._direction(rules.face_angle(cam))
        for key, written in fields.items():
            if (role := role_of(key)) in (Role.LINK, Role.POINT):
                copies = self.links if role is Role.LINK else self.points
                fields[key] = [copies[each] for each in written] if isinstance(written, list) else copies[written]
            elif role is Role.EXPRESSION and (key != "pitch" or table == "noncircular"):  # else it is that of teeth
                fields[key] = self._image(as_written(written))
        copy = draw.add_copy(table, f"{name}_{self._number}", fields)
        if table == "sliders":
            self._sliders[name] = copy

    def drive(self) -> None:
        """A motor of its own for each of the machine's, in step with it."""
        design = self._draw.start
        for index, entry in enumerate(design.document.drive, 1):
            if design.values[f"drive.{index}"] is not UNUSED:
                fields = entry.model_dump(exclude_unset=True, exclude_none=True)
                fields |= {key: self.links[fields[key]] for key in ("link", "on") if key in fields}
                if entry.slider:  # the copy of its guide is mirrored already, so the stroke stays
                    self._draw.add_linear_drive(self._sliders[fields.pop("slider")], **fields)
                    continue
                if self._flipped:
                    fields["sweep"] = -as_written(entry.sweep)
                self._draw.add_drive(**fields)
