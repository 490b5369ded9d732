"""Work that goes on while every result is held back, until the user waits for it; and its exported files."""

import threading

import pytest
from PySide6.QtCore import Qt

import geodesign
from constructions import example
from tests import oracles
from tests.ui.test_making import in_the_comparison
from ui.window.document import background, workspace


class Late:
    def __init__(self, user, work):
        self.user, self.work, self.allowed = user, work, threading.Event()

    def __call__(self, draft):
        assert self.allowed.wait(120)
        return self.work(draft)

    def wait(self):
        assert self.user.window.page.verdict.text().startswith("Working…")
        self.allowed.set()
        self.user.qtbot.waitUntil(lambda: not self.user.workspace.working, timeout=120_000)
        self.allowed.clear()

    def soon(self):
        """For an action that has to do the waiting itself."""
        assert self.user.workspace.working
        threading.Timer(0.4, self.allowed.set).start()


@pytest.fixture
def late(user, monkeypatch):
    monkeypatch.setattr(background, "_MOMENT", 0)
    monkeypatch.setattr(workspace, "_timed_run", held := Late(user, workspace._timed_run))
    yield held
    held.allowed.set()


def exported(user, folder):
    """The residuals of the force and the moment as cut."""
    user.answering(lambda dialog: None, folder).keys("Ctrl+E")
    motion = geodesign.solve_motion(user.workspace.design.mechanism, 91)
    assert oracles.overlaps(oracles.solids_in(folder), geodesign.solve_motion(motion.mechanism, 19))[0] == set()
    return [oracles.residual(shares) for shares in oracles.shares_as_cut(oracles.links_as_cut(folder, 2e-5), motion)]


def use(user, method):
    def act(dialog):
        dialog.table.setCurrentItem(dialog.rows[method])
        user.qtbot.mouseClick(dialog.go, Qt.MouseButton.LeftButton)

    in_the_comparison(user, act)


def test_an_arm_through_three_poses(user, late, tmp_path):
    user.open("balanced-rr-three-poses")
    user.drag(105 + 335j, 100 + 330j)
    user.type(user.row("poses", "M3").fields[2], "72")
    user.canvas.setFocus()
    user.keys("End")
    late.wait()
    assert "Balanced at any speed" in user.window.page.verdict.text()
    end = user.workspace.run.analysis.motion.points["E"].position[-1]
    assert (end, abs(end - 0.1 - 0.33j) < 0.004) == (pytest.approx(user.value("M3").origin), True)
    assert max(exported(user, tmp_path)) < 1e-3


def test_a_six_bar_of_ones_own(user, late, tmp_path):
    user.keys("Ctrl+N")
    user.settle()
    user.click(0, 40j, 160 + 140j, 200)
    user.keys("Esc", "L")
    user.click(160 + 140j, 320 + 160j, 360 + 20j)
    user.keys("Esc", "G")
    user.click(0, 200, 360 + 20j)
    user.keys("V")
    user.click(20j)
    user.keys("Esc", "Ctrl+B")
    late.wait()
    assert (len(user.workspace.design.mechanism.links), user.window.page.verdict.answers[1].headline) == (
        6,
        "It shakes",
    )
    use(user, "counterweights")
    user.type(user.row("values", "reach").fields[0], "95")
    late.soon()
    assert exported(user, tmp_path)[0] < 1e-3
    assert user.value("reach").value == pytest.approx(0.095)


def test_a_press_with_cams(user, late, tmp_path):
    user.open("slider-crank")
    user.type(user.row("values", "crank_length").fields[0], "95")
    bare = abs(geodesign.analyze(example("slider-crank", {"crank_length": 95}).mechanism).torque).max()
    user.canvas.setFocus()
    late.soon()
    use(user, "cam-spring")
    user.qtbot.waitUntil(lambda: not user.workspace.working, timeout=120_000)
    assert abs(user.workspace.run.analysis.loads.torque).max() < 1e-3 * bare
    assert exported(user, tmp_path)[0] < 1e-3
    assert (tmp_path / "parts.json").read_text().count('"cam": {') == 2
