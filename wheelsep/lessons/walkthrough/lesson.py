"""The eight stages put together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from wheelsep.drawing.lazy_stages import LazyStages
from wheelsep.drawing.outline import stage_names
from wheelsep.drawing.scene import Lesson, Scene, Stage, Step
from wheelsep.drawing.text import text
from wheelsep.lessons import released_numbers
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.walkthrough.algorithm import ALGORITHM, titled_stage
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

_STAGES: dict[str, Callable[[Setting], Stage]] = {
    "point": lambda setting: point_stage(setting.analysis.whole, setting.overview),
    "hub": hub_stage,
    "gadget": lambda _: gadget_stage(),
    "product": product_stage,
    "potentials": potential_stage,
    "search": search_stage,
    "wheel": wheel_stage,
    "inequality": inequality_stage,
}


def _build_stage(setting: Setting, name: str) -> Stage:
    stop_if_asked(setting.should_stop)
    return _STAGES[name](setting)


def setting_for(
    analysis: Analysis, view: View, should_stop: ShouldStop | None = None
) -> Setting | None:
    """The trace that a view asks for. None outside CSTAB, or if a huge graph has no such cut."""
    if analysis.outside or not analysis.checked:
        return None
    if analysis.too_big_to_trace and not analysis.excerpt_of:
        cut = analysis.preferred or analysis.best_cut(view)
        if cut is None:
            return None
        start = view.start if analysis.preferred else None
        analysis, view = analysis.excerpt(cut, should_stop), View(cut.family, cut.hub, start)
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
    stages = (
        LazyStages(tuple(_STAGES), partial(_build_stage, setting))
        if setting
        else (point_stage(analysis, overview(analysis)),)
    )
    title = analysis.title or "Wheel separation"
    return explained(Lesson(title, stages, ALGORITHM, released=released_numbers.WALKTHROUGH))


def only_stage(lesson: Lesson, number: int) -> Lesson:
    """The walkthrough with one stage built, counted from 1, to show while the others are."""
    waiting = (Step(text("This stage is being built…"), Scene(())),)
    stages = (
        lesson.stages[n - 1] if n == number else replace(titled_stage(name, waiting), pending=True)
        for n, name in enumerate(stage_names(lesson), 1)
    )
    return replace(lesson, stages=tuple(stages))
