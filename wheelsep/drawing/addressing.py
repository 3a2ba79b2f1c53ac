"""Finding the step that a caller asks for: by name, by the screen's number, or by old numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, islice

from wheelsep.drawing.old_numbers import old_stage_order, old_step_order
from wheelsep.drawing.outline import (
    StepNumber,
    full_names,
    key_indices,
    key_step_count,
    stage_names,
    step_names,
    step_numbers,
)
from wheelsep.drawing.scene import Lesson, Scene, Step
from wheelsep.formats.checks import shown
from wheelsep.model.errors import InputError
from wheelsep.model.wording import counted

_SCREEN_NUMBER = re.compile(r"([0-9]{1,9})(?:\.([0-9]{1,9}))?")


@dataclass(frozen=True)
class FoundStep:
    """A step of a lesson. The indices count from 0 in playing order."""

    lesson: Lesson
    stage_index: int
    step_index: int

    @property
    def step(self) -> Step:
        return self.lesson.stages[self.stage_index].steps[self.step_index]

    @property
    def name(self) -> str:
        """The step's full name."""
        return full_names(self.lesson, self.stage_index)[self.step_index]

    @property
    def number(self) -> StepNumber:
        """The step's number on the screen. Finding it builds the stages before."""
        return _numbers_in(self.lesson, self.stage_index)[self.step_index]

    def scene(self, alternative: bool = False) -> Scene:
        """The step's scene, or the other side of its stage's switch if it has one."""
        return (alternative and self.step.alternative) or self.step.scene


def find_step(lesson: Lesson, at: str | int) -> FoundStep:
    """The step of a full name or of the screen's number, or the first key step of a stage's name.

    Raises InputError, with the choices, if the lesson has no such step.
    """
    if not isinstance(at, str | int):
        # As floats, the details 28.1 and 28.10 would be the same.
        raise InputError(f"a step is given as a string, such as '28.2', not as {at!r}")
    if number := _SCREEN_NUMBER.fullmatch(str(at)):
        return _by_screen_number(lesson, int(number[1]), int(number[2] or 0))
    return _by_name(lesson, str(at))


def find_by_old_numbers(lesson: Lesson, stage: int, step: int | None) -> FoundStep:
    """The step that these numbers meant when they were released, or else the stage's summary.

    A step number that meant nothing is read as the screen's, if that step lies in the stage.
    Raises InputError if it does not.
    """
    stages = old_stage_order(lesson)
    if not 1 <= abs(stage) <= len(stages):
        raise InputError(f"there is no stage {stage}: this lesson has stages 1 to {len(stages)}")
    index = stages[stage - 1 if stage > 0 else stage]
    if step is None:
        return summary_step(lesson, index)
    numbered, played = old_step_order(lesson, index)
    if 1 <= abs(step) <= len(numbered):
        return FoundStep(lesson, index, numbered[step - 1] if step > 0 else played[step])
    if on_screen := screen_step_in_stage(lesson, index, step):
        return on_screen
    keys = [number.key for number in _numbers_in(lesson, index)]
    raise InputError(
        f"there is no step {step}: stage {stages.index(index) + 1} has steps 1 to {len(numbered)}, "
        f"and on the screen it runs from step {min(keys)} to step {max(keys)}"
    )


def summary_step(lesson: Lesson, stage_index: int) -> FoundStep:
    """The step that sums a stage up."""
    stage = lesson.stages[stage_index]
    return FoundStep(lesson, stage_index, stage.summary % len(stage.steps))


def screen_step_in_stage(lesson: Lesson, stage_index: int, number: int) -> FoundStep | None:
    """The key step that has this number on the screen, if it lies in this stage."""
    for index, other in enumerate(_numbers_in(lesson, stage_index)):
        if (other.key, other.detail) == (number, 0):
            return FoundStep(lesson, stage_index, index)
    return None


def _numbers_in(lesson: Lesson, stage_index: int) -> list[StepNumber]:
    return next(islice(step_numbers(lesson), stage_index, None))


def _by_screen_number(lesson: Lesson, key: int, detail: int) -> FoundStep:
    for stage_index, numbers in enumerate(step_numbers(lesson)):
        if indices := {n.detail: index for index, n in enumerate(numbers) if n.key == key}:
            if detail in indices:
                return FoundStep(lesson, stage_index, indices[detail])
            details = counted(len(indices) - 1, "detail")
            raise InputError(f"there is no step {key}.{detail}: step {key} has {details}")
    raise InputError(f"there is no step {key}: this lesson has steps 1 to {key_step_count(lesson)}")


def _by_name(lesson: Lesson, name: str) -> FoundStep:
    stage_name, dot, step_name = name.partition(".")
    if stage_name not in (stages := stage_names(lesson)):
        raise InputError(
            f"there is no stage {shown(stage_name)}: this lesson has {', '.join(stages)}"
        )
    index = stages.index(stage_name)
    if not dot:
        return FoundStep(lesson, index, key_indices(lesson.stages[index])[0])
    if step_name not in (steps := step_names(lesson.stages[index])):
        raise InputError(
            f"there is no step {shown(name)}: the stage {stage_name} has {_abridged(steps)}"
        )
    return FoundStep(lesson, index, steps.index(step_name))


def _abridged(names: Sequence[str]) -> str:
    """The names, with a run such as round-4, round-5, round-6 written as a range."""

    def run(entry: tuple[int, str]) -> tuple[str, int]:
        index, name = entry
        stem, _, suffix = name.rpartition("-")
        return (stem, int(suffix) - index) if suffix.isdecimal() else (name, 0)

    runs = ([name for _, name in entries] for _, entries in groupby(enumerate(names), run))
    return ", ".join(f"{one[0]} to {one[-1]}" if len(one) > 2 else ", ".join(one) for one in runs)
