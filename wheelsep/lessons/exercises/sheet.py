"""Exercises on paper, for a class."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from wheelsep.drawing.scene import Note, Scene
from wheelsep.drawing.text import Text, join, literal, text
from wheelsep.lessons.exercises.generate import Exercise
from wheelsep.lessons.exercises.marking import Marking
from wheelsep.lessons.exercises.pictures import graph_picture, marking_of, side_by_side
from wheelsep.lessons.exercises.steps import RULES, parts, solution, task

Contents = Literal["exercises", "solutions", "both"]
_Page = tuple[Text, Scene, Sequence[Text]]

_BLANKS = ("Hub:", "Rim:", "Spokes:", "Inequality:", "Violated by:")


def _exercise_page(exercise: Exercise) -> _Page:
    picture = graph_picture(exercise, Marking())
    scene = side_by_side(picture, Note(text("Task"), (task(exercise),)), RULES)
    blanks = [line for blank in _BLANKS for line in (Text(), text("**{blank}**", blank=blank))]
    return literal(exercise.title), replace(scene, legend=()), blanks


def _solution_page(exercise: Exercise) -> _Page:
    step = solution(exercise)
    lines = [step.sentence, *parts(marking_of(exercise.planted.wheel))]
    best = [cut for cut in exercise.cuts if cut.violation == exercise.largest_violation]
    if best:
        hubs = (literal(v) for v in exercise.graph if any(cut.hub == v for cut in best))
        lines.append(
            text(
                "Every wheel violated by ${amount}$ is right. Hubs that have one: {hubs}.",
                amount=exercise.largest_violation,
                hubs=join(", ", hubs),
            )
        )
    return text("{title}: solution", title=exercise.title), step.scene, lines


def write_sheet(exercises: Sequence[Exercise], contents: Contents = "both") -> bytes:
    """A PDF with a page for each exercise, then a page for each solution."""
    from wheelsep.drawing.export.pages import write_pages

    pages: list[_Page] = []
    if contents != "solutions":
        pages += map(_exercise_page, exercises)
    if contents != "exercises":
        pages += map(_solution_page, exercises)
    return write_pages(pages, "Wheel inequalities: exercises")
