"""What a user builds: named objects, the rules between them, steps, and the design file. No Qt."""

from constructions.analysis.conditions import Conditions
from constructions.compensation import Actuator, Compensation, read_loads
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.removing import unbalanced
from constructions.errors import DesignError
from constructions.files import save
from constructions.manufacture.cam_files import CamFiles
from constructions.manufacture.export import export
from constructions.methods.balancing.applying import METHODS, balanced
from constructions.methods.building import built
from constructions.methods.examples import EXAMPLES, example, load
from constructions.methods.overlays import OVERLAYS, overlay
from constructions.sizing import resized
from constructions.strength import check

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
    "check",
    "example",
    "export",
    "load",
    "overlay",
    "read_loads",
    "resized",
    "save",
    "unbalanced",
]
