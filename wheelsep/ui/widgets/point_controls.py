"""Getting a point x̄: the default, by hand, or from a file."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import streamlit as st

from wheelsep.model.instance import Instance, Point, Vertex, exact_values
from wheelsep.model.numbers import parse_number
from wheelsep.ui.state import session
from wheelsep.ui.state.jobs import Job, run_job
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.value_import import FILE_LABEL, PASTED, ImportedValues
from wheelsep.ui.work.changes import with_default_point, with_point

_IMPORTED = "point-imported"
_MOST_FIELDS = 36
_FIELDS_A_ROW = 6


def ensure_point() -> Instance | None:
    """The current instance, given its default point if it has none. None while that is running."""
    instance = session.current_instance()
    if instance.point is not None:
        return instance

    def optimise(job: Job[Instance]) -> Instance:
        compute = partial(with_default_point, instance, job.report, job.should_stop)
        # One object for all who opened the same instance, so that they share its results too.
        return remember(instance, "default point", compute, keep=lambda _: not job.stopped)

    optimised = run_job("default point", instance, optimise, "Optimising over CSTAB.")
    if optimised is None:
        return None
    session.work().complete(instance, optimised)
    return session.current_instance()


def _typed_values(point: Mapping[Vertex, str]) -> Mapping[Vertex, str]:
    vertices = list(point)
    if len(vertices) > _MOST_FIELDS:
        rows = {"vertex": [str(v) for v in vertices], "value": list(point.values())}
        edited = st.data_editor(rows, disabled=["vertex"], height=300)
        return {v: value or "" for v, value in zip(vertices, edited["value"], strict=True)}
    typed = {}
    for first in range(0, len(vertices), _FIELDS_A_ROW):
        for column, v in zip(st.columns(_FIELDS_A_ROW), vertices[first:], strict=False):
            typed[v] = column.text_input(f"Vertex {escaped(v)}", point[v])
    return typed


def _apply(label: str, point: Point, note: str = "") -> None:
    session.change(label, lambda instance: with_point(instance, point, note))
    st.rerun()


@st.dialog("Edit the point x̄", width="medium")
def point_dialog() -> None:
    """The dialog that sets x̄ by hand, everywhere at once, or from a text or a file."""
    instance = session.current_instance()
    graph = instance.graph
    each, everywhere, imported = st.tabs(["Each vertex", "All at once", "Paste or open"])
    with each, st.form("point-each", border=False), messages():
        typed = _typed_values({v: str(instance.point[v]) if instance.point else "0" for v in graph})
        st.caption("Write values like 1/3, 0.4 or 0,4.")
        if st.form_submit_button("Apply", type="primary"):
            _apply("Typed the values of x̄", exact_values(graph, typed))
    with everywhere:
        with st.form("point-all", border=False), messages():
            value = st.text_input("The value of every vertex", "1/3")
            if st.form_submit_button("Set all", type="primary"):
                _apply(f"Set x̄ to {value.strip()[:20]}", dict.fromkeys(graph, parse_number(value)))
        if st.button("Take an optimum over CSTAB"):
            session.work().take_offer("optimise")
            st.rerun()
    with imported, messages():
        _import_point(instance)


def _import_point(instance: Instance) -> None:
    """A table is shown before it is applied; anything else is applied at once."""
    state = st.session_state

    def take(from_file: bool) -> None:
        if not from_file:
            state[_IMPORTED] = ImportedValues(PASTED, state["point-text"])
        elif new := state["point-file"]:
            state[_IMPORTED] = ImportedValues(new.name, new.getvalue())

    left, right = st.columns(2)
    with left, st.form("point-paste", border=False):
        text = st.text_area("Paste names and values", key="point-text", height=90)
        st.form_submit_button("Read", on_click=take, args=(False,))
    file = right.file_uploader(FILE_LABEL, key="point-file", on_change=take, args=(True,))
    imported: ImportedValues | None = state.get(_IMPORTED)
    if imported is None or (imported.graph is not None and not (text or file)):
        return
    point = imported.read(instance)
    imported.show(lambda: None)
    if point is not None and (imported.table is None or st.button("Use this x̄", type="primary")):
        del state[_IMPORTED]
        _apply(f"Read x̄ from {imported.name}", point, imported.origin)
