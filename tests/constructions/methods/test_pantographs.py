import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import geodesign
from constructions import example, export, load
from constructions.analysis.verdict import judge
from constructions.diagrams.charts import Field
from constructions.values import Undefined
from tests import oracles
from ui.cli import main

LINEAR, MAP, MAPS, ARM = "pantograph", "pantograph-map", "pantograph-three-poses", "reactionless-path"
VARIANTS = [
    *(
        (LINEAR, {"poses": poses, "constraint": held})
        for poses in ("two", "three")
        for held in ("slot", "belt", "gears")
    ),
    (MAP, {}),
    (MAP, {"g": 125, "R": 0.15}),
    (MAPS, {}),
    (MAPS, {"near": (-95, 105)}),
    (ARM, {}),
    (ARM, {"joints": "three"}),
    (ARM, {"joints": "three", "ends": "open"}),
]


def ideal(name, **inputs):
    return example(name, {"shape": "ideal"} | inputs)


def mm(design, *names):
    return [design.values[name] * 1000 for name in names]


def reasons(design):
    return " ".join(problem.reason for problem in design.problems)


def test_the_constant_ratio_gives_the_reference_chains():
    expected = [-56.423048 + 164.689111j, -50.984349 + 85.149398j, -11.943140 + 98.525049j, 0]
    assert mm(ideal(LINEAR), "P12", "W1", "W2", "G") == pytest.approx(expected, abs=1.5e-6)
    found = mm(ideal(LINEAR, poses="three"), "G", "W1")
    assert found == pytest.approx([22.217051 + 12.954948j, -39.620862 + 88.246762j], abs=1e-6)


def test_the_fixed_pivot_is_set_by_its_name():
    design = ideal(LINEAR, G="20,-10", k=-1.1)
    of_fixed, of_moving, right = oracles.design_equation(185 + 170j, 150 + 290j, math.radians(30), -1.1)
    assert mm(design, "G", "W1") == pytest.approx([20 - 10j, (right - of_fixed * (20 - 10j)) / of_moving])


def test_the_map_starts_from_the_dela():
    design = ideal(MAP)
    links = design.mechanism.link
    assert mm(design, "G") == pytest.approx([0], abs=1e-6)
    assert design.values["design"].ratio == pytest.approx(0.326)
    assert links["link1"].centre * 1000 == pytest.approx(24.31851, abs=5e-6)
    assert sum(link.mass for link in links.values()) == pytest.approx(1.44851)


@pytest.mark.parametrize(("name", "inputs"), VARIANTS)
def test_ideal_masses_are_balanced_and_one_per_cent_more_of_any_shows(name, inputs):
    mechanism = ideal(name, **inputs).mechanism
    assert all(drive.law != "constant" for drive in mechanism.drives)
    assert max(geodesign.analyze(mechanism).residual) < 1e-9
    for link in (link for link in mechanism.moving_links if link.mass):
        links = tuple(replace(link, mass=1.01 * link.mass) if other is link else other for other in mechanism.links)
        verdict = judge(geodesign.analyze(replace(mechanism, links=links), 61), None, as_cut=False)
        assert not verdict.headline.startswith("Balanced"), link.name


@pytest.mark.parametrize(("name", "inputs"), VARIANTS)
def test_the_exported_parts_are_balanced_and_one_per_cent_more_of_the_heaviest_link_shows(
    name, inputs, tmp_path, capsys
):
    settings = [f"--set={key}={str(value).strip('()')}" for key, value in inputs.items()]
    assert main(["new", name, "-o", str(tmp_path / "it.toml"), *settings]) == 0
    export(load(tmp_path / "it.toml"), tmp_path / "parts")
    assert (capsys.readouterr().err, (tmp_path / "parts" / "warnings.txt").exists()) == ("", False)
    cut, skeleton = oracles.links_as_cut(tmp_path / "parts", 2e-5), ideal(name, **inputs).mechanism

    def loads(heavier=""):
        links = [skeleton.link["ground"]]
        for link in skeleton.moving_links:
            mass, moment, inertia = cut[link.name]
            own = inertia - abs(moment) ** 2 / mass
            links.append(
                replace(link, mass=mass * (1 + 0.01 * (link.name == heavier)), centre=moment / mass, inertia=own)
            )
        return geodesign.analyze(replace(skeleton, links=tuple(links)), 121)

    assert max(loads().residual) < 1e-3
    heaviest = max(skeleton.moving_links, key=lambda link: cut[link.name][0])
    assert not judge(loads(heaviest.name), None, as_cut=True).headline.startswith("Balanced")


