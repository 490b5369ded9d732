"""Disc cams in a design: their diagrams, their construction by inversion, their tables and their files."""
