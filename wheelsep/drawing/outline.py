"""The full name of each step, and the one number that the screen and every export give it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from wheelsep.drawing.lazy_stages import LazyStages
from wheelsep.drawing.scene import Lesson, Stage


class StepNumber(NamedTuple):
    """Key steps count from 1 through the lesson. A detail has the number of its key step.

    `detail` counts from 1 among the `details` of that key step, and is 0 for the key step itself.
    """

    key: int
    detail: int = 0
    details: int = 0

    def __str__(self) -> str:
        return f"{self.key}.{self.detail}" if self.detail else str(self.key)

    def label(self, total: int | None = None) -> str:
        """The number in words, such as "Step 28 of 39" or "Step 28, detail 2 of 5"."""
        if self.detail:
            return f"Step {self.key}, detail {self.detail} of {self.details}"
        return f"Step {self.key} of {total}" if total else f"Step {self.key}"


def stage_names(lesson: Lesson) -> list[str]:
    """The stages' names, without building a stage. One that has none goes by its position."""
    if isinstance(lesson.stages, LazyStages):
        return list(lesson.stages.names)
    return [stage.name or f"stage-{n}" for n, stage in enumerate(lesson.stages, 1)]


def step_names(stage: Stage) -> list[str]:
    """The steps' names within their stage. One that has none goes by its position."""
    return [step.name or f"step-{n}" for n, step in enumerate(stage.steps, 1)]


def full_names(lesson: Lesson, stage_index: int) -> list[str]:
    """The names of a stage's steps in its lesson, such as `search.found`."""
    prefix = stage_names(lesson)[stage_index]
    return [f"{prefix}.{name}" for name in step_names(lesson.stages[stage_index])]


def key_indices(stage: Stage) -> list[int]:
    """The indices of a stage's key steps. If it marks none, its first step is one."""
    return [index for index, step in enumerate(stage.steps) if step.key] or [0]


def key_step_count(lesson: Lesson) -> int:
    """The number of the lesson's last key step."""
    return sum(len(key_indices(stage)) for stage in lesson.stages)


def step_numbers(lesson: Lesson) -> Iterator[list[StepNumber]]:
    """The numbers of each stage's steps. A stage is not built before its turn."""
    count = 0
    for stage in lesson.stages:
        keys = key_indices(stage)
        details: dict[int, list[int]] = {key: [] for key in keys}
        for index in range(len(stage.steps)):
            if index not in details:
                details[next((key for key in keys if key > index), keys[-1])].append(index)
        numbers = {
            index: StepNumber(count + n, detail, len(details[key]))
            for n, key in enumerate(keys, 1)
            for detail, index in enumerate((key, *details[key]))
        }
        yield [numbers[index] for index in sorted(numbers)]
        count += len(keys)
