"""From a document to its parts: the figure, the motion, the parts, and the loop that settles their masses."""
