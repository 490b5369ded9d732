"""The tools that draw a mechanism. A new link weighs what a steel bar of 20 by 6 mm would, until a mass is typed."""

import cmath
import math
from contextlib import suppress

from constructions.analysis.run import Run
from constructions.editing.holds import held, holds_of, locked, tidy, unlocked, with_guide
from constructions.editing.tools.drafting import Click, Drafting, Recipe
from constructions.errors import DesignError
from constructions.expressions.units import Quantity
from constructions.notation import NumberLike, Ref, as_written, link_named, named, point_named, rules
from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line, Segment
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point, cross, rotor
from geodesign.mechanism.model import GROUND, Cam, Drive, Slider
from geodesign.mechanism.motion import solve_motion
from geodesign.mechanism.solver.travel import OutOfRange

_BLOCK = 0.2
"""The mass in kg of a new block, wheel or follower."""
_STEEPEST = 30
"""The pressure angle, in degrees, beyond which a new cam warns."""
_STROKE, _CLEAR = 0.05, 0.8
"""In metres, of a slider that is all there is; and the share of the way to a dead point that a new stroke goes."""


def _rounded(number: float) -> float:
    return tidy(float(f"{number:.3g}"))


def _new_link(draft: Drafting, points: list[str]) -> str:
    pins = list(map(point_named, points))
    entry = {"points": points, "mass": rules.bar_mass(pins), "inertia": rules.bar_inertia(pins)}
    return draft.add("links", draft.fresh("link"), entry)


def _held_point(draft: Drafting, hint: str, else_on_ground: bool = False) -> str:
    click = draft.click(hint)
    if not (else_on_ground or click.link or draft.holders(click.point)):
        raise DesignError("There is no link there.")
    point = draft.point_at(click, on_links=True)
    if not draft.holders(point):
        draft.attach(point, GROUND)
    return point


def _moving_holder(draft: Drafting, point: str, but: str = "") -> str:
    """A block or wheel if one is there, else the link drawn last."""
    links = [link for link in draft.holders(point) if link not in (GROUND, but)]
    if not links:
        raise DesignError(f"{point} is not on a moving link.")
    return min(reversed(links), key=lambda link: len(draft.links[link]) > 1)


def link(draft: Drafting) -> None:
    start = draft.point("Click where the link begins. A point that two links share is a pin.", on_links=True)
    click = draft.click("Click where it ends, or type a length to lock. Esc ends the chain.", typing=True)
    end = draft.point_from(start, click, on_links=True)
    if set(draft.holders(start)) & set(draft.holders(end)):
        raise DesignError(f"{start} and {end} are on one link already.")
    _new_link(draft, [start, end])
    draft.again = [] if click.point or click.link else [Click(draft.place(end), end)]


def plate(draft: Drafting) -> None:
    points = [draft.point("Click the first pin of the plate.", on_links=True)]
    while click := draft.click_or_finish(
        "Click the next pin, or type a length. Enter, or the first pin, ends it.", True
    ):
        if click.point in points:
            break
        points.append(draft.point_from(points[-1], click, on_links=True))
    if len(points) < 2:
        raise DesignError("A plate needs more pins.")
    _new_link(draft, points)


def ground(draft: Drafting) -> None:
    point = draft.point("Click a point to fix it to the ground, or to free it again.")
    if point in (fixed := draft.links.get(GROUND, [])):
        draft.change({("links", GROUND, "points"): [other for other in fixed if other != point]})
        return
    draft.attach(point, GROUND)
    # A pivot should not follow the links about: their other ends take over its locked lengths where they can.
    for hold in holds_of(draft.design.document, point) or ():
        if hold.centre:
            with suppress(DesignError):
                free = draft.design.redrafted(unlocked(draft.design, hold.centre, point))
                draft.design = free.redrafted(locked(free, point, hold.centre, hold.length))


def _guide(draft: Drafting, point: str, click: Click) -> tuple[str, NumberLike | str]:
    """The link that a point slides on, and the direction."""
    if not click.typed and click.link not in ("", *draft.holders(point)) and len(axis := draft.links[click.link]) > 1:
        return click.link, rules.line(*map(point_named, axis[:2])).angle
    return GROUND, draft.typed_or_direction(point, click)


