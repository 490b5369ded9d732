"""The few methods that are recommended, each with its reason."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem

from constructions.methods import BARE, Shortlist
from ui.drawing.theme import Theme
from ui.window.dialogs.balance.captions import CAPTION, Caption, Captions
from ui.window.dialogs.balance.trials import Trials
from ui.window.widgets.looks import tip


class FewMethods(QListWidget):
    chosen = Signal(str)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.methods: list[str] = []
        self.setAccessibleName("Recommended methods")
        self.setItemDelegate(Captions(self, theme))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(lambda row: self.chosen.emit(self.methods[row]) if row >= 0 else None)
        self.clicked.connect(lambda index: self.chosen.emit(self.methods[index.row()]))

    def show_methods(self, few: Shortlist, trials: Trials, current: str) -> None:
        """After them come the fastest that does not hold, since it may do, and the one that is chosen."""
        whys = {each.method: each.why for each in few.methods}
        weak = {name: each.speed_limit for name, each in trials.sized.items() if each.failed and each.speed_limit}
        if weak and not any(each.holds for each in trials.sized.values() if each.method in whys):
            whys.setdefault(max(weak, key=weak.__getitem__), "Of those that do not hold, this bears the most speed.")
        if current != BARE and current in trials.outcomes:
            whys.setdefault(current, "Your own choice.")
        self.blockSignals(True)
        if list(whys) != self.methods:
            self.clear()
            self.methods = list(whys)
        for row, (name, why) in enumerate(whys.items()):
            sized = trials.sized.get(name)
            remark = sized.remark if sized else "Trying its real parts…" * (trials.being_sized == name)
            colour = "soft" if not sized else "bad" if sized.failed else "good"
            caption = Caption(trials.outcomes[name].title, name, remark, colour, why)
            item = self.item(row) or QListWidgetItem()
            item.setData(CAPTION, caption)
            item.setText(str(caption))
            item.setToolTip(tip(sized.reason if sized else ""))
            if row == self.count():
                self.addItem(item)
        self.setCurrentRow(self.methods.index(current) if current in self.methods else -1)
        self.blockSignals(False)
