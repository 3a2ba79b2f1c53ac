"""Opening a file. A file that cannot be read leaves the current work as it was.

Widgets only note what is wanted, and `finish_upload` does the reading. Streamlit drops a callback
that the user's next click interrupts, which would lose a file that takes some seconds to read.
"""

from __future__ import annotations

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from wheelsep.formats.read import FORMATS, Reading, read_source
from wheelsep.model.errors import InputError
from wheelsep.ui.state import jobs, session
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.table_import import EDGE_ROLES, UPLOAD_ADVICE, Imported, table_choices
from wheelsep.ui.work.readings import Readings

_KEY, _FILE = "wheelsep-upload", "upload-file"
_HEADERS = {True: "A heading or size line", False: "Data"}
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


@dataclass(eq=False)
class ImportedGraph(Imported):
    """A graph's file or text. It outlives its widget, to be read differently on another page."""

    waiting: bool = True
    graphs: int = 1
    attributes: tuple[str, ...] = ()
    readings: Readings = field(default_factory=Readings)

    def open(self, reading: Reading) -> None:
        """Show the graph that was read with the current options."""
        self.readings.open(session.work(), reading, self.name, self.options)
        self._show(reading)

    def follow_undo(self) -> None:
        """Set the options back to those of the reading that is open."""
        if undone := self.readings.undone_to(session.work()):
            reading, self.options = undone
            self.key = secrets.token_hex(4)  # The widgets start again.
            self._show(reading)

    def _show(self, reading: Reading) -> None:
        self.problem, self.table = "", reading.table
        self.graphs, self.attributes = reading.graphs, reading.attributes


def _take_file() -> None:
    if file := st.session_state.get(_FILE):
        st.session_state[_KEY] = ImportedGraph(file.name, file.getvalue())


def finish_upload() -> None:
    """Read a waiting file before the page is drawn. An interrupted run leaves it to the next."""
    upload: ImportedGraph | None = st.session_state.get(_KEY)
    if upload is None or not upload.waiting:
        return
    options = dict(upload.options)
    job: jobs.Job[Reading] = jobs.start_job(
        _KEY,
        (upload, options),
        lambda _: read_source(upload.data, upload.name, UPLOAD_ADVICE, **options),
    )
    with st.spinner(f"Reading {escaped(upload.name)}…", show_time=True):
        job.wait(None)
    try:
        reading = job.result()
    except InputError as error:
        upload.refuse(error)
    else:
        upload.open(reading)
    finally:
        upload.waiting = False
        jobs.forget_job(_KEY)


def _reading_options(upload: ImportedGraph) -> None:
    def bound(option: str, offset: int = 0) -> dict[str, Any]:
        key = f"upload-{upload.key}-{option}"

        def change() -> None:
            value = st.session_state[key]
            upload.options[option] = value - offset if offset else value
            if option == "format":
                upload.options["columns"] = None
            if option == "header":
                upload.options["heading_row"] = None
            upload.waiting = True

        return {"key": key, "on_change": change}

    def select(label: str, option: str, names: Mapping[Any, str]) -> None:
        values, chosen = list(names), upload.options.get(option)
        index = values.index(chosen) if chosen in names else None
        st.selectbox(label, values, index, names.__getitem__, placeholder="Detect", **bound(option))

    if upload.graphs > 1:
        number = min(upload.options.get("index", 0) + 1, upload.graphs)
        label = f"Graph number, of {upload.graphs:,}"
        st.number_input(label, 1, upload.graphs, number, **bound("index", offset=1))
    st.checkbox(
        "Take the complement",
        upload.options.get("complement", False),
        help="For clique benchmarks: a clique is a stable set of the complement.",
        **bound("complement"),
    )
    with st.expander(
        "Format, header and encoding", expanded=bool(upload.problem) and not upload.table
    ):
        select("Format", "format", FORMATS)
        select("Header: the first row is", "header", _HEADERS)
        select("Encoding", "encoding", {name: name for name in _ENCODINGS})
        if attributes := {name: name for name in upload.attributes}:
            select("Vertex attribute for x̄", "point_attribute", attributes)
            select("Vertex attribute for the weights", "weight_attribute", attributes)


def upload_button() -> None:
    """A button that folds out the uploader, and the ways of reading the last file differently."""
    with st.popover("Open file", icon=":material/upload:"):
        label = "A graph or a binary program, in any common format"
        st.file_uploader(label, key=_FILE, on_change=_take_file, width=420)
        upload: ImportedGraph | None = st.session_state.get(_KEY)
        if upload is None:
            return
        upload.follow_undo()
        table_choices(upload, EDGE_ROLES, lambda: setattr(upload, "waiting", True))
        st.caption(f"Other ways to read {escaped(upload.name)}:")
        _reading_options(upload)
