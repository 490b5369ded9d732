"""Real parts: outlines of lines and arcs, the stock they are cut from, and hardware."""
