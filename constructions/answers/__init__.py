"""The four answers of a verdict: whether it moves, is quiet, can be made and holds. Each "no" has its remedies."""

from constructions.answers.answer import Answer, Remedy
from constructions.answers.questions import answers, can_be_made, holds, is_quiet, moves

__all__ = ["Answer", "Remedy", "answers", "can_be_made", "holds", "is_quiet", "moves"]
