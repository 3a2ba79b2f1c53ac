"""Exercises on paper, for a class."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Literal

from wheelsep.drawing.scene import Scene
from wheelsep.drawing.text import Text, join, literal, text
from wheelsep.lessons.exercises.generate import Exercise
from wheelsep.lessons.exercises.lesson import task_scene
from wheelsep.lessons.exercises.marking import Marking
from wheelsep.lessons.exercises.pictures import parts
from wheelsep.lessons.exercises.steps import solution
from wheelsep.model.stopping import ShouldStop

Contents = Literal["exercises", "solutions", "both"]
_Page = tuple[Text, Scene, Sequence[Text]]

_BLANKS = ("Hub:", "Rim:", "Spokes:", "Family, weight and threshold:", "Violation:")


def _exercise_page(exercise: Exercise) -> _Page:
    blanks = [line for blank in _BLANKS for line in (Text(), text("**{blank}**", blank=blank))]
    return literal(exercise.title), task_scene(exercise), blanks[1:]


def _solution_page(exercise: Exercise) -> _Page:
    step = solution(exercise)
    lines = [step.sentence, *parts(Marking.of(exercise.solution.wheel))]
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


def write_sheet(
    exercises: Sequence[Exercise],
    contents: Contents = "both",
    should_stop: ShouldStop | None = None,
) -> bytes:
    """A PDF with a page for each exercise, then a page for each solution."""
    from wheelsep.drawing.export.pages import write_pages

    pages = chain(
        map(_exercise_page, exercises if contents != "solutions" else ()),
        map(_solution_page, exercises if contents != "exercises" else ()),
    )
    return write_pages(pages, "Wheel inequalities: exercises", should_stop=should_stop)
