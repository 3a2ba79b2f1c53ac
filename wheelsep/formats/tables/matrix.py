"""Adjacency matrices, with or without labels. Any nonzero entry is an edge."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from wheelsep.formats.checks import check_vertices, counted, shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.formats.tables.headings import MOST_TITLE_ROWS, named_heading, title_note
from wheelsep.formats.tables.rows import SPACES, Row, Table, is_number
from wheelsep.model.errors import InputError

_WORDS = {"": False, "false": False, "true": True}
_BITS = re.compile(r"[01]{3,}")


@dataclass(frozen=True)
class Shape:
    """`skip` rows come before the n rows of the matrix; the last of them may hold `labels`."""

    skip: int
    n: int
    labels: list[str] | None
    row_labels: bool


def read_matrix(text: str, options: Options) -> Draft:
    table = Table(text)
    shape = next(_shapes(table, options.header), None)
    if shape is None:
        raise _not_square(table)
    check_vertices(shape.n)
    draft = Draft.numbered(shape.n)
    draft.both_ways = True
    rows = (row for row in table.sample[: shape.skip - (shape.labels is not None)])
    draft.notes += [title_note(row) for row in rows if not all(map(is_number, row.cells))]
    row_names = []
    for i, row in enumerate(table.rows(shape.skip)):
        entries = _entries(row, shape)
        if len(entries) > shape.n or (len(entries) < shape.n and not _may_be_short(table)):
            size = counted(len(entries), "entry", "entries")
            raise InputError(f"the row has {size}, and the matrix has {shape.n} rows", row.line)
        row_names.append(row.cells[0])
        draft.join_many(i, _nonzero(entries, row.line))
    _label(draft, shape.labels, row_names if shape.row_labels else None)
    return draft


def is_matrix(table: Table, header: bool | None) -> bool:
    """Whether the table is better read as a matrix, perhaps a broken one, than as edges."""
    if named_heading(table) and not _has_matching_labels(table):
        return False
    shape = next(_shapes(table, header), None)
    if shape is None:
        return _is_broken_matrix(table)
    body = table.sample[shape.skip :]
    if shape.n > 4 or (_BITS.fullmatch(body[0].cells[0]) and len(body[0].cells) == 1):
        return True
    if shape.labels and shape.row_labels and (body[0].cells[0] in shape.labels):
        return not is_number(body[0].cells[0]) or _is_small_matrix(body, shape)
    return _is_small_matrix(body, shape)


def could_be_matrix(table: Table) -> bool:
    """A square of numbers that was read as edges deserves a note."""
    rows = table.sample
    return len(rows) > 1 and all(
        len(row.cells) == len(rows) and all(map(is_number, row.cells)) for row in rows
    )


@lru_cache(maxsize=1024)
def _is_edge(cell: str) -> bool | None:
    """None for a cell that is no matrix entry."""
    if not is_number(cell):
        return _WORDS.get(cell.lower())
    return any(digit in "123456789" for digit in re.split("[eE/]", cell)[0])


def _nonzero(entries: list[str], line: int) -> list[int]:
    places = [j for j, cell in enumerate(entries) if cell != "0"]
    meanings = [_is_edge(entries[j][:1_000]) for j in places]
    if None in meanings:
        cell = entries[places[meanings.index(None)]]
        raise InputError(f"the matrix entry {shown(cell)} is not a number", line)
    return [j for j, is_edge in zip(places, meanings, strict=True) if is_edge]


def _entries(row: Row, shape: Shape) -> list[str]:
    entries = row.cells[shape.row_labels :]
    return list(entries[0]) if len(entries) == 1 and len(entries[0]) == shape.n > 2 else entries


def _may_be_short(table: Table) -> bool:
    """A spreadsheet may leave zeros blank, and blank cells at the end of a row are cut off."""
    return table.delimiter != SPACES and any("" in row.cells[1:] for row in table.sample)


def _shapes(table: Table, header: bool | None) -> Iterator[Shape]:
    """The ways in which the table is square, beneath titles and a size line."""
    rows = table.sample
    widest = max((max(len(row.cells), len(row.cells[0])) for row in rows), default=0)
    if not table.complete and widest + MOST_TITLE_ROWS + 2 < len(rows):
        return
    total = len(rows) if table.complete else table.count_rows()
    for start, first in enumerate(rows[: MOST_TITLE_ROWS + 2]):
        n = total - start
        plain = [Shape(start, n, None, False), Shape(start, n, None, True)]
        labels = first.cells[-(n - 1) :]
        fits = n > 1 and len(first.cells) in (n - 1, n) and len(set(labels)) > (n - 1) // 2
        headed = [Shape(start + 1, n - 1, labels, True)] if fits else []
        if fits and len(first.cells) == n - 1:
            headed.append(Shape(start + 1, n - 1, labels, False))
        if header is not None:
            candidates = (headed + plain * (start > 0)) if header else plain
        else:
            candidates = headed[:1] + plain if _heads_rows(rows[start:]) else plain + headed
        yield from (shape for shape in candidates if _fits(table, shape))
        is_size = len(first.cells) <= 3 and first.cells[0] in (str(n - 1), str(n - 2))
        is_title = not any(map(is_number, first.cells[:1])) and len(first.cells) != n + 1
        if header is False or not (is_size or is_title):
            return


def _heads_rows(rows: list[Row]) -> bool:
    """Whether the first row lists the labels that start the other rows."""
    starts = [row.cells[0] for row in rows[1:]]
    return len(set(starts)) == len(starts) > 1 and set(starts) <= set(rows[0].cells)


def _has_matching_labels(table: Table) -> bool:
    return len(table.sample) > 2 and _heads_rows(table.sample) and all(
        _is_edge(cell[:1_000]) is not None for cell in table.sample[1].cells[1:]
    )  # fmt: skip


def _fits(table: Table, shape: Shape) -> bool:
    body = table.sample[shape.skip :]
    if not body:
        return False
    starts = [row.cells[0] for row in body]
    if shape.row_labels and ("" in starts or 2 * len(set(starts)) <= len(starts)):
        return False
    if shape.labels and all(map(is_number, shape.labels)) and len(set(shape.labels)) < shape.n:
        return False
    if shape.row_labels and all(map(is_number, starts)) and len(set(starts)) < len(starts):
        return False
    entries = [_entries(row, shape) for row in body[:50]]
    widths = {len(row) for row in entries}
    blanks = table.delimiter != SPACES and any("" in row for row in entries)
    reaches = shape.labels is not None or max(widths) == shape.n
    square = widths == {shape.n} or (blanks and reaches and max(widths) <= shape.n)
    return square and all(_is_edge(cell[:1_000]) is not None for row in entries for cell in row)


def _is_small_matrix(body: list[Row], shape: Shape) -> bool:
    """Up to four rows of numbers may just as well be edges with weights."""
    n = shape.n
    cells = [(_entries(row, shape) + [""] * n)[:n] for row in body]
    edge = [[_is_edge(cell) for cell in row] for row in cells]
    hollow = not any(edge[i][i] for i in range(n))
    symmetric = all(edge[i][j] == edge[j][i] for i in range(n) for j in range(i))
    bits = all(cell in ("0", "1", "") for row in cells for cell in row)
    if shape.labels or shape.row_labels:
        named = not is_number((shape.labels or body[0].cells)[0])
        return n > 1 and ((hollow and symmetric) or (named and n > 2 and (hollow or bits)))
    if n < 3:
        return (hollow and symmetric) or (n == 2 and bits)
    ends = [row[:2] for row in cells]
    numbered = all(re.fullmatch(r"\d+([.,]0*(e\+00)?)?", end) for pair in ends for end in pair)
    return hollow or bits or not numbered or (symmetric and any(u == v for u, v in ends))


def _is_broken_matrix(table: Table) -> bool:
    """Rows of mostly zeros and ones, which as an edge list would join only 0 and 1."""
    body = [row.cells for row in table.sample[1:50]]
    if len(body) < 2 or min(map(len, body)) < 2 or max(map(len, body)) < 3:
        return False
    if all(cell in ("0", "1") for cells in body for cell in cells):
        return len(body) > 2 or table.sample[0].cells[0] in ("0", "1")
    inner = [cell for cells in body for cell in cells[1:1_000]]
    zeros = sum(_is_edge(cell[:1_000]) is False for cell in inner if cell)
    mostly_bits = 10 * sum(cell in ("0", "1") for cell in inner) >= 8 * len(inner)
    second_is_zero = 3 * sum(_is_edge(cells[1][:1_000]) is False for cells in body) >= len(body)
    wide = min(map(len, body))
    return (wide > 3 and mostly_bits and zeros > 0) or (
        wide > 5 and second_is_zero and 3 * zeros > len(inner)
    )


def _not_square(table: Table) -> InputError:
    rows = table.sample
    if not rows:
        return InputError("the file has comments only, and no matrix")
    width = sorted(len(row.cells) for row in rows)[len(rows) // 2]
    for row in rows[1:]:
        if len(row.cells) != width:
            size = counted(len(row.cells), "entry", "entries")
            return InputError(f"the matrix row has {size}, and the others have {width}", row.line)
        if odd := [cell for cell in row.cells[1:] if _is_edge(cell[:1_000]) is None]:
            return InputError(f"the matrix entry {shown(odd[0])} is not a number", row.line)
    return InputError(
        f"an adjacency matrix is square, but this has {counted(table.count_rows(), 'row')} and "
        f"{counted(width, 'column')}; if the rows are edges, choose the format 'edgelist'"
    )


def _label(draft: Draft, columns: list[str] | None, rows: list[str] | None) -> None:
    """Name the vertices, and bring rows that stand in another order into that of the columns."""
    names = columns or rows
    if columns and rows and columns != rows:
        if sorted(columns) == sorted(rows) and len(set(rows)) == len(rows):
            place = {name: j for j, name in enumerate(columns)}
            for k in range(0, len(draft.ends), 2):
                draft.ends[k] = place[rows[draft.ends[k]]]
        elif _is_counting(columns) or list(map(_letters, columns)) == list(map(_letters, rows)):
            names = rows
        elif not _is_counting(rows):
            odd = next(row for row, column in zip(rows, columns, strict=True) if row != column)
            raise InputError(f"the row {shown(odd)} of the matrix has no column of that name")
    draft.labels = dict(enumerate(names or []))


def _is_counting(names: list[str]) -> bool:
    """0, 1, 2 or 1, 2, 3, or R's V1, V2, V3 and [,1], [,2], [,3]."""
    digits = [re.sub(r"^[VX]|[\[\],]", "", name) for name in names]
    return any(digits == [str(i + first) for i in range(len(names))] for first in (0, 1))


def _letters(name: str) -> str:
    """R writes the heading of the column `1 a` as `X1.a`."""
    return re.sub(r"^X(?=[\d.])|\W", "", name).casefold()
