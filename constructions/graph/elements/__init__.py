"""From a document's entries to the elements of its mechanism: a module for each kind or close family."""