def misses(design, poses):
    """How far the solver's end link is from each later pose when W is in its place: in metres, and in radians."""
    values, mechanism = design.values, design.mechanism
    drive, found = mechanism.drives[0], []
    for index in range(2, poses + 1):
        turn = np.angle((values[f"W{index}"] - values["G"]) / (values["W1"] - values["G"]))
        motion = geodesign.solve_motion(replace(mechanism, drives=(replace(drive, sweep=turn),)), 2)
        pose, angle = values[f"M{index}"], motion.links["link2"].angle
        found += [
            abs(motion.points["E"].position[-1] - pose.origin),
            abs(angle[-1] - angle[0] - pose.angle + values["M1"].angle),
        ]
    assert turn == pytest.approx(drive.sweep)
    return found


@pytest.mark.parametrize(("name", "inputs"), [variant for variant in VARIANTS if variant[0] != ARM])
def test_the_solver_takes_it_through_its_poses(name, inputs):
    poses = 3 if name == MAPS or inputs.get("poses") == "three" else 2
    assert max(misses(ideal(name, **inputs), poses)) < 1e-9


@settings(max_examples=15)
@given(st.floats(60, 150), st.floats(0, 0.8), st.floats(0.7, 0.78))
def test_any_pick_gives_a_design_that_coasts_to_the_second_pose(g, ratio, corner):
    design = ideal(MAP, g=g, R=ratio, m6=corner)
    mechanism, values = design.mechanism, design.values
    axes = np.array([values["W1"] - values["G"], values["E"] - values["W1"]])

    def rate(first, second):
        """From the links themselves: each point is G + a·e1 + b·e2."""
        shares = np.zeros(2)
        for link in mechanism.moving_links:
            centre = mechanism.frames[link.name].place(link.centre) - values["G"]
            arms = np.linalg.solve([axes.real, axes.imag], [centre.real, centre.imag]) * axes
            arms = arms * np.exp(1j * np.array([first, second[0]]))
            shares += link.mass * oracles.cross(arms.sum(), 1j * arms)
            shares[int(link.name in ("link2", "link4"))] += link.inertia
        return [-shares[0] / shares[1]]

    turn = solve_ivp(rate, (0, mechanism.drives[0].sweep), [0], "DOP853", rtol=1e-12, atol=1e-13).y[0, -1]
    assert turn == pytest.approx(values["M2"].angle - values["M1"].angle, abs=1e-9)


def test_a_design_on_the_map_is_set_from_the_command_line(tmp_path, capsys):
    assert (
        main(["new", MAP, "-o", str(tmp_path / "it.toml"), "--set", "g=120", "--set", "R=0.1", "--set", "shape=ideal"])
        == 0
    )
    capsys.readouterr()
    assert main(["steps", str(tmp_path / "it.toml"), "--json"]) == 0
    objects = json.loads(capsys.readouterr().out)["objects"]
    middle = (complex(objects["W1"]["x"], objects["W1"]["y"]) + complex(objects["W2"]["x"], objects["W2"]["y"])) / 2
    assert abs(complex(objects["G"]["x"], objects["G"]["y"]) - middle) == pytest.approx(120, abs=1.5)
    assert abs(math.radians(objects["error"]["value"])) < 1e-9


def test_three_poses_of_the_delas_own_motion_find_the_dela():
    a, b, c = 6781.769, 12617.834, 6700.553
    firsts = np.radians([120, 100, 80])

    def rate(first, second):
        return -(a + c * np.cos(second - first)) / (b + c * np.cos(second - first))

    seconds = solve_ivp(rate, firsts[[0, -1]], [math.radians(20)], t_eval=firsts, rtol=1e-12, atol=1e-13).y[0]
    tips = 100 * np.exp(1j * firsts) + 250 * np.exp(1j * seconds)
    poses = {
        f"M{index + 1}": (float(tip.real), float(tip.imag), math.degrees(seconds[index]))
        for index, tip in enumerate(tips)
    }
    assert mm(ideal(MAPS, near=(-52, 85), **poses), "W1", "G") == pytest.approx([-50 + 86.6025j, 0], abs=0.01)


def test_an_empty_contour_is_explained_in_the_step_and_on_the_map():
    design = ideal(MAP, g_from=130)
    chart = design.values["map"]
    (errors,) = chart.layers
    assert isinstance(errors, Field)
    assert errors.grid(chart.x, chart.y).min() > 0
    assert "zero nowhere" in errors.empty
    assert "zero nowhere" in design.values["G"].reason
    # The contour leaves R = 0 at g = 79 mm.
    assert float(re.search(r"g = (\S+) mm and R = 0:", errors.empty)[1]) == pytest.approx(79, abs=4)
    assert "turns too far" in ideal(MAP, W1=(-30, 60)).values["G"].reason
    apart = ideal(MAPS, M1=(172, 129, 14), M2=(192, 201, 25), M3=(198, 263, 41))
    assert "do not cross" in apart.values["both"].note
    assert "do not cross" in apart.values["G"].reason


