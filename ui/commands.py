"""What each command does."""

import json
import sys
import textwrap
from argparse import Namespace
from pathlib import Path
from typing import Any

import constructions
import geodesign
from constructions.analysis import Analysis
from constructions.atomic import write_files
from constructions.cutting import misfits
from constructions.design import Design
from constructions.tolerance import Tolerances, sensitivity
from constructions.wording import digits
from geodesign import GeoDesignError
from geodesign.mechanism.loads import rms
from ui.display import application


def _print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def _load(file: str) -> Design:
    design = constructions.load(file)
    if design.caution:
        print(f"geodesign: {design.caution}", file=sys.stderr)
    return design


def _warn(design: Design) -> None:
    for warning in (
        *(advice.text for advice in design.advice),
        *(f"undefined: {design.explain(p)}" for p in design.problems),
    ):
        print(f"geodesign: {warning}", file=sys.stderr)


def _keep_the_design(options: Namespace, output: Path) -> None:
    if output.is_file() and Path(options.file).is_file() and output.samefile(options.file):
        raise GeoDesignError(f"{output} is the design itself. Choose another file to write.")


def window(file: str | None) -> None:
    design = constructions.load(file) if file else None
    app = application(visible=True)
    from ui.window.main_window import MainWindow

    main = MainWindow()
    if design and file:
        if constructions.examples.is_example(file):
            main.open_example(file.lower())
        else:
            main.show_design(design, Path(file))
    main.show()
    app.exec()


def examples(options: Namespace) -> None:
    listing = [{"name": example.name, "title": example.title} for example in constructions.EXAMPLES.values()]
    if options.json:
        _print_json(listing)
    else:
        width = max(map(len, constructions.EXAMPLES))
        print("\n".join(f"{example['name']:{width}}  {example['title']}" for example in listing))


def new(options: Namespace) -> None:
    design = constructions.example(options.example, dict(options.set))
    constructions.save(design, options.output)
    _warn(design)
    print(f"Wrote {options.output}")


def steps(options: Namespace) -> None:
    design = _load(options.file)
    if options.json:
        _print_json(design.as_json())
        return
    print(design.document.title or options.file)
    told = set()
    for number, step in enumerate(design.steps, 1):
        print(f"\n{number:2}. {step.title}")
        paragraphs = [design.text(step)]
        for problem in design.problems_of(step):
            paragraphs.append(
                "Undefined, for the reason above." if problem in told else f"Undefined: {design.explain(problem)}"
            )
            told.add(problem)
        for paragraph in paragraphs:
            print(textwrap.fill(paragraph, 100, initial_indent="    ", subsequent_indent="    "))
    for advice in design.advice:
        print(f"\n{textwrap.fill(advice.text, 100)}")


def render(options: Namespace) -> None:
    design = _load(options.file)
    step = len(design.steps) if options.step is None else options.step
    if not 1 <= step <= len(design.steps):
        raise GeoDesignError(f"There is no step {step}: this design has steps 1 to {len(design.steps)}.")
    _keep_the_design(options, options.output)
    application(visible=False)
    from ui.drawing.picture import picture

    write_files({options.output: picture(design, step - 1, options.output.suffix)})
    _warn(design)
    print(f"Wrote {options.output}")


def analyze(options: Namespace) -> None:
    design = _load(options.file)
    analysis, variation = Analysis(design, options.positions), options.speed_variation
    report, tables = (analysis.as_json(variation), []) if options.json else (None, analysis.tables(variation))
    if options.csv:
        _keep_the_design(options, options.csv)
        write_files({options.csv: analysis.as_csv().encode()})
    if options.json:
        _print_json(report)
        return
    loads, verdict = analysis.loads, analysis.verdict
    print(f"{design.document.title or options.file}: {verdict.headline}")
    for label, value, bare in verdict.figures:
        print(f"  {label:12} {value:12}{f' bare {bare}' if bare else ''}".rstrip())
    if verdict.note:
        print(f"  {verdict.note}")
    force, moment, torque = (
        digits(rms(values)) for values in (loads.shaking_force, loads.shaking_moment, loads.torque)
    )
    print(f"  rms: force {force} N, moment {moment} N·m, torque {torque} N·m")
    for title, headings, rows in tables:
        width = max(len(title), *(len(row[0]) + 2 for row in rows))
        print(f"\n{title:{width}}{''.join(f'{cell:>16}' for cell in headings[1:])}".rstrip())
        print("\n".join(f"  {row[0]:{width - 2}}{''.join(f'{cell:>16}' for cell in row[1:])}" for row in rows))
    for warning in analysis.warnings:
        print(f"\nWarning: {warning}")
    if options.csv:
        print(f"Wrote {options.csv}")


def export(options: Namespace) -> None:
    design = _load(options.file)
    written = constructions.export(design, options.output, options.flavour, options.kerf / 1e3, options.sheet)
    _warn(design)
    for warning in misfits(design):
        print(f"geodesign: {warning}", file=sys.stderr)
    print("\n".join(f"Wrote {path}" for path in written))


def tolerance(options: Namespace) -> None:
    found = sensitivity(
        _load(options.file), Tolerances(options.cut / 1e3, options.thickness / 1e3, options.density / 100)
    )
    if options.json:
        totals = {
            name: {"force": each.force, "moment": each.moment}
            for name, each in (("expected", found.expected), ("worst", found.worst))
        }
        _print_json(totals | {"effects": [effect._asdict() for effect in found.effects]})
        return
    print(f"{'force':>8}{'moment':>9}  residual, the largest cause first")
    for cause, force, moment in (found.expected, found.worst, *found.effects):
        print(f"{force:8.3%}{moment:9.3%}  {cause}")


def measure(options: Namespace) -> None:
    found = geodesign.measure(options.file, options.units)
    parts = [
        {
            "area": shape.section.mass * 1e6,
            "holes": len(shape.holes),
            "centroid": [shape.section.centre.real * 1e3, shape.section.centre.imag * 1e3],
            "polar_moment": shape.section.inertia * 1e12,
        }
        for shape in found.shapes
    ]
    if options.json:
        _print_json({"parts": parts, "warnings": found.warnings})
        return
    print(f"part{'area, mm²':>14}{'holes':>7}{'centroid x, mm':>17}{'y, mm':>12}{'polar moment, mm⁴':>20}")
    row = "{0:4}{area:14.7g}{holes:7}{centroid[0]:z17.4f}{centroid[1]:z12.4f}{polar_moment:20.7g}"
    print("\n".join(row.format(number, **part) for number, part in enumerate(parts, 1)))
    for warning in found.warnings:
        print(f"Warning: {warning}")
