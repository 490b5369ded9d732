"""Declares a command, and reads its arguments."""

import argparse
import textwrap
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from geodesign import GeoDesignError
from geodesign.wording import capitalised
from ui.commands.progress import shown_progress


class Commands:
    def __init__(self, parser: ArgumentParser) -> None:
        self._group = parser.add_subparsers(
            title="commands that need no display", metavar="COMMAND", prog="geodesign", required=True
        )

    @property
    def names(self) -> list[str]:
        return list(self._group.choices)

    def add(
        self,
        run: Callable[[Namespace], None],
        summary: str,
        *,
        file: bool = True,
        json: bool = False,
        output: str = "",
        examples: Sequence[str] = (),
    ) -> ArgumentParser:
        """The command has the function's name. An example is its arguments.

        Long work may tell `options.progress` the share of it that is done.
        """
        name = run.__name__.replace("_", "-")
        sub = self._group.add_parser(
            name,
            help=summary,
            description=textwrap.fill(capitalised(summary) + ".", 78),
            epilog="\n".join(
                ["examples:", *(f"  geodesign {name} {each}".rstrip() for each in examples)] * bool(examples)
            ),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )

        def watched(options: Namespace) -> None:
            with shown_progress(f"geodesign {name}") as options.progress:
                run(options)

        sub.set_defaults(run=watched, usage_error=sub.error)
        if file:
            sub.add_argument("file", metavar="FILE", help="a design file, or the name of an example")
        if output:
            sub.add_argument(
                "-o",
                "--output",
                metavar=output,
                type=Path,
                required=True,
                help="where to write; what is there is replaced" if output != "DIR" else "the folder to write in",
            )
        if json:
            sub.add_argument("--json", action="store_true", help="print JSON and nothing else")
        return sub


def add_no_sizing(command: ArgumentParser) -> None:
    command.add_argument("--no-sizing", action="store_true", help="leave the usual sizes, whether or not they hold")


def add_settings(command: ArgumentParser, what: str, examples: str) -> None:
    command.add_argument(
        "--set", action="append", default=[], type=setting, metavar=f"{what}=VALUE", help=f"such as {examples}"
    )


def read_by(read: Callable[[str], object]) -> Callable[[str], object]:
    def typed(text: str) -> object:
        try:
            return read(text)
        except GeoDesignError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return typed


def decimal(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None


def size(text: str) -> tuple[float, float]:
    sides = text.lower().replace("×", "x").split("x")
    if len(sides) != 2:
        raise argparse.ArgumentTypeError(f"write the width and height in mm, such as 600x400, not {text!r}")
    return decimal(sides[0]) / 1e3, decimal(sides[1]) / 1e3


def setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name.strip() and equals):
        raise argparse.ArgumentTypeError(f"write INPUT=VALUE, such as k=-0.8, not {text!r}")
    return name.strip(), value
