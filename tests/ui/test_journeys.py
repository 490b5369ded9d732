"""The three jobs of the tutorial, from the gallery to exported files that are read back."""

import pytest
from PySide6.QtCore import Qt

import geodesign
from tests import oracles
from tests.ui.test_making import in_the_comparison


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


def test_an_arm_through_three_poses(user, tmp_path):
    user.open("balanced-rr-three-poses")
    user.drag(105 + 335j, 100 + 330j)
    user.type(user.row("poses", "M3").fields[2], "72")
    user.canvas.setFocus()
    user.keys("End")
    assert user.window.page.verdict.text().startswith("Balanced at any speed")
    end = user.workspace.run.analysis.motion.points["E"].position[-1]
    assert (end, abs(end - 0.1 - 0.33j) < 0.004) == (pytest.approx(user.value("M3").origin), True)
    assert max(exported(user, tmp_path)) < 1e-3


def test_a_six_bar_of_ones_own(user, tmp_path):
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
    assert (len(user.workspace.design.mechanism.links), user.window.page.verdict.text()[:9]) == (6, "It shakes")
    use(user, "counterweights")
    assert exported(user, tmp_path)[0] < 1e-3


def test_a_press_with_cams(user, tmp_path):
    user.open("slider-crank")
    bare = abs(user.workspace.run.analysis.loads.torque).max()
    use(user, "cam-spring")
    assert abs(user.workspace.run.analysis.loads.torque).max() < 1e-3 * bare
    assert exported(user, tmp_path)[0] < 1e-3
    assert (tmp_path / "parts.json").read_text().count('"cam": {') == 2
