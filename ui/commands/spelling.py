"""Spells out the signs that a console's or a pipe's encoding lacks: N·m as N*m, and −0.8 as -0.8."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "geodesign.spelt"
_SIGNS = {
    **dict(zip("−–—·×’‘“”‹›•′⌀≈", "---*x''\"\"<>*'D~", strict=True)),
    **{"°": " deg", "²": "^2", "³": "^3", "⁴": "^4", "±": "+/-", "≤": "<=", "≥": ">=", "→": "->", "√": "sqrt"},
}


def spell_out_missing_signs() -> None:
    codecs.register_error(_HANDLER, _replaced)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _replaced(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


def _spelt(sign: str) -> str:
    name = unicodedata.name(sign, "").split()
    if name[:1] == ["GREEK"] and name[2:3] == ["LETTER"]:
        return name[3].lower() if name[1] == "SMALL" else name[3].title()
    plain = "".join(part for part in unicodedata.normalize("NFKD", sign) if not unicodedata.combining(part))
    return _SIGNS.get(sign) or (plain if plain.isascii() else sign.encode("ascii", "backslashreplace").decode())
