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


SAMPLED = {
    "test_every_example_has_a_report_of_both_kinds": 4,
    "test_each_step_draws_something_new": 2,
    "test_renaming_changes_no_result": 3,
    "test_an_installed_copy_does_the_main_job": 2,
    "test_random_use_of_the_mouse": 3,
    "test_a_torque_cam_is_cut_for_the_real_parts": 2,
    "test_the_exported_parts_are_balanced_and_one_per_cent": 3,
    "test_real_parts_are_balanced_as_cut": 3,
    "test_real_parts_reach_the_same_as_cut": 2,
    "test_random_edits_give_a_design": 2,
    "test_a_long_session_never_crashes": 2,
    "test_a_design_does_not_depend_on_how_it_was_reached": 4,
    "test_dxf2gcode_cuts_along_the_contours": 2,
    "test_the_main_job_runs_in_a_locale": 2,
    "test_a_short_crank_gets_counter_rotating_wheels": 2,
}
"""Of each of these slow tests one case in so many is run, to keep all checks within a quarter of an hour."""


def pytest_addoption(parser):
    parser.addoption("--exhaustive", action="store_true", help="run every case of the slow tests too")


def pytest_collection_modifyitems(config, items):
    left_out = set()
    for start, step in {} if config.getoption("--exhaustive") else SAMPLED.items():
        cases = (item for item in items if item.name.startswith(start))
        left_out |= {item for index, item in enumerate(cases) if index % step}
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]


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
