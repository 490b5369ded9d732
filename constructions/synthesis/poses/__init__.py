"""Machines that take a body through poses, from every family that can."""

from constructions.synthesis.poses.searching import pose_candidates

__all__ = ["pose_candidates"]
