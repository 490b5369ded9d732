"""Whether a built machine holds: each of its pieces is checked over the whole motion."""
