"""The command line as a person meets it: its help, its progress, and consoles that are not UTF-8."""

import contextlib
import json
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import ezdxf
import pytest

import constructions
import geodesign
from constructions.editing.renaming import renamed
from constructions.manufacture.cuts import safe_name
from ui.cli import main
from ui.commands import progress

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)


def printed(capsys, *arguments):
    capsys.readouterr()
    with pytest.raises(SystemExit, match="0"):
        main(arguments)
    return capsys.readouterr().out


def test_the_version_is_told(capsys):
    assert printed(capsys, "--version") == f"GeoDesign {geodesign.__version__}\n"


def test_each_commands_help_explains_every_argument_and_gives_examples_that_work(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "2000")
    rows = (f"{angle},{10 - 10 * math.cos(math.radians(angle))}\n" for angle in range(0, 361, 10))
    Path("lift.csv").write_text("angle,lift\n" + "".join(rows), "ascii")
    rows = (f"{n / 720},{math.cos(n * math.pi / 36)},{math.sin(n * math.pi / 36)},0\n" for n in range(217))
    Path("loads.csv").write_text("time,fx,fy,moment\n" + "".join(rows), "ascii")
    rows = (f"{angle},{5 + 2 * math.sin(math.radians(angle))}\n" for angle in range(0, 361, 10))
    Path("torque.csv").write_text("angle,torque\n" + "".join(rows), "ascii")
    (case := ezdxf.new(units=4)).modelspace().add_circle((150, 0), 600)
    case.saveas("case.dxf")
    Path("poses.csv").write_text("x,y,angle\n185,170,20\n150,290,50\n", "ascii")
    Path("path.csv").write_text("x,y\n0,50\n20,55\n40,57\n60,55\n", "ascii")
    (path := ezdxf.new(units=4)).modelspace().add_lwpolyline([(0, 50), (20, 55), (40, 57), (60, 55)])
    path.saveas("path.dxf")
    names = re.findall(r"^    ([a-z-]+)\b", printed(capsys, "--help"), re.MULTILINE)
    assert {"new", "analyze", "balance", "export", "render", "report"} <= set(names)
    for name in names:
        text, _, examples = printed(capsys, name, "--help").partition("\nexamples:\n")
        assert re.findall(r"^  (?:\S+ ?)+$(?!\n {6})", text, re.MULTILINE) == [], f"{name} leaves these unexplained"
        assert examples, f"{name} has no examples"
        for example in examples.splitlines():
            code = main(shlex.split(example)[1:])
            if name == "check":  # its exit code is its answer
                assert (code, "speed" in capsys.readouterr().out) == (1, True), example
            else:
                assert code == 0, example


@pytest.fixture
def terminal(monkeypatch):
    """Runs a command on a real terminal, and gives all that was sent to it."""
    pty = pytest.importorskip("pty")
    monkeypatch.setattr(progress, "_PATIENCE", 0)
    monkeypatch.setattr(progress, "_INTERVAL", 0.02)

    def run(command):
        reader, writer = pty.openpty()
        with ThreadPoolExecutor(1) as pool:
            sent = pool.submit(drained, reader)
            screen = os.fdopen(writer, "w", 1, "utf-8")
            with screen, contextlib.redirect_stdout(screen), contextlib.redirect_stderr(screen):
                main(command.split())
            return sent.result().decode()

    return run


def drained(reader):
    sent = b""
    with contextlib.suppress(OSError), os.fdopen(reader, "rb", 0) as pipe:
        while chunk := pipe.read(4096):
            sent += chunk
    return sent


def left_on_the_screen(sent):
    lines = []
    for line in sent.split("\n"):
        shown = ""
        for pass_ in line.split("\r"):
            shown = pass_ + shown[len(pass_) :]
        lines.append(shown.rstrip())
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("command", "sign"),
    [
        ("report counterweights -o a.html", r"geodesign report \[#+-+\] +\d+%"),
        ("balance four-bar --method counterweights -o a.toml", r"geodesign balance . \d+ s"),
        ("export counterweights -o parts --kerf 6", r"geodesign export . \d+ s"),
    ],
)
def test_progress_shows_on_a_terminal_alone_and_leaves_no_trace(terminal, capsys, command, sign):
    sent = terminal(command)
    assert re.search(sign, sent)
    main(command.split())
    output, error = capsys.readouterr()
    assert "\r" not in output + error
    assert left_on_the_screen(sent) == error + output


JOB = """
import locale, sys, warnings
warnings.filterwarnings("error", category=EncodingWarning, module=r"(ui|constructions|geodesign)\\b")
assert not sys.flags.utf8_mode and "utf" not in locale.getencoding().lower()
from ui.cli import main
for command in sys.argv[1:]:
    assert main(command.split()) == 0, command
"""


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="it makes its locales as Linux does")
@pytest.mark.parametrize(("locale", "encoding"), [("C", "ascii"), ("de_DE.ISO-8859-1", "latin-1")])
def test_the_main_job_runs_in_a_locale_that_is_not_utf_8(locale, encoding, tmp_path):
    if locale != "C":
        making = ["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / locale]
        if not shutil.which("localedef") or subprocess.run(making, capture_output=True).returncode:
            pytest.skip("the sources of the locales are not installed")
    design, title = constructions.example("four-bar"), "Größe Ж 機"
    constructions.save(design.revised(renamed(design, "crank", "Kurbel ä Ж")[0].edited({("title",): title})), "a.toml")
    folder = "für-mich".encode("latin-1")
    commands = [b"steps pole", b"analyze a.toml --csv a.csv", b"balance a.toml --method counterweights -o b.toml"]
    commands += [b"export b.toml -o " + folder, b"render b.toml -o a.svg --plot torque", b"report b.toml -o a.html"]
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("LC_", "LANG", "PYTHONIO"))}
    own = {"LC_ALL": locale, "LOCPATH": str(tmp_path), "PYTHONUTF8": "0", "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-X", "warn_default_encoding", "-c", JOB, *commands]
    result = subprocess.run(command, env=kept | own, capture_output=True)
    assert result.returncode == 0, result.stderr.decode(encoding)
    output = result.stdout.decode(encoding)
    assert ("phi = " in output, "135.7 N" + ("*m" if locale == "C" else "·m") in output) == (True, True)
    assert constructions.load("b.toml").document.title.startswith(title)
    assert f"<h1>{title}" in Path("a.html").read_text("utf-8")
    assert "Kurbel ä Ж.angle" in Path("a.csv").read_text("utf-8")
    listing = json.loads(Path(os.fsdecode(folder), "parts.json").read_bytes())
    assert {part["file"].encode(encoding) for part in listing["parts"]} <= set(os.listdir(folder))  # noqa: PTH208
    assert "Kurbel ä Ж" in {part["link"] for part in listing["parts"]}


def test_no_part_is_named_like_a_device_of_windows():
    names = [safe_name(name, set()) for name in ("AUX", "com1", "nul.", "cone")]
    assert names == ["aux-part", "com1-part", "nul-part", "cone"]
