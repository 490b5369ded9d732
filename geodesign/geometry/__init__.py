"""Points, lines, circles, poses and curves."""
