"""One module for each kind of transmission, which gives it its parts."""
