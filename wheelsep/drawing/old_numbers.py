"""Which steps the `stage` and `step` numbers of old links and commands mean.

A lesson's table lists its stages, and for each the patterns of its steps' names, in the order in
which they played when they were released. Only what the table lists and the lesson has is counted,
so a later step or a new order changes no number. In a pattern:

- `#` stands for a number, and the steps that match count in its order;
- `|` joins names that take turns under the same number;
- a leading `+` marks a step that counts after all unmarked ones of its stage, though a negative
  number reaches it where it played.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from wheelsep.drawing.outline import stage_names, step_names
from wheelsep.drawing.scene import Lesson


class OldStepOrder(NamedTuple):
    """Indices of a stage's steps: as `numbered` from 1, and as `played`, to count from the end."""

    numbered: list[int]
    played: list[int]


def old_stage_order(lesson: Lesson) -> list[int]:
    """The indices of the stages that have the numbers 1, 2, and so on."""
    names = stage_names(lesson)
    return [names.index(name) for name in lesson.released or names if name in names]


def old_step_order(lesson: Lesson, stage_index: int) -> OldStepOrder:
    """The order of the steps in one of the stages that `old_stage_order` lists."""
    stage = lesson.stages[stage_index]
    if lesson.released is None or stage.pending:
        return OldStepOrder([*range(len(stage.steps))], [*range(len(stage.steps))])
    names = step_names(stage)
    played = [
        (index, pattern.startswith("+"))
        for pattern in lesson.released[stage.name].split()
        for index in _matching(pattern.removeprefix("+"), names)
    ]
    numbered = sorted(played, key=lambda entry: entry[1])
    return OldStepOrder([index for index, _ in numbered], [index for index, _ in played])


def _matching(pattern: str, names: list[str]) -> list[int]:
    found = []
    for turn, choice in enumerate(pattern.split("|")):
        expression = re.compile(choice.replace("#", r"(\d+)"))
        for index, name in enumerate(names):
            if match := expression.fullmatch(name):
                found.append(([*map(int, match.groups())], turn, index))
    return [index for *_, index in sorted(found)]
