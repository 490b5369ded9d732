"""Finds the positions: the plan, dyads, Newton's method and branches."""
