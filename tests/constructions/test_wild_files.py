"""Damaged and absurd input gives a finite result or a message, and never another exception."""

import copy
import io
import json
import random
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from constructions import Design, DesignError, Document, example, load
from constructions.analysis.run import Run
from constructions.document.schema import MOST_OBJECTS
from constructions.expressions.units import ANGLE, LENGTH, UNITS
from constructions.files import design_from_text, design_text
from constructions.graph.evaluation import CALLABLE
from constructions.tables import Column, read_table
from constructions.values import Undefined
from geodesign import GeoDesignError
from geodesign.exchange.measuring import measure
from tests.wild import EFFORT, NUMBERS, TEXTS, not_finite

FILES = sorted([*Path(__file__).parents[1].glob("cases/*.toml"), *Path(__file__).parents[1].glob("formats/1/e*.toml")])
SCRAPS = [
    *"\"'`,;.=#[](){}\\\t\n\r\0-+*/^<° \xa0\ufeff",
    "nan",
    "inf",
    "1e999",
    "1e-320",
    "9" * 5000,
    "\\ud800",
    "٣",
    "²",
]


def damaged(content, chance):
    """With a few lines or bytes lost, doubled, swapped or replaced."""
    for _ in range(chance.choice([1, 1, 2, 5])):
        pieces = content.splitlines(keepends=True) if chance.random() < 0.6 else [bytes([byte]) for byte in content]
        if not pieces:
            break
        here, there = chance.randrange(len(pieces)), chance.randrange(len(pieces))
        scrap = chance.choice([*SCRAPS, *map(str, NUMBERS)]).encode() + b"\n" * pieces[here].endswith(b"\n")
        pieces[here] = chance.choice([b"", pieces[here] * 2, pieces[there], scrap, scrap, chance.randbytes(2)])
        content = b"".join(pieces[:here] if chance.random() < 0.03 else pieces)
    return content


def wild_expression(chance, names, depth=3):
    def inner():
        return wild_expression(chance, names, depth - 1)

    match chance.randrange(8 if depth else 3):
        case 0:
            return f"{chance.choice(NUMBERS)}{chance.choice(['', '', *chance.sample(sorted(UNITS), 1)])}"
        case 1 | 2:
            return chance.choice(names)
        case 3 | 4:
            return f"({inner()} {chance.choice(['+', '-', '*', '/', '^', '<'])} {inner()})"
        case 5:
            return f"[{', '.join(inner() for _ in range(chance.randrange(4)))}]"
    name = chance.choice(sorted(name for name in CALLABLE if name.isidentifier()))
    return f"{name}({', '.join(inner() for _ in range(chance.randrange(5)))})"


def try_expression(graph, chance):
    source = wild_expression(chance, ["M1", "M2", "P12", "b1", "M1.x", "pi", "'long'"])
    source = damaged(source.encode(), chance).decode(errors="replace") if chance.random() < 0.4 else source
    try:
        value = graph.value_of(source)
    except DesignError:
        return False
    assert not not_finite(value), source
    return True


def test_expressions():
    chance, graph = random.Random(1), example("pole").graph
    assert sum(try_expression(graph, chance) for _ in range(4000 * EFFORT)) > 500


@pytest.mark.parametrize(
    "source",
    [
        *("(" * 1900 + "1" + ")" * 1900, "[" * 3000, "-" * 3000 + "1", "1" + "+1" * 1900, "M1" + ".x" * 1900),
        *("9^9^9^9", "2^" * 39 + "2", "10^1e15", "(2 mm)^1e9", "1e300", "9" * 3999, "1" * 10**6, "1/1e-320"),
    ],
    ids=lambda source: source[:12],
)
def test_deep_nesting_and_huge_powers_are_refused(source):
    with suppress(DesignError):
        assert isinstance(example("pole").graph.value_of(source), Undefined)


def test_lists_that_double_and_double_are_refused():
    objects = {f"l{n + 1}": f"[l{n}, l{n}]" for n in range(60)}
    with pytest.raises(DesignError, match="at most"):
        Design(Document.of({"objects": {"l0": "[1, 2]"} | objects}))


