import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions.expressions.units import ANGLE, FORCE, TIME, TORQUE
from constructions.tables import Column, TableError, read_table, table_from_text
from constructions.tables import table as table_module
from geodesign import GeoDesignError

COLUMNS = [
    Column("time", TIME, "s", ("t",)),
    Column("fx", FORCE, "N", ("force x",)),
    Column("moment", TORQUE, "Nm", ("mz",), required=False),
]
PLAIN = "time,fx\n0,1234.5\n0.25,-2\n"


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "FX;Time\n1234,5;0\n-2;0,25",
        "sep=;\nTime [ms];Force_X (kN);note\n0;1,2345;a.b\n\n;;\n250;-0,002;\n",
        "Rig 4, run 7\nTime: 12:00\nRate,4\n\nt\tfx\ns\tN\n0\t1234.5\n0.25\t−2\nEnd of record\n",
        'time,fx\n"0","1.234,5"\n"0,25","-2"\n',
        'time,fx,note\n0,"1,234.5","two\nlines"\n0.25,-2,\n',
        '"time\n(s)","fx\n(N)"\n0,1234.5\n0.25,-2\n',
        "# time [s]   fx [N]\n  0.0  1.2345D+03\n# pause\n  .25  -2.\n",
        "time_ms|Fx in daN|\n0|123.45|\n250|-0.2|\n",
        "time;fx\n00:00:00,000;1\u202f234,5 N\n00:00:00,250;-0,002 kN\n",
        "time,fx\n1970-01-01T00:00:00Z,1234.5,\ntime,fx\n1970-01-01 00:00:00.25,'-2,\n",
        "time,fx\n-,-\n0,1234.5\n0.25,(2.0)\n",
        ",TIME/S,FX/N\n,0,1234.5\n,0.25,-2\n",
    ],
)
def test_spellings_of_one_table(text):
    table = table_from_text(text, COLUMNS)
    assert table["time"] == pytest.approx([0, 0.25])
    assert table["fx"] == pytest.approx([1234.5, -2])
    assert "moment" not in table


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(tmp_path, encoding, end):
    path = tmp_path / "table.csv"
    path.write_bytes(end.join(["Prüfstand", "angle [°];Mz [N·mm]", "90;1,5", "180;2"]).encode(encoding))
    table = read_table(path, [Column("angle", ANGLE, "rad"), COLUMNS[2]])
    assert table["angle"] == pytest.approx([math.pi / 2, math.pi])
    assert table["moment"] == pytest.approx([0.0015, 0.002])
    assert list(table.rows) == [3, 4]
    assert bool(table.cautions) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        ("time,fx\n", "no numbers"),
        ("0,1\n1,2\n", "no row of headings"),
        ("title\ntime,fy\n0,1\n", r"missing column: fx .* row 2 are 'time', 'fy'"),
        ("time,fx,Force X\n0,1,2\n", r"fx is ambiguous: 'fx' \(column 2\) and 'Force X'"),
        ("time,fx [mm]\n0,1\n", "'mm' is not a unit of a force"),
        ("time,FX [MN]\n0,1\n", "'MN' is not a unit"),
        ("time,fx [N]\ns,kN\n0,1\n", "another unit"),
        (PLAIN + "\n0.5,oops\n1,2\n", "row 5, column 'fx': 'oops' is not a number"),
        (PLAIN + "#N/A,1\n1,2\n", "row 4, column 'time'"),
        (PLAIN + "0.5,nan\n", "row 4, column 'fx'"),
        (PLAIN + "0.5,1_0\n", "row 4, column 'fx'"),
        (PLAIN + "0.5,1e999\n", "row 4.*too large"),
        (PLAIN + "0.5\n", "row 4, column 'fx': the cell is empty"),
        (PLAIN + "0,5,1,5\n", "row 4 has 4 cells"),
        (PLAIN + "Total,1232.5\n", "row 4, column 'time'"),
        ('time,fx,note\n0,1,"open\n1,2,x\n2,3,y\n', "row 2 opens a quotation mark"),
        ("time;fx\n0;1,234\n1;2,345\n", "row 2: '1,234' is ambiguous"),
        ("time;fx\n0,5;1.234\n", "row 2, column 'fx': '1.234' is ambiguous"),
        ("time;fx\n0,5;1\n1;0.5\n", "row 3.*decimal comma"),
    ],
)
def test_what_cannot_be_read_is_named(text, words):
    with pytest.raises(TableError, match=words):
        table_from_text(text, COLUMNS)


def test_a_bad_cell_deep_in_a_long_table_has_its_row():
    lines = ["time;fx", *(f"{n};{n},5" for n in range(25_000))]
    assert table_from_text("\n".join(lines), COLUMNS)["fx"] == pytest.approx(np.arange(25_000) + 0.5)
    lines[23_456] = "1;#VALUE!"
    with pytest.raises(TableError, match="row 23457, column 'fx'"):
        table_from_text("\n".join(lines), COLUMNS)


def test_limits_and_workbooks_are_refused(tmp_path, monkeypatch):
    path = tmp_path / "table.csv"
    with path.open("wb") as file:
        file.truncate(table_module.LARGEST_TABLE + 1)
    with pytest.raises(GeoDesignError, match="400 MB"):
        read_table(path, COLUMNS)
    path.write_bytes(b"PK\x03\x04\0\0")
    with pytest.raises(TableError, match="as CSV"):
        read_table(path, COLUMNS)
    monkeypatch.setattr(table_module, "MOST_ROWS", 2)
    with pytest.raises(TableError, match="more than 2 rows"):
        table_from_text(PLAIN, COLUMNS)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(*[st.floats(-1e12, 1e12)] * 2), max_size=6),
    st.sampled_from([",.", ";.", ";,", "\t,", " ,", "|.", ",,"]),
    st.booleans(),
)
def test_any_numbers_come_back_exactly(rows, style, quoted):
    rows, (separator, mark) = [*rows, (0.5, 0.25)], style
    form = '"{}"' if quoted or separator == mark else "{}"
    lines = [separator.join(form.format(repr(x).replace(".", mark)) for x in row) for row in rows]
    table = table_from_text("\n".join([f"fx{separator}t", *lines]), COLUMNS)
    assert list(zip(table["fx"], table["time"], strict=True)) == rows


@settings(max_examples=200, deadline=None, derandomize=True)
@given(st.sampled_from(["", "t,fx\n", "t;fx\n", "t fx\n"]), st.text('01.,;:e-" \n\t#tN²', max_size=30))
def test_any_text_gives_finite_numbers_or_a_message(heading, text):
    try:
        table = table_from_text(heading + text, COLUMNS)
    except TableError:
        return
    assert np.isfinite(table["fx"]).all()
    assert len(table["fx"]) == len(table["time"]) == len(table.rows) > 0
