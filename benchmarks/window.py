"""How quickly the window comes up, and how long a frame of a drag takes. Run: python benchmarks/window.py

A frame is the whole of one mouse move on the last step of a design: the construction, the parts, the solver with
and without counterweights, and the repainting of the canvas, the plots and the panels.
"""

import math
import os
import statistics
import subprocess
import sys
import tempfile
import time

FRAMES, STARTS = 600, 7


def shown_window(example=None):
    from ui.display import application

    app = application(visible=bool(os.environ.get("DISPLAY")) or not sys.platform.startswith("linux"))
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


def drag(example, handle):
    from PySide6.QtCore import QEvent, QPointF, Qt
    from PySide6.QtGui import QMouseEvent
    from PySide6.QtTest import QTest

    app, window = shown_window(example)
    workspace, canvas = window.workspace, window.page.canvas
    workspace.go_to(len(workspace.design.steps))
    QTest.qWait(600)
    start = canvas.view.pixel(workspace.scene().drawn_at(handle))

    def send(kind, pixel):
        at, left = QPointF(pixel.real, pixel.imag), Qt.MouseButton.LeftButton
        button = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseMove else left
        app.sendEvent(
            canvas, QMouseEvent(kind, at, canvas.mapToGlobal(at), button, left, Qt.KeyboardModifier.ControlModifier)
        )

    send(QEvent.Type.MouseButtonPress, start)
    times, paces = [], []
    for frame in range(FRAMES):
        before, document = time.perf_counter(), workspace.document
        send(QEvent.Type.MouseMove, start + 6 * complex(math.cos(frame / 3), math.sin(frame / 3)))
        # Layout and the plots each take a turn of the event loop before they ask to be painted.
        for _ in range(3):
            app.processEvents()
        times.append(time.perf_counter() - before)
        paces.append(pace())
        assert workspace.document is not document, "the drag changed nothing"
        assert workspace.run.analysis or workspace.design.problems, (
            f"the frame had no analysis: {workspace.run.trouble}"
        )
    canvas.tool.cancel()
    window.close()
    return times, paces


def main():
    if sys.argv[1:2] == ["--start"]:
        shown_window(*sys.argv[2:])
        print(flush=True)
        os._exit(0)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    os.environ["XDG_CONFIG_HOME"] = tempfile.mkdtemp()
    print(f"window up, gallery:   {start_up():.2f} s")
    print(f"window up, a design:  {start_up('balanced-rr-fixed-pivot'):.2f} s")
    for example, handle in (
        ("balanced-rr-fixed-pivot", "M2"),
        ("balanced-rr-moving-pivot", "W1"),
        ("balanced-rr-three-poses", "M3"),
        ("pantograph-map", "W1"),
        ("pantograph-three-poses", "M3"),
    ):
        times, paces = drag(example, handle)
        print(
            f"drag {handle} in {example}: median {statistics.median(times) * 1e3:.1f} ms, "
            f"95% under {statistics.quantiles(times, n=20)[-1] * 1e3:.1f} ms "
            f"(a fixed loop took {statistics.median(paces) * 1e6:.0f} µs, at best {min(paces) * 1e6:.0f} µs)"
        )


if __name__ == "__main__":
    main()