def test_a_chain_as_long_as_is_allowed_needs_no_deep_recursion():
    values = {f"v{n + 1}": f"v{n} + 1" for n in range(MOST_OBJECTS - 10)}
    assert Design(Document.of({"values": {"v0": 0} | values})).values[f"v{len(values)}"].value == len(values)


def test_loci_added_one_by_one_meet_the_limit_that_opening_the_file_would(monkeypatch):
    monkeypatch.setattr("constructions.graph.graph.MOST_SUPPOSITIONS", 500)
    design = Design(Document.of({"values": {"t": 0}, "objects": {"P": "polar([0, 0], 5, t)"}}))
    for name in "ab":
        design = design.revised(design.document.edited({("objects", name): "locus(P, t, 0, 90)"}))
    with pytest.raises(DesignError, match="too many"):
        design.revised(design.document.edited({("objects", "c"): "locus(P, t, 0, 90)"}))


def use(design):
    """As the window does, and the commands `steps` and `analyze`. Only opening the design may be refused."""
    json.dumps(design.as_json(), allow_nan=False)
    if analysis := Run.of(design, quick=True).analysis:
        with suppress(GeoDesignError):
            json.dumps(analysis.as_json(), allow_nan=False)


def try_design_file(path, chance):
    path.write_bytes(damaged(chance.choice(FILES).read_bytes(), chance))
    try:
        design = load(path)
    except DesignError:
        return False
    use(design)
    path.write_text(design_text(design), "utf-8")
    assert load(path).document.model_dump() == design.document.model_dump()
    return True


def test_damaged_design_files(tmp_path):
    chance = random.Random(2)
    assert sum(try_design_file(tmp_path / "a.toml", chance) for _ in range(200 * EFFORT)) > 10


@pytest.mark.parametrize("version", ["2", '"2"', "1.1", "99"])
def test_a_newer_format_is_refused_by_name_whatever_else_is_new(version):
    with pytest.raises(DesignError, match=f"of format {version.strip(chr(34))}.*newer GeoDesign"):
        design_from_text(f"format = {version}\n[holograms.h]\nsize = 1\n")


@cache
def _tables():
    """One entry of each table, from whichever design has one."""
    found = {}
    for source in (*FILES, "counterweights", "cam", "pole"):
        data = load(source).document.data()
        found |= {key[0]: (data, key) for holder, _, key in leaves(data) if len(key) == 3 and isinstance(holder, dict)}
    return found


def test_a_misspelt_key_in_any_table_is_named_with_the_right_one():
    assert len(_tables()) > 10
    for data, (table, entry, key) in _tables().values():
        wrong = copy.deepcopy(data)
        wrong[table][entry][key + key[-1]] = wrong[table][entry].pop(key)
        with pytest.raises(DesignError, match=f"{key}{key[-1]}: there is no such key. Did you mean {key}"):
            Document.of(wrong)
        with pytest.raises(DesignError, match=f"Did you mean {table}"):
            Document.of({name + name[-1] * (name == table): value for name, value in data.items()})


def leaves(data, key=()):
    for name, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, name, (*key, name)
        if isinstance(value, dict | list):
            yield from leaves(value, (*key, name))


def absurd(document, chance):
    """Well formed, mostly, but with a value or two that nobody should write. Also returns what they are."""
    data, told = copy.deepcopy(document.data()), []
    for _ in range(chance.choice([1, 1, 2])):
        places = [place for place in leaves(data) if place[2][0] not in ("steps", "looks", "objects")]
        numbers = [place for place in places if place[2][0] in ("values", "points", "poses", "build", "drive")]
        holder, name, key = chance.choice(chance.choice([places, numbers or places]))
        alike = [other[word] for other, word, _ in places if type(other[word]) is type(holder[name])]
        if isinstance(holder[name], list | dict) and chance.random() < 0.5:
            holder[name] = type(holder[name])()
        else:
            number = isinstance(holder[name], int | float) or chance.random() < 0.3
            holder[name] = copy.deepcopy(chance.choice(NUMBERS if number else alike + TEXTS[:3]))
        told.append((key, holder[name]))
    return data, told


def try_data(data, previous):
    try:
        design = Design(Document.of(data), previous)
    except DesignError:
        return False
    use(design)
    return True


