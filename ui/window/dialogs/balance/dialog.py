"""Recommends a few balancing methods for the user's machine, shows them all, and applies the one that is chosen."""

from functools import partial

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QRadioButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from constructions import METHODS, Design, balanced, built
from constructions.methods import (
    BARE,
    CARES,
    NOTE,
    SHAPE,
    AppliedMethod,
    Shortlist,
    can_be_built,
    cares_from,
    shortlist,
)
from constructions.sizing import SIZED_NOTE, Progress, SizedOutcome, failures, sized, weakness
from geodesign import GeoDesignError
from ui.drawing.theme import Theme
from ui.window.dialogs.balance.details import MethodDetails
from ui.window.dialogs.balance.few import FewMethods
from ui.window.dialogs.balance.table import MethodRow, MethodTable
from ui.window.dialogs.balance.trials import Trials
from ui.window.document.background import followed, waited_for
from ui.window.widgets.looks import plain_label
from ui.window.widgets.messages import Button, ask

_SIZE = QSize(1240, 700)
_SHARES = {False: 0.46, True: 0.3}
"""Of the height, for the chosen method: under the few, and under the table."""
_FITTING = "Fitting the parts, in sizes that hold…"
_NONE_YET = Shortlist((), "")
_IDEAL = ("&No parts yet, ideal masses", "Pure masses and inertias, to study the method")
_WITH_PARTS = {"added": ("&Real parts", "What is added is cut too, and all is sized to hold"), "ideal": _IDEAL}
_WITHOUT_PARTS = {
    "added": ("Cut &only what is added (my machine exists)", "Your links keep the masses that they have been given"),
    "every": ("Cut &every link", "Your links become plates too, and weigh what those do"),
    "ideal": _IDEAL,
}


