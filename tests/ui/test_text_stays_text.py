"""Markup, formulas and paths in titles and names are shown as typed, and numbers may have a decimal comma."""

import csv
import json
import re
from functools import cache
from xml.etree import ElementTree

import ezdxf
import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QAction, QTextDocument
from PySide6.QtWidgets import QAbstractItemView, QDoubleSpinBox, QFileDialog, QLabel, QTextBrowser, QWidget

import constructions
from constructions.analysis.analysis import Analysis
from constructions.editing.renaming import renamed
from ui.drawing.picture import picture
from ui.window.dialogs.export import ExportDialog
from ui.window.widgets.number_box import NumberBox

MARKUP = "<b>x</b>"
TITLE = f"=1+1 {MARKUP} ../../up & <script>alert('t')</script> %%d {{pi}}"


def hostile(design):
    """With such a title, such steps, and such a name for everything."""
    for number, (old, node) in enumerate(list(design.graph.nodes.items())):
        if len(node.key) > 1 and node.key[0] != "drive" and old != "ground":
            name = ["={}{}", "../{}{}", '{}\'s "{}"', "@{}{{pi}}\\{},"][number % 4].format(MARKUP, number)
            design = design.redrafted(renamed(design, old, name)[0])
    titles = {("steps", index, "title"): TITLE for index in range(len(design.document.steps))}
    return design.revised(design.document.edited(titles | {("title",): TITLE}))


@cache
def machine():
    return constructions.balanced(hostile(constructions.example("four-bar")), "counterweights")


@pytest.mark.parametrize("method", constructions.METHODS)
def test_names_make_no_difference_to_a_method(method):
    draw = constructions.methods.recipe.Construction("")
    constructions.METHODS[method].machine(draw)
    plain = constructions.Design(draw.document())
    usual, odd = (constructions.balanced(each, method, {"shape": "ideal"}) for each in (plain, hostile(plain)))
    assert odd.problems == []
    assert [link.mass for link in odd.mechanism.links] == pytest.approx([link.mass for link in usual.mechanism.links])
    assert not re.search(r"</b>3\.142", " ".join(map(odd.text, odd.steps)))


def test_in_exported_files_and_their_names(tmp_path):
    folder = tmp_path / "a" / "b" / "parts"
    constructions.export(machine(), folder)
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert all(re.fullmatch(r"(sheets/)?[\w-]+\.\w+", path.relative_to(folder).as_posix()) for path in files)
    assert json.loads((folder / "parts.json").read_text("utf-8"))["title"] == TITLE
    texts = [text.plain_text() for text in ezdxf.readfile(folder / "assembly.dxf").modelspace().query("TEXT")]
    assert any(MARKUP in text and "../../up" in text and "°" not in text for text in texts)
    for sheet in folder.glob("sheets/*.svg"):
        assert not [tag for each in ElementTree.parse(sheet).iter() if (tag := each.tag).endswith(("}b", "script"))]


def test_no_cell_of_a_csv_file_is_a_formula(tmp_path):
    constructions.export(machine(), tmp_path)
    for text in ((tmp_path / "parts.csv").read_text("utf-8-sig"), Analysis(machine(), 3).as_csv()):
        rows = list(csv.reader(text.splitlines()))
        named = [cell for row in rows for cell in row if MARKUP in cell]
        assert (len(named) > 2, len({len(row) for row in rows})) == (True, 1)
        assert [cell for cell in named if cell.startswith(("=", "+", "-", "@"))] == []


def test_in_the_picture_of_every_step(qapp):
    for step in range(len(machine().steps)):
        root = ElementTree.fromstring(picture(machine(), step, ".svg"))
        texts = ["".join(each.itertext()) for each in root.iter() if each.tag.endswith("}text")]
        assert not [each for each in root.iter() if each.tag.endswith(("}b", "script"))]
        assert (sum(MARKUP in text for text in texts) > 3, "x" in texts) == (True, False)


def _items(model, parent=None):
    parents = () if parent is None else (parent,)
    for row in range(model.rowCount(*parents)):
        yield from (index for column in range(12) if (index := model.index(row, column, *parents)).isValid())


def misread(top):
    """Whatever Qt would take for markup, and how many texts held some of the user's."""
    widgets = [top, *top.findChildren(QWidget)]
    labels = [widget for widget in widgets if isinstance(widget, QLabel)]
    rich = [label.text() for label in labels if label.textFormat() != Qt.TextFormat.PlainText]
    rich += [each.toolTip() for each in (*widgets, *top.findChildren(QAction))]
    for view in top.findChildren(QAbstractItemView):
        rich += [index.data(Qt.ItemDataRole.ToolTipRole) or "" for index in _items(view.model())]
    wrong = [text for text in rich if MARKUP in text]
    wrong += [page.toPlainText() for page in top.findChildren(QTextBrowser) if re.search(r"[=/@]x", page.toPlainText())]
    shown = [label.text() for label in labels]
    for text in rich:
        (document := QTextDocument()).setHtml(text)
        shown.append(document.toPlainText())
    return wrong, sum(MARKUP in text for text in shown)


def test_in_every_label_and_tooltip_of_the_window(user, tmp_path):
    user.window.show_design(machine(), None)
    for keys in ("Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+1"):
        user.keys(keys)
        wrong, count = misread(user.window)
        assert (wrong, count > 5) == ([], True)
    for name in (*machine().document.links, *list(machine().document.objects)[:3]):
        user.workspace.select((name,))
        assert misread(user.window)[0] == []
    assert misread(ExportDialog(user.window, machine(), user.workspace.theme))[0] == []
    assert TITLE in user.window.windowTitle()


def test_in_messages_and_in_the_file_name_that_is_offered(user, monkeypatch):
    user.window.show_design(hostile(constructions.example("four-bar")), None)
    user.workspace.edit({("gravity",): [0, -9]})
    seen = []
    monkeypatch.setattr(QFileDialog, "exec", lambda dialog: seen.extend(dialog.selectedFiles()))
    monkeypatch.setattr("PySide6.QtWidgets.QMessageBox.exec", lambda box: seen.append(misread(box)))
    user.keys("Ctrl+N", "Ctrl+S")
    assert seen[0] == ([], 1)
    assert re.fullmatch(r"[\w-]+\.toml", seen[1].removeprefix(f"{user.window.files._folder.as_posix()}/"))


@pytest.mark.parametrize("language", ["en_US", "de_DE", "C"])
@pytest.mark.parametrize("typed", ["0,25", "0.25", ",25"])
def test_a_spin_box_takes_a_comma_or_a_point_in_any_language(qtbot, language, typed):
    qtbot.addWidget(parent := QWidget(locale=QLocale(language)))
    box = NumberBox(parent, suffix=" mm")
    box.selectAll()
    qtbot.keyClicks(box, typed + "\r")
    assert box.value() == 0.25


def test_every_field_takes_a_decimal_comma(user):
    user.window.show_design(machine(), None)
    ExportDialog(user.window, machine(), user.workspace.theme)
    assert {type(box) for box in user.window.findChildren(QDoubleSpinBox)} == {NumberBox}
    user.window.open_example("pole")
    for typed, degrees in (("12,5", 12.5), ("-0,5", -0.5), ("2*1,25 deg", 2.5), (",5", 0.5), ("max(1,5)", 5)):
        user.type(user.row("poses", "M1").fields[2], typed)
        assert user.workspace.design.as_json()["objects"]["M1"]["angle"] == pytest.approx(degrees)
    user.type(user.row("poses", "M1").fields[2], "1,250")
    assert "could mean 1250 or 1.250" in user.row("poses", "M1").error.text()
