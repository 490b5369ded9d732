"""A design on its motor and on its mounts."""
