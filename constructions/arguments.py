"""Checks what a script passes to the public functions, so that a slip is named where it is made."""

import numbers
import os
import reprlib
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from constructions.errors import DesignError, suggestion
from geodesign.errors import GeoDesignError

Kind = TypeVar("Kind")


def refusal(rule: str, value: object) -> GeoDesignError:
    return GeoDesignError(f"{rule}, not {reprlib.repr(value)}.")


def as_instance(value: object, kind: type[Kind]) -> Kind:
    if not isinstance(value, kind):
        raise refusal(f"An instance of {kind.__name__} is needed", value)
    return value


def as_path(value: object) -> Path:
    name = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(name, str) or "\0" in name:
        raise refusal("A file's name is a text or a Path, without a null character", value)
    return Path(name)


def as_name(value: object, known: Collection[str], what: str) -> str:
    """One of the `known` names, which are in lower case."""
    if (name := str(value).strip().lower()) not in known:
        hint = suggestion(name, known, f"The {what}s are {', '.join(known)}.")
        raise DesignError(f"There is no {what} named {value!r}.{hint}")
    return name


def as_settings(value: object) -> dict[str, Any]:
    if value is not None and not (isinstance(value, Mapping) and all(isinstance(name, str) for name in value)):
        raise refusal("The settings are a dictionary of values by their names", value)
    return dict(value or {})


def as_real(value: Any, rule: str) -> float:
    """`rule` says what is wanted, as in "The kerf is a number, in metres"."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise refusal(rule, value)
    return float(value)


def as_whole(value: Any, rule: str) -> int:
    if not as_real(value, rule).is_integer():
        raise refusal(rule, value)
    return int(value)


def as_reals(value: Any, counts: Collection[int], rule: str) -> tuple[float, ...]:
    parts = value.tolist() if isinstance(value, np.ndarray) else value
    if not isinstance(parts, list | tuple) or len(parts) not in counts:
        raise refusal(rule, value)
    return tuple(as_real(part, rule) for part in parts)
