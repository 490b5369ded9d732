"""Finding mechanisms that make a wanted motion."""
