"""The command that balances a given machine."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import constructions
from constructions import Design
from constructions.analysis import Analysis
from constructions.editing import also_gone
from constructions.methods import (
    BARE,
    CARES,
    HEADINGS,
    METHODS,
    NOTE,
    AppliedMethod,
    Outcome,
    Shortlist,
    cares_from,
    cheaper_method,
    compared,
    place_of,
    reapplied,
    shortlist,
    unwound,
)
from geodesign.wording import listed
from ui.commands.arguments import Commands, add_no_sizing, add_settings
from ui.commands.printing import draft, load, print_json, print_verdict, save_machine, warn_if_weak
from ui.sources import keep_source

if TYPE_CHECKING:
    from constructions.sizing import SizedOutcome


def declare(commands: Commands) -> None:
    command = commands.add(
        balance,
        "compare the balancing methods, or write the design balanced by one",
        json=True,
        examples=["four-bar", "four-bar --care light,simple", "four-bar --method counterweights -o balanced.toml"],
    )
    command.add_argument("--method", metavar="NAME", help=f"{', '.join(METHODS)}; without it, all are compared")
    mind = command.add_mutually_exclusive_group()
    mind.add_argument("--replace", action="store_true", help="in place of the last method")
    mind.add_argument("--remove", action="store_true", help="take the last method away")
    words = "replace or remove this one instead, by its name or its number; later ones are applied again"
    command.add_argument("--which", metavar="NAME", help=words)
    command.add_argument("-o", "--output", metavar="OUT", type=Path, help="where to write the balanced design")
    add_settings(command, "NAME", "shape=ideal or reach=100")
    add_no_sizing(command)
    command.add_argument("--sized", action="store_true", help="compare the sized machines too, which takes minutes")
    words = f"what the recommendation is for: some of {','.join(CARES)}; without it, all"
    command.add_argument("--care", metavar="WHAT", help=words)


def balance(options: Namespace) -> None:
    if options.remove and (options.method or options.set):
        options.usage_error("--remove takes no --method and no --set. To change the method, use --replace")
    if options.which is not None and not (options.remove or options.replace):
        options.usage_error("--which needs --replace or --remove")
    if not (options.method or options.remove):
        if options.output or options.set:
            options.usage_error("-o and --set need a --method")
        _compare(options)
        return
    if options.sized:
        options.usage_error("--sized is for the comparison. A design that is written is sized anyway")
    if options.care is not None:
        options.usage_error("--care is for the comparison. Leave it out, or else --method and -o")
    if options.output is None:
        options.usage_error(f"{'--remove' if options.remove else '--method'} needs -o OUT")
    keep_source(dict(options.set).get("table"), options.output)

    def finish(made: Design, given: Design) -> Design:
        return made if options.no_sizing else constructions.sized(made, options.progress, given)

    design, later = _machine(options)
    if options.method:
        design = finish(constructions.balanced(design, options.method, dict(options.set)), design)
    design = reapplied(design, later, finish)
    save_machine(design, options.output)
    if (options.method or later) and not options.no_sizing:
        warn_if_weak(design)
    analysis = Analysis(design)
    dear = f"{analysis.verdict.dear} {cheaper_method(design, analysis.verdict)}".strip()
    if options.json:
        report = analysis.as_json()
        print_json(
            report | {"warnings": [dear if each == analysis.verdict.dear else each for each in report["warnings"]]}
        )
        return
    print_verdict(analysis.verdict)
    if dear:
        print(f"geodesign: {dear}", file=sys.stderr)
    print(f"Wrote {options.output}")


def _machine(options: Namespace) -> tuple[Design, tuple[AppliedMethod, ...]]:
    """With the methods that come after the one that is replaced or removed."""
    if not (options.remove or options.replace):
        return load(options.file), ()
    design = draft(options.file)
    rest = unwound(design, place_of(design, options.which))
    if rest.lost:
        print(f"geodesign: {also_gone([method.name for method in rest.methods], rest.lost)}", file=sys.stderr)
    return rest.before.settled(), rest.methods[1:]


def _compare(options: Namespace) -> None:
    cares, (design, _) = cares_from(options.care), _machine(options)
    outcomes = list(compared(design))
    if options.json:
        tried = list(_sized(design, outcomes, options))
        real = {each.method: {"sized": each.as_json()} for each in tried}
        few = _shortlist(outcomes, cares, tried)
        marks = {each.method: {"recommended": rank, "why": each.why} for rank, each in enumerate(few.methods, 1)}
        marks = {each.method: marks.get(each.method, {"recommended": None, "why": ""}) for each in outcomes}
        print_json([each.as_json() | marks[each.method] | real.get(each.method, {}) for each in outcomes])
        return
    rows = [HEADINGS, *(outcome.cells for outcome in outcomes if outcome.figures)]
    titles = ["", *(each.title * (each.method != BARE) for each in outcomes if each.figures)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for (name, *numbers, parts, verdict), title in zip(rows, titles, strict=True):
        cells = [cell.rjust(width) for cell, width in zip(numbers, widths[1:], strict=False)]
        words = [parts.ljust(widths[-2]), verdict.ljust(widths[-1]), title]
        print("  ".join([name.ljust(widths[0]), *cells, *words]).rstrip())
    print(f"\n{NOTE}" + " --sized adds what they weigh, and the speed that they bear." * (not options.sized))
    for outcome in outcomes:
        if not outcome.figures:
            print(f"{outcome.method} does not apply: {outcome.reason}")
    tried = []
    if options.sized:
        from constructions.sizing import SIZED_HEADINGS, SIZED_NOTE

        print(f"\n{SIZED_NOTE}\n{HEADINGS[0]:{widths[0]}}{SIZED_HEADINGS[0]:>12}{SIZED_HEADINGS[1]:>12}", flush=True)
        for each in _sized(design, outcomes, options):
            remark = each.reason or "it does not hold at its speed" * (each.holds is False)
            print(f"{each.method:{widths[0]}}{each.cells[0]:>12}{each.cells[1]:>12}  {remark}".rstrip(), flush=True)
            tried.append(each)
    few = _shortlist(outcomes, cares, tried)
    print(f"\nRecommended, to be {listed(cares)}:" * bool(few.methods))
    for rank, method in enumerate(few.methods, 1):
        print(f"{rank}. {method.title} (--method {method.method})\n   {method.why}")
    print(few.note)


def _shortlist(outcomes: list[Outcome], cares: tuple[str, ...], tried: list["SizedOutcome"]) -> Shortlist:
    if not tried:
        return shortlist(outcomes, cares)
    from constructions.sizing import failures

    return shortlist(outcomes, cares, failures(tried))


def _sized(design: Design, outcomes: list[Outcome], options: Namespace) -> Iterator["SizedOutcome"]:
    names = [outcome.method for outcome in outcomes if outcome.figures and options.sized]
    for done, name in enumerate(names):
        from constructions.sizing import sized_outcome

        def progress(share: float, done: int = done) -> None:
            options.progress((done + share) / len(names))

        yield sized_outcome(design, name, {}, progress)
