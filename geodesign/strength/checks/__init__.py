"""A module for each kind of piece, which compares its loads with what it bears."""
