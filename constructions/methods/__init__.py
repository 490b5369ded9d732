"""One module for each construction or balancing method. Each is a recipe that writes into a document."""
