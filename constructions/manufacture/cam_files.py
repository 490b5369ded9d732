"""What is exported for a cam besides its outline of arcs."""

from dataclasses import dataclass

import numpy as np

from constructions.document.spreadsheets import csv_text
from constructions.manufacture.cuts import Cut, safe_name
from geodesign.cams.following import FollowerMotion, following
from geodesign.errors import GeoDesignError
from geodesign.exchange.writing import CUT, Drawing
from geodesign.geometry.tolerances import SPLINE_FIT
from geodesign.geometry.vectors import rotor
from geodesign.mechanism.link_poses import frames_for
from geodesign.mechanism.model import Cam, Mechanism
from geodesign.mechanism.motion import solve_motion
from geodesign.parts.kerf import offset
from geodesign.parts.outlines.splines import closed_spline

CUTTER = "CUTTER"
LARGEST_CUTTER = 1.0


@dataclass(frozen=True)
class CamFiles:
    """Those that are written on request."""

    spline: bool = False
    cutter: float = 0.0
    """The radius of the tool whose centre's path is wanted, in metres."""


def cam_of(cut: Cut, mechanism: Mechanism) -> Cam | None:
    return next((cam for cam in mechanism.cams if (cam.name, cam.link) == (cut.part.cam, cut.link)), None)


def cam_files(
    cut: Cut, cam: Cam, mechanism: Mechanism, wanted: CamFiles, flavour: str, taken: set[str]
) -> dict[str, tuple[str, bytes]]:
    """The name and content of each, by what it is. All are in the frame of the cam's link, and without kerf."""
    followed = following(cam, solve_motion(mechanism, frames_for(mechanism, 360)).steady)
    found = {"lift_table": (f"{safe_name(f'{cut.name} lift', taken)}.csv", _lift_table(followed, cam, mechanism))}
    if wanted.spline:
        drawing, frame = Drawing(), mechanism.frames[cam.link]
        for hole in cut.part.holes:
            drawing.contour(hole, drawing.layer(CUT))
        knots, controls = closed_spline(cam.profile, min(cam.tolerance, SPLINE_FIT))
        drawing.spline(knots, (controls - frame.origin) * rotor(-frame.angle), drawing.layer(CUT))
        found["spline"] = f"{safe_name(f'{cut.name} spline', taken)}.dxf", drawing.content()
    if wanted.cutter:
        check_cutter(cam, wanted.cutter)
        drawing = Drawing(flavour)
        drawing.contour(offset(cut.part.outline, wanted.cutter), drawing.layer(CUTTER, 1))
        found["cutter_path"] = f"{safe_name(f'{cut.name} cutter', taken)}.dxf", drawing.content()
    return found


def check_cutter(cam: Cam, radius: float) -> None:
    if not 0 <= radius <= LARGEST_CUTTER:
        raise GeoDesignError(f"The cutter's radius is from 0 to {LARGEST_CUTTER * 1e3:g} mm.")
    _, tangent, bend = cam.profile.at(np.linspace(cam.profile.start, cam.profile.end, 3601))
    turning = (bend / tangent).imag
    hollow = float((-np.sign(turning.sum()) * turning / np.abs(tangent)).max())
    if radius * hollow >= 1:
        raise GeoDesignError(
            f"The cutter is too large for {cam.called}, which has a hollow of radius "
            f"{1e3 / hollow:.4g} mm. "
            "Use a cutter whose radius is smaller."
        )


def _lift_table(followed: FollowerMotion, cam: Cam, mechanism: Mechanism) -> bytes:
    frame = mechanism.frames[cam.link]
    columns = {
        "angle (deg)": np.degrees(followed.turn * (np.sign(followed.turn[-1]) or 1)),
        "lift (mm)": followed.lift * 1e3,
        "pressure angle (deg)": np.degrees(followed.pressure_angle),
    }
    for name, points in (("profile", followed.contact), ("follower", followed.pitch)):
        local = (points - frame.origin) * rotor(-frame.angle) * 1e3
        columns |= {f"{name} x (mm)": local.real, f"{name} y (mm)": local.imag}
    rows = np.column_stack(list(columns.values())).round(6) + 0.0
    return csv_text([list(columns), *rows.tolist()]).encode()
