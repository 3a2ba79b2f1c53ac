"""Edge lists and tables: one edge a row, perhaps under a title, a heading or a size line."""

from __future__ import annotations

import re
from collections.abc import Hashable
from decimal import Decimal

import numpy as np

from wheelsep.formats.canonical import typed_names
from wheelsep.formats.checks import at_line, counted, shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.formats.tables.headings import AS_DATA, AS_HEADER, Heading, find_heading
from wheelsep.formats.tables.rows import Row, Table, is_number
from wheelsep.model.errors import InputError
from wheelsep.model.instance import name_some
from wheelsep.model.limits import MAX_VERTICES

_WHOLE_DECIMAL = re.compile(r"-?\d{1,15}[.,]\d{0,30}(?:e[+-]?\d\d?)?", re.I | re.ASCII)
_INTERACTION = re.compile(r"(.+?) \([^()]*\) (.+)")
_KONECT_BIPARTITE = re.compile(r"\s*%\s*bip\b", re.I)


def read_edge_list(text: str, options: Options) -> Draft:
    table = Table(text)
    if not table.sample:
        raise InputError("the file has comments only, and no edges")
    heading = find_heading(table, options.header)
    may_have_size = options.header is not False and not heading.names
    size_rows = _size_rows(table.sample[heading.rows :]) if may_have_size else []
    bipartite = bool(_KONECT_BIPARTITE.match(text))
    if bipartite:
        size_rows = []
    draft = _read_rows(table, heading, heading.rows + len(size_rows), bipartite)
    if size_rows and not _apply_size(draft, size_rows, table, options.header):
        draft = _put_back(draft, size_rows, options.header and not heading.rows)
    if not draft.listed_edges and options.format is None and not size_rows:
        raise InputError(
            "found no edge; write two vertex names a line, or choose the format 'edgelist' "
            "if these are vertices without edges",
            table.sample[0].line,
        )
    if options.header is None and not heading.names:
        _note_doubtful_first_edge(draft, table.sample[heading.rows :])
    for line, content in table.doubtful_comments()[:3]:
        if line > table.sample[0].line or content[1].isdigit():
            draft.notes.append(
                f"Skipped line {line}, {shown(content)}, as a comment. "
                "If it is an edge, put the name in double quotes."
            )
    return draft


def _read_rows(table: Table, heading: Heading, skip: int, bipartite: bool) -> Draft:
    draft = Draft(sort_numbers=True, notes=list(heading.notes))
    vertex, join, (a, b) = draft.vertex, draft.join, heading.columns
    aligned = table.delimiter == "\t" and not heading.names
    lone: dict[str, None] = {}
    widest = 0
    for line, cells in table.rows(skip):
        if aligned and "" in cells:
            cells = [cell for cell in cells if cell]
        widest = max(widest, len(cells))
        u, v = cells[a] if a < len(cells) else "", cells[b] if b < len(cells) else ""
        if cells == heading.names:  # files joined end to end repeat their heading
            continue
        if a == b:
            u, v = _interaction(u, line)
        if u and v:
            join(*((vertex("L" + u), vertex("R" + v)) if bipartite else (vertex(u), vertex(v))))
        elif not (u or v):
            raise InputError("the row names no vertex", line)
        elif len(lone) <= MAX_VERTICES:
            lone[u or v] = None
    _add_lone_cells(draft, list(lone))
    if bipartite:
        draft.notes.append("The graph is bipartite, so its two sides are named L… and R….")
    if widest > 2 and a != b:
        used = [shown(heading.names[c]) if heading.names else str(c + 1) for c in (a, b)]
        draft.notes.append(f"Read the edges from columns {used[0]} and {used[1]} of {widest}.")
    _merge_whole_decimals(draft)
    return draft


def _interaction(cell: str, line: int) -> tuple[str, str]:
    if len(cell) < 3_000 and (match := _INTERACTION.fullmatch(cell)):
        return match[1], match[2]
    raise InputError(f"{shown(cell)} is not of the form 'a (interacts with) b'", line)


def _add_lone_cells(draft: Draft, cells: list[str]) -> None:
    """A row of one cell is a vertex, or an edge that was typed with another separator."""
    marks = set(" \t,;").difference(*map(str, draft.ids)) if cells else set()
    alone = []
    for cell in cells:
        ends = re.split(r"[\s,;]+", cell, maxsplit=2)
        familiar = any(end in draft.ids or is_number(end) for end in ends)
        if len(ends) == 2 and all(ends) and familiar and marks.intersection(cell):
            draft.join(draft.vertex(ends[0]), draft.vertex(ends[1]))
        elif cell not in draft.ids:
            draft.vertex(cell)
            alone.append(cell)
    if alone:
        draft.notes.append(f"Read rows with one name as isolated vertices: {name_some(alone)}.")


