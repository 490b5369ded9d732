"""The machine as it runs: with friction, on its motor, and on its mounts."""
