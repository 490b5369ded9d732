"""Four-bars fitted to a path or a function, from many starts at once."""
