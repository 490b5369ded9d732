"""Start from a motion: the task is drawn or read, and one of the machines found for it is opened."""
