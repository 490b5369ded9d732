"""The same machines in Exudyn, a general multibody program that integrates in time."""

import exudyn
import numpy as np
from exudyn import itemInterface as items

FORCE = exudyn.OutputVariableType.Force


class Peer:
    def __init__(self):
        self.container = exudyn.SystemContainer()
        self.system = self.container.AddSystem()
        self.floor = self.system.AddObject(items.ObjectGround())

    def sensor(self, kind, **where):
        sensor = items.SensorObject if "objectNumber" in where else items.SensorNode
        return self.system.AddSensor(sensor(storeInternal=True, outputVariableType=kind, **where))

    def run(self, seconds, steps, radius=0.9):
        self.system.Assemble()
        settings = exudyn.SimulationSettings()
        settings.timeIntegration.numberOfSteps, settings.timeIntegration.endTime = steps, seconds
        settings.timeIntegration.verboseMode = 0
        settings.timeIntegration.generalizedAlpha.spectralRadius = radius
        settings.timeIntegration.newton.useModifiedNewton = True
        settings.solution.file.write = False
        settings.solution.sensors.writePeriod = seconds / steps
        self.system.SolveDynamic(settings)

    def read(self, sensor):
        return self.system.GetSensorStoredData(sensor)[:, 1:]


class PlanarPeer(Peer):
    """Its links at rest, with their pins. A slider must run along x, on the ground."""

    def __init__(self, mechanism):
        super().__init__()
        system, self.nodes, self.pins, self.normals = self.system, {}, {}, {}
        bodies = {"ground": (self.floor, 0j)}
        for link, (mass, centre, inertia) in mechanism.bodies.items():
            node = system.AddNode(items.NodeRigidBody2D(referenceCoordinates=[centre.real, centre.imag, 0]))
            body = system.AddObject(items.ObjectRigidBody2D(mass=mass, inertia=inertia, nodeNumber=node))
            self.nodes[link], bodies[link] = node, (body, centre)
        for point, holders in mechanism.holders.items():
            arms = [(bodies[link][0], mechanism.points[point] - bodies[link][1]) for link in holders]
            markers = [items.MarkerBodyPosition(bodyNumber=b, localPosition=[at.real, at.imag, 0]) for b, at in arms]
            self.pins[point] = system.AddObject(
                items.ObjectJointRevolute2D(markerNumbers=list(map(system.AddMarker, markers)))
            )
        self.still = system.AddMarker(
            items.MarkerNodeCoordinate(nodeNumber=system.AddNode(items.NodePointGround()), coordinate=0)
        )
        for slider in mechanism.sliders:
            self.normals[slider.name] = self.hold(slider.link, 1)
            self.hold(slider.link, 2)

    def coordinate(self, link, axis):
        return self.system.AddMarker(items.MarkerNodeCoordinate(nodeNumber=self.nodes[link], coordinate=axis))

    def hold(self, link, axis, **how):
        ends = [self.still, self.coordinate(link, axis)]
        return self.system.AddObject(items.ObjectConnectorCoordinate(markerNumbers=ends, **how))

    def move(self, link, axis, travel):
        """By a function of the time. Returns the sensor of the opposite of what that takes."""
        return self.sensor(FORCE, objectNumber=self.hold(link, axis, offsetUserFunction=lambda _, t, *__: travel(t)))

    def load(self, link, axis, size=0.0):
        return self.system.AddLoad(items.LoadCoordinate(markerNumber=self.coordinate(link, axis), load=size))

    def motor(self, link, at_rest, slope):
        """A straight curve is a constant torque and a damper. Returns the sensor of the link's speeds."""
        self.load(link, 2, at_rest)
        ends = [self.still, self.coordinate(link, 2)]
        self.system.AddObject(items.ObjectConnectorCoordinateSpringDamper(markerNumbers=ends, damping=slope))
        return self.sensor(exudyn.OutputVariableType.Coordinates_t, nodeNumber=self.nodes[link])

    def rub(self, mechanism, pins, radius, sliders):
        """Coulomb's friction, from the joints' forces one step before."""
        system = self.system
        couples = {link: self.load(link, 2) for link in self.nodes}
        drags = {slider.name: self.load(slider.link, 0) for slider in mechanism.sliders}

        def before_step(_, time):
            speeds = {
                link: system.GetNodeOutput(node, exudyn.OutputVariableType.Coordinates_t)
                for link, node in self.nodes.items()
            }
            speeds["ground"], sums = np.zeros(3), dict.fromkeys(mechanism.link, 0.0)
            for point, (first, second) in mechanism.holders.items():
                force = np.linalg.norm(system.GetObjectOutput(self.pins[point], FORCE))
                couple = pins * radius * force * np.sign(speeds[second][2] - speeds[first][2])
                sums[first], sums[second] = sums[first] + couple, sums[second] - couple
            for link, load in couples.items():
                system.SetLoadParameter(load, "load", sums[link])
            for slider in mechanism.sliders:
                normal = abs(system.GetObjectOutput(self.normals[slider.name], FORCE))
                system.SetLoadParameter(drags[slider.name], "load", -sliders * normal * np.sign(speeds[slider.link][0]))
            return True

        system.SetPreStepUserFunction(before_step)


class FramePeer(Peer):
    """A body in space on its mounts."""

    def __init__(self, frame):
        super().__init__()
        system, self.centre = self.system, np.array(frame.centre)
        self.node = system.AddNode(items.NodeRigidBodyRxyz(referenceCoordinates=[*frame.centre, 0, 0, 0]))
        self.body = system.AddObject(
            items.ObjectRigidBody(mass=frame.mass, inertia=[*frame.inertia, 0, 0, 0], nodeNumber=self.node)
        )
        self.mounts = []
        for mount in frame.mounts:
            below = system.AddMarker(items.MarkerBodyPosition(bodyNumber=self.floor, localPosition=list(mount.at)))
            spring = items.ObjectConnectorCartesianSpringDamper(
                markerNumbers=[below, self.marker(mount.at)],
                stiffness=list(mount.stiffness),
                damping=list(mount.damping),
            )
            self.mounts.append(self.sensor(FORCE, objectNumber=system.AddObject(spring)))
        self.velocity = self.sensor(exudyn.OutputVariableType.Coordinates_t, nodeNumber=self.node)

    def marker(self, at):
        return self.system.AddMarker(
            items.MarkerBodyPosition(bodyNumber=self.body, localPosition=list(at - self.centre))
        )

    def frequencies(self):
        self.system.Assemble()
        return np.sqrt(np.abs(self.system.ComputeODE2Eigenvalues()[0])) / (2 * np.pi)

    def shake(self, at, force):
        """By a function of the time."""
        load = items.LoadForceVector(markerNumber=self.marker(at), loadVectorUserFunction=lambda _, t, __: force(t))
        self.system.AddLoad(load)
