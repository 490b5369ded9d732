"""The first page: three wishes, and for each the ways to start."""
