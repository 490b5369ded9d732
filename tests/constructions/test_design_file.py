import os
from pathlib import Path

import pytest

from constructions import EXAMPLES, DesignError, example, load, save
from constructions.design import drafted
from constructions.document.atomic import write_files
from constructions.editing.history import History
from constructions.files import read_draft
from geodesign import GeoDesignError

COMMENTED = """\
# My press
format = 1
title = "Größe"  # stays

[values]
throw = 100  # from the catalogue

[points]
O = [0, 0]
A = ["throw", 0]  # the crank pin

[links.ground]
points = ["O"]

[links.crank]
points = ["O", "A"]
mass = 1.5

[drive]
link = "crank"
rpm = 600  # motor
"""


@pytest.fixture
def written(tmp_path):
    def write(content):
        path = tmp_path / "design.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_the_same_after_saving_and_opening(name, tmp_path, gallery_example):
    design = gallery_example(name)
    save(design, tmp_path / "a.toml")
    opened = read_draft(tmp_path / "a.toml")
    assert opened.document.model_dump() == design.document.model_dump()
    # The order of the entries counts too. The parts follow from the mechanism, and take long to make.
    assert drafted(opened.document).as_json() == drafted(design.document).as_json()


def test_saving_changes_only_what_has_changed(written):
    design = load(path := written(COMMENTED))
    save(design, path)
    assert path.read_text("utf-8") == COMMENTED
    save(design.revised(design.document.edited({("points", "A", 1): 7.5, ("drive", 0, "rpm"): 50})), path)
    assert path.read_text("utf-8") == COMMENTED.replace('"throw", 0', '"throw", 7.5').replace("600", "50")


def test_comments_survive_new_and_removed_entries(written):
    design = load(path := written(COMMENTED))
    changes = {("points", "B"): [1, 2], ("links", "crank", "mass"): None, ("objects", "c"): "circle(O, A)"}
    save(changed := design.revised(design.document.edited(changes)), path)
    assert load(path).as_json() == changed.as_json()
    assert path.read_text("utf-8").count("#") == COMMENTED.count("#")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_any_usual_encoding_gives_the_same_design(written, encoding, newline):
    design = load(written(COMMENTED.replace("\n", newline).encode(encoding)))
    assert (design.document.title, design.mechanism.points["A"], design.mechanism.link["crank"].mass) == (
        "Größe",
        0.1,
        1.5,
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("mass = 1.5", "mas = 1.5", "line 17: links.crank.mas: there is no such key. Did you mean mass?"),
        ("[points]", "[Points]", "line 8: Points: there is no such key. Did you mean points?"),
        ("rpm =", "rmp =", "line 21: drive.rmp: there is no such key. Did you mean rpm?"),
        ("mass = 1.5", "mass = 1,5", "write decimals with a point"),
        ("mass = 1.5", "mass = true", "a number, or an expression in quotes"),
        ("mass = 1.5", "mass = nan", "not a number"),
        ("mass = 1.5", 'mass = "2 mm"', "line 17: links.crank.mass: a mass is needed here, not a length"),
        ("O = [0, 0]", "O = [0, 0, 5]", "line 9: points.O: write it as [x, y]"),
        ('"throw", 0', '"thro", 0', "line 10: points.A[1]: the name 'thro' is unknown. Did you mean throw?"),
        ('["O", "A"]', '["O", "Z"]', "line 16: links.crank.points[2]: the name 'Z' is unknown"),
        ('link = "crank"', 'link = "crnk"', "line 20: drive.link: there is no link named 'crnk'. Did you mean crank?"),
        ("throw = 100", "throw = 100\ncrank = 5", "values.crank has this name too"),
        ("throw = 100", 'throw = "A.x"', "circular"),
        ("format = 1", "format = 2", "of format 2"),
        ("format = 1", 'units = "yd"', "'mm', 'cm', 'm' or 'in'"),
        ("rpm = 600", 'duration = 1\nlaw = "cycloid"', "Did you mean cycloidal?"),
        ("rpm = 600", "", "give either rpm"),
        ("[points]", "[points", "not valid TOML"),
        ("[0, 0]", "[" * 5000, "nested too deeply"),
        (COMMENTED, "", "is empty"),
        ("# My press", "#" * 2_000_001, "larger than 2 MB"),
        ("throw = 100", "".join(f"v{i} = 1\n" for i in range(5001)), "5000 objects at most"),
    ],
    ids=lambda text: text[:24],
)
def test_a_broken_file_says_what_and_where(written, old, new, message):
    with pytest.raises(DesignError) as caught:
        load(written(COMMENTED.replace(old, new)))
    assert message in str(caught.value)


def test_a_file_that_is_no_text_is_refused(written):
    with pytest.raises(DesignError, match="not a text file"):
        load(written(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0\x81"))


def test_a_full_disk_leaves_the_old_file_whole(written, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    path = written(COMMENTED)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(GeoDesignError, match="No space left"):
        save(example("pole"), path)
    assert [(file.name, file.read_text("utf-8")) for file in path.parent.iterdir()] == [("design.toml", COMMENTED)]


def test_files_already_replaced_are_put_back_when_a_later_one_fails(tmp_path, monkeypatch):
    (tmp_path / "a").write_text("old")
    replace = Path.replace

    def locked(self, target):
        if target.name == "c":
            raise PermissionError(13, "It is open in another program")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(GeoDesignError, match="another program"):
        write_files({tmp_path / name: b"new" for name in "abc"})
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("a", "old")]


def test_a_drag_is_one_undo_and_a_new_change_ends_the_redo():
    history = History(example("pole"))
    first = history.design.values["P12"]
    for x in range(100, 110):
        history.preview(history.design.document.edited({("poses", "M2", 0): x}))
    history.commit()
    dragged = history.design.values["P12"]
    history.undo()
    assert (history.design.values["P12"], history.can_undo, history.modified) == (first, False, False)
    history.redo()
    assert (history.design.values["P12"], history.modified) == (dragged, True)
    history.undo()
    history.preview(history.design.document.edited({("title",): "Other"}))
    history.commit()
    assert not history.can_redo


def test_a_wheel_needs_a_point_for_its_centre_and_a_radius_above_zero():
    design = load(Path(__file__).parents[1] / "formats" / "1" / "every-element.toml")
    with pytest.raises(DesignError, match=r"belts.b.centres\[1\]: a point is needed here, not a link"):
        design.revised(design.document.edited({("belts", "b", "centres", 0): "crank"}))
    for key in (("belts", "b", "radii", 0), ("racks", "r", "radius")):
        assert "radius above zero" in design.revised(design.document.edited({key: -1})).obstacle.reason
