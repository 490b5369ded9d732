"""Rules that find mechanisms for a wanted motion."""
