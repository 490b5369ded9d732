"""How quickly the window comes up, how long a frame of a drag takes, and the longest that the window is held.

A frame is the whole of one mouse move on the last step of a design: the construction, the parts, the solver with
and without counterweights, and the repainting of the canvas, the plots and the panels. Each handle of an example is
tried, and the slowest is the one that is timed. Where the loads do not fit in a frame, they follow from another thread,
which competes with the frames. So each line also says how long ago the mouse was where the loads shown belong.

A stall is the longest time for which the event loop did not turn, be it for work of its own or for another thread's.

Run: python benchmarks/window.py [EXAMPLE ...] [--whole] [--processor]
"""

import argparse
import cmath
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from functools import partial

FRAMES, MOST_FRAMES, TRIAL_FRAMES, STARTS = 150, 600, 3, 7
RADIUS = 6
"""Pixels, of the circle on which the mouse goes round."""
TOURED = (
    "balanced-rr-fixed-pivot",
    "pantograph-three-poses",
    "stacked-sarrus",
    "cam-spring",
    "two-plane-v8",
    "on-mounts",
)
"""Those that are also edited in a short run, and whose tabs are all opened. That takes seconds for each."""


def shown_window(example=None):
    from ui.display import application
    from ui.lasting import lasting

    app = application(visible=bool(os.environ.get("DISPLAY")) or not sys.platform.startswith("linux"))
    with lasting():
        from PySide6.QtTest import QTest

        from ui.window.main_window import MainWindow

        window = MainWindow()
    if example:
        window.open_example(example)
    window.showNormal()
    window.resize(1366, 740)
    QTest.qWaitForWindowExposed(window)
    app.processEvents()
    return app, window


def start_up(*example):
    """From starting Python to the first painted window."""
    times = []
    for _ in range(STARTS):
        start = time.perf_counter()
        with subprocess.Popen([sys.executable, __file__, "--start", *example], stdout=subprocess.PIPE) as child:
            child.stdout.readline()
            times.append(time.perf_counter() - start)
    return statistics.median(times)


def pace():
    """The time of a fixed piece of work. On a shared machine it tells whether a frame had a core to itself."""
    start = time.perf_counter()
    sum(range(20_000))
    return time.perf_counter() - start


