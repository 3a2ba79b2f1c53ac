"""The first rows of an opened or pasted table, where a click changes a role or the heading row."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from wheelsep.formats.advice import Advice
from wheelsep.formats.mip.relaxed import RelaxedProgramError
from wheelsep.formats.read import FORMATS
from wheelsep.formats.tables.choices import TableError, TablePreview
from wheelsep.formats.tables.rows import TextRow
from wheelsep.model.errors import InputError
from wheelsep.ui.widgets.markdown import escaped

EDGE_ROLES = ("endpoint", "weight", "ignored")
_SHEET, _AS_BINARY = "Sheet", "Count the 0–1 columns as binary"
_LAYOUTS = {"edgelist": "Edges", "adjlist": "Neighbours", "matrix": "Matrix"}
_MEANINGS = {
    "adjlist": "Each row holds a vertex, then its neighbours.",
    "matrix": "Each entry other than 0 is an edge.",
    "sif": "Each row holds a vertex, a kind of link, then its neighbours.",
}
_DATA_ROWS, _MOST_COLUMNS = 4, 30
_WIDTH, _LINE_WIDTH, _CELL_WIDTH = 600, 84, 104
_STYLE = f"""<style>
[class*="st-key-table-grid"] {{ overflow-x: auto; }}
[class*="st-key-table-grid"] > * {{ min-width: max-content; }}
[class*="st-key-table-grid"] button {{ min-height: 26px; padding: 0; }}
.table-row {{ display: flex; font-size: 14px; line-height: 26px; }}
.table-row span {{ flex: none; width: {_CELL_WIDTH}px; padding: 0 6px; overflow: hidden;
  white-space: nowrap; text-overflow: ellipsis; border: 1px solid #8884; margin-bottom: -1px; }}
.table-row .endpoint, .table-row .vertex {{ background: #0072b230; }}
.table-row .value, .table-row .weight {{ background: #e69f0038; }}
.table-row .ignored, .table-row.skipped {{ opacity: 0.65; }}
.table-row.heading {{ font-weight: 700; }}
.table-row.skipped span {{ background: none; text-decoration: line-through; }}
</style>"""


def _graph_advice(place: str) -> Advice:
    """A note is read beside the graph, so it also names the button that folds out the control."""
    header = f"set “Header: the first row is” to “{{}}” under “{place}”"
    return Advice(
        format=f"set “Format” to {{names}} under “{place}”",
        format_name=lambda name: f"“{FORMATS[name]}”",
        as_header=header.format("A heading or size line"),
        as_data=header.format("Data"),
        endpoints=f"mark two columns as “endpoint” under “{place}”",
        weight_column=f"mark its column as “weight” under “{place}”",
        encoding=f"choose another “Encoding” under “{place}”",
        assume_binary=f"the button “{_AS_BINARY}”",
        this_graph="graph {number}",
        other_graph="so set “Graph number” to at most {count}",
    )


# What the readers' notes and refusals call the controls in each of the three places of import.
UPLOAD_ADVICE = _graph_advice("Open file")
PASTE_ADVICE = _graph_advice("Type or paste")
VALUES_ADVICE = Advice(
    one_column="mark one column as “{role}”",
    one_sheet=f"choose one under “{_SHEET}”",
    encoding="save the file as UTF-8",
    attribute="in the file, rename one of {names} to {usual!r}",
    this_graph="graph {number}",
)


@dataclass(eq=False)
class Imported:
    """A file or a pasted text, the user's choices for reading it, and what came of them."""

    name: str
    data: bytes | str
    options: dict[str, Any] = field(default_factory=dict)
    table: TablePreview | None = None
    problem: str = ""
    is_relaxed: bool = False  # whether the last refusal was of a program without binary columns
    name_columns: int = 1  # several, once the table was seen to spell tuples
    key: str = field(default_factory=lambda: secrets.token_hex(4))

    def refuse(self, error: InputError) -> None:
        """Keep the cause. A choice that spoils the preview leaves the last one, to undo it."""
        self.problem, self.is_relaxed = str(error), isinstance(error, RelaxedProgramError)
        self.table = (error.preview if isinstance(error, TableError) else None) or self.table


def with_role(columns: Sequence[str], c: int, role: str, name_columns: int = 1) -> list[str]:
    """The roles once column c has this one. If it is taken, its first holder gets c's old role."""
    roles = list(columns)
    holders = [other for other, held in enumerate(roles) if held == role and other != c]
    if role != "ignored" and len(holders) >= {"endpoint": 2, "vertex": name_columns}.get(role, 1):
        roles[holders[0]] = roles[c]
    roles[c] = role
    return roles


def table_choices(imported: Imported, roles: Sequence[str], reread: Callable[[], None]) -> None:
    """Show the refusal, if any, and the table. Each click sets an option and calls `reread`."""

    drawn = imported.key

    def choose(**options: object) -> None:
        if imported.key != drawn:  # the browser may send a replaced widget's value once more
            return
        imported.options.update(options)
        imported.key = secrets.token_hex(4)  # the widgets start again from the new reading
        reread()

    if imported.problem:
        problem = escaped(f"Could not read {imported.name}: {imported.problem}".rstrip("."))
        st.error(f"{problem}. Your work is unchanged.", icon=":material/error:", width=_WIDTH)
    if imported.problem and imported.is_relaxed:
        binary = partial(choose, assume_binary=True)
        st.button(_AS_BINARY, f"table-binary-{imported.key}", on_click=binary)
    if (table := imported.table) is None:
        return
    imported.name_columns = max(imported.name_columns, table.columns.count("vertex"))
    _sheets_and_layouts(table, imported, choose)
    if table.rows:
        _grid(table, () if table.format in _MEANINGS else roles, imported, choose)


def done_button(popover: str, kept: str, imported: Imported) -> None:
    """Under a table that was read: closes the popover, and forgets the import under `kept`."""

    def close() -> None:
        st.session_state[popover] = False
        st.session_state.pop(kept, None)
        imported.key = ""

    if imported.table and not imported.problem:
        st.button("Done", f"{popover}-done", type="primary", on_click=close)


def _sheets_and_layouts(
    table: TablePreview, imported: Imported, choose: Callable[..., None]
) -> None:
    key = imported.key
    state, sheet, layout = st.session_state, f"table-sheet-{key}", f"table-layout-{key}"
    if len(table.sheets) > 1:
        st.pills(
            _SHEET,
            table.sheets[:50],
            default=table.sheet if table.sheet in table.sheets[:50] else None,
            format_func=escaped,
            key=sheet,
            on_change=lambda: choose(sheet=state[sheet], columns=None, heading_row=None),
            width=_WIDTH,
        )
    if table.format:
        row = st.container(horizontal=True, vertical_alignment="bottom", width=_WIDTH)
        row.segmented_control(
            "The rows hold",
            list(_LAYOUTS),
            default=table.format if table.format in _LAYOUTS else None,
            format_func=_LAYOUTS.__getitem__,
            key=layout,
            on_change=lambda: choose(format=state[layout] or table.format, columns=None),
        )
        if imported.problem and table.format == "edgelist" and not imported.options.get("columns"):
            as_shown = partial(choose, columns=table.columns)
            row.button("Read it as shown", f"table-as-shown-{key}", on_click=as_shown)


def _grid(
    table: TablePreview, roles: Sequence[str], imported: Imported, choose: Callable[..., None]
) -> None:
    key = imported.key

    def change(c: int) -> None:
        role = st.session_state[f"table-role-{key}-{c}"]
        columns = with_role(table.columns, c, role, imported.name_columns)
        choose(columns=columns, **({"format": None} if table.format else {}))

    st.html(_STYLE)
    with st.container(key=f"table-grid-{key}", gap=None, width=_WIDTH):
        with st.container(horizontal=True, gap=None, wrap=False):
            st.space(_LINE_WIDTH)
            for c, role in enumerate(table.columns[:_MOST_COLUMNS] if roles else ()):
                st.radio(
                    f"Column {c + 1}",
                    roles,
                    roles.index(role if role in roles else "ignored"),
                    key=f"table-role-{key}-{c}",
                    on_change=change,
                    args=(c,),
                    width=_CELL_WIDTH,
                )
        above = sum(row.line <= table.heading_row for row in table.rows)
        for row in table.rows[: above + _DATA_ROWS]:
            _row(table, row, bool(roles), key, choose)
    weight = " A weight of 0 means no edge." * (roles == EDGE_ROLES)
    hint = "Click a line's number to make it the heading, or the heading to make it data."
    more = f" Scroll sideways for more of the {n} columns." if (n := len(table.columns)) > 5 else ""
    st.caption(f"{_MEANINGS.get(table.format, '')} {hint}{weight}{more}", width=_WIDTH)


def _row(
    table: TablePreview, row: TextRow, has_roles: bool, key: str, choose: Callable[..., None]
) -> None:
    is_heading = row.line == table.heading_row
    kind = "heading" if is_heading else "skipped" if row.line < table.heading_row else ""
    cells = zip([*row.cells, *[""] * _MOST_COLUMNS], table.columns[:_MOST_COLUMNS], strict=False)
    spans = (f'<span class="{role * has_roles}">{escape(cell[:80])}</span>' for cell, role in cells)
    with st.container(horizontal=True, gap=None, wrap=False, vertical_alignment="center"):
        st.button(
            "Heading" if is_heading else f"Line {row.line}",
            f"table-line-{key}-{row.line}",
            type="primary" if is_heading else "tertiary",
            on_click=choose,
            kwargs={"heading_row": 0 if is_heading else row.line},
            width=_LINE_WIDTH,
        )
        st.html(f'<div class="table-row {kind}">{"".join(spans)}</div>', width="content")
