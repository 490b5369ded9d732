"""Rules that balance a given machine."""
