"""The machine in three dimensions, drawn with arrays alone, so that it needs no graphics card."""
