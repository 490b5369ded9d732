"""After any sequence of build, balance, overlay and edit, a design is the one made afresh from the same inputs."""

import random
from contextlib import suppress

import pytest

import geodesign
from constructions import OVERLAYS, Design, Document, balanced, built, example, overlay, unbalanced
from constructions.editing.inputs import with_inputs

METHODS = {
    "four-bar": ("counterweights", "torque-cam", "balancing-body", "offset-axis"),
    "slider-crank": ("counterweights", "harmonic", "balancing-body", "offset-axis"),
}


def some_edit(design, bare, chance):
    link = chance.choice([name for name in bare.links if name != "ground"])
    edits = [{"crank_length": chance.choice([85, 90, 95])}, {f"links.{link}.mass": chance.choice([0.7, 1.3, 2.1])}]
    edits += [{"drive.rpm": chance.choice([200, 450])}]
    edits += [{"build.thickness": chance.choice([5, 8, 10])}] * 2 * bool(design.document.build)
    return chance.choice(edits)


def as_dragged(design, edit):
    """By way of a draft of something else, as in the window."""
    on_the_way = design.redrafted(with_inputs(design.document, {"crank_length": 99}))
    return on_the_way.redrafted(with_inputs(design.document, edit)).settled()


def peaks(mechanism):
    loads = geodesign.analyze(mechanism, 73)
    mass = sum(link.mass for link in mechanism.moving_links)
    return [mass, *(abs(each).max() for each in (loads.shaking_force, loads.shaking_moment, loads.torque))]


@pytest.mark.parametrize("seed", range(8))
def test_a_design_does_not_depend_on_how_it_was_reached(seed):
    chance = random.Random(seed)
    name = list(METHODS)[seed % 2]
    design = bare = example(name)
    typed = {}
    for action in [*chance.sample(["build", "balance", "edit", "edit", "overlay"], 5), "edit"]:
        if action == "build":
            design = built(design)
        elif action == "balance":
            design = balanced(design, METHODS[name][seed // 2], {"shape": chance.choice(["real", "ideal"])})
        elif action == "overlay":
            with suppress(geodesign.GeoDesignError):
                design = overlay(design, chance.choice(list(OVERLAYS)))
        else:
            typed |= (edit := some_edit(design, bare, chance))
            design = as_dragged(design, edit)

    afresh = Design(Document.of(design.document.data()))
    assert design.as_json() == afresh.as_json()
    assert (design.mechanism.links, design.advice) == (afresh.mechanism.links, afresh.advice)
    assert with_inputs(design.document, typed).data() == design.document.data(), "what was typed stays"

    sizes = {key: getattr(design.document.build, key) for key in ("pin", "width")}
    own = built(bare, sizes | typed)
    assert peaks(design.bare_mechanism) == pytest.approx(peaks(own.mechanism), rel=1e-9)
    assert peaks(unbalanced(design).mechanism) == pytest.approx(peaks(own.mechanism), rel=1e-9)
