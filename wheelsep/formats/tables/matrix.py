"""Adjacency matrices, among titles, a size line, labels and totals. A nonzero is an edge."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple, NoReturn

import numpy as np

from wheelsep.formats.canonical import whole_names
from wheelsep.formats.checks import shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.tables.headings import (
    INDEX_HEADING,
    MOST_TITLE_ROWS,
    could_be_title,
    known_heading,
    skipped,
)
from wheelsep.formats.tables.rows import TextRow, column, is_counting, is_number, meaning
from wheelsep.formats.tables.source import Rewritten, Source, Verdict
from wheelsep.model.errors import InputError
from wheelsep.model.instance import name_some
from wheelsep.model.wording import counted

_MARGIN = re.compile(r"(?:grand |row ?)?(?:total|sum)s?|summe|all|deg(?:ree)?|grad|weights?", re.I)
_DASHES = dict.fromkeys("-–—.·", False)
_MARKS = _DASHES | dict.fromkeys(["n", "no"], False) | dict.fromkeys([*"x×✓✔*•●y", "yes"], True)
_BITS = {"0", "1", "0.0", "1.0", ""}
_NO_COLUMN = "the row {} of the matrix has no column of that name"
_NO_ROW = "the column {} of the matrix has no row of that name"
_MOST_EXTRA_COLUMNS, _MOST_BLANK_CELLS, _SEEN = 3, 5_000_000, 50


class _Layout(NamedTuple):
    """The entries start after `skip` rows, the last of which may be a `heading`.

    The rows' labels stand in the column `side`, if that is not -1.
    """

    skip: int
    heading: list[str]
    side: int


def blank_zeros(source: Source) -> Verdict:
    """A spreadsheet's matrix without labels whose zeros are blank, whole rows of them too."""
    text, mark = source.text, source.text[:1]
    if source.header or mark not in (";", "\t", ",") or len(text) > _MOST_BLANK_CELLS:
        return None
    rows = [[cell.strip() for cell in line.split(mark)] for line in text.rstrip("\n").split("\n")]
    if any(len(row) != len(rows) or row[i] for i, row in enumerate(rows)):
        return None
    are_bits = _BITS.issuperset(cell for row in rows[1:] for cell in row[1:])
    is_labelled = len(set(rows[0])) == len(rows) > 2 and (are_bits or is_counting(rows[0][1:]))
    if is_labelled or not all(map(meaning, {cell for row in rows for cell in row if cell})):
        return None
    return Rewritten([[cell or "0" for cell in row] for row in rows], "matrix")


def is_labelled(source: Source) -> bool:
    """Whether the names of a heading also run down a column, beside entries."""
    return any(_labelled(source))


def is_square(source: Source) -> bool:
    """Whether the table is better read as a matrix, perhaps a broken one, than as edges."""
    rows, layout = source.table.sample, next(_squares(source), None)
    is_headed = source.header is not False and known_heading(source.table) is not None
    if layout is None:
        return not is_headed and _is_mostly_bits([row.cells for row in rows[1:_SEEN]])
    body = rows[layout.skip :][:_SEEN]
    n, first = len(body), layout.side + 1
    if not is_headed and (n > 4 or re.fullmatch("[01]{3,}", " ".join(body[0].cells))):
        return True
    # A few rows of numbers may just as well be edges with weights.
    cells = [(row.cells[first:] + [""] * n)[:n] for row in body]
    hollow = not any(meaning(cells[i][i]) for i in range(n))
    symmetric = all(cells[i][j] == cells[j][i] for i in range(n) for j in range(i))
    bits = all(map(_BITS.issuperset, cells))
    if layout.heading or first:
        is_named = not is_number((layout.heading or body[0].cells)[-bool(layout.heading)])
        return n > 1 and ((hollow and symmetric) or (n > 2 and is_named and (hollow or bits)))
    if n < 3:
        return n > 1 and ((hollow and symmetric) or bits)
    numbered = all(re.fullmatch(r"\d+([.,]0*(e\+00)?)?", end) for row in cells for end in row[:2])
    return hollow or bits or not numbered or (symmetric and any(r[0] == r[1] for r in cells))


def _tops(source: Source) -> Iterator[tuple[int, int]]:
    """Each place at which a matrix may start beneath titles and a size, and the rows from there."""
    table, rows = source.table, source.table.sample
    widest = max((max(len(row.cells), len(row.cells[0])) for row in rows), default=0)
    if not table.complete and widest + MOST_TITLE_ROWS + 2 < len(rows):
        return
    total = len(rows) if table.complete else table.count_rows()
    for at, (_, first) in enumerate(rows[: MOST_TITLE_ROWS + 2]):
        yield at, total - at
        is_size = len(first) <= 3 and first[0] in (str(total - at - 1), str(total - at - 2))
        if source.header is False or not (is_size or could_be_title(rows[at], rows[at + 1 :])):
            return


