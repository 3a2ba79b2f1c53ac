"""The Editor page: controls, the canvas with its verdict, and what was read."""

from __future__ import annotations

import streamlit as st

from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.model.denominators import DenominatorTooLarge, common_denominator
from wheelsep.model.instance import Instance
from wheelsep.ui.editor import sources
from wheelsep.ui.editor.actions import hear_canvas
from wheelsep.ui.editor.canvas import show_canvas
from wheelsep.ui.editor.tables import show_tables
from wheelsep.ui.editor.values import values_button
from wheelsep.ui.editor.verdict import EMPTY, NO_POINT, TOO_FINE, EditorVerdict
from wheelsep.ui.frame import page, pages
from wheelsep.ui.state import session
from wheelsep.ui.state.analysis_job import search_all_hubs
from wheelsep.ui.state.point_job import ensure_point
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.file_upload import upload_button
from wheelsep.ui.widgets.instance_picker import instance_picker, instance_summary


def _examine() -> Analysis | EditorVerdict | None:
    """The analysis, or why there is none; None while it is due. Shows the progress."""
    if not session.current_instance().graph:
        return EMPTY
    instance = None
    with messages():
        instance = ensure_point()
    if instance is None or instance.point is None:
        return None if session.current_instance().point else NO_POINT
    try:
        common_denominator(instance.point.values())
    except DenominatorTooLarge:
        return TOO_FINE
    return search_all_hubs(instance)


def _density(instance: Instance) -> list[str]:
    graph = instance.graph
    # The reader says it too, but a link or a saved file keeps no notes.
    if instance.program is None or not graph or any("m/n" in note for note in instance.notes):
        return []
    return [f"This conflict graph has m/n = {graph.number_of_edges() / len(graph):.2f}."]


def _controls(drawn: bool) -> None:
    instance_picker(width=330)
    upload_button()
    sources.paste_button()
    sources.generate_button()
    sources.arrange_button(drawn)
    values_button()


def _body() -> None:
    # Messages and progress go below the canvas, so that it never moves.
    controls = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    canvas = st.container(key="editor-frame", gap=None)
    status = st.container(gap="xxsmall")
    found = None
    with status:
        with messages():
            hear_canvas()
        with messages():
            found = _examine()
        instance = session.current_instance()
        instance_summary(instance, *_density(instance))
        if instance.program:
            label = "Strengthen this program with cuts"
            st.page_link(pages()["Cutting planes"], label=label, icon=":material/content_cut:")
    with canvas:
        drawn = show_canvas(found)
    with controls:
        _controls(drawn)
    if not drawn:
        show_tables(instance)


def render() -> None:
    """Draw the page."""
    with page("Editor"):
        _body()
