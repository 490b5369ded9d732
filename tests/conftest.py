import os
from functools import cache
from pathlib import Path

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


@pytest.fixture(autouse=True)
def usual_sizes(request, monkeypatch):
    """A search for sizes takes seconds, so only the tests that are marked `sizing` make one."""
    if not request.node.get_closest_marker("sizing"):
        monkeypatch.setattr("constructions.sizing.requests.best_sized", lambda design, _: design)
        monkeypatch.setattr("constructions.sizing.requests.strength_warning", lambda _: "")


@pytest.fixture(scope="session")
def shared_example():
    """An example by its name, with its parts made only once for all the tests that go through every example."""
    return cache(constructions.example)


@pytest.fixture(scope="session")
def cases():
    """Design files with known answers."""
    return Path(__file__).parent / "cases"