@pytest.mark.parametrize(
    ("name", "inputs", "words"),
    [
        (LINEAR, {"k": 0.5}, "below zero"),
        (LINEAR, {"l2": 0}, "above zero"),
        (LINEAR, {"m4": 0}, "mass above zero"),
        (LINEAR, {"constraint": "belt", "pitch": 12}, "overlap"),
        (LINEAR, {"poses": "three", "M3": (105, 335, 30)}, "in order"),
        (MAP, {"m1": -1}, "mass above zero"),
        (MAP, {"inertia": 0}, "inertia above zero"),
        (MAP, {"g_to": 10}, "no length"),
        (MAP, {"M2": (200, 270, 20)}, "same angle"),
        (MAPS, {"R": -1}, "negative"),
        (MAPS, {"longest": 1}, "do not cross"),
        (ARM, {"k": 1}, "below zero"),
        (ARM, {"turn": 0}, "must turn"),
        (ARM, {"joints": "three", "limit": 40}, "limit"),
        (ARM, {"joints": "three", "Q2": (300, 300)}, "leaves the reactionless workspace"),
        (ARM, {"joints": "three", "J3": (90, 110)}, "coincide"),
        (ARM, {"joints": "three", "J2": (100, 56), "J3": (200, 112)}, "Bend a joint"),
    ],
)
def test_what_cannot_be_made_says_why(name, inputs, words):
    design = ideal(name, **inputs)
    assert words in reasons(design)
    assert design.obstacle


def test_each_path_of_the_family_is_the_one_that_an_arm_of_that_ratio_takes():
    family = ideal(ARM).values
    for index, ratio in enumerate((0.1, 0.4, 0.8, 1.2, 1.6, 2), 1):
        loads = geodesign.analyze(ideal(ARM, k=-ratio).mechanism, 41)
        assert max(loads.residual) < 1e-9
        assert loads.motion.points["E"].position[-1] == pytest.approx(family[f"end{index}"])
        assert family[f"family{index}"].sample(2)[0] == pytest.approx(family[f"end{index}"])


def test_the_solver_takes_the_end_round_the_drawn_path_and_every_joint_comes_home():
    design = ideal(ARM, joints="three")
    motion, path = geodesign.solve_motion(design.mechanism, 801), design.values["drawn_path"]
    time = np.linspace(0, 1, 801)
    end = motion.points["E"]
    assert end.position == pytest.approx(path.at(path.end * (time - np.sin(math.tau * time) / math.tau))[0], abs=1e-12)
    assert [angles[-1] for angles in motion.inputs] == pytest.approx([0, 0, 0], abs=1e-12)
    for values, rates in ((end.position, end.velocity), (end.velocity, end.acceleration)):
        assert oracles.derivative(values, motion.time[1]) == pytest.approx(rates[2:-2], abs=0.01 * abs(rates).max())


def polygon(area):
    outline, *holes = (np.column_stack([ring.real, ring.imag]) for ring in area.rings)
    return shapely.Polygon(outline, holes)


@settings(max_examples=30)
@given(st.integers(-60, 330), st.integers(-90, 290), st.sampled_from([0.002, 0.007, 0.03]), st.sampled_from([120, 170]))
def test_a_path_can_be_followed_if_it_stays_in_the_shaded_area(x, y, inertia, limit):
    line = 250 + 140j + (complex(x, y) - 250 - 140j + 0.5) * np.linspace(0.25, 1, 4)
    points = {f"Q{index}": (point.real, point.imag) for index, point in enumerate(line.tolist(), 1)}
    values = ideal(ARM, joints="three", ends="open", upper_arm_inertia=inertia, limit=limit, **points).values
    area, path = polygon(values["free"]), shapely.LineString([(0.25, 0.14), (line[-1].real / 1e3, line[-1].imag / 1e3)])
    assert polygon(values["ring"]).buffer(5e-4).contains(area)
    assert area.area < 0.5 * polygon(values["ring"]).area
    if area.buffer(-5e-4).contains(path):
        assert not isinstance(values["course"], Undefined)
    elif limit < 170 and not area.buffer(5e-4).contains(path):
        assert "leaves the reactionless workspace" in values["course"].reason


def test_a_long_first_link_leaves_a_hole_in_the_reachable_area():
    design = ideal(ARM, joints="three", J2=(300, 0), J3=(300, 100), E=(250, 100), limit=180)
    assert np.abs(design.values["ring"].rings[1]) == pytest.approx(0.15, abs=1e-6)
