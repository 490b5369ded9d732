"""A disc cam by the classic inversion: the cam is held still, and the follower is carried round it."""

import numpy as np

from constructions.methods.recipe import Construction
from geodesign.cams.laws import LAWS
from geodesign.parts.catalogue import DENSITIES

TABLE, SOURCE = "table", "motion"
"""The names of its `[lifts]` entry, and of the choice that uses it."""
_MECHANISM = "ground, shaft, follower, `sliders.guide`, `cams.cam`, `springs.spring`, `drive.1`"


def cam(draw: Construction) -> None:
    _inputs(draw)
    _follower(draw)
    _motion(draw)
    _inversion(draw)
    _checks(draw)
    _machine(draw)


def _inputs(draw: Construction) -> None:
    draw.choice(SOURCE, ["segments", TABLE], "Given by", "Lift")
    draw.value("height", 20, "Height", "Lift", "mm", range=[1, 60])
    for name, span, dwell, length in (
        ("rise", 120, "top", 60),
        ("fall", 120, "bottom", "360 - rise_angle - top_dwell - fall_angle"),
    ):
        draw.value(f"{name}_angle", span, f"{name.capitalize()} in", "Lift", "°", range=[20, 180])
        draw.choice(f"{name}_law", list(LAWS), f"Law of the {name}", "Lift")
        draw.value(f"{dwell}_dwell", length, f"Dwell at the {dwell}", "Lift", "°")
    draw.value("rpm", 300, "Speed", "Cam", "rpm", range=[10, 1500])
    draw.value("stations", 12, "Stations drawn", "Cam")
    draw.choice("turning", ["counter-clockwise", "clockwise"], "Turns", "Cam")
    draw.choice("size", ["given", "smallest"], "Size", "Cam")
    draw.value("prime_radius", 50, "Prime radius", "Cam", "mm", range=[15, 150])
    draw.value("pressure_limit", 30, "Pressure limit", "Cam", "°", range=[10, 45])
    draw.value("sharpest", 20, "Sharpest radius", "Cam", "mm", range=[2, 50])
    draw.choice("moves", ["sliding", "swinging"], "Moves by", "Follower")
    draw.choice("tip", ["roller", "flat face", "knife edge"], "Tip", "Follower")
    draw.value("roller", 10, "Roller's radius", "Follower", "mm", range=[5, 40])
    draw.value("offset", 0, "Offset", "Follower", "mm", range=[-30, 30])
    draw.value("arm", 110, "Arm", "Follower", "mm", range=[60, 250])


def _tip(point: str, guide: str) -> str:
    return (
        f"choose(tip, 'roller', roller_follower({point}, {guide}, roller_size), "
        f"'flat face', flat_follower({point}, {guide}, 0), 'knife edge', knife_follower({point}, {guide}))"
    )


def _follower(draw: Construction) -> None:
    with draw.step(
        "Place the follower",
        "The cam turns {turning} about O. At its lowest the follower's point R is on the prime circle, of radius "
        "{prime.radius}. Set the size to “smallest” for the least that keeps to the limit.",
    ):
        draw.point("O", 0, 0, "Centre O", "Cam")
        reason = "the offset must be less than the prime radius. Make it smaller, or the cam larger."
        level = f"require(abs(offset) < prime_radius, sqrt(abs(prime_radius^2 - offset^2)), '{reason}')"
        draw.compute(
            way="choose(turning, 'counter-clockwise', 1, 'clockwise', -1)",
            roller_size="choose(tip, 'roller', roller)",
            reach="choose(moves, 'swinging', point(require(arm > 0, arm, 'the arm needs a length above zero.'), 0))",
            far="O + point(offset, 1 m)",
            far_guide="choose(moves, 'sliding', 90°, 'swinging', far - reach)",
            least_radius="choose(size, 'smallest', choose(tip, 'flat face', sharpest))",
            limit="choose(tip, 'flat face', least_radius, 'roller', pressure_limit, 'knife edge', pressure_limit)",
            nearest=f"choose(size, 'smallest', smallest_cam(lift, O, {_tip('far', 'far_guide')}, limit, way))",
            given=f"choose(size, 'given', O + point(offset, {level} + head_start(lift, {_tip('far', 'far_guide')})))",
        )
        draw.let("R", "choose(size, 'given', given, 'smallest', nearest)")
        draw.let("P", "choose(moves, 'swinging', R - reach)")
        draw.compute(
            guide="choose(moves, 'sliding', 90°, 'swinging', P)",
            shape=f"cam_profile(lift, O, {_tip('R', 'guide')}, way)",
        )
        draw.let("prime", "prime_circle(shape)", "", "dashed")
        draw.let(
            "stem",
            "choose(moves, 'sliding', segment(R, R + point(0, 0.8*prime.radius)), 'swinging', segment(P, R))",
            "",
            "result",
        )


