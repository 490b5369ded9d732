"""The solver's verdict, in words and numbers."""

from geodesign.wording import capitalised
from ui.window.document.background import WORKING
from ui.window.document.workspace import Workspace
from ui.window.panels.card import Card, Paragraph

_NEVER = "That needs a mechanism which can make its whole motion, and its parts if it asks for any."
_LATER = "The parts are fitted again when you let go."
_SOON = "The parts and the verdict follow in a moment. You can go on meanwhile."


class VerdictCard(Card):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.setAccessibleName("Verdict")
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        analysis = self.workspace.run.analysis
        if self.workspace.working:
            self.show_text([Paragraph(WORKING, bold=True), Paragraph(_SOON, "soft")])
            return
        if analysis is None:
            later = self.workspace.editing and self.workspace.design.unbuilt
            self.show_text([Paragraph("No verdict", bold=True), Paragraph(_LATER if later else _NEVER, "soft")])
            return
        note = _LATER if self.workspace.design.unbuilt else analysis.verdict.note
        verdict, clashes = analysis.verdict, [] if self.workspace.editing else analysis.clashes
        shown = [advice.text for advice in analysis.design.advice[:1]]  # over the canvas
        self.show_text(
            [
                *(
                    Paragraph(capitalised(kind), "bad", True)
                    for kind in dict.fromkeys(kind for kind, _ in verdict.faults)
                ),
                Paragraph(verdict.headline, "good" if verdict.good else "ink", True),
                Paragraph(verdict.rocking.text, "bad" if verdict.rocking.rocks else "soft"),
                Paragraph(verdict.summary, "bad" if analysis.dear else "ink"),
                Paragraph("", "soft", columns=("balanced", "bare") if analysis.bare else ()),
                *(Paragraph(label, columns=(value, bare) if bare else (value,)) for label, value, bare in verdict.rows),
                *(Paragraph(fault.text, "bad") for fault in verdict.faults if fault.text not in shown),
                *(Paragraph(note, "soft") for note in (note, *analysis.motion_warnings)),
                *(Paragraph(clash, "bad") for clash in clashes),
            ]
        )