def _labelled(source: Source) -> Iterator[_Layout]:
    rows = source.table.sample
    for at, height in () if source.header is False else _tops(source):
        names, body = rows[at].cells, rows[at + 1 :]
        width = max((len(row.cells) for row in body), default=0)
        has_blanks = any("" in row.cells for row in body)
        is_listed = has_blanks and not is_number(names[0]) and names[0] in column(body, 0)
        # R leaves out the corner, pandas may add an index, and some put the labels last.
        layouts = [(names, 1)] * all(map(INDEX_HEADING.fullmatch, names[:2]))
        layouts += [([""] * (len(names) == width - 1 or is_listed) + names, 0)]
        layouts += [([*names, ""], len(names))]
        for heading, side in layouts if 2 < height <= 2 * len(names) else ():
            if _heads(heading, body, side):
                yield _Layout(at + 1, heading, side)


def _heads(heading: list[str], body: list[TextRow], side: int) -> bool:
    labels = column(body, side)
    places = dict(zip(_places(heading, labels, side), body, strict=True))
    places.pop(-1, None)
    if len(places) < 2 or 2 * len(places) <= len(body) or not _are_labels(labels):
        return False
    cells = [cell for c in [*places][:_SEEN] for cell in column(body[:_SEEN], c)]
    words = [cell for cell in cells if meaning(cell) is None and cell.lower() not in _MARKS]
    if not any(cells) or 2 * len(words) > len(cells) or not {*labels}.isdisjoint(words):
        return False
    if is_number(heading[side]) or heading[side] in _DASHES:
        # The first row and column of any symmetric matrix agree.
        return len(places) > 2 and _BITS.issuperset(cells) and is_counting(labels)
    hollow = not any(meaning(column([row], c)[0]) for c, row in places.items())
    is_plain = len(places) == len(body) > (2 if not heading[side] else 4)
    return hollow or is_plain or not is_number(labels[0]) or _BITS.issuperset(cells)


def _places(heading: list[str], labels: list[str], side: int) -> Sequence[int]:
    """The column of each label, or -1. R writes the heading of the column `1 a` as `X1.a`."""

    def letters(name: str) -> str:
        return re.sub(r"^X(?=[\d.])|\W", "", name).casefold()

    if heading[side + 1 :] == labels:  # even if names repeat
        return range(side + 1, len(heading))
    exact = {name: c for c, name in enumerate(heading) if name and c != side}
    alike = {letters(name): c for name, c in exact.items() if not is_number(name)}
    return [exact.get(label, alike.get(letters(label) or "?", -1)) for label in whole_names(labels)]


def _squares(source: Source) -> Iterator[_Layout]:
    """The ways in which the table is square, with labels above, beside, on both sides or none."""
    rows, header = source.table.sample, source.header
    for (at, height), top, left in product(_tops(source), (0, 1), (0, 1)):
        n, names, body = height - top, rows[at].cells, rows[at + top :][:_SEEN]
        if not n or (top and header is False) or (header and not at + top):
            continue
        heading = [""] * left + names[-n:] if top else []
        sides = [*[names[-n:]] * top, *[column(body, 0)] * left]
        if (top and len(names) not in (n, n + left)) or not all(map(_are_labels, sides)):
            continue
        entries = [_split(row.cells[left:], n) for row in body]
        widths, cells = {*map(len, entries)}, {cell for row in entries for cell in row}
        may_be_short = "" in cells and (top or not left or not is_number(body[0].cells[0]))
        fits = widths == {n} or (may_be_short and max(widths) <= n <= max(widths) + n * top)
        if fits and None not in map(meaning, cells - _DASHES.keys()):
            yield _Layout(at + top, heading, left - 1)


def _are_labels(names: list[str]) -> bool:
    are_entries = all(meaning(name) is not None or name in _DASHES for name in names)
    least = len(names) if are_entries else len(names) // 2 + 1
    return "" not in names and len(set(names)) >= least


def _split(cells: list[str], n: int) -> list[str]:
    """A row of bits may be written without spaces."""
    is_run = len(cells) == 1 and len(cells[0]) == n > 2 and cells[0].isdigit()
    return list(cells[0]) if is_run else cells


def _is_mostly_bits(body: list[list[str]]) -> bool:
    """Whether the rows are mostly zeros and ones, which as edges would join only 0 and 1."""
    if len(body) < 2 or (width := min(map(len, body))) < 2 or max(map(len, body)) < 3:
        return False
    inner = [cell for cells in body for cell in cells[1:1_000]]
    is_bits = "0" in inner and 10 * sum(cell in ("0", "1") for cell in inner) >= 8 * len(inner)
    return all(map({"0", "1"}.issuperset, body)) or (width > 3 and is_bits)


