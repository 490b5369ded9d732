"""The solver beside its peers, in one process, warm, after checking that the results agree.

Run: pip install ".[peers]" && python benchmarks/solver.py
"""

import cmath
import math
import os
import statistics
import subprocess
import sys
import time
import tracemalloc
from dataclasses import replace

import numpy as np

import constructions
import geodesign
from geodesign.clock import working_time
from geodesign.mechanism.model import Drive, Link, Mechanism

STEPS = 3600


def seconds(work, clock=working_time):
    start = clock()
    work()
    return clock() - start


def race(title, ours, peer, rounds):
    """Turn about, so that both meet the same machine. Each is run once more first, to be warm again."""
    times = [[(work(), seconds(work))[1] for work in (ours, peer)] for _ in range(rounds)]
    mine, theirs = np.median(times, axis=0) * 1e3
    print(f"{title}: {mine:.2f} ms to {theirs:.2f} ms, {statistics.median(b / a for a, b in times):.1f} times as fast")


def pylinkage_model(mechanism, crank, dyads, rigid):
    from pylinkage import Crank, FixedDyad, Ground, Linkage, RRRDyad

    at = mechanism.points
    joints = {name: Ground(at[name].real, at[name].imag) for name in mechanism.link["ground"].points}
    pivot, pin = crank
    step = math.tau / STEPS
    motor = Crank(joints[pivot], abs(at[pin] - at[pivot]), step, cmath.phase(at[pin] - at[pivot]))
    anchors = joints | {pin: motor.output}
    joints[pin] = motor
    for name, first, second in dyads:
        one, two = at[name] - at[first], at[name] - at[second]
        if name in rigid:
            joint = FixedDyad(anchors[first], anchors[second], abs(one), cmath.phase(one / (at[second] - at[first])))
        else:
            joint = RRRDyad(anchors[first], anchors[second], abs(one), abs(two), at[name].real, at[name].imag)
        joints[name] = anchors[name] = joint
    linkage = Linkage(joints.values())
    linkage.set_input_velocity(motor, math.tau / mechanism.drives[0].duration)
    return list(joints), lambda: linkage.step_fast_with_kinematics(STEPS)


def against_pylinkage(title, example, crank, dyads, rigid=""):
    mechanism = constructions.load(example).mechanism
    names, peer = pylinkage_model(mechanism, crank, dyads, rigid)
    motion, theirs = geodesign.solve_motion(mechanism, STEPS + 1), peer()
    for index, name in enumerate(names):
        for mine, values in zip(motion.points[name], theirs, strict=True):
            error = np.abs(mine[1:] - (values[:, index, 0] + 1j * values[:, index, 1])).max()
            assert error <= 1e-8 * np.abs(mine).max() + 1e-12, (name, error)
    race(title, lambda: geodesign.solve_motion(mechanism, STEPS + 1), peer, 300)
    # Both programs keep their order of solving from one run to the next. A changed mechanism has none yet.
    race("  ours checked and planned anew", lambda: geodesign.solve_motion(replace(mechanism), STEPS + 1), peer, 100)


def exudyn_model(mechanism):
    """One turn in as many implicit steps, from consistent speeds, the crank held to its speed by a constraint."""
    import exudyn
    from exudyn import itemInterface as items

    container = exudyn.SystemContainer()
    system, start = container.AddSystem(), geodesign.solve_motion(mechanism, 2)
    bodies, nodes = {"ground": (system.AddObject(items.ObjectGround()), lambda point: point)}, {}
    for link in mechanism.moving_links:
        frame = mechanism.frames[link.name]
        centre, omega = frame.place(link.centre), float(start.links[link.name].omega[0])
        velocity = start.points[link.points[0]].velocity[0] + 1j * omega * (centre - frame.origin)
        nodes[link.name] = system.AddNode(
            items.NodeRigidBody2D(
                referenceCoordinates=[centre.real, centre.imag, 0],
                initialVelocities=[velocity.real, velocity.imag, omega],
            )
        )
        body = system.AddObject(
            items.ObjectRigidBody2D(mass=link.mass, inertia=link.inertia, nodeNumber=nodes[link.name])
        )
        bodies[link.name] = body, lambda point, centre=centre: point - centre

    def sensor(constraint):
        force = exudyn.OutputVariableType.Force
        return system.AddSensor(
            items.SensorObject(objectNumber=constraint, storeInternal=True, outputVariableType=force)
        )

    bearings = {}
    for name, holders in mechanism.holders.items():
        places = [(bodies[link][0], bodies[link][1](mechanism.points[name])) for link in holders]
        markers = [
            system.AddMarker(items.MarkerBodyPosition(bodyNumber=b, localPosition=[p.real, p.imag, 0]))
            for b, p in places
        ]
        joint = system.AddObject(items.ObjectJointRevolute2D(markerNumbers=markers))
        if "ground" in holders:
            bearings[mechanism.points[name]] = sensor(joint)
    drive = mechanism.drives[0]
    ends = (system.AddNode(items.NodePointGround()), 0), (nodes[drive.link], 2)
    markers = [system.AddMarker(items.MarkerNodeCoordinate(nodeNumber=node, coordinate=axis)) for node, axis in ends]
    speed = drive.sweep / drive.duration
    motor = sensor(
        system.AddObject(items.ObjectConnectorCoordinate(markerNumbers=markers, offset=speed, velocityLevel=True))
    )
    system.Assemble()
    settings = exudyn.SimulationSettings()
    settings.timeIntegration.numberOfSteps, settings.timeIntegration.endTime = STEPS, drive.duration
    settings.timeIntegration.verboseMode = 0
    settings.timeIntegration.newton.useModifiedNewton = True
    settings.solution.file.write = False
    settings.solution.sensors.writePeriod = drive.duration / STEPS

    def run():
        system.SolveDynamic(settings)
        forces = {at: system.GetSensorStoredData(s)[:, 1:3] @ [1, 1j] for at, s in bearings.items()}
        torque = -system.GetSensorStoredData(motor)[:, 1]
        return sum(forces.values()), sum((at.conjugate() * force).imag for at, force in forces.items()) - torque, torque

    run.container = container
    return run


