"""From a document to its figure: a node for each entry, and its value."""
