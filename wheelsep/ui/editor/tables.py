"""A graph too big to draw, as tables that show a page at a time."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

import streamlit as st

from wheelsep.formats.checks import shown
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance, Vertex, exact_values
from wheelsep.ui.editor.actions import control, show_problem
from wheelsep.ui.editor.rows import edge_causes
from wheelsep.ui.state import session
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.work.changes import with_edge_toggled, with_point, with_weights

_PLACE, _CHANGES = "editor-tables", "editor-table-changes"
_PAGE = 200
_HEIGHT = 250


def _first_row(what: str, rows: int) -> int:
    pages = max(1, -(-rows // _PAGE))
    return _PAGE * (st.number_input(f"{what}: page, of {pages:,}", 1, pages) - 1)


@control(_PLACE)
def _edit_values(key: str, vertices: Sequence[Vertex]) -> None:
    if not st.session_state[key]["edited_rows"]:
        return
    instance = session.current_instance()
    x = instance.point or dict.fromkeys(instance.graph, Fraction(0))
    columns: dict[str, dict[Vertex, object]] = {"x̄": dict(x), "weight": dict(instance.weights)}
    for row, cells in st.session_state[key]["edited_rows"].items():
        for column, typed in cells.items():
            columns[column][vertices[int(row)]] = typed or ""
    values = exact_values(instance.graph, columns["x̄"])
    weights = exact_values(instance.graph, columns["weight"], "the weight")
    session.change("Typed values", lambda old: with_weights(with_point(old, values), weights))
    # A new key makes the table show the instance again, so that undo shows in it.
    st.session_state[_CHANGES] = st.session_state.get(_CHANGES, 0) + 1


def _vertex_table(instance: Instance) -> None:
    # The filter and the page are in the table's form, so that using them loses no typed cell.
    form = st.form("editor-vertex-form", border=False)
    with form.container(horizontal=True):
        part = st.text_input("Vertices whose name contains").strip().casefold()
        matching = [v for v in instance.graph if part in str(v).casefold()]
        first = _first_row("Vertices", len(matching))
    vertices = matching[first : first + _PAGE]
    rows = {
        "vertex": [str(v) for v in vertices],
        "x̄": [str(instance.point[v]) if instance.point else "" for v in vertices],
        "weight": [str(instance.weights[v]) for v in vertices],
    }
    # Typed cells are kept by row number, so other rows need another table.
    key = f"editor-vertices-{st.session_state.get(_CHANGES, 0)}-{hash(tuple(vertices))}"
    with form:
        st.data_editor(rows, disabled=["vertex"], height=_HEIGHT, key=key)
        st.form_submit_button(
            "Apply cells, filter and page", on_click=_edit_values, args=(key, vertices)
        )


def _edge_table(instance: Instance) -> None:
    first = _first_row("Edges", instance.graph.number_of_edges())
    edges = list(islice(instance.graph.edges(), first, first + _PAGE))
    rows = {"from": [str(u) for u, _ in edges], "to": [str(v) for _, v in edges]}

    def choose() -> None:
        for row in st.session_state["editor-edges"].selection.rows:
            st.session_state["editor-u"], st.session_state["editor-v"] = map(str, edges[row])

    st.dataframe(
        rows, height=_HEIGHT, key="editor-edges", on_select=choose, selection_mode="single-row"
    )


@control(_PLACE)
def _toggle_edge(u: Vertex, v: Vertex) -> None:
    session.change(f"Changed the edge {u}–{v}", lambda old: with_edge_toggled(old, u, v))


def _pair(instance: Instance) -> None:
    with st.container(horizontal=True):
        names = [st.text_input("Vertex", key="editor-u"), st.text_input("and", key="editor-v")]
    if not all(names):
        st.caption("Name two vertices, or tick an edge, to look it up or change it.")
        return
    u, v = (instance.vertex_named(name.strip()) for name in names)
    if u is None or v is None:
        raise InputError(f"there is no vertex {shown(names[u is not None])}")
    if u == v:
        raise InputError("an edge needs two different vertices")
    if instance.program:
        st.text("\n".join(edge_causes(instance.program, str(u), str(v))))
    label = "Delete this edge" if instance.graph.has_edge(u, v) else "Join them"
    st.button(label, on_click=_toggle_edge, args=(u, v))


def show_tables(instance: Instance) -> None:
    """Show the vertices, the edges, and a pair of vertices to look up or change."""
    with st.container():
        show_problem(_PLACE)
    vertices, edges, pair = st.columns([3, 2, 2.4])
    with vertices:
        _vertex_table(instance)
    with edges:
        _edge_table(instance)
    with pair, messages():
        _pair(instance)
