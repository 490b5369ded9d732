"""Searches for linkages that guide a body through poses. Each screens thousands at once, in closed form."""