def against_exudyn():
    mechanism = constructions.load("four-bar").mechanism
    peer, loads = exudyn_model(mechanism), geodesign.analyze(mechanism, STEPS + 1)
    for mine, theirs in zip((loads.shaking_force, loads.shaking_moment, loads.torque), peer(), strict=True):
        # The integrator's first steps ring.
        error = np.abs(mine - theirs)[200:].max() / np.abs(mine).max()
        assert error < 1e-3, error
    race("four-bar loads, Exudyn", lambda: geodesign.analyze(mechanism, STEPS + 1), peer, 30)


def many_dyads(count):
    """A row of rockers, each driven from the one before."""
    points = {"A": 0j, "P0": 0.02 + 0j}
    links = [Link("crank", ("A", "P0"), 1.0)]
    for n in range(1, count + 1):
        points |= {f"G{n}": 0.3 * n - 0.2j, f"P{n}": 0.3 * n + 0.001j * (n % 2)}
        links += [Link(f"rod{n}", (f"P{n - 1}", f"P{n}"), 1.0), Link(f"rocker{n}", (f"G{n}", f"P{n}"), 1.0)]
    ground = Link("ground", tuple(name for name in points if name[0] in "AG"))
    return Mechanism(points, (ground, *links), (Drive("crank", math.tau, 1.0),))


def parallelograms(count):
    """Every dyad passes two change points in a turn."""
    points = {f"{row}{n}": complex(0.3 * n, y) for n in range(count + 1) for row, y in (("G", 0), ("P", 0.1))}
    links = [Link(f"crank{n}", (f"G{n}", f"P{n}"), 1.0) for n in range(count + 1)]
    links += [Link(f"rod{n}", (f"P{n}", f"P{n + 1}"), 1.0) for n in range(count)]
    ground = Link("ground", tuple(name for name in points if name[0] == "G"))
    return Mechanism(points, (ground, *links), (Drive("crank0", math.tau, 1.0),))


def growth(title, small, large):
    def memory(work):
        tracemalloc.start()
        work()
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    ratios = [(large(), seconds(large))[1] / (small(), seconds(small))[1] for _ in range(11)]
    print(
        f"{title}: {statistics.median(ratios):.1f} times the time, {memory(large) / memory(small):.1f} times the memory"
    )


def main():
    against_pylinkage("four-bar motion, pylinkage", "four-bar", "AB", ["CBD"])
    against_pylinkage("Jansen motion, pylinkage", "jansen", "OA", ["BAP", "CAP", "DPB", "EDC", "FCE"], "DF")
    against_exudyn()
    four_bar, few, many = constructions.load("four-bar").mechanism, many_dyads(10), many_dyads(100)
    for work in (geodesign.solve_motion, geodesign.analyze):
        name = work.__name__
        growth(
            f"{name}, 36,000 to 360,000 positions",
            lambda w=work: w(four_bar, 36_000),
            lambda w=work: w(four_bar, 360_000),
        )
        growth(f"{name}, 10 to 100 dyads", lambda w=work: w(few, STEPS + 1), lambda w=work: w(many, STEPS + 1))
    few, many = parallelograms(10), parallelograms(100)
    growth(
        "analyze, 10 to 100 parallelograms",
        lambda: geodesign.analyze(few, STEPS + 1),
        lambda: geodesign.analyze(many, STEPS + 1),
    )
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    command = [sys.executable, "-m", "ui", "analyze", "four-bar"]
    times = [
        seconds(lambda: subprocess.run(command, check=True, capture_output=True), time.perf_counter) for _ in range(9)
    ]
    print(f"geodesign analyze four-bar, start included: {statistics.median(times):.2f} s")


if __name__ == "__main__":
    main()