def slider(draft: Drafting) -> None:
    point = draft.point("Click the pin that is to slide.")
    click = draft.click(
        "Click in the direction of its guide or type an angle; or click the link that it slides along.", True
    )
    on, angle = _guide(draft, point, click)
    guided = {entry.link for entry in draft.design.document.sliders.values()}
    block = next(
        (name for name in draft.holders(point) if name not in (GROUND, *guided) and len(draft.links[name]) == 1), ""
    )
    block = block or draft.add("links", draft.fresh("block"), {"points": [point], "mass": _BLOCK})
    draft.add("sliders", draft.fresh("guide", "sliders"), {"link": block, "on": on, "point": point, "angle": angle})
    _keep_on_guide(draft, point)


def _keep_on_guide(draft: Drafting, point: str) -> None:
    holds = holds_of(draft.design.document, point) or []
    if (guided := with_guide(draft.design, point, holds)) != holds:
        draft.change({("objects", point): held(draft.design, guided, draft.place(point))})


def slot(draft: Drafting) -> None:
    point = _held_point(draft, "Click the pin that is to run in the slot.")
    click = draft.click(
        "Click a circle or curve through the pin, the slot's direction, or the link that has the slot.", True
    )
    paths = [name for name in click.strokes if isinstance(draft.design.values[name], Line | Segment | Circle | Curve)]
    on, angle = (GROUND, None) if paths else _guide(draft, point, click)
    shape = {"path": named(paths[0], object)} if paths else {"angle": angle}
    draft.add(
        "slots",
        draft.fresh("slot", "slots"),
        {"link": _moving_holder(draft, point, on), "on": on, "point": point} | shape,
    )
    _keep_on_guide(draft, point)


def _wheel(draft: Drafting, centre: str, carrier: str) -> str:
    """The link that carries a wheel at `centre`: one that is there already, or a new one."""
    others = [name for name in draft.holders(centre) if name != carrier]
    if others:
        return GROUND if GROUND in others else others[0]
    return draft.add("links", draft.fresh("wheel"), {"points": [centre], "mass": _BLOCK, "inertia": 1e-4})


def _wheels(draft: Drafting) -> dict[str, list[str]]:
    centres = [_held_point(draft, f"Click the centre of the {which} wheel.", True) for which in ("first", "second")]
    carriers = [name for name in draft.holders(centres[0]) if name in draft.holders(centres[1])]
    if centres[0] == centres[1] or not carriers:
        raise DesignError("Two wheels need separate centres on one link, or both on the ground.")
    return {"links": [_wheel(draft, centre, carriers[0]) for centre in centres], "centres": centres}


def gears(draft: Drafting) -> None:
    wheels = _wheels(draft)
    draft.made = draft.add("gears", draft.fresh("gears", "gears"), {**wheels, "teeth": [24, 24]})


def belt(draft: Drafting) -> None:
    wheels = _wheels(draft)
    first, second = map(draft.place, wheels["centres"])
    radius = _rounded(draft.length(abs(second - first) / 4))
    draft.made = draft.add("belts", draft.fresh("belt", "belts"), {**wheels, "radii": [radius, radius]})


def rack(draft: Drafting) -> None:
    centre = _held_point(draft, "Click the centre of the pinion.", True)
    click = draft.click("Click the sliding block that carries the rack.")
    sliders = [
        e
        for e in draft.design.elements.values()
        if isinstance(e, Slider) and (e.link == click.link or e.point == click.point)
    ]
    if not sliders:
        raise DesignError("There is no slider there.")
    guide = sliders[0]
    offset = cross(rotor(guide.angle), draft.place(centre) - draft.place(guide.point))
    if abs(offset) < COINCIDENT:
        raise DesignError("The pinion's centre is on the slider's line, so it would have no radius.")
    angle = tidy(math.degrees(cmath.phase(rotor(guide.angle) * offset)))
    entry = {
        "link": _wheel(draft, centre, guide.on),
        "on": guide.link,
        "centre": centre,
        "radius": draft.length(abs(offset)),
    }
    draft.made = draft.add("racks", draft.fresh("rack", "racks"), entry | {"angle": angle})


