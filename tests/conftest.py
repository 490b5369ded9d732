import os
from functools import cache, partial
from pathlib import Path
from pkgutil import resolve_name

import pytest
from hypothesis import HealthCheck, settings

import constructions

os.environ["QT_QPA_PLATFORM"] = "offscreen"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def state_elsewhere(tmp_path_factory):
    """So that no test leaves a log or an autosave in the home folder."""
    os.environ["GEODESIGN_STATE"] = str(tmp_path_factory.mktemp("state"))


SIZING = {
    "constructions.sizing.requests.best_sized": lambda design, _: design,
    "constructions.sizing.requests.strength_warning": lambda _: "",
    "ui.commands.parts.strength_warning": lambda _: "",
    "constructions.sizing.requests.stored_sizes": lambda _: None,
    "constructions.methods.examples.stored_sizes": lambda _: None,
}
REAL = {name: resolve_name(name) for name in SIZING}


@pytest.fixture(autouse=True, scope="session")
def usual_sizes():
    """Sizing takes seconds, and the reference values are for the usual sizes. So it is off, in the examples too."""
    with pytest.MonkeyPatch.context() as patch:
        for name, stand_in in SIZING.items():
            patch.setattr(name, stand_in)
        yield


@pytest.fixture(autouse=True)
def sizing_where_marked(request, monkeypatch):
    for name, real in REAL.items() if request.node.get_closest_marker("sizing") else ():
        monkeypatch.setattr(name, real)


@pytest.fixture(scope="session")
def shared_example():
    """An example by its name, in the usual sizes, with its parts made only once."""
    return cache(partial(constructions.example, sized=False))


@pytest.fixture(scope="session")
def gallery_example():
    """The same as a user opens it, in its stored sizes, for the tests that go through every example."""

    @cache
    def opened(name):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(key := "constructions.methods.examples.stored_sizes", REAL[key])
            return constructions.example(name)

    return opened


@pytest.fixture(scope="session")
def cases():
    """Design files with known answers."""
    return Path(__file__).parent / "cases"
