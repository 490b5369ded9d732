"""The command that lists what can be plotted, and gives it as numbers or as a picture."""

from argparse import Namespace
from pathlib import Path

from constructions.analysis import Analysis, Plotted, analysis_to_plot, catalogue, plotted
from constructions.document.atomic import write_files
from ui.commands.arguments import Commands
from ui.commands.printing import load, print_json, warn
from ui.sharing import plot_file
from ui.sources import keep_source


def declare(commands: Commands) -> None:
    command = commands.add(
        plot,
        "list the quantities of a design, or give some as CSV, PNG, SVG or PDF",
        json=True,
        examples=[
            "four-bar",
            "four-bar angle-of-rocker torque -o rocker.csv",
            "four-bar y-of-C --against x-of-C -o path.svg",
            "four-bar force-at-D --polar -o bearing.png",
        ],
    )
    names = command.add_argument("names", nargs="+", default=[], metavar="QUANTITY", help="without any, all are listed")
    names.required = False  # with nargs="*" argparse would refuse a name that follows an option
    along = command.add_mutually_exclusive_group()
    along.add_argument("--against", metavar="QUANTITY", help="the input by default, or the time if that is not steady")
    along.add_argument("--polar", action="store_true", help="the size of a force against its direction")
    command.add_argument("--positions", type=int, metavar="N", help="about one for each degree of input by default")
    command.add_argument("-o", "--output", type=Path, metavar="OUT", help="where to write; what is there is replaced")


def plot(options: Namespace) -> None:
    if not options.names and (options.output or options.against or options.polar):
        options.usage_error(f"name a quantity to plot. `geodesign plot {options.file}` lists them")
    design = load(options.file)
    analysis = analysis_to_plot(design, options.positions)
    if not options.names:
        _list(analysis, options.json)
        return
    plots = [plotted(analysis, name, options.against, options.polar) for name in options.names]
    if options.output:
        keep_source(options.file, options.output)
        write_files({options.output: plot_file(plots, options.output, design.document.title)})
    warn(design)
    if options.json:
        print_json({"plots": [each.as_json() for each in plots]})
        return
    for each in plots:
        print(_summary(each))
    if options.output:
        print(f"Wrote {options.output}")


def _summary(plot: Plotted) -> str:
    if plot.is_level:
        return f"{plot.title}: {plot.value_at(plot.least.position if plot.least else 0)} throughout"
    extremes = (("least", plot.least), ("greatest", plot.greatest))
    said = [*(f"{name} {plot.worded(each)}" for name, each in extremes if each), *filter(None, [plot.note])]
    return f"{plot.title}: {'; '.join(said)}"


def _list(analysis: Analysis, as_json: bool) -> None:
    known = list(catalogue(analysis))
    if as_json:
        print_json(
            {
                "quantities": [
                    {"name": each.name, "title": each.title, "unit": each.unit, "polar": each.vectors is not None}
                    for each in known
                ]
            }
        )
        return
    width = max(len(each.name) for each in known)
    for kind in dict.fromkeys(each.subject.kind for each in known):
        own = [each for each in known if each.subject.kind == kind]
        order = {name: index for index, name in enumerate(dict.fromkeys(each.subject.name for each in own))}
        print(kind)
        for each in sorted(own, key=lambda each: order[each.subject.name]):
            print(f"  {each.name:{width}}  {each.unit:10}{'also --polar' if each.vectors else ''}".rstrip())