class BalanceDialog(QDialog):
    """It opens on the method to `start` from, with its settings. Otherwise the best is chosen, until the user acts."""

    def __init__(self, parent: QWidget, design: Design, theme: Theme, start: AppliedMethod | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Change the method" if start else "Balance the machine")
        self._design, self._own_choice = design, start.name if start else ""
        self.balanced: Design | None = None
        self.warning = ""
        """If that does not hold."""
        self.shortlist = _NONE_YET
        self._settings = {start.name: start.typed} if start else {}
        ideal = bool(start and start.settings.get(SHAPE.name) == "ideal")
        self._trouble = ""
        self._trials = Trials(lambda _: design)
        self._every_link = False
        self.few, self.table = FewMethods(theme), MethodTable(theme)
        self.details = MethodDetails(theme, design.units.length)
        self.cares = {care: QCheckBox(care.capitalize()) for care in CARES}
        ways = _WITHOUT_PARTS if can_be_built(design) else _WITH_PARTS
        self.cut = {name: QRadioButton(text) for name, (text, _) in ways.items()}
        for name, button in self.cut.items():
            button.setToolTip(ways[name][1])
        for care, box in self.cares.items():
            box.setToolTip(CARES[care])
            box.setChecked(True)
        self.cut["ideal" if ideal else "added"].setChecked(True)
        self.more = QPushButton(autoDefault=False)
        self.note, self.progress = plain_label(role="note", wrap=True), QProgressBar(maximum=100, textVisible=False)
        self._views = QStackedWidget()
        self._lay_out()
        for view in (self.few, self.table):
            view.chosen.connect(self._choose)
            view.doubleClicked.connect(self.go.click)
        for box in self.cares.values():
            box.toggled.connect(partial(self._choose, ""))
        for button in self.cut.values():
            button.toggled.connect(self._recut)
        self.more.clicked.connect(self._turn)
        self.details.changed.connect(self._changed)
        self._watch = QTimer(self, interval=25)
        self._watch.timeout.connect(self._collect)
        self._watch.start()
        self._refresh()
        self.few.setFocus()

    def _lay_out(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("&Use this method", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.button(QDialogButtonBox.StandardButton.Cancel).setAutoDefault(False)
        buttons.accepted.connect(self._use)
        buttons.rejected.connect(self.reject)
        head, foot, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for row, title, widgets in ((head, "It should be", self.cares), (foot, "Parts", self.cut)):
            row.setSpacing(14)
            row.addWidget(plain_label(title, "heading"))
            for widget in widgets.values():
                row.addWidget(widget)
            row.addStretch(1)
        self.progress.setFixedSize(160, 12)
        self.progress.setAccessibleName("Trying the methods")
        head.addWidget(self.progress)
        head.addWidget(self.more)
        foot.addWidget(buttons)
        self._views.addWidget(self.few)
        self._views.addWidget(self.table)
        layout.addLayout(head)
        layout.addWidget(self._views, 1)
        layout.addWidget(self.note)
        layout.addWidget(self.details)
        layout.addLayout(foot)
        self.go.setDefault(True)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 70)))

    @property
    def complete(self) -> bool:
        """Whether every method has its figures. Real parts may still be tried."""
        return self._trials.complete

    @property
    def rows(self) -> dict[str, MethodRow]:
        return self.table.rows

    @property
    def fields(self) -> dict[str, QLineEdit | QComboBox]:
        return self.details.fields

    @property
    def method(self) -> str:
        return self._own_choice or next((each.method for each in self.shortlist.methods), BARE)

    def done(self, result: int) -> None:
        self._trials.stop()
        self._watch.stop()
        super().done(result)

    def _choose(self, method: str, _checked: bool = False) -> None:
        self._own_choice, self._trouble = method, ""
        self._refresh()

    def _turn(self) -> None:
        view = self.few if self._views.currentWidget() is self.table else self.table
        self._views.setCurrentWidget(view)
        self._refresh()
        view.setFocus()

    def _recut(self) -> None:
        """Links that are cut have other masses, so the methods are compared anew."""
        if (every := "every" in self.cut and self.cut["every"].isChecked()) != self._every_link:
            design, self._every_link, self._trouble = self._design, every, ""
            self._trials.stop()
            self._trials = Trials(lambda progress: sized(built(design), progress) if every else design)
        self._refresh()

    def _changed(self) -> None:
        if (name := self.method) in METHODS and (typed := self.details.departures()) != self._settings.get(name, {}):
            self._settings[name] = typed
            self._choose(name)
            self._pass_settings()

    def _pass_settings(self) -> None:
        for name, settings in self._settings.items() if self._trials.compared else ():
            self._trials.set(name, settings)

    def _collect(self) -> None:
        trials = self._trials
        if trials.collect():
            self._pass_settings()
            self._refresh()
        wanted = [self.method] * (self.method in METHODS) + [each.method for each in self.shortlist.methods]
        wanted += trials.outcomes if self._views.currentWidget() is self.table else ()
        if not (self.cut["ideal"].isChecked() or trials.trouble) and trials.size_next(wanted):
            self._refresh()
        self.progress.setVisible(trials.share is not None)
        self.progress.setValue(round(100 * (trials.share or 0)))

    def _refresh(self) -> None:
        trials, everything = self._trials, self._views.currentWidget() is self.table
        self.shortlist = _NONE_YET
        if trials.compared and trials.outcomes:
            cares = cares_from(care for care, box in self.cares.items() if box.isChecked())
            failed = {} if self.cut["ideal"].isChecked() else failures(trials.sized.values())
            self.shortlist = shortlist(trials.outcomes.values(), cares, failed)
        name = self.method if trials.compared or self._own_choice else ""
        for view in (self.few, self.table):
            view.show_methods(self.shortlist, trials, name)
        outcome, tried = trials.outcomes.get(name), trials.sized.get(name)
        trouble = self._trouble or trials.trouble or (tried.reason if tried else "")
        self.details.make_room(self.height() * _SHARES[everything])
        self.details.show_method(outcome, trials.outcomes.get(BARE), self._settings.get(name, {}), trouble)
        self.go.setEnabled(bool(trials.compared and name in METHODS and outcome and outcome.design))
        self.more.setText("Show the &best few" if everything else f"Show &all {len(METHODS)} methods")
        if not trials.compared:
            making = self._every_link and not trials.outcomes
            self.note.setText("Making the links' parts, in sizes that hold…" if making else "Trying every method…")
        elif everything:
            self.note.setText(f"★ is recommended. {NOTE} {SIZED_NOTE} Click a heading to sort.")
        else:
            crowded = self._every_link and any(each.reason for each in trials.sized.values())
            hint = " More may fit if only what is added is cut." * crowded
            self.note.setText(f"The figures are the solver's, for ideal masses. {self.shortlist.note}{hint}")

    def _use(self) -> None:
        self._changed()
        self._watch.stop()
        try:
            if result := self._ideal() if self.cut["ideal"].isChecked() else self._real():
                self.balanced, self.warning = result
                self.accept()
                return
        except GeoDesignError as error:
            self._trouble = str(error)
        self._refresh()
        self._watch.start()

    def _ideal(self) -> tuple[Design, str] | None:
        self._trials.stop_sizing()
        settings = self._settings.get(self.method, {}) | {SHAPE.name: "ideal"}
        design = waited_for(self, "Applying the method…", partial(balanced, self._design, self.method, settings))
        return (design, "") if design else None

    def _real(self) -> tuple[Design, str] | None:
        """None if the user would rather wait no longer, or take another method."""
        awaited, advised = self._trials.awaited(self.method), not self._own_choice

        def work(progress: Progress) -> tuple[SizedOutcome, str]:
            tried = awaited(progress)
            return tried, weakness(tried.design) if tried.design and not tried.reason else ""

        if not (result := followed(self, _FITTING, work)):
            return None
        tried, warning = result
        self._trials.collect()
        self._refresh()
        if advised and self.method not in (tried.method, BARE):
            text = (
                f"“{METHODS[tried.method].title}” has been tried with real parts. {tried.remark}. "
                f"The next best is “{METHODS[self.method].title}”."
            )
            buttons = {Button.Retry: "&Try the next best"} | ({Button.Ok: "&Use it anyway"} if tried.design else {})
            if (answer := ask(self, text, buttons | {Button.Cancel: ""})) != Button.Ok:
                return self._real() if answer == Button.Retry else None
        if not tried.design:
            raise GeoDesignError(tried.reason)
        return (
            followed(self, _FITTING, partial(self._sized_anyway, tried.design))
            if tried.reason
            else (tried.design, warning)
        )

    def _sized_anyway(self, faulty: Design, progress: Progress) -> tuple[Design, str]:
        """A trial ends where the parts have faults."""
        return (design := sized(faulty, progress, self._trials.design)), weakness(design)