SEARCHING = ("existing", "sized-method", "synthesized")
"""With absurd sizes, the search for their counterweights takes seconds each time."""


@pytest.mark.parametrize(
    "source",
    [*(file for file in FILES if Path(file).stem not in SEARCHING), "counterweights", "cam"],
    ids=lambda source: Path(source).stem,
)
def test_absurd_values_in_a_design(source):
    chance, design = random.Random(Path(source).stem), load(source)
    assert sum(try_data(absurd(design.document, chance)[0], design) for _ in range(8 * EFFORT)) > 0


def try_table(path, chance):
    separator, point = chance.choice([",.", ";,", "\t,", " ."])
    rows = [("angle (deg)", "lift (mm)"), *((str(30 * n), f"{n * 1.25:.2f}".replace(".", point)) for n in range(12))]
    text = chance.choice(["", "Cam 7\n\n"]) + "".join(separator.join(row) + "\n" for row in rows)
    path.write_bytes(damaged(text.encode(chance.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"])), chance))
    try:
        table = read_table(path, [Column("angle", ANGLE, "deg"), Column("lift", LENGTH, "mm")])
    except GeoDesignError:
        return False
    assert np.isfinite([table["angle"], table["lift"]]).all()
    return True


def test_damaged_tables(tmp_path):
    chance = random.Random(3)
    assert sum(try_table(tmp_path / "a.csv", chance) for _ in range(600 * EFFORT)) > 50


@cache
def drawing():
    """The text before the entities, the entities, and the rest."""
    import ezdxf

    document = ezdxf.new("R2000", units=4)
    space, block = document.modelspace(), document.blocks.new("hole")
    block.add_circle((0, 0), 2)
    space.add_lwpolyline([(0, 0, 0), (90, 0, 1), (90, 40, 0), (0, 40, 0)], "xyb", close=True)
    space.add_blockref("hole", (10, 10), {"column_count": 2, "column_spacing": 10, "xscale": 1.5, "rotation": 10})
    space.add_ellipse((50, 20), (8, 0), 0.5)
    space.add_arc((75, 20), 5, 0, 180)
    space.add_line((70, 20), (80, 20))
    space.add_open_spline([(10, 25), (30, 25), (20, 38), (10, 25)])
    space.add_polyline2d([(30, 5), (40, 5), (35, 12)], close=True)
    document.write(stream := io.StringIO())
    text = stream.getvalue().encode()
    start = text.index(b"ENTITIES")
    end = text.index(b"ENDSEC", start)
    return text[:start], text[start:end], text[end:]


def try_drawing(path, chance):
    pieces = list(drawing())
    if chance.random() < 0.6:
        lines = pieces[1].split(b"\n")
        values = [n for n in range(2, len(lines), 2) if 10 <= int(lines[n - 1]) < 100]
        for index in chance.sample(values, chance.choice([1, 1, 3])):
            lines[index] = str(chance.choice([*NUMBERS, "nan", "inf", 1e300, 32767])).encode()
        pieces[1] = b"\n".join(lines)
    else:
        index = chance.choice([0, 1, 1, 1, 2])
        pieces[index] = damaged(pieces[index], chance)
    path.write_bytes(b"".join(pieces))
    try:
        found = measure(path)
    except GeoDesignError:
        return False
    assert np.isfinite([list(shape.section) for shape in found.shapes]).all()
    return True


def test_a_number_that_had_to_be_guessed_is_told_of_and_an_endless_curve_refused(tmp_path):
    before, entities, after = drawing()
    (path := tmp_path / "a.dxf").write_bytes(before + entities.replace(b"\n75.0\n", b"\n75,4\n") + after)
    assert '"75,4"' in measure(path).warnings[0]
    path.write_bytes(before + entities.replace(b"\n38.0\n", b"\n1e300\n") + after)
    with pytest.raises(GeoDesignError, match="beyond 1,000 km"):
        measure(path)


def test_damaged_drawings(tmp_path):
    chance = random.Random(4)
    assert sum(try_drawing(tmp_path / "a.dxf", chance) for _ in range(60 * EFFORT)) > 10
