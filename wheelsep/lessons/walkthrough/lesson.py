"""The eight stages put together."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import overload

from wheelsep.drawing.scene import Lesson, Scene, Stage, Step
from wheelsep.drawing.text import text
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.walkthrough.algorithm import ALGORITHM, STAGE_TITLES
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.lessons.walkthrough.gadget_stage import gadget_stage
from wheelsep.lessons.walkthrough.hub_stage import hub_stage
from wheelsep.lessons.walkthrough.inequality_stage import inequality_stage
from wheelsep.lessons.walkthrough.point_stage import point_stage
from wheelsep.lessons.walkthrough.potential_stage import potential_stage
from wheelsep.lessons.walkthrough.product_stage import product_stage
from wheelsep.lessons.walkthrough.search_stage import search_stage
from wheelsep.lessons.walkthrough.setting import Setting, overview
from wheelsep.lessons.walkthrough.wheel_stage import wheel_stage
from wheelsep.model.errors import InputError
from wheelsep.model.stopping import ShouldStop, stop_if_asked
from wheelsep.model.view import View

_STAGES: tuple[Callable[[Setting], Stage], ...] = (
    lambda setting: point_stage(setting.analysis.whole, setting.overview),
    hub_stage,
    lambda _: gadget_stage(),
    product_stage,
    potential_stage,
    search_stage,
    wheel_stage,
    inequality_stage,
)


class _Stages(Sequence[Stage]):
    """Each stage is built when it is first read, so that one picture does not cost all eight."""

    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._built: dict[Callable[[Setting], Stage], Stage] = {}

    def __len__(self) -> int:
        return len(_STAGES)

    def __iter__(self) -> Iterator[Stage]:
        return (self[index] for index in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Stage: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Stage]: ...
    def __getitem__(self, index: int | slice) -> Stage | Sequence[Stage]:
        if isinstance(index, slice):
            return tuple(self[i] for i in range(len(self))[index])
        build = _STAGES[index]
        if build not in self._built:
            stop_if_asked(self._setting.should_stop)
            self._built[build] = build(self._setting)
        return self._built[build]


def setting_for(
    analysis: Analysis, view: View, should_stop: ShouldStop | None = None
) -> Setting | None:
    """The trace that a view asks for. None outside CSTAB, or if a huge graph has no such cut."""
    if analysis.outside or not analysis.checked:
        return None
    if analysis.too_big_to_trace and not analysis.excerpt_of:
        cut = analysis.best_cut(view)
        if cut is None:
            return None
        analysis, view = analysis.excerpt(cut, should_stop), View(cut.family, cut.hub)
    return Setting(analysis, analysis.choose(view, should_stop), should_stop)


def walkthrough_lesson(
    analysis: Analysis, view: View, should_stop: ShouldStop | None = None
) -> Lesson:
    """The walkthrough of one search: eight stages, or only the first where there is no trace.

    Once `should_stop` says so, this call and the reading of a stage raise Stopped.
    """
    if not analysis.graph:
        raise InputError("the graph has no vertices, so there is nothing to walk through")
    setting = setting_for(analysis, view, should_stop)
    stages = _Stages(setting) if setting else (point_stage(analysis, overview(analysis)),)
    return explained(Lesson(analysis.title or "Wheel separation", stages, ALGORITHM))


def only_stage(lesson: Lesson, number: int) -> Lesson:
    """The walkthrough with one stage built, to show while the others are."""
    waiting = (Step(text("This stage is being built…"), Scene(())),)
    stages = (
        lesson.stages[n - 1] if n == number else Stage(STAGE_TITLES[n], waiting)
        for n in range(1, len(lesson.stages) + 1)
    )
    return replace(lesson, stages=tuple(stages))
