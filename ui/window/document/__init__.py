"""The open design, with its history, its autosave and its work on other threads."""
