"""The control that reads x̄ or the weights from a file or a pasted text."""

from __future__ import annotations

from typing import Literal

import streamlit as st

from wheelsep.ui.editor.actions import control, show_problem
from wheelsep.ui.state import session
from wheelsep.ui.widgets.table_import import done_button
from wheelsep.ui.widgets.value_import import FILE_LABEL, PASTE_LABEL, PASTED, ImportedValues
from wheelsep.ui.work.changes import with_point, with_weights

_PLACE, _TARGET, _FILES = "editor-values", "editor-target", "editor-files-read"
_IMPORTED = "editor-values-imported"
_POINT, _WEIGHTS = "The point x̄", "The weights"


def _file_key() -> str:
    return f"editor-values-file-{st.session_state.get(_FILES, 0)}"


def _role() -> Literal["value", "weight"]:
    return "value" if st.session_state[_TARGET] == _POINT else "weight"


@control(_PLACE)
def _apply() -> None:
    imported: ImportedValues = st.session_state[_IMPORTED]
    if (values := imported.read(session.current_instance())) is None:
        return
    what, setter = ("x̄", with_point) if imported.role == "value" else ("weights", with_weights)
    label = f"Read {what} from {imported.name}"
    session.change(label, lambda old: setter(old, values, imported.origin))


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


def _inputs() -> None:
    with (
        st.form("editor-values-form", border=False),
        st.container(horizontal=True, vertical_alignment="bottom", width=440),
    ):
        st.text_area(PASTE_LABEL, key="editor-values-text", height=90, placeholder="a 1/3\nb 0.4")
        st.form_submit_button("Read", on_click=_take_text)
    st.file_uploader(FILE_LABEL, key=_file_key(), on_change=_take_file, width=440)
    show_problem(_PLACE)


def values_button(look: Literal["secondary", "tertiary"] = "secondary") -> None:
    """A button that folds out a box and an uploader, and shows how a table was read."""
    with st.popover(
        "Import values", type=look, icon=":material/table_view:", key=_PLACE, on_change="rerun"
    ):
        st.radio("Read", [_POINT, _WEIGHTS], horizontal=True, key=_TARGET)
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
