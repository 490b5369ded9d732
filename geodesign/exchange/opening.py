"""Opens a DXF file, even a damaged one, or says why it cannot."""

import io
import logging
import re
from pathlib import Path
from typing import Any

from geodesign.errors import GeoDesignError

LARGEST_FILE = 40_000_000
_UNIT_CODES = {1: 0.0254, 2: 0.3048, 4: 1e-3, 5: 1e-2, 6: 1.0, 8: 2.54e-8, 9: 2.54e-5, 10: 0.9144, 13: 1e-6, 14: 0.1}
"""Metres, by the value of $INSUNITS."""
_QUIET = logging.NullHandler()


def open_drawing(path: Path) -> tuple[Any, list[str]]:
    """Also returns what the library says of each number that it had to guess."""
    import ezdxf.filemanagement
    import ezdxf.recover

    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            head = file.read(4096)
            file.seek(max(size - 4096, 0))
            tail = file.read(4096)
    except OSError as error:
        raise GeoDesignError(f"Cannot read {path}: {error.strerror}.") from None
    except ValueError:
        raise GeoDesignError(f"Cannot read {str(path)!r}: no file can have that name.") from None
    if size > LARGEST_FILE:
        raise GeoDesignError(
            f"{path} is larger than {LARGEST_FILE // 10**6} MB, the limit for a drawing. Save the part alone."
        )
    if head.startswith(b"AC10"):
        raise GeoDesignError(f"{path} is a DWG file. Save it as DXF from the CAD program.")
    if b"SECTION" not in head:
        raise GeoDesignError(f"{path} is not a DXF file.")
    if b"EOF" not in tail:
        raise GeoDesignError(f"{path} is truncated: it ends before its EOF mark. Copy or save it again.")
    try:
        if re.search(rb"SECTION[ \t]+\r?\n", head):  # the library would know no entity by such a name
            return ezdxf.recover.read(io.BytesIO(re.sub(rb"[ \t]+(?=\r?\n)", b"", path.read_bytes())))[0], []
        try:
            return ezdxf.filemanagement.readfile(path), []
        except Exception:  # the strict reader is the quicker, and the only one for binary files
            logging.getLogger("ezdxf").addHandler(_QUIET)
            document, audit = ezdxf.recover.readfile(path)
            return document, [
                fix.message for fix in (*audit.errors, *audit.fixes) if "recovered invalid" in fix.message
            ]
    except Exception as error:
        raise GeoDesignError(f"{path} is damaged ({error}). Save it again from the CAD program.") from None


def count_entities(path: Path) -> int:
    """Of the lines and curves outside blocks, without parsing the file. What cannot be read has none."""
    try:
        content = path.read_bytes() if path.is_file() and path.stat().st_size <= LARGEST_FILE else b""
    except (OSError, ValueError):
        return 0
    start = re.search(rb"[\n\0]ENTITIES[\r\n\0]", content)
    ending = b"\0" if content.startswith(b"AutoCAD Binary") else b"\r\n" if b"\r\n" in content[:200] else b"\n"
    kinds = (b"LINE", b"ARC", b"CIRCLE", b"LWPOLYLINE", b"POLYLINE", b"ELLIPSE", b"SPLINE", b"INSERT")
    code = b"\0" if ending == b"\0" else b"0" + ending
    return sum(content.count(code + kind + ending, start.end()) for kind in kinds) if start else 0


def stated_unit(path: Path, document: Any) -> float | None:
    """In metres, from the file's own header: the library fills in a missing one."""
    with path.open("rb") as file:
        header = file.read(200_000)
    if found := re.search(rb"\$INSUNITS\s+70\s+(\d+)", header):
        return _UNIT_CODES.get(int(found[1]))
    return _UNIT_CODES.get(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in header else None
