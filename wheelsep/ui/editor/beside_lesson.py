"""The Editor's picture, verdict and lists as a panel beside the walkthrough's lesson."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.ui.editor.canvas import show_canvas
from wheelsep.ui.editor.values import values_button
from wheelsep.ui.frame import pages
from wheelsep.ui.state import session
from wheelsep.ui.state.turns import let_server_send
from wheelsep.ui.work.addresses import WALKTHROUGH, open_panel


def show_panel(name: str) -> None:
    """A button's callback, which opens the panel on one of its lists, or with "" closes it."""
    open_panel(session.work(), WALKTHROUGH, name)


def panel_button() -> None:
    """The button that opens and closes the panel."""
    is_open = "panel" in session.choices()
    st.button(
        "Edit x̄",
        on_click=show_panel,
        args=("" if is_open else "values",),
        icon=":material/close:" if is_open else ":material/tune:",
        type="primary" if is_open else "secondary",
    )


def lesson_and_panel() -> tuple[DeltaGenerator, DeltaGenerator | None]:
    """The places of the lesson and, if it is open, of the panel."""
    row = st.container(horizontal=True, wrap=False, gap="small", key="lesson-and-panel")
    lesson = row.container(gap="xxsmall", key="beside-panel")
    is_open = "panel" in session.choices() and session.current_instance().graph
    return lesson, row.container(gap=None, key="point-panel") if is_open else None


def fill_panel(place: DeltaGenerator | None, analysis: Analysis | None) -> None:
    """Call this before the lesson is built, so that the next value can be dragged meanwhile."""
    if place:
        with place:
            is_drawn = show_canvas(analysis)
            with st.container(horizontal=True, vertical_alignment="center"):
                values_button("tertiary")
                if not is_drawn:
                    st.page_link(pages()["Editor"], label="Type single values in the Editor")
        let_server_send()
