"""From the motion that is wanted to machines that make it."""

from constructions.synthesis.candidate import Balance, Candidate
from constructions.synthesis.search import NothingFound
from constructions.synthesis.synthesizing import synthesize
from constructions.synthesis.task import MotionTask, TaskKind
from geodesign.synthesis.limits import Box, Limit, Limits

__all__ = ["Balance", "Box", "Candidate", "Limit", "Limits", "MotionTask", "NothingFound", "TaskKind", "synthesize"]