def read_matrix(source: Source) -> Draft:
    """The graph whose edges are the nonzeros, with the labels as names."""
    table, by_name = source.table, next(_labelled(source), None)
    skip, heading, side = by_name or next(_squares(source), None) or _not_square(source)
    source.matrix_heading = TextRow(table.sample[skip - 1].line, heading) if heading else None
    labels = [TextRow(line, cells[side:][:1]) for line, cells in table.rows(skip)]
    titles = table.sample[: skip - bool(heading)]
    notes = [skipped(row) for row in titles if not all(map(is_number, row.cells))]
    if by_name:
        places = _named_places(table.sample[skip:], by_name, labels, notes)
    else:
        places = list(range(side + 1, side + 1 + len(labels)))
    draft, columns, seen = Draft.numbered(len(places)), sorted(places), set[str]()
    vertex, draft.both_ways, draft.notes = {c: v for v, c in enumerate(columns)}, True, notes
    # A spreadsheet may leave zeros blank, and blank cells at the end of a row are cut off.
    width = max(len(heading), side + 1, columns[-1] + 1)
    padding = [""] * width * any("" in row.cells for row in table.sample[skip:])
    for place, (line, cells) in zip(places, table.rows(skip), strict=False):
        cells = [*cells[: side + 1], *_split(cells[side + 1 :], len(places))]
        cells = _checked(cells + padding[len(cells) :], width, side >= 0, line)
        seen.update(entries := list(map(cells.__getitem__, columns)))
        draft.join_many(vertex[place], _edges_in(entries, _MARKS if by_name else _DASHES, line))
    if draft.listed_edges >= len(places) * (len(places) - 1) and len(seen) > 2:
        notes.append("The matrix is full. Every entry but 0 is an edge, however large.")
    names = column(labels, 0) if side >= 0 else []
    if heading and not by_name and (not names or not is_counting(heading[1:])):
        if names and not is_counting(names):
            raise InputError(_NO_COLUMN.format(shown(names[0])), labels[0].line)
        names = heading[side + 1 :]
    draft.labels = {vertex[c]: name for c, name in zip(places, whole_names(names), strict=False)}
    return draft


def _named_places(
    body: list[TextRow], layout: _Layout, labels: list[TextRow], notes: list[str]
) -> list[int]:
    """The column of each row's vertex. What has no partner must be a margin, such as totals."""
    _, heading, side = layout
    beside = labels.pop().cells if _MARGIN.fullmatch("".join(labels[-1].cells)) else []
    places = list(_places(heading, column(labels, 0), side))
    for at, row in enumerate(labels):
        if places[at] < 0 or places[at] in places[:at]:
            raise InputError(_NO_COLUMN.format(shown("".join(row.cells))), row.line)
    body, extra = body[: len(labels)], sorted({*range(len(heading))} - {side, *places})
    are_bits = all(_BITS.issuperset(column(body, c)) for c in places[:_SEEN])
    for c in extra:
        cells = {cell for cell in column(body, c) if cell.lower() not in _MARKS}
        is_foreign = None in map(meaning, cells) or (are_bits and not cells <= _BITS)
        is_margin = _MARGIN.fullmatch(heading[c]) or INDEX_HEADING.fullmatch(heading[c])
        if not (is_foreign or is_margin) or len(extra) > _MOST_EXTRA_COLUMNS:
            raise InputError(_NO_ROW.format(shown(heading[c])), body[0].line)
    if beside := [*filter(None, dict.fromkeys([*(heading[c] for c in extra), *beside]))]:
        notes.append(f"Skipped what stands beside the matrix: {name_some(beside)}.")
    return places


def _checked(cells: list[str], width: int, labels: int, line: int) -> list[str]:
    if len(cells) != width:
        size = counted(len(cells) - labels, "entry", "entries")
        raise InputError(f"the matrix row has {size}, and the others have {width - labels}", line)
    return cells


def _edges_in(entries: list[str], marks: dict[str, bool], line: int) -> Sequence[int]:
    is_edge = {cell: marks.get(cell.lower(), meaning(cell)) for cell in set(entries)}
    if None in is_edge.values():
        odd = next(cell for cell in entries if is_edge[cell] is None)
        raise InputError(f"the matrix entry {shown(odd)} is not a number; write 1 or 0", line)
    return np.flatnonzero(np.fromiter(map(is_edge.get, entries), bool)).tolist()


def _not_square(source: Source) -> NoReturn:
    rows = source.table.sample
    width, first = sorted(len(row.cells) for row in rows)[len(rows) // 2], rows[0].cells
    labels = int(not is_number(rows[-1].cells[0]))
    skip = len(first) != width or not any(map(is_number, first[:2]))
    for line, cells in rows[skip:]:
        _edges_in(_checked(cells, width, labels, line)[labels:], _DASHES, line)
    height = counted(source.table.count_rows() - skip, "row")
    cause = f"a matrix is square, but this has {height} and {counted(width - labels, 'column')}"
    raise InputError(f"{cause}; if the rows are edges, {source.advice.formats('edgelist')}")
