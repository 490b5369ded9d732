"""Plays and scrubs the motion, above its plots."""

from PySide6.QtCore import QElapsedTimer, Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QSlider, QSplitter, QToolButton, QVBoxLayout, QWidget

from constructions.analysis import readout, seconds_for
from ui.window.actions import Actions
from ui.window.document.workspace import Workspace
from ui.window.panels.plots.actions import PlotActions
from ui.window.panels.plots.strip import Plots
from ui.window.widgets.looks import button_for, plain_label

_ENLARGED = 0.62
"""Of the height that it shares with the drawing."""


class MotionPanel(QWidget):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.workspace, self._actions = workspace, actions
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._tick)
        self._clock = QElapsedTimer()
        self._phase = 0.0
        """Runs from 0 to 1 over the motion, and on to 2 over the way back."""
        self.play_button = button_for(actions.add("play", "&Play", self.toggle, "play", ["Space"], "Play the motion"))
        self.play_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        rewind: QToolButton = button_for(
            actions.add("rewind", "Back to the &drawn position", self.rewind, "restore", ["R"])
        )
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName("Position in the motion")
        self.slider.valueChanged.connect(self._scrub)
        self.readout = plain_label(role="note")
        self.readout.setFixedWidth(self.fontMetrics().horizontalAdvance("0.0000 s, input −0000.0°"))
        self.legend = plain_label("━━ balanced  - - - bare", "note")
        self.legend.setToolTip("The dashed curves are those of the same mechanism without its counterweights")
        self.plots = Plots(workspace)
        self.plot_actions = PlotActions(self.plots, workspace, actions)
        self.plot_actions.enlarged.connect(self._make_room)
        self.choice = self.plot_actions.button
        self._usual_height = 0
        self.plots.scrubbed.connect(self._scrub)

        bar = QHBoxLayout()
        for widget in (self.play_button, rewind, self.slider, self.readout, self.legend, self.choice):
            bar.addWidget(widget, widget is self.slider)
        bar.addWidget(self.plot_actions.enlarge_button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 0)
        layout.setSpacing(2)
        layout.addLayout(bar)
        layout.addWidget(self.plots, 1)
        self.setMinimumHeight(186)
        workspace.opened.connect(self.stop)
        workspace.ran.connect(self._refresh)
        workspace.moved.connect(self._moved)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def toggle(self) -> None:
        link_poses, frame = self.workspace.link_poses, self.workspace.frame
        if self.playing or link_poses is None:
            self.stop()
            return
        self._phase = (link_poses.drawn if frame is None else frame) / (len(link_poses) - 1)
        self._clock.start()
        self._timer.start()
        self._show_playing("&Pause", "pause")
        self._tick()

    def stop(self) -> None:
        if self.playing:
            self._timer.stop()
            self._show_playing("&Play", "play")

    def rewind(self) -> None:
        self.workspace.show_frame(None)

    def _show_playing(self, text: str, symbol: str) -> None:
        self._actions["play"].setText(text)
        self._actions.set_icon("play", symbol)

    def _scrub(self, frame: int) -> None:
        self.stop()
        self.workspace.show_frame(frame)

    def _tick(self) -> None:
        seconds = self._clock.restart() / 1000
        if link_poses := self.workspace.link_poses:
            self._phase += seconds / seconds_for(link_poses)
            self._phase %= 1 if link_poses.loops else 2
            self.workspace.show_frame(min(self._phase, 2 - self._phase) * (len(link_poses) - 1))

    def _make_room(self, enlarged: bool) -> None:
        """Takes it from the drawing above, and gives it back."""
        if isinstance(splitter := self.parentWidget(), QSplitter):
            whole = sum(splitter.sizes())
            height = max(round(whole * _ENLARGED), self.height()) if enlarged else self._usual_height
            self._usual_height = self.height()
            splitter.setSizes([whole - height, height])

    def _refresh(self) -> None:
        workspace, analysis = self.workspace, self.workspace.run.analysis
        self.plots.show_analysis(analysis, rescale=workspace.at_rest)
        if workspace.at_rest:
            self.legend.setVisible(bool(analysis and analysis.bare))
            if workspace.link_poses is None:
                self.stop()
            for control in (self._actions["play"], self._actions["rewind"], self.slider):
                control.setEnabled(workspace.link_poses is not None)
        self._show_frame()

    def _moved(self) -> None:
        if self.workspace.frame is None and self.workspace.link_poses:
            self.stop()
        self._show_frame()

    def _show_frame(self) -> None:
        link_poses, frame = self.workspace.link_poses, self.workspace.frame
        if link_poses is None:
            self.readout.clear()
            return
        frame = link_poses.drawn if frame is None else frame
        self.slider.blockSignals(True)
        self.slider.setRange(0, len(link_poses) - 1)
        self.slider.setValue(frame)
        self.slider.blockSignals(False)
        self.plots.show_frame(frame)
        self.readout.setText(readout(self.workspace.run, frame))
