"""From the motion that is wanted to machines that make it."""

from constructions.synthesis.candidate import Balance, Candidate
from constructions.synthesis.job import PAYLOAD
from constructions.synthesis.reading import pasted_task, read_task
from constructions.synthesis.search import NothingFound
from constructions.synthesis.synthesizing import MOST_CHOICES, synthesize
from constructions.synthesis.task import MOST_TASK_ROWS, MotionTask, TaskKind
from constructions.synthesis.wording import FIGURE_HEADINGS, box_in, box_text, candidate_json, figures_of
from geodesign.synthesis.limits import Box, Limit, Limits

__all__ = [
    "FIGURE_HEADINGS",
    "MOST_CHOICES",
    "MOST_TASK_ROWS",
    "PAYLOAD",
    "Balance",
    "Box",
    "Candidate",
    "Limit",
    "Limits",
    "MotionTask",
    "NothingFound",
    "TaskKind",
    "box_in",
    "box_text",
    "candidate_json",
    "figures_of",
    "pasted_task",
    "read_task",
    "synthesize",
]
