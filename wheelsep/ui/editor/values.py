"""The control that sets x̄ or the weights all at once: to a number, imported, or optimised."""

from __future__ import annotations

from typing import Literal

import streamlit as st

from wheelsep.model.numbers import parse_number
from wheelsep.model.wording import format_number
from wheelsep.ui.editor.actions import BUTTONS, control, desk, press, show_problem
from wheelsep.ui.state import session
from wheelsep.ui.widgets.table_import import done_button
from wheelsep.ui.widgets.value_import import FILE_LABEL, PASTE_LABEL, PASTED, ImportedValues
from wheelsep.ui.work.changes import with_point, with_weights

_PLACE, _TARGET, _FILES = "editor-values", "editor-target", "editor-files-read"
_IMPORTED = "editor-values-imported"
_POINT, _WEIGHTS = "The point x̄", "The weights"


@control(_PLACE)
def _set_all() -> None:
    value = parse_number(st.session_state["editor-value"])
    what, setter = ("x̄", with_point) if _role() == "value" else ("the weights", with_weights)
    session.change(
        f"Set {what} to {format_number(value)}",
        lambda old: setter(old, dict.fromkeys(old.graph, value)),
    )


def _file_key() -> str:
    return f"editor-values-file-{st.session_state.get(_FILES, 0)}"


def _role() -> Literal["value", "weight"]:
    return "value" if st.session_state[_TARGET] == _POINT else "weight"


@control(_PLACE)
def _apply() -> None:
    imported: ImportedValues = st.session_state[_IMPORTED]
    if (values := imported.read(session.current_instance())) is None:
        return
    if imported.role == "value":
        label, note = f"Read x̄ from {imported.name}", imported.origin
        session.change(label, lambda old: with_point(old, values, note))
    else:
        session.change(f"Read weights from {imported.name}", lambda old: with_weights(old, values))
        desk().remark = imported.origin


def _read() -> None:
    _apply()
    imported: ImportedValues = st.session_state[_IMPORTED]
    st.session_state[_PLACE] = bool(imported.table or imported.problem)  # left open to be checked


def _take_file() -> None:
    if (file := st.session_state.get(_file_key())) is not None:
        # A new key empties the uploader, which is then ready for the next file.
        st.session_state[_FILES] = st.session_state.get(_FILES, 0) + 1
        st.session_state[_IMPORTED] = ImportedValues(file.name, file.getvalue(), role=_role())
        _read()


def _take_text() -> None:
    text = st.session_state["editor-values-text"]
    st.session_state[_IMPORTED] = ImportedValues(PASTED, text, role=_role())
    _read()


@control(_PLACE)
def _offer(name: str) -> None:
    press(name)


def _inputs() -> None:
    with (
        st.form("editor-all", border=False),
        st.container(horizontal=True, vertical_alignment="bottom", width=440),
    ):
        st.text_input("The value at every vertex", "1/3", key="editor-value")
        st.form_submit_button("Set all", type="primary", on_click=_set_all)
    with (
        st.form("editor-values-form", border=False),
        st.container(horizontal=True, vertical_alignment="bottom", width=440),
    ):
        st.text_area(PASTE_LABEL, key="editor-values-text", height=90, placeholder="a 1/3\nb 0.4")
        st.form_submit_button("Read", on_click=_take_text)
    st.file_uploader(FILE_LABEL, key=_file_key(), on_change=_take_file, width=440)
    show_problem(_PLACE)
    with st.container(horizontal=True):
        for name in ("optimise", "search"):
            st.button(BUTTONS[name], on_click=_offer, args=(name,))


def values_button() -> None:
    """A button that folds out the ways to set x̄ or the weights, and shows how a table was read."""
    with st.popover("x̄ and weights", icon=":material/tune:", key=_PLACE, on_change="rerun"):
        st.radio("Change", [_POINT, _WEIGHTS], horizontal=True, key=_TARGET)
        imported: ImportedValues | None = st.session_state.get(_IMPORTED)
        with st.container(width="content"):
            if (
                imported
                and imported.role == _role()
                and imported.is_for(session.current_instance())
            ):
                imported.show(_read)
                done_button(_PLACE, _IMPORTED, imported)
        _inputs()
