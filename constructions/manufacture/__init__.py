"""From parts to files: the cut list, the stack, tolerances and the export."""
