"""The chapters in order."""

from __future__ import annotations

from functools import cache

from wheelsep.drawing.scene import Lesson
from wheelsep.lessons import released_numbers
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.learn import cuts, gadget, negative, problem, speed, trick, valid, weight

_CHAPTERS = (problem, cuts, valid, trick, weight, gadget, negative, speed)


@cache
def course_lesson() -> Lesson:
    """The course, with a stage for each chapter. It is built once in a process."""
    stages = tuple(module.chapter() for module in _CHAPTERS)
    return explained(Lesson("Learn wheel separation", stages, released=released_numbers.LEARN))
