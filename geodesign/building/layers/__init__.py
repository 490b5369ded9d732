"""The heights of the pieces, and what collides."""
