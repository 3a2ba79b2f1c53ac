"""The controls that bring another graph or rearrange this one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from wheelsep.drawing.layout import generators
from wheelsep.drawing.layout.generators import RANGES, whole_numbers
from wheelsep.drawing.layout.named import LAYOUTS, around_wheel
from wheelsep.formats.read import FORMATS, read_source
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.ui.editor.actions import control, show_problem
from wheelsep.ui.state import session
from wheelsep.ui.state.analysis_job import finished_search
from wheelsep.ui.widgets.file_upload import ImportedGraph
from wheelsep.ui.widgets.table_import import EDGE_ROLES, PASTE_ADVICE, done_button, table_choices
from wheelsep.ui.work.changes import complemented
from wheelsep.ui.work.readings import TYPED

_PASTE, _GENERATE, _ARRANGE = "editor-paste", "editor-generate", "editor-arrange"
_PASTED = "editor-pasted"
_AROUND_WHEEL = "Around the violated wheel"
_FIRST_ROWS = {"Detect": None, "A heading or size line": True, "Data": False}

Field = Callable[..., object]


def _count(label: str, limits: str, value: int) -> Field:
    least, most = RANGES[limits]
    return partial(st.number_input, f"{label}, {least:,} to {most:,}", least, most, value)


def _list(label: str, value: str, hint: str) -> Field:
    return partial(st.text_input, label, value, help=hint, max_chars=400)


_GENERATORS: dict[str, tuple[Callable[..., Instance], list[Field]]] = {
    "Wheel": (
        generators.wheel,
        [
            _list("Edges in each spoke", "1, 1, 1, 1, 1", "An odd number of lengths from 1 to 9."),
            _list(
                "Edges in each rim segment (optional)",
                "",
                "One for each spoke. Left empty, the shortest that make every face odd.",
            ),
        ],
    ),
    "Cycle": (generators.cycle, [_count("Vertices", "cycle", 5)]),
    "Antihole": (generators.antihole, [_count("Vertices", "antihole", 7)]),
    "Möbius ladder": (generators.moebius_ladder, [_count("Rungs", "rungs", 4)]),
    "Circulant": (
        generators.circulant,
        [
            _count("Vertices", "circulant", 8),
            _list("Jumps", "1, 2", "Vertices this far apart on the circle are joined."),
        ],
    ),
    "Mycielski": (generators.mycielski, [_count("Chromatic number", "mycielski", 4)]),
    "Queen": (generators.queens, [_count("Columns", "board", 3), _count("Rows", "board", 3)]),
    "Random": (
        generators.random_graph,
        [
            _count("Vertices", "random", 10),
            partial(st.number_input, "Edge probability", 0.0, 1.0, 0.4, 0.05, "%g"),
            _count("Seed", "seed", 1),
        ],
    ),
}


@control(_PASTE)
def _open_text() -> None:
    pasted: ImportedGraph = st.session_state[_PASTED]
    try:
        pasted.open(read_source(pasted.data, "", PASTE_ADVICE, **pasted.options))
    except InputError as error:
        pasted.refuse(error)


def _read_text() -> None:
    _open_text()
    pasted: ImportedGraph = st.session_state[_PASTED]
    st.session_state[_PASTE] = bool(pasted.table or pasted.problem)  # left open to be checked


def _take_text() -> None:
    chosen = st.session_state
    options = {"format": chosen["editor-format"], "header": _FIRST_ROWS[chosen["editor-header"]]}
    pasted = chosen[_PASTED] = ImportedGraph(TYPED, chosen["editor-text"], options)
    if chosen["editor-text"].strip():
        _read_text()
    else:
        pasted.refuse(InputError("the box is empty; type edges such as a-b, b-c"))


def paste_button() -> None:
    """A button that folds out a box for a graph's text, and shows how a table was read."""
    with st.popover("Type or paste", icon=":material/keyboard:", key=_PASTE, on_change="rerun"):
        with st.container(width="content"):
            if pasted := st.session_state.get(_PASTED):
                pasted.follow_undo()
                table_choices(pasted, EDGE_ROLES, _read_text)
                done_button(_PASTE, _PASTED, pasted)
        with st.form("editor-paste-form", border=False, width=440):
            st.text_area(
                "Edges, a matrix, or the text of any graph file",
                key="editor-text",
                height=170,
                placeholder="a-b, b-c, c-a\n\nor one edge a line:\n1 2\n2 3",
            )
            left, right = st.columns(2)
            left.selectbox(
                "Format",
                list(FORMATS),
                index=None,
                format_func=FORMATS.__getitem__,
                placeholder="Detect",
                key="editor-format",
            )
            right.selectbox("Header: the first row is", list(_FIRST_ROWS), key="editor-header")
            st.form_submit_button("Read the graph", type="primary", on_click=_take_text)


@control(_GENERATE)
def _generate(family: str) -> None:
    generate, fields = _GENERATORS[family]
    values = (st.session_state[f"editor-{family}-{i}"] for i in range(len(fields)))
    made = generate(*(whole_numbers(v) if isinstance(v, str) else v for v in values))
    session.work().open(made, "made")


def generate_button() -> None:
    """A button that folds out the families of graphs."""
    with st.popover("Generate", icon=":material/hub:", key=_GENERATE, on_change="rerun"):
        family = st.radio("Family", list(_GENERATORS), horizontal=True, width=440)
        with st.form(f"editor-{family}", border=False, width=440):
            for i, field in enumerate(_GENERATORS[family][1]):
                field(key=f"editor-{family}-{i}")
            st.form_submit_button(
                "Make the graph", type="primary", on_click=_generate, args=(family,)
            )
        show_problem(_GENERATE)


@control(_ARRANGE)
def _lay_out(name: str) -> None:
    instance = session.current_instance()
    if name != _AROUND_WHEEL:
        positions = LAYOUTS[name](instance.graph)
    elif (analysis := finished_search(instance)) and analysis.cuts:
        positions = around_wheel(instance.graph, analysis.as_shown(analysis.cuts[0])[1].wheel)
    else:
        raise InputError("no violated wheel is outlined")
    session.change("Changed the layout", lambda old: replace(old, positions=positions))


@control(_ARRANGE)
def _complement() -> None:
    session.change("Took the complement", complemented)


def arrange_button(drawn: bool) -> None:
    """A button that folds out the layouts and the complement."""
    with st.popover("Layout", icon=":material/scatter_plot:", key=_ARRANGE, on_change="rerun"):
        for name in (*LAYOUTS, _AROUND_WHEEL):
            st.button(name, on_click=_lay_out, args=(name,), disabled=not drawn, width="stretch")
        st.caption("Or swap edges and non-edges:")
        st.button("Complement", on_click=_complement, width="stretch")
        show_problem(_ARRANGE)
