"""The language of design files: numbers with units, names, and calls of rules. Parsed, never run as code."""
