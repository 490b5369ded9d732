"""DXF files."""