def cam(draft: Drafting) -> None:
    """A link that slides or swings on the ground becomes the follower. Anywhere else a new one slides radially."""
    centre = _held_point(draft, "Click the centre of the cam.", True)
    point = draft.point("Click the centre of the follower's roller: on a lever or slider, or anywhere.", on_links=True)
    distance = draft.length(abs(draft.place(point) - draft.place(centre)))
    if GROUND not in draft.holders(centre) or GROUND in draft.holders(point) or not distance:
        raise DesignError("The cam's centre must be on the ground, and the roller off it.")
    shaft = _wheel(draft, centre, GROUND)
    guide: Ref[Quantity | Point] = rules.line(point_named(centre), point_named(point)).angle
    if draft.holders(point):
        follower = _moving_holder(draft, point, shaft)
        sliders = [entry for entry in draft.design.document.sliders.values() if entry.link == follower]
        pivots = [point_named(pin) for pin in draft.links[follower] if GROUND in draft.holders(pin)]
        if not (sliders or pivots):
            raise DesignError(f"{follower} needs a slider, or a pivot on the ground, to follow a cam.")
        guide = as_written(sliders[0].angle) if sliders else pivots[0]
    else:
        follower = draft.add("links", draft.fresh("follower"), {"points": [point], "mass": _BLOCK})
        draft.add("sliders", draft.fresh("guide", "sliders"), {"link": follower, "point": point, "angle": guide})
    height, roller = _rounded(distance / 4), _rounded(distance / 5)
    lift = rules.segments([rules.rise(height, 120), rules.dwell(60), rules.fall(height, 120), rules.dwell(60)])
    profile = rules.cam_profile(lift, point_named(centre), rules.roller_follower(point_named(point), guide, roller))
    entry = {"link": shaft, "centre": centre, "follower": follower, "point": point, "profile": profile}
    draft.made = draft.add("cams", draft.fresh("cam", "cams"), entry)
    draft.let("steepness", rules.pressure_advice(named(draft.made, Cam), _STEEPEST), style="hidden")


def _ends(draft: Drafting) -> list[str]:
    ends = [
        _held_point(draft, f"Click its {which} end: on a link, or anywhere for the ground.", True)
        for which in ("first", "other")
    ]
    if ends[0] == ends[1]:
        raise DesignError("That is the same point again.")
    return ends


def spring(draft: Drafting) -> None:
    ends = _ends(draft)
    draft.made = draft.add("springs", draft.fresh("spring", "springs"), {"points": ends, "stiffness": 1000})


def damper(draft: Drafting) -> None:
    ends = _ends(draft)
    draft.made = draft.add("dampers", draft.fresh("damper", "dampers"), {"points": ends, "damping": 10})


def load(draft: Drafting) -> None:
    point = _held_point(draft, "Click the point of a link at which the force acts.")
    on = _moving_holder(draft, point)
    force = cmath.rect(100, math.radians(draft.direction(point, draft.click("Click in the direction of the force."))))
    entry = {"link": on, "at": point, "force": [tidy(round(force.real, 2)), tidy(round(force.imag, 2))]}
    draft.made = draft.add("loads", draft.fresh("load", "loads"), entry)


def drive(draft: Drafting) -> None:
    """A link that is still loose gets a drive of its own. Any other takes over the last one."""
    click = draft.click("Click the link that the motor turns, or the slider that is pushed.")
    driven = click.link or _moving_holder(draft, click.point or "That place")
    neighbours = [other for point in draft.links[driven] for other in draft.holders(point) if other != driven]
    document = draft.design.document
    drives = document.data().get("drive", [])
    guides = [name for name, entry in document.sliders.items() if entry.link == driven and GROUND not in neighbours]
    if guides:
        _push(draft, guides[0], driven)
        return
    on = next(iter(neighbours), GROUND) if GROUND not in neighbours and drives else GROUND
    last = drives[-1] if drives else {"rpm": 60}
    entry = {key: value for key, value in last.items() if key not in ("on", "slider", "stroke")}
    _set_drive(draft, driven, entry | {"link": driven} | ({"on": on} if on != GROUND else {}))


