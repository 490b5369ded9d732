"""The general solver: the motion of any planar mechanism, and what that does to its frame."""
