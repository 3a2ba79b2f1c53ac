"""The Learn page."""

from __future__ import annotations

from functools import cache

from wheelsep.lessons.learn import course_lesson
from wheelsep.ui.frame import page
from wheelsep.ui.widgets.player import Prepared, play

_PAGE = "Learn"


@cache
def _course() -> Prepared:
    return Prepared.of(course_lesson)


def render() -> None:
    """The course, open on the step that the address names or that this tab last showed."""
    with page(_PAGE):
        play(_course(), "learn", visit="")
