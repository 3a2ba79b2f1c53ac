"""An exercise as a lesson that plays without a server."""

from __future__ import annotations

from dataclasses import replace

from wheelsep.drawing.hands_on import hands_on
from wheelsep.drawing.marks.graphs import vertex_id
from wheelsep.drawing.scene import Lesson, Note, Scene, Situation, Stage, Step
from wheelsep.drawing.text import literal, text
from wheelsep.lessons import released_numbers
from wheelsep.lessons.exercises.generate import Exercise, generate
from wheelsep.lessons.exercises.hints import hint_view
from wheelsep.lessons.exercises.marking import FIRST_GIVEAWAY, HINTS, Marking
from wheelsep.lessons.exercises.pictures import clickable, exercise_picture, marked, side_by_side
from wheelsep.lessons.exercises.steps import RULES, solution, task
from wheelsep.lessons.exercises.worksheet import leads
from wheelsep.lessons.glossary import explained
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Family

_HINT_NAMES = ("hub", "spokes", "faces", "rim", "best-hub", "best-rim")


def task_scene(exercise: Exercise) -> Scene:
    """The bare graph beside the task and the rules."""
    cards = (Note(literal(exercise.title), (task(exercise),)), RULES)
    return replace(side_by_side([exercise_picture(exercise)], cards), legend=())


def _worked_hint(exercise: Exercise, index: int, marking: Marking, family: Family) -> Step:
    view = hint_view(exercise, index, marking.hub, family)
    scene = side_by_side([marked(view.picture, marking)], view.cards)
    return Step(view.hint.sentence, scene, name=_HINT_NAMES[index - 1])


def _method_step(exercise: Exercise, index: int) -> Step:
    """Any hub can be tried, and stays for the other hints. On paper it is the first hint's best."""
    named: dict[str, Vertex] = {str(v): v for v in exercise.graph}
    names = {vertex_id(v): name for name, v in named.items()}

    def situation(pick: str) -> Situation:
        hub = named[pick[2:]]
        view = hint_view(exercise, index, hub, "A" if pick[0] == "A" else "B")
        picture = clickable(marked(view.picture, Marking(hub)), lambda node: pick[:2] + names[node])
        scene = side_by_side((picture, view.buttons), view.cards)
        no_move = text("Click a vertex to try it as the hub. Mark your rim on paper.")
        return Situation(view.hint.sentence, replace(scene, no_move=no_move))

    hub, family, *_ = leads(exercise)[0]
    worked = _worked_hint(exercise, index, Marking(hub), family)
    return replace(worked, hands_on=hands_on(f"{family}:{hub}", situation, shared_as="hub"))


def exercise_lesson(difficulty: str, number: int) -> Lesson:
    """An exercise's task, each of its hints and its solution, as successive steps.

    Raises InputError unless the difficulty is easy, medium or hard, and the number 1 to 999999.

    >>> [str(stage.title) for stage in exercise_lesson("easy", 1).stages]
    ['The task', 'The method', 'Parts of the answer', 'The solution']
    """
    exercise = generate(number, difficulty)
    cut = exercise.solution
    opening = text(
        "**Which wheel does $x̄$ violate most?** Try it on paper first. The next steps teach a "
        "method; then the answer comes piece by piece."
    )
    markings = (Marking(cut.hub), Marking(cut.hub, cut.wheel.rim, closed=True))
    method = (_method_step(exercise, index) for index in range(1, FIRST_GIVEAWAY))
    parts = (
        _worked_hint(exercise, index, marking, cut.family)
        for index, marking in zip(range(FIRST_GIVEAWAY, HINTS + 1), markings, strict=True)
    )
    stages = (
        Stage(text("The task"), (Step(opening, task_scene(exercise), name="graph"),), name="task"),
        Stage(text("The method"), tuple(method), name="method"),
        Stage(text("Parts of the answer"), tuple(parts), name="answer"),
        Stage(text("The solution"), (replace(solution(exercise), name="wheel"),), name="solution"),
    )
    return explained(Lesson(exercise.title, stages, released=released_numbers.EXERCISE))