def _merge_whole_decimals(draft: Draft) -> None:
    """NumPy and pandas write the vertex 3 as 3.000e+00 or 3.0."""
    names = []
    for key in map(str, draft.ids):
        if _WHOLE_DECIMAL.fullmatch(key):
            value = Decimal(key.replace(",", "."))
            if value != value.to_integral_value():
                return
            key = str(int(value))
        elif not key.removeprefix("-").isdecimal():
            return
        names.append(key)
    if names != list(draft.ids):
        _rename(draft, names, {})


def _rename(draft: Draft, names: list[str], ids: dict[Hashable, int]) -> None:
    """Give each vertex its new name, among the vertices that `ids` already has."""
    draft.ids = ids
    places = np.array([draft.vertex(name) for name in names], np.intc)
    ends = np.frombuffer(draft.ends, np.intc)
    ends[:] = places[ends]


def _size_rows(rows: list[Row]) -> list[Row]:
    """The leading rows, if they have the shape `n m`, `n n m`, `n`, or `n` above `m`."""
    if not rows or not all(re.fullmatch(r"[0-9]{1,18}", cell) for cell in rows[0].cells):
        return []
    first, widths = rows[0].cells, [len(row.cells) for row in rows[:3]]
    if widths[:2] == [1, 1]:
        is_count = re.fullmatch(r"[0-9]{1,18}", rows[1].cells[0])
        return rows[:2] if is_count and widths[2:] > [1] else []
    return rows[:1] if len(first) <= 2 or (len(first) == 3 and first[0] == first[1]) else []


def _apply_size(draft: Draft, rows: list[Row], table: Table, header: bool | None) -> bool:
    """Take the rows as a size line if the rest of the file bears that out."""
    numbers = [int(cell) for row in rows for cell in row.cells]
    n, m, listed = numbers[0], numbers[-1] if len(numbers) > 1 else None, draft.listed_edges
    names = typed_names([str(key) for key in draft.ids])
    integers = [name for name in names if isinstance(name, int)]
    first = 0 if 0 in integers else 1
    if len(names) > n or not all(first <= v < first + n for v in integers):
        return False
    text, line = shown(" ".join(map(str, numbers))), rows[0].line
    agrees = m is None or listed in (m, 2 * m)
    if not listed and m != 0 and not header:
        return False
    if m is not None and listed == 2 * m and not draft.is_symmetric():
        agrees = False
    if not agrees and not header and not _stands_out(rows, table, names):
        if m is None or len(rows) > 1 or m <= n + 1 or listed < 3 or 2 * len(names) <= n:
            return False
        if abs(m - listed) > max(1, m // 10):
            raise InputError(
                f"{text} looks like the numbers of vertices and edges, but {listed:,} edges "
                f"follow; if it is no edge, {AS_HEADER}, and if it is one, {AS_DATA}",
                line,
            )
    if integers or not names:
        try:
            with at_line(line):
                ids = Draft.numbered(n, first).ids
        except InputError as error:
            raise InputError(f"{error.cause}; if {text} is an edge, {AS_DATA}", line) from None
        draft.notes = [note for note in draft.notes if "isolated" not in note]
        _rename(draft, [str(name) for name in names], {str(v): i for v, i in ids.items()})
    elif len(names) < n:
        draft.notes.append(f"Line {line} counts {n:,} vertices, but only {len(names):,} are named.")
    size = counted(n, "vertex", "vertices") + ("" if m is None else f" and {counted(m, 'edge')}")
    found = "" if agrees else f", though the file lists {listed:,}"
    way_out = "" if header else f" If it is data, {AS_DATA}."
    draft.notes.insert(0, f"Read line {line} as the size, {size}{found}.{way_out}")
    return True


def _stands_out(rows: list[Row], table: Table, names: list[Hashable]) -> bool:
    """Numbers above named vertices, or a row of a width that no edge has."""
    widths = {len(row.cells) for row in table.sample if row.line > rows[-1].line}
    is_odd = len(rows) == 1 and len(rows[0].cells) not in widths and len(widths) == 1
    return is_odd or not any(str(name).isdigit() for name in names)


def _put_back(draft: Draft, rows: list[Row], skip: bool | None) -> Draft:
    """The rows were no size line: they are a heading if the user says so, else data."""
    if not skip:
        cells = [row.cells[:2] for row in rows]
        first = dict.fromkeys(cell for pair in cells for cell in pair)
        _rename(draft, [str(key) for key in draft.ids], {key: i for i, key in enumerate(first)})
        for pair in cells:
            if len(pair) == 2:
                draft.join(draft.vertex(pair[0]), draft.vertex(pair[1]))
    return draft


def _note_doubtful_first_edge(draft: Draft, rows: list[Row]) -> None:
    """Two words that never recur may be a heading that we do not know."""
    ends = rows[0].cells[:2] if rows else []
    if len(rows) < 3 or len(ends) < 2 or any(is_number(end) or len(end) < 2 for end in ends):
        return
    places = [draft.ids.get(end, -1) for end in ends]
    if np.isin(np.frombuffer(draft.ends, np.intc), places).sum() == 2:
        draft.notes.append(
            f"Read line {rows[0].line}, {shown(' '.join(ends))}, as an edge. "
            f"If it is a heading, {AS_HEADER}."
        )
