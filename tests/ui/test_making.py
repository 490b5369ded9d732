"""Making the parts and balancing, in the window and on the command line."""

import json
from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from constructions import METHODS
from constructions.methods.balancing import comparison
from ui.cli import main
from ui.window.dialogs.balance import BalanceDialog


def choose(user, key, word):
    box = user.row(*key).choice
    box.setCurrentText(word)
    box.textActivated.emit(word)


def only(monkeypatch, *methods):
    """Comparing them all takes seconds."""
    monkeypatch.setattr(comparison, "METHODS", {name: METHODS[name] for name in methods})


def in_the_comparison(user, act, keys="B"):
    """Presses the keys, or a button, and acts on the dialog once every method is in it."""
    failures = []

    def wait():
        dialog = QApplication.activeModalWidget()
        if not (isinstance(dialog, BalanceDialog) and dialog.complete):
            QTimer.singleShot(20, wait)
            return
        try:
            act(dialog)
        except BaseException as failure:
            failures.append(failure)
            dialog.reject()

    QTimer.singleShot(20, wait)
    user.keys(keys) if isinstance(keys, str) else user.qtbot.mouseClick(keys, Qt.MouseButton.LeftButton)
    assert failures == []


def test_a_linkage_gets_its_parts_and_counterweights_and_undo_takes_them_away(user):
    user.open("four-bar")
    first = user.workspace.document
    user.keys("Ctrl+B")
    choose(user, ("build", "masses"), "replace")
    choose(user, ("build", "balance"), "force")
    assert "Force balanced" in user.window.page.verdict.text()
    user.keys("Ctrl+3")
    parts = user.window.page.parts
    assert len(parts.sheet.cuts) == 6
    parts.above.setCurrentWidget(parts.stack)
    assert parts.stack.findings.item(1).text() == "Nothing collides over the whole motion."
    user.keys("Ctrl+1", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert user.workspace.document == first


def test_the_parts_are_fitted_again_after_a_drag(user):
    user.open("counterweights")
    user.drag(300, 330)
    disc, pivot = user.workspace.design.machine.pieces["rocker"][1], user.value("D")
    assert pivot.real > 0.32
    assert (disc.body.centre - pivot) / (user.value("C") - pivot) == pytest.approx(-100 / 250)
    assert "Force balanced" in user.window.page.verdict.text()


def test_the_stack_goes_to_a_collision(user):
    user.open("slider-crank")
    user.keys("Ctrl+B")
    choose(user, ("build", "masses"), "replace")
    choose(user, ("build", "balance"), "force")
    assert "hits the bar of rod" in user.window.page.notice.label.text()
    user.keys("Ctrl+3")
    stack = user.window.page.parts.stack
    user.window.page.parts.above.setCurrentWidget(stack)
    assert stack.findings.item(1).text().startswith(f"At {stack.slider.value()}° of input the")
    assert not stack.side.grab().isNull()


def test_a_method_is_picked_from_the_comparison_with_a_setting(user):
    def act(dialog):
        assert set(dialog.rows) == {"as it is", *METHODS}
        dialog.table.sortByColumn(1, Qt.SortOrder.AscendingOrder)
        assert [dialog.table.topLevelItem(0).outcome.method, dialog.table.topLevelItem(1).text(1)] == ["as it is", "0"]
        row = dialog.rows["counterweights"]
        dialog.table.setCurrentItem(row)
        assert row.text(3) == "5.875"
        user.qtbot.keyClicks(dialog.fields["reach"], "125")
        dialog.fields["reach"].editingFinished.emit()
        user.qtbot.waitUntil(lambda: row.text(3) == "4.7")
        user.qtbot.mouseClick(dialog.go, Qt.MouseButton.LeftButton)

    user.open("four-bar")
    in_the_comparison(user, act)
    design = user.workspace.design
    assert (design.steps[user.workspace.step].title, design.machine.faults) == ("Make the parts", [])
    assert abs(design.machine.weights["rocker"][0].centre) == pytest.approx(0.125)
    user.keys("Ctrl+Z")
    assert user.workspace.document.build is None


def test_balance_without_a_mechanism_says_so(user):
    user.open("pole")
    user.answering("Ok").keys("B")
    assert user.messages == ["This design has no mechanism: it has no links."]


def test_the_commands_build_balance_and_show_the_stack(tmp_path, capsys, qapp):
    file, picture = str(tmp_path / "press.toml"), tmp_path / "stack.svg"
    assert main(["build", "slider-crank", "-o", file, "--set", "masses=replace", "--set", "balance=force"]) == 0
    assert main(["export", file, "-o", str(tmp_path / "parts")]) == 1
    assert "add --anyway" in capsys.readouterr().err
    assert main(["export", file, "-o", str(tmp_path / "parts"), "--anyway"]) == 0
    capsys.readouterr()
    assert main(["stack", file, "--json", "-o", str(picture)]) == 0
    assert ["crank", "rod"] in [hit["links"] for hit in json.loads(capsys.readouterr().out)["collisions"]]
    assert "collision" in picture.read_text("utf-8")

    assert main(["balance", "four-bar", "--method", "counterweights", "-o", file, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["residual"]["force"] < 1e-9
    assert main(["balance", "four-bar", "--json"]) == 0
    assert [row["method"] for row in json.loads(capsys.readouterr().out)] == ["as it is", *METHODS]
    with pytest.raises(SystemExit, match="2"):
        main(["balance", "four-bar", "--method", "counterweights"])


def test_a_method_is_replaced_and_then_removed(user, monkeypatch):
    only(monkeypatch, "counterweights", "duplicate")
    user.open("four-bar")
    bare, actions = user.workspace.document, user.window.commands
    assert not actions["unbalance"].isEnabled()

    def use(method, keys):
        def act(dialog):
            dialog.table.setCurrentItem(dialog.rows[method])
            dialog.cut["ideal"].click()
            user.qtbot.mouseClick(dialog.go, Qt.MouseButton.LeftButton)

        in_the_comparison(user, act, keys)

    use("counterweights", "B")
    use("duplicate", "Shift+B")
    assert (actions["unbalance"].text(), user.workspace.document.weights) == (
        "Remove “Mirrored copies of the machine”",
        {},
    )
    actions["unbalance"].trigger()
    assert user.workspace.document.model_dump() == bare.model_dump()
    user.keys("Ctrl+Z")
    assert "Balanced at any speed" in user.window.page.verdict.text()


def test_a_name_with_a_point_gets_its_ending_and_overwrites_nothing_unasked(user, tmp_path):
    user.open("four-bar")
    (tmp_path / "crank v1.2.toml").write_text("mine")
    user.answering(tmp_path / "crank v1.2", "Cancel").keys("Ctrl+S")
    assert (tmp_path / "crank v1.2.toml").read_text() == "mine"
    user.answering(tmp_path / "crank v1.3").keys("Ctrl+S")
    assert sorted(file.name for file in tmp_path.glob("crank*")) == ["crank v1.2.toml", "crank v1.3.toml"]


def test_a_rounded_parallelogram_is_made_exact_by_one_click(user):
    user.window.open_file(Path(__file__).parents[1] / "cases" / "faults" / "parallelogram.toml")
    notice = user.window.page.notice
    assert (notice.button.text(), "parallelogram" in notice.label.text()) == ("Make it exact", True)
    user.qtbot.mouseClick(notice.button, Qt.MouseButton.LeftButton)
    assert ("1.184 N" in user.window.page.verdict.text(), notice.isVisible()) == (True, False)
