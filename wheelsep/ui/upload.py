"""Opening a file. A file that cannot be read leaves the current work as it was."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import streamlit as st

from wheelsep.formats.options import ReadOptions
from wheelsep.formats.read import FORMATS, Reading, read_source
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.ui import state
from wheelsep.ui.markdown import escaped

if TYPE_CHECKING:
    from streamlit.runtime.uploaded_file_manager import UploadedFile

_FILE, _OUTCOME, _PROBLEM = "upload-file", "upload-outcome", "upload-problem"
_HEADERS = {"Detect": None, "A heading or size line": True, "Data": False}
_ENCODINGS = (
    "utf-8",
    "utf-16",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp850",
    "mac-roman",
    "shift-jis",
    "gbk",
)
_OPTIONS = (
    "format",
    "index",
    "complement",
    "header",
    "encoding",
    "point_attribute",
    "weight_attribute",
)


def _options() -> ReadOptions:
    chosen = st.session_state
    return ReadOptions(
        format=chosen.get("upload-format"),
        index=chosen.get("upload-index", 1) - 1,
        complement=chosen.get("upload-complement", False),
        header=_HEADERS[chosen.get("upload-header", "Detect")],
        encoding=chosen.get("upload-encoding"),
        point_attribute=chosen.get("upload-point_attribute"),
        weight_attribute=chosen.get("upload-weight_attribute"),
    )


def as_opened(reading: Reading, name: str) -> Instance:
    """The instance with a title, and a first note that says how it was read."""
    instance = reading.instance
    note = f"Read {name} as {FORMATS[reading.format]}."
    return replace(instance, title=instance.title or name, notes=(note, *instance.notes))


def _read(on_open: Callable[[Instance], None], new_file: bool) -> None:
    if new_file:
        # Options that suited the last file would silently misread this one.
        for option in _OPTIONS:
            st.session_state.pop(f"upload-{option}", None)
        st.session_state.pop(_OUTCOME, None)
        st.session_state[_PROBLEM] = None
    file: UploadedFile | None = st.session_state.get(_FILE)
    if file is None:
        return
    try:
        reading = read_source(file.getvalue(), file.name, **_options())
    except InputError as error:
        st.session_state[_PROBLEM] = f"{file.name} was not opened: {error}."
        return
    st.session_state[_OUTCOME] = (reading.graphs, reading.attributes)
    st.session_state[_PROBLEM] = None
    on_open(as_opened(reading, file.name))


def _reading_options(reread: Callable[[], None]) -> None:
    graphs, attributes = st.session_state.get(_OUTCOME, (1, ()))
    if graphs > 1:
        st.number_input(
            f"Graph number, of {graphs:,}", 1, graphs, key="upload-index", on_change=reread
        )
    st.checkbox(
        "Take the complement",
        key="upload-complement",
        on_change=reread,
        help="For clique benchmarks: a clique is a stable set of the complement.",
    )

    def select(label: str, option: str, values: list[str], placeholder: str = "Detect") -> None:
        names = FORMATS if option == "format" else {}
        st.selectbox(
            label,
            values,
            index=None,
            format_func=lambda value: names.get(value, value),
            placeholder=placeholder,
            key=f"upload-{option}",
            on_change=reread,
        )

    with st.expander("Format, header and encoding", expanded=bool(st.session_state.get(_PROBLEM))):
        select("Format", "format", list(FORMATS))
        st.selectbox(
            "Header: the first row is", list(_HEADERS), key="upload-header", on_change=reread
        )
        select("Encoding", "encoding", list(_ENCODINGS))
        if attributes:
            select("Vertex attribute for x̄", "point_attribute", list(attributes))
            select("Vertex attribute for the weights", "weight_attribute", list(attributes))


def upload_button(on_open: Callable[[Instance], None] = state.set_instance) -> None:
    """A button that folds out the uploader, and the ways of reading the file differently."""
    with st.popover("Open file", icon=":material/upload:"):
        file = st.file_uploader(
            "A graph or a binary program, in any common format",
            key=_FILE,
            on_change=_read,
            args=(on_open, True),
            width=420,
        )
        if file is not None:
            if problem := st.session_state.get(_PROBLEM):
                st.error(escaped(problem) + " Your work is unchanged.", icon=":material/error:")
            _reading_options(lambda: _read(on_open, False))
