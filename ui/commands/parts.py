"""The commands that make, check, export and measure parts."""

from argparse import Namespace
from pathlib import Path

import constructions
import geodesign
from constructions.document.atomic import write_files
from constructions.editing import is_to_be_sized
from constructions.manufacture import (
    CamFiles,
    Stacked,
    Tolerances,
    export_parts,
    export_warnings,
    left_out_of_step,
    sensitivity,
)
from constructions.strength import strength_warning
from geodesign.exchange.reading import UNITS
from geodesign.exchange.writing import FLAVOURS
from ui.commands.arguments import Commands, add_no_sizing, add_settings, decimal, size
from ui.commands.printing import draft, load, print_json, save_machine, warn, warn_if_weak
from ui.display import application
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        build,
        "write the design with real parts for every link, in sizes that hold",
        output="OUT",
        examples=["four-bar -o built.toml --set thickness=8"],
    )
    add_settings(command, "KEY", "thickness=8, bearing=608, masses=replace or balance=force")
    command.add_argument("--resize", action="store_true", help="size a design that has its parts anew")
    add_no_sizing(command)
    command = commands.add(
        stack,
        "list the layers, their collisions and the rocking couple",
        json=True,
        examples=["counterweights -o stack.png"],
    )
    command.add_argument("-o", "--output", type=Path, metavar="OUT", help="draw them from the side, as PNG, SVG or PDF")
    command = commands.add(
        export,
        "write a DXF file for each part, an assembly drawing and parts.json",
        output="DIR",
        examples=["counterweights -o parts --kerf 0.2"],
    )
    flavours = "; ".join(f"{name}: {use}" for name, use in FLAVOURS.items())
    command.add_argument(
        "--flavour", type=str.lower, default="arcs", metavar="NAME", help=f"{flavours}. arcs by default"
    )
    command.add_argument(
        "--kerf", type=decimal, default=0.0, metavar="MM", help="the full width of the cut; 0 by default"
    )
    command.add_argument(
        "--sheet", type=size, metavar="WxH", help="in mm; by default the smallest usual size that fits"
    )
    command.add_argument("--spline", action="store_true", help="also write each cam with one SPLINE for its profile")
    command.add_argument(
        "--cutter",
        type=decimal,
        default=0.0,
        metavar="MM",
        help="also write the path round each cam of the centre of a tool of this radius",
    )
    command.add_argument("--step", action="store_true", help="also write the assembly in three dimensions, as STEP")
    command.add_argument("--anyway", action="store_true", help="even if the parts miss their goal or collide")
    command = commands.add(
        tolerance, "find what errors of making do to the balance", json=True, examples=["counterweights --cut 0.05"]
    )
    for name, default, unit in (("cut", 0.1, "MM"), ("thickness", 0.1, "MM"), ("density", 1.0, "PERCENT")):
        command.add_argument(f"--{name}", type=decimal, default=default, metavar=unit, help=f"± {default:g} by default")
    command = commands.add(
        measure,
        "find the parts in a DXF drawing, with their areas and moments",
        file=False,
        json=True,
        examples=["parts/crank-bar.dxf"],
    )
    command.add_argument("file", metavar="PART.dxf", type=Path, help="a drawing of one or more flat parts")
    command.add_argument("--units", metavar="U", help=f"{', '.join(UNITS)}; by default what the file says, or else mm")
    command.add_argument("--join", type=decimal, default=0.0, metavar="MM", help="close gaps up to this size")


def build(options: Namespace) -> None:
    if options.resize and options.no_sizing:
        options.usage_error("choose one of --resize and --no-sizing")
    given, settings = draft(options.file), dict(options.set)
    if options.resize:
        design = constructions.resized(given, options.progress, settings)
    else:
        design = constructions.built(given, settings)
        if not options.no_sizing and is_to_be_sized(given.document):
            design = constructions.sized(design, options.progress)
    save_machine(design, options.output)
    if not options.no_sizing:
        warn_if_weak(design)
    print(f"Wrote {options.output}")


def stack(options: Namespace) -> None:
    stacked = Stacked.of(load(options.file))
    if options.output:
        keep_source(options.file, options.output)
        application(visible=False)
        from ui.drawing.picture import stack_picture

        write_files({options.output: stack_picture(stacked, options.output.suffix)})
    if options.json:
        print_json(stacked.as_json())
        return
    print(f"{'from':>8}{'to, mm':>9}  part")
    for link, part in stacked.parts:
        print(f"{part.z * 1e3:8.4g}{(part.z + part.height) * 1e3:9.4g}  {link}: {part.name}")
    print("", *stacked.sentences, *([f"Wrote {options.output}"] if options.output else []), sep="\n")


def export(options: Namespace) -> None:
    design = load(options.file)
    weak = strength_warning(design)
    written, kept = export_parts(
        design,
        options.output,
        options.flavour,
        options.kerf / 1e3,
        options.sheet,
        CamFiles(options.spline, options.cutter / 1e3),
        options.anyway,
        [weak],
        options.step,
    )
    warn(design, *export_warnings(design), *filter(None, [weak, options.step and left_out_of_step(design)]), *kept)
    print("\n".join(f"Wrote {path}" for path in written))


def tolerance(options: Namespace) -> None:
    found = sensitivity(
        load(options.file), Tolerances(options.cut / 1e3, options.thickness / 1e3, options.density / 100)
    )
    if options.json:
        totals = {
            name: {"force": each.force, "moment": each.moment}
            for name, each in (("expected", found.expected), ("worst", found.worst))
        }
        print_json(totals | {"effects": [effect._asdict() for effect in found.effects]})
        return
    print(f"{'force':>8}{'moment':>9}  residual, the largest cause first")
    for cause, force, moment in (found.expected, found.worst, *found.effects):
        print(f"{force:8.3%}{moment:9.3%}  {cause}")


def measure(options: Namespace) -> None:
    found = geodesign.measure(options.file, options.units, options.join / 1e3)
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
        print_json({"parts": parts, "joined": found.joined, "warnings": found.warnings})
        return
    print(f"part{'area, mm²':>14}{'holes':>7}{'centroid x, mm':>17}{'y, mm':>12}{'polar moment, mm⁴':>20}")
    row = "{0:4}{area:14.7g}{holes:7}{centroid[0]:z17.4f}{centroid[1]:z12.4f}{polar_moment:20.7g}"
    print("\n".join(row.format(number, **part) for number, part in enumerate(parts, 1)))
    for warning in found.warnings:
        print(f"Warning: {warning}")
