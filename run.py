"""Runs GeoDesign from a checkout, in an environment of its own that it makes on first use.

python3 run.py              opens the window
python3 run.py ARGUMENTS    runs the command line
python3 run.py test         runs every check; further arguments go to pytest (-n 0 for a single process,
                            --exhaustive for every case of the slow tests)
"""

import hashlib
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(PROGRAMS / ("python.exe" if os.name == "nt" else "python"))


def quietly(command: "list[str]", failure: str) -> None:
    """Standard output stays clean for `--json`."""
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    if result.returncode:
        sys.exit("\n".join([*result.stdout.splitlines()[-12:], "", failure]))


def prepare(testing: bool) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamps = [ENVIRONMENT / name for name in ("installed-for-tests", "installed")[: 1 if testing else 2]]
    if Path(PYTHON).exists() and any(stamp.is_file() and stamp.read_text("ascii") == wanted for stamp in stamps):
        return
    print(f"Installing GeoDesign's libraries in {ENVIRONMENT}. This takes a minute, once.", file=sys.stderr)
    if not (Path(PYTHON).exists() and any(PROGRAMS.glob("pip*"))):
        quietly(
            [sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)],
            "Python could not make an environment here. The folder must be writable, and on Debian or Ubuntu it "
            "needs: sudo apt install python3-venv",
        )
    quietly(
        [PYTHON, "-m", "pip", "install", "--editable", f"{ROOT}[test]" if testing else str(ROOT)],
        "The libraries could not be installed. Check the network and the free disk space, and try again.",
    )
    stamps[-1].write_text(wanted, "ascii")


def check(arguments: "list[str]") -> int:
    starts = "from ui.cli import main; import sys; sys.exit(main(['render', 'pole', '-o', sys.argv[1]]))"
    quietly([PYTHON, "-c", starts, str(ENVIRONMENT / "drawn.png")], "The tests draw, so Qt must be able to start.")
    checks = [
        [PYTHON, "-m", "ruff", "check", "."],
        [PYTHON, "-m", "ruff", "format", "--check", "."],
        [str(PROGRAMS / "lint-imports")],
        [PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=8", "--dist=worksteal", *arguments],
    ]
    environment = {"OMP_NUM_THREADS": "1", **os.environ}  # each core has a process of tests already
    with ThreadPoolExecutor() as beside:  # mypy is slow, and uses one core
        types = beside.submit(subprocess.run, [PYTHON, "-m", "mypy"], cwd=ROOT, capture_output=True, text=True)
        codes = [subprocess.run(command, cwd=ROOT, env=environment).returncode for command in checks]
    print(types.result().stdout + types.result().stderr, end="")
    return int(any(codes) or bool(types.result().returncode))


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file must get this far on an older Python)
        sys.exit("GeoDesign needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")
    testing = arguments[:1] == ["test"]
    prepare(testing)
    if testing:
        return check(arguments[1:])
    # -P keeps a folder of the user's that is named like one of ours from being imported.
    command = [PYTHON, "-P", "-m", "ui", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    return subprocess.run(command).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
