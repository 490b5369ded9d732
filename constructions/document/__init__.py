"""The design file: its entries, and reading and saving it."""
