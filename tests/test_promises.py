"""What programs rely on. `promises.toml` lists what has been released: it is added to, and never cut or changed."""

import csv
import inspect
import json
import re
import shlex
import tomllib
from dataclasses import fields, is_dataclass
from pathlib import Path
from pkgutil import resolve_name

import numpy as np
import pytest

import constructions
import geodesign
from constructions.editing.inputs import input_keys
from constructions.methods import drafted_example
from ui.cli import main

PROMISES = tomllib.loads((Path(__file__).parent / "promises.toml").read_text("utf-8"))


def each(table):
    return pytest.mark.parametrize(("name", "promised"), PROMISES[table].items(), ids=list(PROMISES[table]))


def parameters(function):
    """With = after those that may be left out."""
    own = (each for each in inspect.signature(function).parameters.values() if each.name != "self")
    return [each.name + "=" * (each.default is not each.empty) for each in own]


def attributes(kind):
    assigned = re.findall(r"self\.(\w+)(?::[^=\n]+)? = ", inspect.getsource(kind))
    return {*dir(kind), *assigned, *(field.name for field in (fields(kind) if is_dataclass(kind) else ()))}


def paths(data, before=""):
    """Of every value in JSON. The entries of a list count as one."""
    if isinstance(data, dict):
        return {path for key, value in data.items() for path in paths(value, f"{before}/{key}")}
    return {before}.union(*(paths(value, before) for value in data)) if isinstance(data, list) else {before}


def inputs(name):
    ideal = {"shape": "ideal"} if constructions.EXAMPLES[name].method else {}
    return input_keys(drafted_example(name, ideal).document)


def flags(name, capsys):
    with pytest.raises(SystemExit):
        main([name, "--help"])
    return set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", capsys.readouterr().out.partition("examples:\n")[0]))


def output(command, capsys):
    """The fields of what it prints, or of the file that stands after ">"."""
    time = np.arange(217) / 720
    table = np.column_stack([time, *(np.cos(20 * np.pi * time + phase) for phase in range(3))])
    np.savetxt("loads.csv", table, delimiter=",", header="time,fx,fy,moment", comments="")
    Path("task.csv").write_text("input,output\n0,0\n60,30\n")
    commands, _, file = command.partition(" > ")
    for arguments in commands.split(" && "):
        capsys.readouterr()
        assert main(shlex.split(arguments)) == 0
    text = Path(file).read_text("utf-8-sig") if file else capsys.readouterr().out
    return set(next(csv.reader(text.splitlines()))) if file.endswith(".csv") else paths(json.loads(text))


@each("calls")
def test_a_call_that_worked_still_does(name, promised):
    now, then = parameters(resolve_name(name)), promised.split()
    assert [new for old, new in zip(then, now, strict=False) if new not in (old, f"{old}=")] == []
    assert len(now) >= len(then)
    assert all(later.endswith("=") for later in now[len(then) :])


@each("attributes")
def test_a_result_keeps_its_attributes(name, promised):
    assert set(promised.split()) - attributes(resolve_name(name)) == set()


@each("flags")
def test_a_command_keeps_its_flags(name, promised, capsys):
    assert set(promised.split()) - flags(name, capsys) == set()


@each("examples")
def test_an_example_keeps_its_inputs(name, promised):
    assert set(promised.split()) - inputs(name).keys() == set()


@each("methods")
def test_a_method_keeps_its_settings(name, promised):
    assert set(promised.split()) - constructions.METHODS[name].setting.keys() == set()


@each("outputs")
def test_an_output_keeps_its_fields(name, promised, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert set(promised) - output(name, capsys) == set()


def test_all_that_is_exported_is_in_the_manual():
    manual = (Path(__file__).parents[1] / "docs" / "python.md").read_text("utf-8")
    names = [*geodesign.__all__, *constructions.__all__]
    assert [name for name in names if not re.search(rf"[`.]{name}[`(.]", manual)] == []
