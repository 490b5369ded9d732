"""What the command line, the window and the report show of a machine as it runs."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np

from constructions.analysis.results import Table
from constructions.design import Design
from constructions.document.spreadsheets import csv_text
from geodesign.geometry.vectors import Array


class RunningPlot(NamedTuple):
    title: str
    x: Array
    along: str
    """What x is, with its unit."""
    curves: dict[str, Array]
    """By their names in the legend. All but the first are dashed."""
    marks: tuple[float, ...] = ()
    """The values of x at which there is a resonance."""
    now: float | None = None
    """That at which the machine runs."""


class RunningFindings(ABC):
    design: Design
    TITLE: str

    @property
    @abstractmethod
    def headline(self) -> str:
        """What it comes to, in one sentence."""

    @property
    @abstractmethod
    def warnings(self) -> list[str]:
        """What the user should know, each in a sentence or two."""

    @abstractmethod
    def tables(self) -> list[Table]:
        """For people to read."""

    @abstractmethod
    def plots(self) -> list[RunningPlot]:
        """In the units that people read."""

    @abstractmethod
    def as_json(self) -> dict[str, Any]:
        """As its command prints it with --json."""

    @abstractmethod
    def columns(self) -> dict[str, Array]:
        """Those that its command writes with --csv."""

    @property
    def trouble(self) -> str:
        """Why the machine would not do, if it would not."""
        return ""

    def as_csv(self) -> str:
        """The `columns` as text."""
        columns = self.columns()
        return csv_text([list(columns), *(np.column_stack(list(columns.values())) + 0.0).tolist()])
