"""One module for each construction. Each is a recipe that writes into a document."""