def _set_drive(draft: Drafting, driven: str, entry: dict[str, object]) -> int:
    """Returns its place among the drives."""
    drives = draft.design.document.data().get("drive", [])
    if drives and driven not in Run.of(draft.design, quick=True).loose:
        draft.change({("drive", len(drives) - 1): entry})
        return len(drives) - 1
    draft.change({("drive",): [*drives, entry]}, f"drive.{len(drives) + 1}")
    return len(drives)


def _push(draft: Drafting, guide: str, driven: str) -> None:
    """With a stroke that stays clear of dead points, in the time of any other drives."""
    others = [each.duration for each in draft.design.elements.values() if isinstance(each, Drive)]
    places = [draft.place(point) for points in draft.links.values() for point in points]
    stroke = max(abs(place - places[0]) for place in places) / 4 or _STROKE
    entry = {"slider": guide, "stroke": _rounded(draft.length(stroke)), "law": "cycloidal"}
    index = _set_drive(draft, driven, entry | {"duration": others[0] if others else 1})
    try:
        solve_motion(draft.design.skeleton, 2)
    except OutOfRange as error:
        stroke = min(max(_CLEAR * max(error.low, error.high, key=abs), -stroke), stroke)
        draft.change({("drive", index, "stroke"): _rounded(draft.length(stroke))} if stroke and not index else {})
    except GeoDesignError:  # it is not finished, and the window says what it lacks
        pass


def cylinder(draft: Drafting) -> None:
    """Its barrel and its rod have no mass until one is typed."""
    foot = _held_point(draft, "Click where the cylinder's foot is: on a link, or anywhere else for the ground.", True)
    eye = _held_point(draft, "Click the point of the link that it pushes.")
    if set(draft.holders(foot)) & set(draft.holders(eye)) or abs(draft.place(eye) - draft.place(foot)) < COINCIDENT:
        raise DesignError("Its ends must be at different places, on different links.")
    barrel = draft.add("links", draft.fresh("barrel"), {"points": [foot]})
    rod = draft.add("links", draft.fresh("rod"), {"points": [eye]})
    name, angle = draft.fresh("cylinder", "sliders"), rules.line(point_named(foot), point_named(eye)).angle
    draft.add("sliders", name, {"link": rod, "on": barrel, "point": eye, "angle": angle})
    _push(draft, name, rod)


def trace(draft: Drafting) -> None:
    click = draft.click("Click a point of a link, or anywhere on a link.")
    if not (click.link or draft.holders(click.point)):
        point = draft.point_at(click)
        host = draft.click(f"Click the link that is to carry {point}.").link
        if not host:
            raise DesignError("There is no link there.")
        click = Click(click.at, point, link=host)
    point = draft.point_at(click, on_links=True)
    path = rules.trace(point_named(point), link_named(_moving_holder(draft, point)))
    draft.let("path", path, label="", style="result")


def housing(draft: Drafting) -> None:
    corners = [draft.point("Click the first corner of the outline that added parts must stay in.")]
    hint = "Click the next corner, or type a length. Enter, or the first corner, ends it."
    while (click := draft.click_or_finish(hint, True)) and click.point not in corners:
        corners.append(draft.point_from(corners[-1], click))
    if len(corners) < 3:
        raise DesignError("A housing needs three corners or more.")
    draft.let("housing", rules.housing(list(map(point_named, corners))), label="housing")


MECHANISM_TOOLS = (
    Recipe("link", "Link", "Draw links", link),
    Recipe("plate", "Plate with several pins", "Draw links", plate),
    Recipe("ground", "Ground", "Fix the pivots", ground),
    Recipe("drive", "Drive", "Drive it", drive),
    Recipe("cylinder", "Cylinder", "Drive it", cylinder),
    Recipe("slider", "Slider", "Add sliders", slider),
    Recipe("slot", "Pin in a slot", "Add slots", slot),
    Recipe("gears", "Gears", "Add gears", gears),
    Recipe("belt", "Belt", "Add belts", belt),
    Recipe("rack", "Rack and pinion", "Add racks", rack),
    Recipe("cam", "Cam", "Add cams", cam),
    Recipe("spring", "Spring", "Add springs and dampers", spring),
    Recipe("damper", "Damper", "Add springs and dampers", damper),
    Recipe("load", "Load", "Add loads", load),
    Recipe("trace", "Traced point", "Trace points", trace),
    Recipe("housing", "Housing", "Draw the housing", housing),
)
