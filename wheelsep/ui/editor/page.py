"""The Editor page: controls, the canvas with its verdict, and what was read."""

from __future__ import annotations

import streamlit as st

from wheelsep.model.instance import Instance
from wheelsep.ui.editor import actions, sources
from wheelsep.ui.editor.canvas import show_canvas
from wheelsep.ui.editor.tables import show_tables
from wheelsep.ui.editor.values import values_button
from wheelsep.ui.frame import page, pages
from wheelsep.ui.state import session
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.file_upload import upload_button
from wheelsep.ui.widgets.instance_picker import instance_picker, instance_summary


def _hear_canvas() -> None:
    """Answer the canvas's buttons that do not change the instance."""
    if not (request := session.conversation().take("offer")):
        return
    if request["name"] == "walkthrough":
        finding = actions.desk().finding
        session.work().go_to(finding.view if finding else None)
        st.switch_page(session.HOME)
    actions.press(request["name"])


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
    canvas = st.container(key="editor-frame")
    status = st.container(gap="xxsmall")
    verdict = None
    with status:
        with messages():
            _hear_canvas()
        with messages():
            verdict = actions.settle()
        instance = session.current_instance()
        instance_summary(instance, *_density(instance))
        if instance.program:
            label = "Strengthen this program with cuts"
            st.page_link(pages()["Cutting planes"], label=label, icon=":material/content_cut:")
    with canvas:
        drawn = show_canvas(verdict, actions.desk().remark)
    with controls:
        _controls(drawn)
    if not drawn:
        show_tables(instance)


def render() -> None:
    """Draw the page."""
    with page("Editor"):
        _body()
