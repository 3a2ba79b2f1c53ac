"""The browser player on a page. A lesson is sent once, and stepping needs no server."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import streamlit as st

from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.drawing.scene import Lesson
from wheelsep.model.stopping import ShouldStop
from wheelsep.ui.state import session
from wheelsep.ui.widgets.components import BROWSER, PLAYER_SHEET, component
from wheelsep.ui.widgets.export_dialog import export_dialog
from wheelsep.ui.widgets.player_position import PlayerPosition
from wheelsep.ui.work.addresses import screen_of

Action = Callable[[Lesson, PlayerPosition], None]


@dataclass(frozen=True)
class Prepared:
    """A lesson ready to send, small enough to cache. `build` makes the whole of it again."""

    packed: str
    build: Callable[[], Lesson]

    @classmethod
    def of(cls, build: Callable[[], Lesson], should_stop: ShouldStop | None = None) -> Prepared:
        return cls(pack_lesson(build(), should_stop), build)


def clicked_stage(key: str) -> int | None:
    """The stage in which this player's `on_pick` was last called. It is told only once."""
    stage: int | None = st.session_state.pop(f"{key}-clicked-stage", None)
    return stage


def play(
    lesson: Lesson | Prepared,
    key: str,
    *,
    start: str = "",
    visit: str | None = None,
    resumes_visits: bool = False,
    on_pick: Callable[[str], None] | None = None,
    actions: Mapping[str, Action] | None = None,
    in_address: bool = True,
    continues: bool = False,
) -> str | None:
    """Show a lesson; return the `pick` of a node just clicked, after `on_pick` has seen it.

    The player goes to the step named `start` whenever `visit` changes, by default with every change
    of the lesson. If it `resumes_visits`, an earlier visit goes on where it was left. A new visit
    whose name starts with "first-" goes on at the latest place. The player keeps its step
    `in_address`, and then a link's step comes first. Each action adds a button, and usually opens a
    dialog. There is always one called Export. If the lesson `continues`, stepping past its ends
    picks "previous" or "next".
    """
    prepared = lesson if isinstance(lesson, Prepared) else Prepared.of(lambda: lesson)
    actions = {"Export": export_dialog, **(actions or {})}

    def picked() -> None:
        if on_pick and (pick := st.session_state[key].get("pick")):
            st.session_state[f"{key}-clicked-stage"] = int(pick["stage"])
            on_pick(str(pick["name"]))

    talk = session.conversation()
    # No list or dict: Streamlit would import pandas to see whether it is a data frame.
    data = {
        "lesson": prepared.packed,
        "key": key,
        "resumesVisits": resumes_visits,
        "visit": str(zlib.crc32(prepared.packed.encode())) if visit is None else visit,
        "start": start,
        "screen": screen_of(talk.work, talk.page) if in_address else "",
        "session": talk.session,
        "continues": continues,
        "actions": tuple(actions),
    }
    with st.container(key=f"{key}-frame"):
        result = component("wheelsep_player", BROWSER / "component.js", PLAYER_SHEET)(
            key=key, data=data, on_pick_change=picked, on_action_change=lambda: None
        )
    if (pressed := result.action) and pressed["name"] in actions:
        spot = PlayerPosition(str(pressed["place"]), bool(pressed["alternative"]))
        actions[pressed["name"]](prepared.build(), spot)
    return str(result.pick["name"]) if result.pick else None
