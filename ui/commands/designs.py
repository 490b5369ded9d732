"""The commands that write, print and draw a construction."""

import textwrap
from argparse import Namespace

import constructions
from constructions.atomic import write_files
from geodesign import GeoDesignError
from ui.commands.arguments import Commands, add_settings
from ui.commands.printing import keep_the_design, load, print_json, warn
from ui.display import application


def declare(commands: Commands) -> None:
    commands.add(examples, "list the examples", file=False, json=True)
    command = commands.add(new, "write an example as a design file", file=False, output="FILE")
    command.add_argument("example", metavar="EXAMPLE", help="the name of an example")
    add_settings(command, "INPUT", "k=-0.8, G=0,0 or M1=185,170,20")
    commands.add(steps, "print the construction", json=True)
    command = commands.add(render, "draw a step as PNG, SVG or PDF", output="OUT")
    command.add_argument("--step", type=int, metavar="N", help="counted from 1; the last by default")


def examples(options: Namespace) -> None:
    listing = [{"name": example.name, "title": example.title} for example in constructions.EXAMPLES.values()]
    if options.json:
        print_json(listing)
    else:
        width = max(map(len, constructions.EXAMPLES))
        print("\n".join(f"{example['name']:{width}}  {example['title']}" for example in listing))


def new(options: Namespace) -> None:
    design = constructions.example(options.example, dict(options.set))
    constructions.save(design, options.output)
    warn(design)
    print(f"Wrote {options.output}")


def steps(options: Namespace) -> None:
    design = load(options.file)
    if options.json:
        print_json(design.as_json())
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
    design = load(options.file)
    step = len(design.steps) if options.step is None else options.step
    if not 1 <= step <= len(design.steps):
        raise GeoDesignError(f"There is no step {step}: this design has steps 1 to {len(design.steps)}.")
    keep_the_design(options, options.output)
    application(visible=False)
    from ui.drawing.picture import picture

    write_files({options.output: picture(design, step - 1, options.output.suffix)})
    warn(design)
    print(f"Wrote {options.output}")
