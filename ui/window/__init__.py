"""The desktop window. The `Workspace` holds the state; widgets only show it."""
