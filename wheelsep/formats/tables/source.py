"""The text that the readings judge, and what they can say of it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from wheelsep.formats.advice import Advice
from wheelsep.formats.decoding import extension
from wheelsep.formats.options import Options
from wheelsep.formats.tables.choices import TablePreview, from_heading, preview
from wheelsep.formats.tables.headings import Heading, find_heading
from wheelsep.formats.tables.rows import TextRow, TextTable, column

Rows = list[list[str]]
_MOST_TYPED = 2_000_000
_WRAPPER = re.compile(
    r"\A\s*+(?:\w++(?:\(G\))?\s*+=(?!>)\s*+)?"
    r"(?:(?:\w++\.)?(?:Graph|array|tensor|\w*Edge\w*View|add_edges_from)(?=[(\[]))?"
    r"|,\s*+\{(?:'[^{}]*+)?\}(?=\))|\b(?:Und|D)irectedEdge(?=\[)|\bList(?=\[)"
    r"|(?m:^\[\d++\] (?=.*-[->]))|\A\+ \d++/\d++ edges?\b.*\n"  # R's igraph
    r"|(?m:^(?:[-*•]|\d++[.)]) (?=\w[\w ]*+[-–<→↔]))"  # items of a list
)


class Rewritten(NamedTuple):
    """The text fits, and means these plain rows. Without a `format`, they have yet to show it."""

    rows: Rows
    format: str | None
    note: str = ""


class Doubt(NamedTuple):
    """The text fits what is no graph, or two graphs. `place` is a line, or a name on it."""

    cause: str
    place: int | str | None = None


Verdict = Rewritten | Doubt | str | bool | None


def rows_text(rows: Rows) -> str:
    """A text that splits into exactly these rows."""
    quoted = (('"' + cell.replace('"', '""') + '"' for cell in row) for row in rows)
    return "sep=\t\n" + "\n".join("\t".join(row) for row in quoted)


@dataclass
class Source:
    """A text, its file's name and the user's options. `format` is set once it is known.

    `original` is the file's own text, if a reading has rewritten it.
    """

    text: str
    name: str
    options: Options
    format: str | None = None
    original: str = ""
    matrix_heading: TextRow | None = None

    @property
    def header(self) -> bool | None:
        """Whether the first row is a heading or a size line; None leaves it open."""
        line = self.options.heading_row
        if line is None and self.options.header is None and extension(self.name) == "ncol":
            return False
        return self.options.header if line is None else line > 0

    @property
    def advice(self) -> Advice:
        """The words for the choices that the user has."""
        return self.options.advice

    @property
    def is_guessed(self) -> bool:
        """Whether the user has chosen neither a format nor the columns."""
        return self.options.format is None and self.options.columns is None

    @cached_property
    def typed(self) -> str:
        """The lines without margins and comments; empty for long text, and for plain rows."""
        is_plain = re.match(r"(?:#.*+\n)*+(?:[\w.\"]++[\t ,;|][\w\t .,;|\"]++\n){500}", self.text)
        if is_plain or self.text.startswith("sep=") or len(self.text) > _MOST_TYPED:
            return ""
        lines = filter(None, map(str.strip, self.text.split("\n")))
        return "\n".join(line for line in lines if not re.match(r"[#%](\s|$)", line))

    @cached_property
    def notation(self) -> str:
        """The typed text without a program's wrappers, such as `Graph[…]`, or data on edges."""
        return _WRAPPER.sub("", re.sub(r"\\\[(?:Und|D)irectedEdge\]", "<->", self.typed))

    @cached_property
    def table(self) -> TextTable:
        """The rows, from the heading on if the user has chosen one."""
        return TextTable(from_heading(self.text, self.options.heading_row))

    @cached_property
    def heading(self) -> Heading:
        """What stands above the edges, and their columns, if this is a table of edges."""
        return find_heading(self.table, replace(self.options, header=self.header))

    @cached_property
    def body(self) -> list[TextRow]:
        """The first few hundred rows below the heading and the size line."""
        return self.table.sample[self.heading.rows + len(self.heading.size) :]

    @cached_property
    def columns(self) -> list[list[str]]:
        """The first cells of the would-be endpoints, and of the column after them."""
        rows = [row for row in self.table.sample[self.heading.rows :] if len(row.cells) > 1]
        return [column(rows, c) for c in (*self.heading.ends, self.heading.ends[1] + 1)]

    def preview(self, format: str) -> TablePreview | None:
        """What the user sees of the table as it was read, unless it was rewritten."""
        if self.original:
            return None
        chosen = self.table.sample[:1] if self.options.heading_row else []
        found = self.heading if format == "edgelist" else Heading()
        heading = TextRow(found.line, found.names) if found.names else self.matrix_heading
        rows = (TextTable(self.text) if chosen else self.table).sample
        return preview(rows, heading or next(iter(chosen), None), found.roles, format)

    def rewritten(self, found: Rewritten) -> Source:
        """The rows as a new source. A chosen format holds, unless it would lose neighbours."""
        keeps = self.format and (self.format, found.format) != ("edgelist", "adjlist")
        header, advice = found.rows[0][0] == "", self.advice.without_columns()
        options = replace(self.options, header=header, heading_row=None, advice=advice)
        format = self.format if keeps else found.format
        return Source(rows_text(found.rows), "", options, format, self.original or self.text)

    def line_in_file(self, place: int | str | None) -> int:
        """The file's line for a row that may have been rewritten, for a name, or else the first."""
        sample = self.table.sample[self.heading.rows * (place is None) :]
        row = next((row for row in sample if place in (None, row.line, *row.cells)), None)
        if row and not self.original:
            return row.line
        if not row and not isinstance(place, str):
            return place or 1
        name = max(row.cells, key=len) if row and not isinstance(place, str) else str(place)
        text = self.original or self.text
        found = re.search(rf"(?<!\w){re.escape(name[:1_000])}(?!\w)", text)
        return text.count("\n", 0, found.start() if found else 0) + 1
