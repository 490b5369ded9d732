"""The tools of ruler and compass."""

from typing import Any

from constructions.editing.holds import holds_of
from constructions.editing.tools.drafting import Click, Drafting, Recipe
from constructions.errors import DesignError
from constructions.expressions.kinds import kind_name
from constructions.expressions.units import Quantity
from constructions.notation import LineLike, Ref, as_written, forms, named, point_named, rules
from constructions.rules.geometry.figures import Figure
from geodesign.geometry.figures import Angle, Circle, Line, Segment
from geodesign.geometry.vectors import Point

_STEMS = {"point": "", "pose": "M", "line": "l", "segment": "s", "circle": "c"}


def _two_points(draft: Drafting, typing: bool = False) -> tuple[Ref[Point], Ref[Point]]:
    first = draft.point("Click the first point.")
    click = draft.click("Click the second point" + (", or type a length." if typing else "."), typing)
    return point_named(first), point_named(draft.point_from(first, click))


def _three_points(draft: Drafting) -> tuple[Ref[Point], Ref[Point], Ref[Point]]:
    first, vertex = draft.point("Click a point on the first side."), draft.point("Click the vertex.")
    last = draft.point_from(vertex, draft.click("Click a point on the second side."))
    return point_named(first), point_named(vertex), point_named(last)


def _line(draft: Drafting, hint: str) -> LineLike:
    return draft.figure(hint, Line | Segment, "line")


def point(draft: Drafting) -> None:
    draft.point("Click anywhere. On a line or circle the point stays on it; at a crossing, in it.")


def point_on_object(draft: Drafting) -> None:
    click = draft.click("Click a line, segment, circle, curve or link.")
    if not (click.strokes or click.link):
        raise DesignError("There is nothing there for a point to be on.")
    draft.point_at(Click(click.at, strokes=click.strokes[:1], link=click.link, step=click.step), on_links=True)


def line(draft: Drafting) -> None:
    draft.let("l", rules.line(*_two_points(draft)))


def segment(draft: Drafting) -> None:
    draft.let("s", rules.segment(*_two_points(draft, typing=True)), label="")


def circle(draft: Drafting) -> None:
    centre = draft.point("Click the centre.")
    click = draft.click("Click a point of the circle, or type its radius.", typing=True)
    size = as_written(click.typed) if click.typed else point_named(draft.point_from(centre, click))
    draft.let("c", rules.circle(point_named(centre), size))


def midpoint(draft: Drafting) -> None:
    draft.let("", rules.midpoint(*_two_points(draft)))


def parallel(draft: Drafting) -> None:
    given = _line(draft, "Click the line to be parallel to.")
    draft.let("l", rules.parallel(given, point_named(draft.point("Click the point to pass through."))))


def perpendicular(draft: Drafting) -> None:
    given = _line(draft, "Click the line to be perpendicular to.")
    draft.let("l", rules.perpendicular(given, point_named(draft.point("Click the point to pass through."))))


def bisector(draft: Drafting) -> None:
    draft.let("b", rules.bisector(*_two_points(draft)))


def angle_bisector(draft: Drafting) -> None:
    draft.let("b", rules.bisector(*_three_points(draft)))


def intersection(draft: Drafting) -> None:
    strokes: list[str] = []
    while len(strokes) < 2:
        click = draft.click(
            "Click the second, near the crossing that you mean."
            if strokes
            else "Click a crossing, or one line or circle."
        )
        hit = [
            name
            for name in click.strokes
            if isinstance(draft.design.values[name], Line | Segment | Circle) and name not in strokes
        ]
        if not hit:
            raise DesignError("There is no other line or circle there.")
        strokes += hit
    draft.point_at(Click(click.at, strokes=tuple(strokes[:2])))


def _image(draft: Drafting, figure: Ref[Any], expression: Ref[object]) -> None:
    draft.let(_STEMS[kind_name(type(draft.design.graph.value_of(figure.source)))], expression)


def turn(draft: Drafting) -> None:
    figure = draft.figure("Click the point, line, circle or pose to turn.", Figure, "figure")
    centre = draft.point("Click the centre to turn it about.")
    angle = draft.angle(centre, "Type the angle, or click in the direction that the x axis turns to.")
    name = draft.fresh("angle")
    draft.change({("values", name): angle, ("inputs", name): {"unit": "°", "range": [-180.0, 180.0]}})
    _image(draft, figure, rules.turned(figure, point_named(centre), named(name, Quantity)))


def mirror(draft: Drafting) -> None:
    figure = draft.figure("Click the point, line, circle or pose to mirror.", Figure, "figure")
    _image(draft, figure, rules.mirrored(figure, _line(draft, "Click the mirror line.")))


def pose(draft: Drafting) -> None:
    at = draft.click("Click the pose's origin.").at
    name = draft.add("poses", draft.fresh("M"), [draft.length(at.real), draft.length(at.imag), 0])
    draft.change({("poses", name, 2): draft.angle(name, "Click the direction of its x axis, or type its angle.")})


def distance(draft: Drafting) -> None:
    ends, name = _two_points(draft), draft.fresh("d")
    draft.add("objects", name, rules.segment(*ends), label=f"{name} = {named(name, Segment)}", style="dashed")


def angle(draft: Drafting) -> None:
    points, name = _three_points(draft), draft.fresh("a")
    draft.add("objects", name, rules.angle(*points), label=f"{name} = {named(name, Angle)}")


def locus(draft: Drafting) -> None:
    traced = draft.click("Click the point whose path you want.").point
    if not traced:
        raise DesignError("There is no point there.")
    driver = draft.click("Click the point that moves it: one that can slide along a line or circle.").point
    holds = holds_of(draft.design.document, driver) or []
    if len(holds) != 1:
        raise DesignError("That is not a point which can slide along a line or circle.")
    if traced not in draft.design.graph.descendants([driver]):
        raise DesignError(f"{traced} does not depend on {driver}.")
    path = forms.locus(point_named(traced), point_named(driver), as_written(holds[0].path))
    draft.let("locus", path, label="", style="result")


FIGURE_TOOLS = (
    Recipe("point", "Point", "Place points", point),
    Recipe("point-on", "Point on object", "Place points", point_on_object),
    Recipe("line", "Line", "Draw lines", line),
    Recipe("segment", "Segment", "Draw segments", segment),
    Recipe("circle", "Circle", "Draw circles", circle),
    Recipe("midpoint", "Midpoint", "Find midpoints", midpoint),
    Recipe("parallel", "Parallel", "Draw parallels", parallel),
    Recipe("perpendicular", "Perpendicular", "Draw perpendiculars", perpendicular),
    Recipe("bisector", "Perpendicular bisector", "Bisect", bisector),
    Recipe("angle-bisector", "Angle bisector", "Bisect", angle_bisector),
    Recipe("intersection", "Intersection", "Intersect", intersection),
    Recipe("turn", "Turn", "Turn", turn),
    Recipe("mirror", "Mirror", "Mirror", mirror),
    Recipe("pose", "Pose", "Place poses", pose),
    Recipe("distance", "Measure a distance", "Measure", distance),
    Recipe("angle", "Measure an angle", "Measure", angle),
    Recipe("locus", "Locus", "Trace a locus", locus),
)
