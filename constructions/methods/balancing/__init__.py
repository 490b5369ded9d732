"""Methods that balance a given machine. Each continues the machine's own document with further steps."""
