"""The commands that write and print a construction."""

import textwrap
from argparse import Namespace

import constructions
from ui.commands.arguments import Commands, add_no_sizing, add_settings
from ui.commands.printing import load, print_json, save, warn_if_weak


def declare(commands: Commands) -> None:
    commands.add(examples, "list the examples", file=False, json=True, examples=["", "--json"])
    command = commands.add(
        new,
        "write an example as a design file",
        file=False,
        output="FILE",
        examples=[
            "four-bar -o mine.toml --set drive.rpm=300",
            "balanced-rr-fixed-pivot -o arm.toml --set M2=140,300,55",
        ],
    )
    command.add_argument("example", metavar="EXAMPLE", help="one that `geodesign examples` lists")
    add_settings(command, "INPUT", "k=-0.8, G=0,0 or M1=185,170,20")
    add_no_sizing(command)
    commands.add(steps, "print the construction", json=True, examples=["pole"])


def examples(options: Namespace) -> None:
    listing = [{"name": example.name, "title": example.title} for example in constructions.EXAMPLES.values()]
    if options.json:
        print_json(listing)
    else:
        width = max(map(len, constructions.EXAMPLES))
        print("\n".join(f"{example['name']:{width}}  {example['title']}" for example in listing))


def new(options: Namespace) -> None:
    if options.set and not options.no_sizing:
        design = constructions.sized_example(options.example, dict(options.set), options.progress)
    else:
        design = constructions.example(options.example, dict(options.set), sized=not options.no_sizing)
    save(design, options.output)
    if options.set and not options.no_sizing:
        warn_if_weak(design)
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
