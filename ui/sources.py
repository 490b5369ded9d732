"""A file that a result is made from is never written over by that result."""

from pathlib import Path

from geodesign import GeoDesignError


def keep_source(source: Path | str | None, output: Path) -> None:
    if source and output.is_file() and Path(source).is_file() and output.samefile(source):
        raise GeoDesignError(f"{output} is the file that is being read. Choose another one to write.")
