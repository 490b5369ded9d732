"""What a user builds: named objects, the rules between them, steps, and the design file. No Qt."""

from constructions.balancing.applying import METHODS, balanced
from constructions.cams.files import CamFiles
from constructions.compensation import Actuator, Compensation, read_loads
from constructions.conditions import Conditions
from constructions.design import Design
from constructions.document import Document
from constructions.editing.building import built
from constructions.errors import DesignError
from constructions.examples import EXAMPLES, example, load
from constructions.export import export
from constructions.overlays import OVERLAYS, overlay
from constructions.saving import save

__all__ = [
    "EXAMPLES",
    "METHODS",
    "OVERLAYS",
    "Actuator",
    "CamFiles",
    "Compensation",
    "Conditions",
    "Design",
    "DesignError",
    "Document",
    "balanced",
    "built",
    "example",
    "export",
    "load",
    "overlay",
    "read_loads",
    "save",
]
