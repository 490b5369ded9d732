"""The changes that a user makes by hand. Each takes a design and gives a new document."""
