"""What any bearing or bush would bear in the place of one that a machine has. Sizes are in mm."""

from typing import NamedTuple

import numpy as np

from constructions.sizing.stock import load_power
from constructions.strength import Strength
from geodesign.geometry.vectors import Array
from geodesign.parts import catalogue
from geodesign.strength import ratings
from geodesign.strength.formulas import bearing_life, bearing_load, hole_pressure

FITTINGS = ("bearing", "bush")


class Housing(NamedTuple):
    """A hole in which a pin turns, with its loads at each position."""

    joint: str
    force: Array
    couple: Array
    speed: Array
    criteria: ratings.Criteria

    def borne(self, kind: str, pin: float, length: float) -> float:
        """The share of its loads. `kind` is a value of the key `bearing`, and `length` a bush's."""
        with np.errstate(divide="ignore"):
            if kind in ratings.BUSHES:
                most, most_pv = ratings.BUSHES[kind]
                heat = np.mean(self.force * self.speed) / (2e-3 * length)
                pressure = hole_pressure(self.force, self.couple, pin / 1e3, length / 1e3).max()
                safeties = {"bush pressure": most / pressure, "bush pv": most_pv / heat}
            else:
                name = designation(kind, pin)
                (dynamic, static), size = ratings.BALL_BEARINGS[name], catalogue.BEARINGS[name]
                load = bearing_load(self.force, self.couple, size.bore, size.diameter)
                life = bearing_life(dynamic, load[1:], self.speed[1:]) / self.criteria.life
                safeties = {"bearing load": static / load.max(), "bearing life": life}
        return min(float((each / self.criteria.required) ** (1 / load_power(mode))) for mode, each in safeties.items())


def housings(strength: Strength) -> dict[str, list[Housing]]:
    """Those whose bearings have been checked, by their links."""
    paths, found = strength.assessment.paths, dict[str, list[Housing]]()
    fitted = {(check.link, check.where) for check in strength.checks if check.piece.kind in FITTINGS}
    running = paths.running
    for axle, bearers in paths.bearers.items():
        for member, wrench in (each for each in bearers if (each.member.link, axle.joint) in fitted):
            loads = np.abs(wrench.force + running.none), np.abs(wrench.couple + running.none)
            speed = np.abs(running.omega(member.link) - running.omega(axle.links[0]))
            found.setdefault(member.link, []).append(Housing(axle.joint, *loads, speed, strength.assessment.criteria))
    return found


def designation(kind: str, pin: float) -> str:
    """Of the ball bearing for a pin, or for the next pin that has one."""
    if kind in catalogue.BEARINGS and round(catalogue.BEARINGS[kind].bore * 1e3) == pin:
        return kind
    series = catalogue.BEARING_SERIES.get(kind, catalogue.BEARING_SERIES["ball"])
    return series[min((bore for bore in series if bore >= round(pin)), default=max(series))]


def envelope(kind: str, pin: float) -> tuple[float, float]:
    """The hole that it needs, and a ball bearing's width."""
    if kind == "none" or kind in catalogue.BUSHES:
        return catalogue.BUSHES.get(kind, ("", 0, {}))[2].get(round(pin), pin), 0.0
    size = catalogue.BEARINGS[designation(kind, pin)]
    return size.diameter * 1e3, size.width * 1e3
