"""The public functions, as a script would call and miscall them."""

import math
from pathlib import Path

import numpy as np
import pytest

import constructions
from constructions import Compensation, Conditions, Document, built, example, export, load, overlay, read_loads, save
from constructions.manufacture.stack import Stacked
from constructions.manufacture.tolerance import Tolerances, sensitivity
from geodesign import GeoDesignError


@pytest.fixture(autouse=True)
def _a_folder_with_loads(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    time = np.arange(217) / 720
    wave = np.exp(20j * np.pi * time)
    rows = np.column_stack([time, wave.real, wave.imag, wave.real / 50])
    np.savetxt("loads.csv", rows, delimiter=",", header="time,fx,fy,moment", comments="")


def body(mass=0.8, inertia=0.005, **more):
    return Compensation(read_loads("loads.csv"), mass, inertia, **more)


def edited(changes):
    return example("four-bar").document.edited(changes)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: example(None), "no example named None"),
        (lambda: example("four-bar", ["crank_length"]), "dictionary"),
        (lambda: example("four-bar", {"crank_length": None}), "crank_length needs a value"),
        (lambda: example("four-bar", {"crank_length": "9 kg"}), "a length is needed here, not a mass"),
        (lambda: load(None), "a text or a Path"),
        (lambda: load(Path("gone.toml")), "no file or example named 'gone.toml'"),
        (lambda: save("a.toml", example("pole")), "Design is needed, not 'a.toml'"),
        (lambda: built("four-bar"), "Design is needed"),
        (lambda: built(example("four-bar"), {3: 4}), "by their names"),
        (lambda: constructions.balanced("four-bar", "crcm"), "Design is needed"),
        (lambda: constructions.balanced(example("four-bar"), None), "The methods are"),
        (lambda: constructions.balanced(example("four-bar"), "crcm", ["ratio"]), "by their names"),
        (lambda: overlay(example("four-bar"), None), "The overlays are"),
        (lambda: Conditions("four-bar"), "Design is needed"),
        (lambda: read_loads("a\0"), "null character"),
        (lambda: read_loads("loads.csv", rpm="600"), "in rpm, not '600'"),
        (lambda: read_loads("loads.csv", harmonics=2.5), "whole number, not 2.5"),
        (lambda: Compensation("loads.csv", 0.8, 0.005), "MeasuredLoads is needed"),
        (lambda: body(mass="800 g"), "in kg, not '800 g'"),
        (lambda: body(inertia=[1, [2, 3]]), "3 × 3"),
        (lambda: body(place=(0.1,)), "in metres"),
        (lambda: body(actuators=[(0, 0, 1)] * 3), "Actuator is needed"),
        (lambda: body().set_points(2.5), "whole number"),
        (lambda: Document.of([]), "dictionary"),
        (lambda: edited({"title": "x"}), "A key is a tuple"),
        (lambda: edited({("drive", 3, "rpm"): 1}), r"drive\[4\].rpm: the document has no such key"),
        (lambda: edited({("nothing",): None}), "no such key"),
    ],
)
def test_a_slip_is_named(call, cause):
    with pytest.raises(GeoDesignError, match=cause):
        call()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"kerf": 0.2}, "not 200 mm"),
        ({"kerf": "0.2 mm"}, "in metres"),
        ({"sheet": (600, 400)}, "not 600 by 400 m"),
        ({"sheet": 0.6}, "width and height"),
        ({"cams": True}, "CamFiles"),
        ({"folder": "x" * 300}, "Cannot write"),
    ],
)
def test_so_is_one_in_an_export_and_nothing_is_written(shared_example, arguments, cause):
    with pytest.raises(GeoDesignError, match=cause):
        export(shared_example("balanced-rr-fixed-pivot"), **{"folder": "parts"} | arguments)
    assert [file.name for file in Path().iterdir()] == ["loads.csv"]


def test_numpys_numbers_and_tuples_serve_and_can_be_saved():
    save(example("Four-Bar", {"crank_length": np.int64(90), "D": np.array([310, 0], np.float32)}), "a.toml")
    assert (load("a.toml").values["B"], load("a.toml").values["D"]) == pytest.approx((0.09, 0.31))
    assert edited({("points", "D"): (1, 2)}).points["D"] == [1, 2]
    assert np.ptp(body(place=np.zeros(2)).set_points(361.0)["x"]) == pytest.approx(2 / 0.8 / (20 * math.pi) ** 2, 1e-3)


@pytest.mark.parametrize(
    ("name", "key", "text", "expected"),
    [
        ("non-circular-gears", ("noncircular", "gears", "teeth"), "30", 30),
        ("cam", ("cams", "cam", "centre"), "O", "O"),
        ("four-bar", ("links", "crank", "centre"), "5,2 mm", [5, "2 mm"]),
        ("four-bar", ("links", "crank", "lightening"), "yes", True),
        ("counterweights", ("build", "bearing"), "608", "608"),
    ],
)
def test_a_text_is_read_as_what_its_key_takes(name, key, text, expected):
    assert example(name, {".".join(key): text}).document.get(key) == expected


def test_a_folded_design_gets_no_answer_that_holds_only_for_its_drawing(shared_example):
    design = shared_example("stacked-sarrus")
    for planar in (Conditions, lambda design: sensitivity(design, Tolerances())):
        with pytest.raises(GeoDesignError, match="only for planar"):
            planar(design)
    stacked = Stacked.of(design)
    assert (stacked.as_json()["rocking_couple"], "unfolded" in stacked.sentences[0]) == (None, True)


def test_every_public_function_and_class_is_described():
    public = [getattr(constructions, name) for name in constructions.__all__]
    assert [each for each in public if callable(each) and not each.__doc__] == []
