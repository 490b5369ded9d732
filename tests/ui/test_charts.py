import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QImage

from constructions import example
from constructions.diagrams.charts import COARSE, FINE
from ui.drawing.charts.panels import column_edge, panels
from ui.drawing.picture import picture


def on_chart(user, name, x, y):
    """The pixel of a place on the only chart in view."""
    (panel,) = panels(user.workspace.scene(), user.canvas.view)
    assert panel.item.name == name
    pixel = panel.pixel(complex(panel.item.value.x.share(x), panel.item.value.y.share(y)))
    return QPoint(round(pixel.real), round(pixel.imag))


def opened(user, name):
    user.open("pole")
    user.workspace.open(example(name, {"shape": "ideal"}), None, 99)
    user.settle()


def test_a_click_on_the_map_gives_that_design_and_one_undo_takes_it_back(user):
    opened(user, "pantograph-map")
    before, view = user.workspace.document, user.canvas.view
    assert max(view.pixel(user.value(name)).real for name in ("E", "G", "J2")) < column_edge(view)
    user.drag(on_chart(user, "picked_map", 0.1, 0.6), on_chart(user, "picked_map", 0.12, 0.1))
    assert user.workspace.document.values["g"] == pytest.approx(120, abs=0.5)
    assert user.workspace.document.values["R"] == pytest.approx(0.1, abs=0.01)
    assert user.value("design").place == pytest.approx(0.12, abs=0.002)
    assert abs(user.value("error").value) < 1e-9
    assert user.workspace.run.analysis.verdict.headline == "Balanced at any speed"
    user.keys("Ctrl+Z")
    assert user.workspace.document == before


def test_a_click_chooses_the_other_crossing_and_escape_backs_out(user):
    opened(user, "pantograph-three-poses")
    first, second = user.value("maps").crossings
    user.press(on_chart(user, "chosen", second.real, second.imag + 0.005))
    assert user.value("W1") == second
    user.keys("Esc")
    user.release()
    assert user.value("W1") == first


def test_a_coarse_map_follows_a_drag_and_a_fine_one_comes_after(user):
    opened(user, "pantograph-map")

    def drawn_samples():
        user.canvas.repaint()
        chart = user.value("errors")
        return len(chart.layers[0].grid(chart.x, chart.y, COARSE))

    user.press(-50 + 86.6j)
    user.move(-56 + 84j, 2)
    assert drawn_samples() == COARSE
    user.release()
    assert drawn_samples() == FINE


@pytest.mark.usefixtures("qapp")
def test_an_empty_map_has_its_reason_written_across_it():
    def red_on_the_map(**inputs):
        image = QImage.fromData(picture(example("pantograph-map", {"shape": "ideal"} | inputs), 5, ".png"))
        pixels = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1)
        return np.count_nonzero(pixels[:900, 820:] & 0xFFFFFF == 0xBB2030)

    assert red_on_the_map() == 0
    assert red_on_the_map(g_from=130) > 500


def test_a_click_on_the_trade_off_curve_adds_that_mass(user):
    user.open("optimal-counterweights")
    user.keys("Left")
    user.settle()
    (panel,) = panels(user.workspace.scene(), user.canvas.view)
    user.press(on_chart(user, panel.item.name, 2.0, 0.6))
    user.release()
    analysis = user.workspace.run.analysis
    masses = [sum(link.mass for link in loads.mechanism.moving_links) for loads in (analysis.bare, analysis.loads)]
    assert masses == pytest.approx([4.5, 6.5], abs=0.05)
