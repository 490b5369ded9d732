"""Writes `rules.pyi` anew."""

from constructions.notation.stub import STUB, stub_text

STUB.write_text(stub_text(), "utf-8", newline="\n")
