"""The cylinders or screws that a design's linear drives need, for whoever buys them."""

from collections.abc import Iterator

from constructions.analysis.analysis import Analysis
from constructions.design import Design
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism.loads import peak
from geodesign.mechanism.model import LinearDrive
from geodesign.mechanism.state import input_name
from geodesign.parts.pieces import Hardware


def actuators(design: Design) -> Iterator[tuple[str, Hardware]]:
    """Each is listed with the link that it pushes. Its mass is no part of that link's."""
    if not any(drive.slider for drive in design.document.drive):
        return
    try:
        loads = Analysis(design).loads
    except GeoDesignError:  # parts that are placed by hand can be cut though the mechanism cannot run
        return
    for index, (drive, thrust) in enumerate(zip(loads.mechanism.drives, loads.torques, strict=True)):
        if isinstance(drive, LinearDrive):
            slider, speed = drive.guide(loads.mechanism), loads.motion.state.turns[input_name(index)].omega
            name = (
                f"linear actuator, stroke {digits(abs(drive.sweep) * 1e3)}, {digits(peak(thrust), 3)} N, "
                f"{digits(peak(speed) * 1e3, 3)} mm/s, along {slider.name}"
            )
            body = MassProperties(0.0, loads.mechanism.points[slider.point])
            yield drive.link, Hardware(name, body, kind="other", element=slider.key)
