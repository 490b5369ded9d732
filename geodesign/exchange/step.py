"""An assembly as STEP, in mm, written by OpenCascade. That is optional and large, so it is imported on first use."""

import cmath
import os
import pickle
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Hashable, Iterable, Mapping, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from importlib.util import find_spec
from itertools import cycle
from pathlib import Path

from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Pose
from geodesign.geometry.planes import Plane
from geodesign.geometry.tolerances import PIN_FIT
from geodesign.geometry.vectors import Point, rotor
from geodesign.interruption import checkpoint
from geodesign.mechanism.model import GROUND
from geodesign.parts.forms import Component, Form, Prism, spun
from geodesign.parts.matching import bore_centre
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import AXLES, Part

NO_OPENCASCADE = (
    "Writing STEP needs OpenCascade, from the extra geodesign-cad[step]. Install it with: "
    f'"{sys.executable}" -m pip install cadquery-ocp-novtk'
)
_PART_COLOURS = ("#3f83c9", "#2ba08a", "#c48a1d", "#8f6bc2", "#c9607e", "#6f9632")
_FRAME_COLOUR, _HARDWARE_COLOUR = "#8791a0", "#c4c8ce"
_SAME_DIGITS = 9
"""The decimals, in metres, to which two bodies agree if they are the same."""
_LONGEST_NAME = 160


def can_write_step() -> bool:
    """Known without the time that an import takes."""
    try:
        return find_spec("OCP") is not None
    except ImportError:
        return False


def assembly_step(title: str, components: Sequence[Component]) -> bytes:
    """With a subassembly for each link. A body that comes up several times is written once."""
    if threading.current_thread() is threading.main_thread():
        return _assembly_step(title, components)
    # OpenCascade holds the interpreter's lock for seconds, which would stop the thread that this one is to spare.
    with subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONIOENCODING": "utf-8"},
    ) as writer:
        content, trouble = _answer_of(writer, pickle.dumps((title, components)))
    if writer.returncode:
        lines = trouble.decode(errors="replace").splitlines()
        raise GeoDesignError(lines[-1] if lines else "OpenCascade stopped before it had written the STEP file.")
    return content[content.index(b"ISO-10303-21;") :]  # after anything that OpenCascade has printed


def _answer_of(writer: "subprocess.Popen[bytes]", question: bytes) -> tuple[bytes, bytes]:
    """It is stopped once nobody wants it."""
    with ThreadPoolExecutor(1) as listener:
        answer = listener.submit(writer.communicate, question)
        try:
            while wait([answer], 0.1).not_done:
                checkpoint()
        except CancelledError:
            writer.kill()
            raise
        return answer.result()


def _assembly_step(title: str, components: Sequence[Component]) -> bytes:
    try:
        from geodesign.exchange.opencascade import CascadeAssembly
    except ImportError as error:
        raise GeoDesignError(NO_OPENCASCADE + f" ({error})" * can_write_step()) from None

    names: dict[str, str] = {}

    def token(name: str) -> str:
        """OpenCascade does not encode text as the standard asks, so the names are put in afterwards."""
        return names.setdefault(name, f"_NAME{len(names)}_")

    assembly = CascadeAssembly(token(title or "assembly"))
    links = {link: assembly.group(token(link)) for link in dict.fromkeys(each.solid.link for each in components)}
    colours = dict(zip((link for link in links if link != GROUND), cycle(_PART_COLOURS)))
    for form, alike in _alike(components):
        solid, name = alike[0].solid, "; ".join(dict.fromkeys(each.name for each in alike))
        colour = colours.get(solid.link, _FRAME_COLOUR)
        body = assembly.body(token(name), form, colour if isinstance(solid.piece, Part) else _HARDWARE_COLOUR)
        if body is None:
            raise GeoDesignError(f"No valid solid can be made of {name}, for STEP. Check that its contours are apart.")
        for each in alike:
            assembly.place(links[each.solid.link], body, token(each.label), _placed(each))
    try:
        with tempfile.TemporaryDirectory() as folder:
            assembly.write(path := Path(folder) / "assembly.step")
            return _with_names(path.read_bytes(), names)
    except OSError as error:
        raise GeoDesignError(f"The STEP file could not be made in the folder for temporary files: {error}") from None


def _alike(components: Sequence[Component]) -> Iterable[tuple[Form, list[Component]]]:
    """Each body in its own frame, with all that have it and are of one material."""
    found: dict[Hashable, tuple[Form, list[Component]]] = {}
    for each in components:
        own, piece = each.form.seen_from(_own_frame(each.form), each.form.low), each.solid.piece
        if _is_turned_over(each):
            own = Form(tuple(Prism(shape, own.high - high, own.high - low) for shape, low, high in own.prisms[::-1]))
        material = piece.stock.material if isinstance(piece, Part) else "steel" if piece.kind in AXLES else piece.name
        found.setdefault((material, _fingerprint(own)), (own, []))[1].append(each)
    return found.values()


def _own_frame(form: Form) -> Pose:
    """It moves with the body, so that like bodies are alike in it: from the first hole towards the next."""
    contours = [each for prism in (*form.prisms, *form.pockets) for each in (*prism.shape.holes, prism.shape.outline)]
    marks = [bore_centre(contour) for contour in contours]
    marks += [contour.vertices[0] for contour in contours if not contour.circle]
    towards = next((mark for mark in marks if abs(mark - marks[0]) > PIN_FIT), marks[0] + 1)
    return Pose(marks[0], cmath.phase(towards - marks[0]))


def _fingerprint(form: Form) -> Hashable:
    def rounded(at: Point) -> Point:
        return complex(round(at.real, _SAME_DIGITS), round(at.imag, _SAME_DIGITS))

    def contour(own: Contour) -> Hashable:
        if circle := own.circle:
            return rounded(circle.centre), rounded(circle.radius)
        return tuple(map(rounded, own.vertices)), tuple(round(bulge, _SAME_DIGITS - 2) for bulge in own.bulges)

    return len(form.prisms), *(
        (rounded(complex(low, high)), *map(contour, (shape.outline, *shape.holes)))
        for shape, low, high in (*form.prisms, *form.pockets)
    )


def _placed(component: Component) -> Plane:
    frame, plane = _own_frame(component.form), component.solid.plane
    axes = spun(rotor(frame.angle)) @ plane.axes
    if _is_turned_over(component):
        return Plane(plane.place(frame.origin, component.form.high), axes * [[1], [-1], [-1]])
    return Plane(plane.place(frame.origin, component.form.low), axes)


def _is_turned_over(component: Component) -> bool:
    """A bolt is the same body either way up."""
    piece = component.solid.piece
    return not isinstance(piece, Part) and bool(piece.thread) and not piece.head_on_top


def _with_names(content: bytes, tokens: Mapping[str, str]) -> bytes:
    texts = {token.encode(): _encoded(name) for name, token in tokens.items()}
    return re.sub(rb"_NAME\d+_", lambda found: texts[found[0]], content)


def _encoded(text: str) -> bytes:
    """As a string of ISO 10303-21. Quotes and backslashes are encoded too, so that none can end it."""

    def wide(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    printable = "".join(letter if letter.isprintable() else " " for letter in text[:_LONGEST_NAME])
    return re.sub(r"[^ -~]|['\\]", wide, printable).encode("ascii")


if __name__ == "__main__":
    try:
        content = _assembly_step(*pickle.load(sys.stdin.buffer))
    except GeoDesignError as refusal:
        sys.exit(str(refusal))
    sys.stdout.buffer.write(content)
