"""The verdict: whether it moves, is quiet, can be made and holds, with a button for each remedy."""

from collections.abc import Iterator

from PySide6.QtCore import Signal

from constructions.analysis import Analysis
from constructions.answers import Answer, Remedy, can_be_made, holds, is_quiet, moves
from ui.window.document.background import WORKING
from ui.window.document.checking import Checking
from ui.window.document.workspace import Workspace
from ui.window.panels.card import Card, Paragraph

_LATER = "The parts are fitted again when you let go."
_SOON = "The parts and the verdict follow in a moment. You can go on meanwhile."
_COLOURS = {"yes": "good", "partly": "ink", "no": "bad", "open": "soft"}


class VerdictCard(Card):
    remedy_chosen = Signal(Remedy)

    def __init__(self, workspace: Workspace, checking: Checking) -> None:
        super().__init__(workspace, most_lines=27)
        self.setAccessibleName("Verdict")
        self.answers: tuple[Answer, ...] = ()
        self._checking = checking
        self.pressed.connect(self._choose)
        workspace.ran.connect(self._refresh)
        checking.changed.connect(self._refresh)

    def _refresh(self) -> None:
        workspace, design, run = self.workspace, self.workspace.design, self.workspace.run
        if workspace.working:
            self.answers = ()
            self.show_text([Paragraph(WORKING, bold=True), Paragraph(_SOON, "soft")])
            return
        if not (design.links or design.problems) and len(design.steps) > 1:
            self.answers = ()
            self.show_text(
                [Paragraph("A figure", bold=True), Paragraph("It has no links, so nothing to judge.", "soft")]
            )
            return
        later = workspace.editing and (design.unbuilt or design.machine is not None)
        made = Answer("open", "Can it be made?", _LATER) if later else can_be_made(design, run)
        held = Answer("open", "Checking the strength…") if self._checking.busy else holds(design, self._checking.result)
        self.answers = moving, quiet, *_ = moves(design, run), is_quiet(run), made, held
        figures = self._figures(run.analysis) if run.analysis else ()
        warnings = (Paragraph(text, "soft") for text in (run.analysis.motion_warnings if run.analysis else ()))
        self.show_text(
            [*self._told(moving), *warnings, *self._told(quiet), *figures, *self._told(made), *self._told(held)]
        )

    def _told(self, answer: Answer) -> Iterator[Paragraph]:
        buttons = tuple(remedy.title for remedy in answer.remedies)
        yield Paragraph(answer.headline, _COLOURS[answer.state], True, mark=answer.state, buttons=buttons)
        over_canvas = any(advice.text in answer.detail for advice in self.workspace.design.advice[:1])
        if answer.state == "partly" or not over_canvas:  # its headline does not say what the mark is for
            yield Paragraph(answer.detail, "bad" if answer.state == "no" else "soft")

    def _figures(self, analysis: Analysis) -> Iterator[Paragraph]:
        verdict = analysis.verdict
        rocking = verdict.rocking.text.replace(" = ", "\xa0=\xa0").replace("x and y", "x\xa0and\xa0y")
        yield Paragraph(rocking, "bad" if verdict.rocking.rocks else "soft")
        yield Paragraph(verdict.summary, "bad" if analysis.dear else "ink")
        yield Paragraph("", "soft", columns=("balanced", "bare") if analysis.bare else ())
        yield from (Paragraph(label, columns=(now, bare) if bare else (now,)) for label, now, bare in verdict.rows)
        yield Paragraph("" if analysis.design.unbuilt else verdict.note, "soft")

    def _choose(self, index: int) -> None:
        self.remedy_chosen.emit([remedy for answer in self.answers for remedy in answer.remedies][index])
