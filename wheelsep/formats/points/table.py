"""Tables of numbers for the vertices: a name and a value a row, or values in vertex order."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice

from wheelsep.formats.advice import Advice
from wheelsep.formats.checks import check_vertices, shown
from wheelsep.formats.points.columns import NAME_HEADING, Resolve, ValueColumns, joined_names
from wheelsep.formats.points.running import running_pairs, running_values, without_end_marks
from wheelsep.formats.points.variables import NamedValue
from wheelsep.formats.tables.choices import (
    TablePreview,
    chosen_roles,
    column_words,
    from_heading,
    preview,
)
from wheelsep.formats.tables.headings import MOST_TITLE_ROWS, skipped
from wheelsep.formats.tables.printed import unprinted
from wheelsep.formats.tables.rows import (
    MISSING,
    SPACES,
    TextRow,
    TextTable,
    column,
    is_counting,
    is_number,
    is_total,
)
from wheelsep.model.errors import InputError
from wheelsep.model.instance import name_some
from wheelsep.model.limits import MAX_VERTICES

_ASSIGNMENT = re.compile(r"^(.{0,999}?\S)[ \t]*+(?:=|:|->|→)[ \t]*+([^\s=:]++)[ \t]*+$", re.M)
_BRACKETED = re.compile(
    r"\s*+(?:\w++\s*+(?:=|<-)\s*+)?(?:\w++\((?=[\[{])|c(?=\())?[\[({](.*?)[\]})]\)?;?\s*+", re.S
)
_GROUP = re.compile(r"[(\[]((?:\([^()]*+\))?[^()\[\]]*+)[)\]][\s,]*+")
_SPACED_DIGITS = re.compile(r"\d++ [\d ]++")
_THOUSANDS = re.compile(r"\d{1,3}(?: \d{3})++")
_DECIMAL_COMMA = re.compile(r"[+-]?\d++(?:,\d++(?:e[+-]?\d++)?)?", re.I)


@dataclass
class ValueTable:
    """Reads the `role` "value" or "weight" for n vertices, from a column with one of `headings`.

    `resolve` gives the vertex of each name in a column, or None. That settles most of what a table
    leaves open. `seen` is the preview, as far as reading got.
    """

    n: int
    is_vertex: Callable[[str], bool]
    resolve: Resolve
    role: str
    headings: Sequence[str]
    notes: list[str]
    advice: Advice
    attribute: str | None = None
    columns: Sequence[str] | None = None
    heading_row: int | None = None
    seen: TablePreview | None = None

    def entries(self, text: str) -> list[NamedValue]:
        """The values, which have no names if they stand in vertex order."""
        plain = unprinted(text)
        table = self._table(from_heading(plain, self.heading_row))
        rows = list(islice(table.rows(), MAX_VERTICES + MOST_TITLE_ROWS + 2))
        check_vertices(len(rows) - MOST_TITLE_ROWS - 1)
        if rows[1:] and is_total(rows[-1].cells) and not self.is_vertex(rows[-1].cells[0]):
            self.notes.append(skipped(rows.pop(), "a row of totals"))
        start = self._first_data_row(rows) if self.heading_row is None else min(self.heading_row, 1)
        is_free = self.columns is None and not self.heading_row
        if is_free and (across := self._across(rows) or self._under_names(rows)):
            return across
        if not (body := rows[start:]):
            raise InputError("the file has no values, only comments or a heading")
        if table.delimiter == SPACES:
            body = [self._with_whole_name(row) for row in body]
        width = max(len(row.cells) for row in body)
        heading = rows[start - 1] if start and len(rows[start - 1].cells) >= width - 1 else None
        self.notes += [skipped(row) for row in rows[: start - bool(heading)]]
        if heading:
            heading = _spanning(heading, width, table)
        above = self._table(plain).sample[:MOST_TITLE_ROWS] if self.heading_row else rows[:start]
        first = [row for row in above if row.line < body[0].line] + body[:20]
        # A printed Series has no heading, but starts with its index all the same.
        names = heading.cells if heading else [""] * width * (plain != text and width == 2)
        roles = {} if self.columns is None else chosen_roles(self.columns, width)
        try:
            if self.columns is None:
                self._find_roles(roles, body, width, names)
            return _named(body, roles, self.role, self.advice)
        finally:
            self.seen = preview(first, heading, roles)

    def _table(self, text: str) -> TextTable:
        if pairs := running_pairs(text, self.n, self.resolve):
            return TextTable(pairs, "\t")
        if values := running_values(text, self.n, self.is_vertex, self.role):
            return TextTable(values, ";")
        text = without_end_marks(_one_a_line(text))
        marked = any(map(self.is_vertex, re.findall(r"^[#%][^\s,;]++", text[:100_000], re.M)))
        lines = [line for line in text[:100_000].split("\n") if line.strip()[:1] not in "#%"]
        if 2 * sum(bool(_ASSIGNMENT.match(line[:2_000])) for line in lines) > len(lines) > 0:
            first = [re.split(r"[\s,;]", line)[0] for line in lines[-3:]]
            if not all(self.is_vertex(word) and re.search("[:=]", word) for word in first):
                return TextTable(_ASSIGNMENT.sub(r"\1\t\2", text), "\t", marked)
        table = TextTable(text, None, marked)
        if table.delimiter == "," and self._is_decimal_column(table):
            self.notes.append("Read each line as one number with a decimal comma.")
            return TextTable(text, ";", marked)
        if table.delimiter == SPACES and "," in text:  # `vertex 1,0` beside `a 0,4`
            commas = TextTable(text, ",", marked)
            if all(self._is_named(row.cells) for row in commas.sample[-3:]):
                return commas
        return table

    def _is_named(self, cells: list[str]) -> bool:
        """Whether commas part a vertex from its value. In `0,2 0,4` they cut numbers in two."""
        is_cut = any(_SPACED_DIGITS.fullmatch(c) and not _THOUSANDS.fullmatch(c) for c in cells[1:])
        return len(cells) > 1 and self.is_vertex(cells[0]) and not is_cut

    def _is_decimal_column(self, table: TextTable) -> bool:
        """`0,5` is a vertex and its value, unless the would-be vertices are not the graph's."""
        rows = [row.cells for row in table.sample if is_number(row.cells[0])]
        if not rows or not all(_DECIMAL_COMMA.fullmatch(",".join(cells)) for cells in rows):
            return False
        headings = table.sample[: len(table.sample) - len(rows)]
        if any(len(row.cells) > 1 for row in headings[-1:]) or (len(rows) == 1 < self.n):
            return False
        named = {cells[0] for cells in rows if len(cells) == 2 and self.is_vertex(cells[0])}
        below_one = all(cells[0] == "0" or cells in (["1"], ["1", "0"]) for cells in rows)
        return len(named) < len(rows) and (below_one or 3 * len(named) < 2 * len(rows))

    def _across(self, rows: list[TextRow]) -> list[NamedValue]:
        """Values alone, in one row or running on over several."""
        words = [] if len(rows) != 2 else rows[0].cells
        is_titled = 0 < len(words) != self.n and not any(map(self.is_vertex, words))
        body = rows[is_titled and not any(map(is_number, words)) :]
        if len(body) > max(1, self.n // 2):
            return []
        entries = [NamedValue("", cell, line) for line, cells in body for cell in cells]
        starts = {*self.resolve(column(body, 0))} - {None}
        is_alone = len(rows) == 1 < len(entries) and not (len(entries) == 2 != self.n and starts)
        is_nameless = len(body) == 1 or len(starts) < len(body)
        is_flow = is_nameless and len(entries) == self.n > 2 * len(body)
        if (is_alone or is_flow) and all(is_number(entry.value) for entry in entries):
            return entries
        return []

    def _under_names(self, rows: list[TextRow]) -> list[NamedValue]:
        """Rows of values beneath rows of names, as R wraps a named vector."""
        if len(rows) % 2 or not rows or len(rows[0].cells) < 3:
            return []
        entries: list[NamedValue] = []
        for (_, names), (line, values) in zip(rows[::2], rows[1::2], strict=False):
            has_corner = not names[0] or NAME_HEADING.fullmatch(names[0].lower())
            names = names[bool(has_corner) and not self.is_vertex(names[0]) :]
            if len(values) - len(names) not in (0, 1) or not names:
                return []
            entries += map(NamedValue, names, values[-len(names) :], [line] * len(names))
        found = {*self.resolve([entry.name for entry in entries])} - {None}
        is_whole = len(found) == len(entries) > len(rows)
        return entries if is_whole and all(is_number(e.value) for e in entries) else []

    def _first_data_row(self, rows: list[TextRow]) -> int:
        widest = max((len(row.cells) for row in rows[len(rows) // 2 :]), default=0)

        def is_data(cells: list[str]) -> bool:
            if cells[0] == "" or MISSING.fullmatch(" ".join(cells)):
                return cells[0] != ""  # pandas' heading is `,0`
            numbers = any(map(is_number, cells)) and len(cells) <= widest
            return numbers or self.is_vertex(cells[0]) or self.is_vertex(" ".join(cells[:-1]))

        start = next((i for i, r in enumerate(rows[: MOST_TITLE_ROWS + 1]) if is_data(r.cells)), 0)
        # A row that looks like data is a heading if it leaves a row for each vertex below it.
        while start < min(len(rows) - max(self.n, 1), MOST_TITLE_ROWS):
            cells = rows[start].cells
            numbers = cells[bool(NAME_HEADING.fullmatch(cells[0].lower())) :]
            is_default = numbers[:1] == ["0"] and is_counting(numbers)
            if any(map(is_number, cells)) and cells != [str(self.n)] and not is_default:
                break
            start += 1
        return start

    def _with_whole_name(self, row: TextRow) -> TextRow:
        """Spaces part the cells, but may stand in a name too, also after a row number."""
        line, cells = row
        name, later = " ".join(cells[:-1]), " ".join(cells[1:-1])
        is_words = len(cells) > 2 and not any(map(is_number, (cells[0], cells[-2])))
        if self.is_vertex(name) or (is_words and not self.is_vertex(cells[0])):
            return TextRow(line, [name, cells[-1]])
        return TextRow(line, [cells[0], later, cells[-1]]) if self.is_vertex(later) else row

    def _find_roles(
        self, roles: dict[int, str], body: list[TextRow], width: int, names: list[str]
    ) -> None:
        """Fill in the roles one by one, so that a refusal's preview has those that are clear."""
        line, heading = body[0].line, [name.casefold() for name in names[:50]]
        if self.attribute and self.attribute.casefold() not in heading:
            offer = f"it has {name_some(names, 12) or 'no headings'}"
            raise InputError(f"the table has no column {shown(self.attribute)}; {offer}", line)
        if {"source", "target"} <= {*heading}:
            raise InputError("this is a table of edges, and not of the vertices' values", line)
        cells = [column(body, c) for c in range(min(width, 50))]
        columns = ValueColumns(heading or ["?"] * len(cells), cells, self.resolve, self.advice)
        value = columns.value([self.attribute.casefold()] if self.attribute else self.headings)
        if value is not None and columns.are_names(value, self.headings):
            raise InputError("the table has a column of vertices, but none of values", line)
        roles |= {} if value is None else {value: self.role}
        roles |= dict.fromkeys(naming := columns.names(value, line), "vertex")
        if naming and len(cells) > 2 and (columns.index or naming[1:]):
            self.notes.append(f"Took the vertices from {column_words(naming, names)}.")
        if value is None and len(numeric := columns.numeric(naming)) > 1:
            way_out = self.advice.one_column.format(role=self.role)
            way_out += f", or head it {shown(self.headings[0])}"
            raise InputError(f"the table has several columns of numbers; {way_out}", line)
        roles |= dict.fromkeys(numeric if value is None else (), self.role)


def _spanning(heading: TextRow, width: int, table: TextTable) -> TextRow:
    """A short heading lacks its first name, as in R, unless it shows that it lacks the last."""
    blanks = [""] * (width - len(heading.cells))
    text = table.text.split("\n", heading.line)[heading.line - 1].rstrip('" ')
    is_index_name = width == 2 and NAME_HEADING.fullmatch(heading.cells[0].lower())
    is_first = is_index_name or text.endswith(table.delimiter)
    return TextRow(heading.line, heading.cells + blanks if is_first else blanks + heading.cells)


def _one_a_line(text: str) -> str:
    """R's `[1] 0.5 0.4`, and values or pairs in brackets, rewritten with a line for each."""
    if re.match(r"\s*+\[1\] ", text):
        return "\n".join(re.sub(r"^ *+\[\d++\]", "", text, flags=re.M).split())
    if re.fullmatch(r"\s*+(?:\w++ ?[=:] ?[\d./]++(?:[,;] ?|\s*+$)){2,}+", text[:100_000]):
        return re.sub("[,;] ?", "\n", text)
    if len(text) > 20_000_000 or not (match := _BRACKETED.fullmatch(text)):
        return text
    if re.fullmatch(f"(?>{_GROUP.pattern})+", inner := match[1].strip()):
        groups = [
            re.sub(r",\s*+(?![^(]{0,99}\))", "\t", group.strip()) for group in _GROUP.findall(inner)
        ]
        return "\n".join(groups)
    between = (
        r",(?!\d++\s*+(?:,|$))(?![^(\[]{0,99}[)\]])" if re.search("[:=]", inner) else r"[,;\s]++"
    )
    return re.sub(between, "\n", inner.replace("`", ""))


def _named(
    body: list[TextRow], roles: dict[int, str], role: str, advice: Advice
) -> list[NamedValue]:
    vertex, own, value = ([c for c in roles if roles[c] == r] for r in ("vertex", role, "value"))
    if len(own or value) != 1:
        raise InputError(advice.one_column.format(role=role))
    names = joined_names([column(body, c) for c in vertex]) or [""] * len(body)
    if vertex and "" in names:
        raise InputError("the row has a value but no vertex", body[names.index("")].line)
    return list(map(NamedValue, names, column(body, (own or value)[0]), (r.line for r in body)))


def without_thousands(entries: Sequence[NamedValue]) -> list[NamedValue]:
    """The entries without thousands marks. The other numbers must show what 1,500 means."""
    unclear = [entry for entry in entries if re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", entry.value)]
    clear = {entry.value for entry in entries} - {entry.value for entry in unclear}
    marks = {_decimal_mark(value) for value in clear} - {""}
    commas = [entry for entry in unclear if "," in entry.value]
    if commas and len(marks) != 1:
        text = commas[0].value
        raise InputError(
            f"{shown(text)} is unclear; write {text.replace(',', '')} or {text.replace(',', '.')}",
            commas[0].line,
        )
    group = "[. ']" if marks == {","} else "[, ']"
    grouped = re.compile(rf"-?[1-9]\d{{0,2}}(?:{group}\d{{3}})++(?:[.,]\d++)?")
    return [
        entry._replace(value=re.sub(group, "", entry.value))
        if grouped.fullmatch(entry.value)
        else entry
        for entry in entries
    ]


def _decimal_mark(value: str) -> str:
    marks = re.findall("[.,]", value)
    if len(marks) > 1 and len(set(marks)) == 1:  # 1,000,000 shows the other mark to be decimal
        return "." if marks[0] == "," else ","
    return "".join(marks[-1:])
