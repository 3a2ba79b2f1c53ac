"""The Learn page."""

from __future__ import annotations

from functools import cache

import streamlit as st

from wheelsep.drawing.scene import Lesson
from wheelsep.formats.link import decode_view
from wheelsep.lessons.learn import course_lesson
from wheelsep.model.errors import InputError
from wheelsep.ui.frame import page
from wheelsep.ui.state import session
from wheelsep.ui.widgets.player import Prepared, play
from wheelsep.ui.widgets.player_position import PlayerPosition
from wheelsep.ui.widgets.sharing import share_step_dialog

_PAGE = "Learn"


@cache
def _course() -> Prepared:
    return Prepared.of(course_lesson)


def _linked_step() -> str | tuple[int, int]:
    place = {key: st.query_params.get(key, "") for key in ("at", "stage", "step")}
    try:
        view = decode_view(place, session.current_instance())
    except InputError:
        # The frame has said what is wrong with the link.
        return ""
    return view.place if any(place.values()) else ""


def _share(_: Lesson, spot: PlayerPosition) -> None:
    share_step_dialog(_PAGE, spot)


def render() -> None:
    """The course, open on the step that the address names or that this tab last showed."""
    with page(_PAGE):
        play(
            _course(),
            "learn",
            start=_linked_step(),
            visit="",
            actions={"Share": _share},
            in_address=True,
        )
