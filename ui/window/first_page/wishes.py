"""What a newcomer comes for."""

from typing import NamedTuple


class Start(NamedTuple):
    name: str
    title: str
    text: str
    symbol: str


class Wish(NamedTuple):
    name: str
    title: str
    text: str
    cover: str
    """The example whose picture stands for it."""
    starts: tuple[Start, ...]
    invitation: str
    groups: tuple[str, ...]
    """Of the examples."""
    finished: bool
    """Whether an example opens at its last step, as a machine to change, even if it has steps to walk through."""


WISHES = (
    Wish(
        "learn",
        "&Learn a construction",
        "Watch it drawn step by step, with ruler and compass. Then drag it, and see what stays true.",
        "hypotrochoid",
        (),
        "Open one, and go through its steps with the arrow keys.",
        ("From poses", "Inherent balance", "Curves and cams", "Balancing methods"),
        False,
    ),
    Wish(
        "quieten",
        "&Quieten my machine",
        "See how much it shakes, choose the best way to balance it, and get parts that hold.",
        "counterweights",
        (
            Start("new", "&Draw my machine", "Click its links, fix its pivots, and drive it.", "pencil-outline"),
            Start("open", "&Open my design", "A file that GeoDesign has saved.", "folder-open-outline"),
            Start("compensate", "I have &measured it", "Balance it from a table of forces or torque.", "sine-wave"),
        ),
        "Or take the one that is most like yours, and type in your lengths, masses and speed.",
        ("Machines", "As they run"),
        True,
    ),
    Wish(
        "motion",
        "&Get a machine for my motion",
        "Give poses, a path or a lift, and get a machine that makes that motion.",
        "balanced-rr-fixed-pivot",
        (
            Start("poses", "Through &poses", "Pick and place; open a lid.", "axis-arrow"),
            Start("path", "&Along a path", "Trace a line or a loop.", "vector-polyline"),
            Start("function", "A f&unction", "One shaft's angle from another's.", "function-variant"),
            Start("cam", "A &cam", "Rise, dwell and return.", "rotate-right"),
        ),
        "Or construct it yourself: open one of these, and drag its poses to yours.",
        ("From poses",),
        True,
    ),
)
