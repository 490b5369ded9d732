"""Disc cams: motion laws, lifts, and the profiles that give them."""
