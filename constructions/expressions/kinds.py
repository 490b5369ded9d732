"""The kinds of value that rules take and give, and how one kind serves as another."""

import math
import re
import types
from collections.abc import Callable
from functools import cache
from typing import Annotated, Any, TypeAlias, Union, get_args, get_origin

from constructions.errors import DesignError
from constructions.expressions import units
from constructions.expressions.units import Dimension, Quantity, Units, noun
from geodesign.balancing.counterweights.bolted_disc import Arm, Counterweighted
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Angle, Line, Pose, Segment
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import FARTHEST

Number: TypeAlias = Annotated[float, units.PLAIN]
Length: TypeAlias = Annotated[float, units.LENGTH]
Radians: TypeAlias = Annotated[float, units.ANGLE]
Mass: TypeAlias = Annotated[float, units.MASS]
Inertia: TypeAlias = Annotated[float, units.INERTIA]
Density: TypeAlias = Annotated[float, units.DENSITY]
LineDensity: TypeAlias = Annotated[float, units.LINE_DENSITY]
MassMoment: TypeAlias = Annotated[float, units.MASS_MOMENT]
Seconds: TypeAlias = Annotated[float, units.TIME]
Speed: TypeAlias = Annotated[float, units.SPEED]
Force: TypeAlias = Annotated[float, units.FORCE]
Torque: TypeAlias = Annotated[float, units.TORQUE]
Energy: TypeAlias = Torque
Stiffness: TypeAlias = Annotated[float, units.STIFFNESS]

LARGEST = 1e15
SMALLEST = 1e-40
"""A smaller number is zero, so that no quotient or power of what a rule is given overflows."""

_PLACES = (complex, Pose)

STAND_INS: dict[type, tuple[type, ...]] = {Quantity: (Angle, Segment), complex: (Pose,), Line: (Segment,)}
"""The kinds that `converter` lets serve as another."""

Converter: TypeAlias = Callable[[Any, Units], Any]

_KINDS: dict[type, str] = {
    Quantity: "number",
    complex: "point",
    str: "text",
    bool: "condition",
    MassProperties: "body",
    Line: "line",
    Curve: "curve",
    Arm: "arm",
    Counterweighted: "counterweighted arm",
}
_WORDS = {"Assembly": "link"}
"""By the class's name, for those of `constructions.values`, which imports this package."""


def kind_name(kind: type) -> str:
    if kind is tuple:  # the kernel's named tuples are no lists
        return "list"
    known = next((_KINDS[base] for base in kind.__mro__ if base in _KINDS), None)
    return known or _WORDS.get(kind.__name__) or re.sub(r"(?<!^)(?=[A-Z])", " ", kind.__name__).lower()


def with_article(word: str) -> str:
    return f"{'an' if word[0] in 'aeiou' else 'a'} {word}"


def described(value: Any) -> str:
    return noun(value.dimension) if isinstance(value, Quantity) else with_article(kind_name(type(value)))


def options_of(annotation: Any) -> list[Any]:
    """The members of a union, but for None; or else the annotation itself."""
    options = get_args(annotation) if get_origin(annotation) in (Union, types.UnionType) else (annotation,)
    return [option for option in options if option is not types.NoneType]


def wanted(annotation: Any) -> str:
    """An annotation in the user's words."""
    if get_origin(annotation) is Annotated:
        return noun(get_args(annotation)[1])
    if get_origin(annotation) is list:
        return "a list, each " + wanted(get_args(annotation)[0])
    if get_origin(annotation) in (Union, types.UnionType):
        return " or ".join(map(wanted, options_of(annotation)))
    return "anything" if annotation is Any else with_article(kind_name(annotation))


def _mismatch(annotation: Any, value: Any) -> DesignError:
    return DesignError(f"{wanted(annotation)} is needed here, not {described(value)}.")


def as_number(value: Any, _units: Units | None = None) -> Quantity:
    if isinstance(value, Angle):
        return Quantity(value.size, units.ANGLE)
    if isinstance(value, Segment):
        return Quantity(value.length, units.LENGTH)
    if not isinstance(value, Quantity):
        raise _mismatch(Quantity, value)
    return value


def as_point(value: Any, file_units: Units) -> complex:
    if isinstance(value, complex):
        return value
    if isinstance(value, Pose):
        return value.origin
    if isinstance(value, tuple) and len(value) == 2 and all(isinstance(part, Quantity) for part in value):
        return complex(*(file_units.si(part, units.LENGTH) for part in value))
    raise _mismatch(complex, value)


def _as_line(value: Any, _units: Units) -> Line:
    if isinstance(value, Segment):
        return Line.through(value.start, value.end)
    if not isinstance(value, Line):
        raise _mismatch(Line, value)
    return value


@cache
def converter(annotation: Any) -> Converter:
    """A function that turns a value into what a parameter with this annotation takes, or raises `DesignError`."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return lambda value, file_units: file_units.si(as_number(value), arguments[1])
    if origin is list:
        each = converter(arguments[0])
        return lambda value, file_units: [each(item, file_units) for item in flattened(value)]

    def either(value: Any, file_units: Units) -> Any:
        if type(value) in arguments:
            return value
        for option in arguments:
            try:
                return converter(option)(value, file_units)
            except DesignError:
                continue
        raise _mismatch(annotation, value)

    def exactly(value: Any, _units: Units) -> Any:
        if annotation is not Any and not isinstance(value, annotation):
            raise _mismatch(annotation, value)
        return value

    special: dict[Any, Converter] = {Quantity: as_number, complex: as_point, Line: _as_line}
    return either if origin in (Union, types.UnionType) else special.get(annotation, exactly)


def remoteness(annotation: Any, kind: type | Dimension) -> float:
    """How far a kind of value, or a number of this dimension, is from what a parameter takes. 0 is the very kind."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Union, types.UnionType):
        return min(remoteness(option, kind) for option in arguments)
    if origin is list:
        return 1 if kind is tuple else 1 + remoteness(arguments[0], kind)
    if annotation is Any:
        return 4
    if not isinstance(kind, Dimension):
        needed = Quantity if origin is Annotated else annotation
        if issubclass(kind, needed):
            return kind is not needed
        return 3 if issubclass(kind, STAND_INS.get(needed, ())) or (kind, needed) == (tuple, complex) else math.inf
    if origin is not Annotated:
        return 1 if annotation is Quantity else math.inf
    if kind == arguments[1]:
        return 0
    if kind == units.PLAIN:
        return 1 if arguments[1] == units.LENGTH else 2  # `rise(20, 120)` lifts by a length, not by an angle
    return 2 if kind.fits(arguments[1]) else math.inf


def flattened(value: Any) -> list[Any]:
    """Lists may hold lists. A pair of numbers stays whole, since it can be a point."""
    if not isinstance(value, tuple):
        return [value]
    return [
        leaf
        for item in value
        for leaf in ([item] if isinstance(item, tuple) and item and isinstance(item[0], Quantity) else flattened(item))
    ]


def checked(value: Any) -> Any:
    """No value that reaches the graph is NaN or infinite."""
    if isinstance(value, Quantity):
        if not abs(value.value) <= LARGEST:
            raise NoSolution("it is not a number." if math.isnan(value.value) else "it is too large a number.")
        if 0 < abs(value.value) < SMALLEST:
            return Quantity(0.0, value.dimension)
    elif isinstance(value, _PLACES) and not abs(value if isinstance(value, complex) else value.origin) <= FARTHEST:
        raise NoSolution(f"it lies more than {FARTHEST / 1e3:g} km away.")
    return value
