"""What a user sees of a table's reading, and can correct: the heading row and the columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from wheelsep.formats.checks import shown
from wheelsep.formats.tables.rows import TextRow
from wheelsep.model.errors import InputError

ROLES = ("endpoint", "vertex", "value", "weight", "ignored")
_PREVIEW_ROWS = 12


class TablePreview(NamedTuple):
    """A table's first rows, the role of each column, and the heading's line (0 for none).

    A graph's table has a `format`, and a workbook's is one `sheet` of its `sheets`.
    """

    rows: list[TextRow]
    columns: tuple[str, ...]
    heading_row: int
    format: str = ""
    sheet: str = ""
    sheets: tuple[str, ...] = ()


class TableError(InputError):
    """A table that was not read. `preview` holds the best guess, for the user to correct."""

    def __init__(self, cause: str, line: int | None, preview: TablePreview | None = None) -> None:
        super().__init__(cause, line)
        self.preview = preview


def preview(
    rows: list[TextRow], heading: TextRow | None, roles: dict[int, str], format: str = ""
) -> TablePreview:
    """The first rows, with the heading's cells above the columns that they belong to."""
    line = heading.line if heading else 0
    first = [heading if heading and row.line == line else row for row in rows[:_PREVIEW_ROWS]]
    width = max((len(row.cells) for row in first), default=0)
    return TablePreview(first, tuple(roles.get(c, "ignored") for c in range(width)), line, format)


def chosen_roles(columns: Sequence[str], width: int) -> dict[int, str]:
    """The columns that are not ignored, from a list of roles or one text with commas."""
    words = columns.split(",") if isinstance(columns, str) else map(str, columns)
    roles = dict(enumerate(word.strip().lower() for word in words))
    roles = {c: role for c, role in roles.items() if role not in ("", "-", "ignored")}
    for c, role in roles.items():
        if role not in ROLES:
            raise InputError(f"a column's role is one of {', '.join(ROLES)}, not {shown(role)}")
        if c >= width:
            raise InputError(f"the table has no column {c + 1} to be the {role}")
    return roles


def column_words(columns: Sequence[int], headings: Sequence[str]) -> str:
    """Columns in a note: by their headings if all have one, else by their numbers."""
    names = ["".join(headings[c : c + 1]) for c in columns]
    words = map(shown, names) if all(names) else (str(c + 1) for c in columns)
    return f"column{'s' * (len(columns) > 1)} {' and '.join(words)}"


def from_heading(text: str, heading_row: int | None) -> str:
    """The text with the lines above the chosen heading left blank."""
    if not heading_row:
        return text
    parts = text.split("\n", max(0, min(heading_row - 1, len(text))))
    if len(parts) != heading_row or not re.match(r"[^\n]*\w", parts[-1]):
        raise InputError(f"the table has no heading on line {heading_row}")
    return "\n" * (heading_row - 1) + parts[-1].removeprefix("# ")
