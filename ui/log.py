"""The log of errors that are the program's fault and not the user's."""

import platform
import sys
import traceback
from datetime import datetime

import geodesign
from ui.state import state_folder

_LARGEST = 1_000_000
_LONGEST_SUMMARY = 300


def logged(error: BaseException) -> str:
    """Writes the error to the log. Returns what to tell the user: what it was, and where the details are."""
    path = state_folder() / "errors.log"
    heading = (
        f"{datetime.now():%Y-%m-%d %H:%M:%S} GeoDesign {geodesign.__version__}, "
        f"Python {platform.python_version()}, {platform.platform()}, arguments {sys.argv[1:]}"
    )
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _LARGEST:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{heading}\n{''.join(traceback.format_exception(error))}\n")
        where = f"The details are in {path}. Please send that file with a report of what you did."
    except OSError as failure:
        where = f"The details could not be written to {path}: {failure.strerror}."
    summary = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_SUMMARY].rstrip(":.")
    return f"An unexpected error occurred ({summary}). {where}"
