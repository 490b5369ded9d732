"""Keeps a released name importable. DXF is read and written in `geodesign.exchange`."""
