"""What a report says about a design, in plain text. Whatever the design lacks is left out, with the reason."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from constructions.analysis.plots import Plotted, main_labels, plotted
from constructions.analysis.results import Table
from constructions.analysis.run import Run
from constructions.analysis.verdict import Verdict
from constructions.design import Design
from constructions.editing.inputs import input_keys
from constructions.manufacture.cuts import Cut, warnings_for
from constructions.manufacture.items import order_list
from constructions.manufacture.stack import Stacked
from constructions.running import MotorRun, MountedRun, RunningFindings
from constructions.strength import Strength, check
from constructions.wording import worded
from geodesign.errors import GeoDesignError
from geodesign.parts.pieces import Hardware

_NO_MECHANISM = "This design is a construction without links, so nothing moves and nothing shakes."
_FEWEST_CHECKS = 15
_INCOMPLETE = "The loads cannot be computed until the warnings are dealt with."


class ToldStep(NamedTuple):
    title: str
    text: str
    problems: list[str]


@dataclass(frozen=True)
class Report:
    design: Design
    name: str = "Untitled"
    """For a design without a title."""

    @property
    def assumptions(self) -> str:
        if self.design.document.friction.model_fields_set:
            return "Bodies are rigid, and joints have no play. Friction counts in the torque and the power only."
        return "Bodies are rigid, and joints have no friction or play."

    @property
    def title(self) -> str:
        return self.design.document.title.strip() or self.name

    @cached_property
    def run(self) -> Run:
        return Run.of(self.design)

    @cached_property
    def verdict(self) -> Verdict:
        if self.run.analysis:
            return self.run.analysis.verdict
        return Verdict("No verdict", note=_INCOMPLETE if self.design.document.links else _NO_MECHANISM)

    @property
    def figures(self) -> Table:
        """The verdict's numbers."""
        figures = self.verdict.rows
        if any(figure.bare for figure in figures):
            return "", ("", "balanced", "bare"), [tuple(figure) for figure in figures]
        return "", ("", ""), [figure[:2] for figure in figures]

    @cached_property
    def warnings(self) -> list[str]:
        design, analysis = self.design, self.run.analysis
        reasons = {*(problem.reason for problem in design.problems), *(fault.text for fault in self.verdict.faults)}
        found = [design.caution, *(f"Undefined: {design.explain(problem)}" for problem in design.problems)]
        found += [*(advice.text for advice in design.advice), self.run.trouble]
        found += [*analysis.warnings, *warnings_for(design)] if analysis else []
        found += [each if isinstance(each, str) else each.trouble for each in self._running]
        found += [self._checked if isinstance(self._checked, str) else ""]
        return [warning for warning in dict.fromkeys(found) if warning and warning not in reasons]

    @cached_property
    def steps(self) -> list[ToldStep]:
        design = self.design
        return [
            ToldStep(
                step.title, design.text(step), [f"Undefined: {design.explain(p)}" for p in design.problems_of(step)]
            )
            for step in design.steps
        ]

    @cached_property
    def plots(self) -> list[Plotted]:
        analysis = self.run.analysis
        return [plotted(analysis, label) for label in main_labels(analysis)] if analysis else []

    @cached_property
    def results(self) -> list[Table]:
        return [table for table in self.run.analysis.tables() if table[2]] if self.run.analysis else []

    @cached_property
    def _running(self) -> list[RunningFindings | str]:
        """Or why they are not known."""
        document, found = self.design.document, list[RunningFindings | str]()
        for given, kind in ((document.motor, MotorRun), (document.frame or document.mounts, MountedRun)):
            try:
                found += [kind(self.design)] if given and self.run.analysis else []
            except GeoDesignError as error:
                found.append(str(error))
        return found

    @property
    def running(self) -> list[RunningFindings]:
        """On its motor and on its mounts, as far as it has those."""
        return [each for each in self._running if not isinstance(each, str)]

    @cached_property
    def inputs(self) -> Table:
        design, rows = self.design, list[tuple[str, ...]]()
        for name in input_keys(design.document):
            if name not in design.idle:
                entry, value = design.document.inputs.get(name), design.values[name]
                rows.append((name, entry.label if entry else "", worded(value, design.units)))
        return "", ("name", "meaning", f"value; places in {design.units.length}"), rows

    @cached_property
    def stacked(self) -> Stacked | None:
        try:
            return Stacked.of(self.design) if self.cuts else None
        except GeoDesignError:
            return None

    @cached_property
    def _checked(self) -> Strength | str:
        try:
            return check(self.design) if self.design.machine and self.run.analysis else ""
        except GeoDesignError as error:
            return f"The strength of the parts could not be checked. {error}"

    @property
    def strength(self) -> Strength | None:
        return None if isinstance(self._checked, str) else self._checked

    @property
    def weakest(self) -> Table:
        """The weakest checks, with all that fall short."""
        if (strength := self.strength) is None:
            return "", (), []
        _, headings, rows = strength.table
        count = max(sum(each.safety < strength.required for each in strength.checks), _FEWEST_CHECKS)
        return f"The {count} weakest of {len(rows)} checks" if count < len(rows) else "Checks", headings, rows[:count]

    @cached_property
    def _pieces(self) -> tuple[list[Cut], list[tuple[str, Hardware]]]:
        return ([], []) if self.design.obstacle or self.design.unbuilt else order_list(self.design)

    @property
    def cuts(self) -> list[Cut]:
        return self._pieces[0]

    @property
    def to_cut(self) -> Table:
        """A row for each of `cuts`."""
        rows: list[tuple[str, ...]] = []
        for cut in self.cuts:
            part = cut.part
            grams = f"{part.body.mass / part.quantity * 1e3:.1f}"
            rows.append((cut.file, cut.link, part.stock.material, str(part.quantity), cut.size, grams))
        return "To cut", ("file", "link", "material", "quantity", "size, mm", "each, g"), rows

    @property
    def hardware(self) -> Table:
        alike = Counter((piece.name, link, f"{piece.body.mass * 1e3:.1f}") for link, piece in self._pieces[1])
        rows: list[tuple[str, ...]] = [(name, link, str(count), grams) for (name, link, grams), count in alike.items()]
        return "Hardware, which is not cut", ("piece", "link", "quantity", "each, g"), rows