def _motion(draw: Construction) -> None:
    with draw.step(
        "Draw the displacement diagram",
        "It says where the follower is to be at each angle of the cam, over a stroke of {stroke(lift)}. "
        "Divide the turn into {stations} equal steps, and number them.",
    ):
        angles = np.arange(0, 360, 10)
        lifts = (18 * np.sin(np.radians(angles) / 2) ** 4).round(4)
        draw.element("lifts", TABLE, rows=np.column_stack([angles, lifts]).tolist())
        pieces = "rise(height, rise_angle, rise_law), dwell(top_dwell), "
        pieces += "fall(height, fall_angle, fall_law), dwell(bottom_dwell)"
        draw.compute(
            pieced=f"choose({SOURCE}, 'segments', segments([{pieces}]))",
            tabled=f"choose({SOURCE}, '{TABLE}', `lifts.{TABLE}`)",
            lift=f"choose({SOURCE}, 'segments', pieced, '{TABLE}', tabled)",
        )
        draw.let("diagram", "lift_diagram(lift, stations)")
    with draw.step(
        "Check its smoothness",
        "At {rpm} the acceleration sets the forces. A step in it, which the harmonic law has beside a dwell, makes "
        "the follower ring.",
        clears=["diagram"],
    ):
        for rate in ("velocity", "acceleration", "jerk"):
            draw.let(rate, f"rate_diagram(lift, '{rate}', rpm)")


def _inversion(draw: Construction) -> None:
    with draw.step(
        "Carry the follower round",
        "Hold the cam still, and turn the frame about O the other way. Draw the path of R at each station.",
        clears=["stem", "velocity", "acceleration", "jerk"],
    ):
        draw.let("paths", "cam_guides(shape, stations)")
    with draw.step("Lay off the lifts", "On each path, measure that station's lift outwards from the prime circle."):
        draw.let("ordinates", "lift_diagram(lift, stations)")
        draw.let("lifts", "cam_lifts(shape, stations)")
    with draw.step(
        "Draw the pitch curve", "It joins those points: the path of R as the cam sees it.", clears=["ordinates"]
    ):
        draw.let("pitch", "pitch_curve(shape)", "pitch curve", "dashed")
    with draw.step(
        "Draw the follower's tip", "Draw the {tip} at each station, and halfway between them.", clears=["lifts"]
    ):
        draw.let("tips", "cam_tips(shape, min(2*stations, 72))")
    with draw.step(
        "Draw the envelope", "The profile touches every one of them from inside.", clears=["paths", "prime"]
    ):
        draw.let("profile", "shape", "profile", "result")


def _checks(draw: Construction) -> None:
    with draw.step(
        "Check the pressure angle and the curvature",
        "The force leans up to {pressure_angle(profile)} from the follower's path; a larger cam lessens that. "
        "The sharpest convex radius is {sharpest_radius(profile)}; below the dashed line the cam would be undercut.",
        clears=["tips"],
    ):
        draw.let("pressure", "pressure_diagram(profile, pressure_limit)")
        draw.let("curvature", "curvature_diagram(profile)")
        draw.compute(steepness="pressure_advice(profile, pressure_limit)")


def _machine(draw: Construction) -> None:
    draw.value("mass", 0.3, "Moving mass", "Follower", "kg", range=[0, 2])
    draw.value("stiffness", 1500, "Stiffness", "Spring", "N/m", range=[0, 10000])
    draw.value("preload", 20, "Preload", "Spring", "N", range=[0, 200])
    with draw.step(
        "Hold the follower on the cam",
        "A spring presses it on with {preload} as drawn. The solver now works from the profile alone: "
        "play the motion. The contact force, here for the typed mass, must stay above zero.",
        keeping=["O", "R", "P"],
    ):
        draw.let("F", "choose(moves, 'sliding', R + point(0, 40 mm + travel(shape)), 'swinging', R - 0.3*reach)", "")
        draw.let("S", "F + point(0, 60 mm + 2*travel(shape))")
        draw.link("ground", ["O", "P", "S"])
        draw.link("shaft", ["O"], "", material="material", thickness="thickness")
        draw.link("follower", ["P", "R", "F"], mass="mass", centre=["choose(moves, 'sliding', 0, 'swinging', arm)", 0])
        draw.element("sliders", "guide", link="follower", point="F", angle="choose(moves, 'sliding', 90)")
        draw.element(
            "cams",
            "cam",
            link="shaft",
            centre="O",
            follower="follower",
            point="R",
            profile="profile",
            tolerance="tolerance",
        )
        reason = "the spring needs a stiffness above zero."
        free = f"distance(F, S) + preload/require(stiffness > 0, stiffness, '{reason}')"
        draw.element("springs", "spring", points=["F", "S"], stiffness="stiffness", free_length=free)
        draw.drive("shaft", rpm="rpm", sweep="360*way")
        draw.let("contact", f"contact_diagram(mechanism([{_MECHANISM}], `design.gravity`), `cams.cam`)")
    draw.value("tolerance", 0.005, "Arcs within", "Parts", "mm")
    draw.value("thickness", 8, "Thickness", "Parts", "mm")
    draw.value("pin", 8, "Shaft and pins", "Parts", "mm")
    draw.choice("material", list(DENSITIES), "Cam", "Parts", "steel")
    with draw.step(
        "Make the parts",
        "The cam is cut as tangent arcs within {tolerance}, with a keyed bore. Its small hole points at R as drawn.",
        clears=["contact"],
    ):
        draw.build(pin="pin", drive_bore="keyed")
