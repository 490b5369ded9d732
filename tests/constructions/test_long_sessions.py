"""Thousands of random changes, as in a long day's work: none may crash, and undo must lead back to the start."""

import random

import pytest

from constructions import METHODS, OVERLAYS, DesignError, balanced, built, example, overlay
from constructions.analysis.run import Run
from constructions.editing import dragging, steps
from constructions.editing.forms import rows_for, rows_of, with_value
from constructions.editing.history import History
from constructions.editing.renaming import renamed
from constructions.files import design_from_text, design_text
from geodesign import GeoDesignError
from tests.constructions.test_editing import check_run, random_edit
from tests.wild import EFFORT, TEXTS

STARTS = ["four-bar", "slider-crank", "pole", "counterweights", "cam", "balanced-rr-fixed-pivot", "quick-return"]


def drag(history, chance):
    """In a few moves, as the mouse gives them."""
    design = history.design
    names = [n for n, v in design.values.items() if isinstance(v, complex) and dragging.can_move(design.document, n)]
    for name in chance.sample(names, min(len(names), 1)):
        stride = complex(chance.gauss(0, 1), chance.gauss(0, 1)) * chance.choice([1e-3, 1e-2, 0.1])
        for move in range(1, 4):
            history.preview(dragging.moved(history.design, name, design.values[name] + move * stride, 1e-4))


def arrange(design, chance):
    step = chance.randrange(len(design.steps))
    name = chance.choice([name for name, node in design.graph.nodes.items() if node.key] or [None])
    match chance.randrange(6):
        case 0 if name:
            return renamed(design, name, chance.choice(TEXTS) + str(chance.randrange(30)))[0]
        case 1 if step:
            return steps.joined(design, step)
        case 2 if name:
            return steps.put_away(design, step, [name])
        case 3:
            return steps.brought_back(design, step)
        case 4:
            return steps.described(design, step, chance.choice(TEXTS), f"{{{name}}} {chance.choice(TEXTS)}")
    return with_value(design, f"v{chance.randrange(30)} = {chance.choice([name, 5, '2,5 mm'])}")


def whole_machine(design, chance):
    """The window shows any `GeoDesignError` of these in a dialog."""
    method, kind = chance.choice(list(METHODS)), chance.choice(list(OVERLAYS))
    try:
        match chance.choice(["balance", "balance", "build", "overlay"]):
            case "balance":
                return balanced(design, method, {"shape": chance.choice(["ideal"] * 5 + ["real"])}).document
            case "build":
                return built(design).document
        return overlay(design, kind).document
    except GeoDesignError as error:
        raise DesignError(str(error)) from None


def act(history, chance):
    """One thing that a user does. Returns what it was."""
    kinds = {"edit": 40, "drag": 15, "arrange": 10, "machine": 3, "undo": 24, "redo": 5, "escape": 2}
    (kind,) = chance.choices(list(kinds), list(kinds.values()))
    if kind in ("undo", "redo"):
        for _ in range(chance.choice([1, 1, 2, 6])):
            getattr(history, kind)()
        return kind
    try:
        if kind in ("drag", "escape"):
            drag(history, chance)
        else:
            change = {"edit": random_edit, "arrange": arrange, "machine": whole_machine}[kind]
            history.preview(change(history.design, chance))
    except DesignError:
        kind = "refused"
    history.cancel() if kind in ("escape", "refused") else history.commit()
    return kind


def show(design, chance, built_too):
    """Asks for all that the window does. Making the parts takes long, so mostly it is as in a drag."""
    design = design.settled() if built_too else design
    check_run(design, Run.of(design, quick=True))
    selected = chance.choice([name for name, node in design.graph.nodes.items() if node.key] or [None])
    for row in (*rows_of(design), *(rows_for(design, selected) if selected else ())):
        assert "nan" not in str(row.read(design)).split()
    assert "nan" not in design.text(chance.choice(design.steps)).split()


def test_a_point_in_a_frame_that_is_undefined_cannot_be_dragged():
    design = design_from_text('[poses]\nM = [0, 0, "1/0"]\n[objects]\nP = "within(M, 1, 2)"')
    with pytest.raises(DesignError, match="P is undefined"):
        dragging.moved(design, "P", 0j)


@pytest.mark.parametrize("seed", range(len(STARTS) * EFFORT))
def test_a_long_session_never_crashes_and_undoes_to_the_first_design(seed):
    chance, first = random.Random(seed), example(STARTS[seed % len(STARTS)])
    history, done = History(first), []
    for count in range(1, 301):
        done.append(act(history, chance))
        if count % 5 == 0:
            show(history.design, chance, built_too=count == 150)
    assert all(done.count(kind) > 10 for kind in ("edit", "drag", "undo"))
    assert design_from_text(design_text(history.design)).document.model_dump() == history.design.document.model_dump()
    while history.can_undo:
        history.undo()
    assert (history.design.document.data(), history.modified) == (first.document.data(), False)
    assert history.design.settled().as_json() == first.as_json()