class Session:
    """One window, in which example after example is used."""

    def __init__(self, clock):
        self.app, self.window = shown_window()
        self.workspace, self.clock = self.window.workspace, clock
        self.stalls = defaultdict(float)
        """The longest of each kind of action, in this example."""
        self.watch("the first page", lambda: None, 1.0)

    def watch(self, kind, action, seconds=0.05):
        """Does it from the event loop, which then runs for `seconds` and until all work on other threads has ended."""
        from PySide6.QtCore import QEventLoop, Qt, QTimer

        from ui.window.document.background import Errand

        loop, pulse = QEventLoop(), QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        last, end, errands = self.clock(), None, []

        def act():
            nonlocal end
            try:
                action()
            finally:
                errands.extend(self.window.findChildren(Errand))
                end = time.perf_counter() + seconds

        def beat():
            nonlocal last, end
            now = self.clock()
            self.stalls[kind], last = max(self.stalls[kind], now - last), now
            if end and (self.workspace.lagging or any(errand.busy for errand in errands)):
                end = max(end, time.perf_counter() + 0.05)
            elif end and time.perf_counter() > end:
                loop.quit()

        pulse.timeout.connect(beat)
        pulse.start()
        QTimer.singleShot(0, act)
        loop.exec()
        pulse.stop()

    def open(self, example):
        self.workspace.history.mark_saved()
        self.watch("opening", partial(self.window.open_example, example))
        self.watch("a step", partial(self.workspace.go_to, len(self.workspace.design.steps), False), 0.35)

    def send(self, kind, pixel):
        from PySide6.QtCore import QEvent, QPointF, Qt
        from PySide6.QtGui import QMouseEvent

        canvas, kind = self.window.page.canvas, QEvent.Type[kind]
        at, left = QPointF(pixel.real, pixel.imag), Qt.MouseButton.LeftButton
        button = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseMove else left
        self.app.sendEvent(
            canvas, QMouseEvent(kind, at, canvas.mapToGlobal(at), button, left, Qt.KeyboardModifier.ControlModifier)
        )

    def grips(self):
        """The pixels at which a drag can begin, by name: the handles, and the charts on which a design is chosen."""
        from constructions.editing import picked_keys
        from ui.drawing.charts.panels import panels
        from ui.window.tools.adjust_tool import handles

        scene, view = self.workspace.scene(), self.window.page.canvas.view
        found = {f"{each.name}{'’s angle' * each.turns}": each.pixel for each in handles(scene, view)}
        for panel in panels(scene, view):
            chart = panel.item.value
            if chart.picked and any(picked_keys(self.workspace.document, panel.item.name)):
                share = complex(chart.x.share(chart.picked[0]), chart.y.share(chart.picked[1]))
                found[f"the chart {panel.item.name}"] = panel.pixel(share)
        return found

    def frames(self, start, count):
        """The times of those that changed the design, and for each how old the design is whose loads it shows."""
        workspace, times, born = self.workspace, [], {}
        self.send("MouseButtonPress", start)
        began = self.clock()
        for frame in range(count):
            before, document = self.clock(), workspace.document
            self.send("MouseMove", start + cmath.rect(RADIUS, frame / 3))
            # Layout and the plots each take a turn of the event loop before they ask to be painted.
            for _ in range(3):
                self.app.processEvents()
            taken = self.clock() - before
            self.stalls["a drag"] = max(self.stalls["a drag"], taken)
            born.setdefault(id(workspace.document), (before, workspace.document))
            if workspace.document != document:
                shown = workspace.run.analysis and workspace.run.analysis.design.document
                times.append((taken, shown and self.clock() - born.get(id(shown), (began,))[0]))
        return times

    def slowest(self):
        """Of the grips. Each trial goes back to the design as it was, with its parts."""
        workspace, design, trials = self.workspace, self.workspace.design, {}
        for name, pixel in self.grips().items():
            if times := self.frames(pixel, TRIAL_FRAMES):
                trials[name] = min(times)[0]
            workspace.history.design = design
            self.watch("backing out of a drag", self.window.page.canvas.tool.cancel, 0)
        return max(trials, key=trials.get, default=None)

    def drag(self, example, count):
        if not (name := self.slowest()):
            return f"{example} has nothing to drag"
        start = self.grips()[name]
        times, ages = zip(*self.frames(start, count), strict=True)
        ages = [age for age in ages if age is not None]
        loads = f"loads {statistics.median(ages) * 1e3:.0f} ms old" if ages else "no loads"
        paces = [pace() for _ in range(20)]
        self.watch("a drag's end", partial(self.send, "MouseButtonRelease", start))
        return (
            f"drag {name} in {example}: median {statistics.median(times) * 1e3:.1f} ms, "
            f"95% under {statistics.quantiles(times, n=20)[-1] * 1e3:.1f} ms, "
            f"{loads} "
            f"(a fixed loop took {statistics.median(paces) * 1e6:.0f} µs, at best {min(paces) * 1e6:.0f} µs)"
        )

    def edit(self):
        """The drag is undone, and its result is then entered at once, as if it were typed."""
        document = self.workspace.document
        self.watch("undoing", self.workspace.undo)
        self.watch("an edit", partial(self.workspace.apply, document))

    def play(self):
        self.watch("playing", self.window.page.motion.toggle, 0.3)
        self.window.page.motion.stop()
        self.workspace.show_frame(None)

    def tour(self, within):
        """Through every tab, and the tabs within each."""
        from PySide6.QtWidgets import QTabWidget

        every = [tabs for tabs in within.findChildren(QTabWidget) if tabs.isVisible()]
        for tabs in [
            tabs for tabs in every if not any(other is not tabs and other.isAncestorOf(tabs) for other in every)
        ]:
            first = tabs.currentIndex()
            for index in filter(tabs.isTabVisible, range(tabs.count())):
                self.watch(f"the tab {tabs.tabText(index)}", partial(tabs.setCurrentIndex, index))
                self.tour(tabs.widget(index))
            tabs.setCurrentIndex(first)


def main():
    if sys.argv[1:2] == ["--start"]:
        shown_window(*sys.argv[2:])
        print(flush=True)
        os._exit(0)
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("examples", nargs="*", help="only these, with an edit and all their tabs")
    parser.add_argument("--whole", action="store_true", help="longer drags, and an edit and the tabs of every example")
    parser.add_argument("--processor", action="store_true", help="processor time, for a machine that has other work")
    asked = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    os.environ["XDG_CONFIG_HOME"] = os.environ["GEODESIGN_STATE"] = tempfile.mkdtemp()
    if not (asked.examples or asked.processor):
        print(f"window up, first page: {start_up():.2f} s")
        print(f"window up, a design:   {start_up('balanced-rr-fixed-pivot'):.2f} s")
    import ui.cli  # noqa: F401 (the program starts there)
    from constructions import EXAMPLES

    session, longest = Session(time.process_time if asked.processor else time.perf_counter), {}
    for example in asked.examples or EXAMPLES:
        session.open(example)
        line = session.drag(example, MOST_FRAMES if asked.whole else FRAMES)
        session.play()
        if asked.whole or asked.examples or example in TOURED:
            session.edit()
            session.tour(session.window.page)
        kind = max(session.stalls, key=session.stalls.get)
        print(f"{line}; longest stall {session.stalls[kind] * 1e3:.0f} ms, in {kind}", flush=True)
        for kind, seconds in session.stalls.items():
            longest[kind] = max(longest.get(kind, (0, "")), (seconds, example))
        session.stalls.clear()
    for kind, (seconds, example) in longest.items():
        print(f"longest stall in {kind}: {seconds * 1e3:.0f} ms, with {example}")
    session.workspace.history.mark_saved()
    session.window.close()


if __name__ == "__main__":
    main()
