"""What the commands share in reading a design and telling about it."""

import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

import constructions
from constructions.design import Design
from geodesign import GeoDesignError


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def load(file: str) -> Design:
    design = constructions.load(file)
    if design.caution:
        print(f"geodesign: {design.caution}", file=sys.stderr)
    return design


def warn(design: Design) -> None:
    for warning in (
        *(advice.text for advice in design.advice),
        *(f"undefined: {design.explain(p)}" for p in design.problems),
    ):
        print(f"geodesign: {warning}", file=sys.stderr)


def keep_the_design(options: Namespace, output: Path) -> None:
    if output.is_file() and Path(options.file).is_file() and output.samefile(options.file):
        raise GeoDesignError(f"{output} is the design itself. Choose another file to write.")
