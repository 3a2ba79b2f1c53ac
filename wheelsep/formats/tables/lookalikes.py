"""Nearly any text splits into rows and cells. These readings say why it is no list of edges."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from wheelsep.formats.checks import shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.tables.headings import INDEX_HEADING, numbers_rows
from wheelsep.formats.tables.rows import MISSING, SPACES, column, is_counting, is_number
from wheelsep.formats.tables.source import Doubt, Source, Verdict
from wheelsep.model.instance import name_some
from wheelsep.model.wording import counted

_SYNTAX = re.compile(
    r"^[-=<>:|~–—→↔&]++$|\s(?:=|<?-+>|--+)(?:\s|$)|:=|\w(?:-+>|[:;]$)|\d--\d|^\w++=|^\\draw"
    r"|\s\s\["
)
_EDGE_LABEL = re.compile(r"e\d++|edge|arc|\d++[.)]", re.I)
_VERTEX = re.compile(r"|id|name|label|(?:vertex|node)[ _]?(?:id|name)?", re.I)
_PARTNER = re.compile(r"parent|neighbo|friend|partner|next|boss|manager|target|^to$|id$", re.I)
_PLACE = re.compile(r"x y|lat\w*+ lo?ng?\w*+|lo?ng?\w*+ lat\w*+", re.I)
_FRACTION = re.compile(r"-?\d*+(?:[.,]0*+[1-9]\d*+(?:e-\d++)?|/\d++)", re.I)


def unclear_rows(source: Source) -> Verdict:
    """Rows whose cells after the second may be neighbours, or the rest of a name."""
    sample = [] if source.heading.names else source.table.sample[source.heading.rows :]
    rows = [list(filter(None, row.cells)) for row in sample]
    if not (long := [i for i in [*range(1, len(rows)), 0] if rows and len(rows[i]) > 2]):
        return None
    is_short_list = len({row[0] for row in rows}) == len(rows) < 5
    is_size = is_number(rows[0][0]) and (rows[0][1:] == [str(len(rows) - 1)] or not is_short_list)
    widths = {len(row) for row in rows[is_size:]} - {1}
    ends, extras = ({c for row in rows for c in row[part]} for part in (slice(2), slice(2, None)))
    if len(widths) > 1:
        why = "the rows differ in length"
        words = source.table.delimiter == SPACES and not all(map(is_number, extras))
        alike = all(map(str.isdigit, extras)) or not any(map(is_number, extras))
        may_be_lists = len({row[0] for row in rows[1:]}) == len(rows) - 1 or len(widths) > 2
        is_unclear = words or (alike and may_be_lists and not ends.isdisjoint(extras))
    else:
        why = "a name may fill two cells"
        left, right = ({tuple(r[c : c + 2]) for r in rows if {*r[:2]} != {*r[2:4]}} for c in (0, 2))
        is_unclear = widths < {4, 5} and len(ends) > 3 and 2 * len(left & right) > max(len(left), 4)
    cause = f"{why}, so {shown(' '.join(rows[long[0]]))} is unclear. To settle it, "
    cause += source.advice.formats("edgelist", "adjlist")
    cause += "; names with spaces need quotes, commas or tabs"
    return is_unclear and Doubt(cause, sample[long[0]].line)


def blank_repeats(source: Source) -> Verdict:
    """pandas prints an index of pairs with a blank wherever the first name repeats."""
    rows = re.search(r"^(\S++ ++\S++ ++\S++)\n( {2,}+\S++ ++\S++)$", source.text[:5_000], re.M)
    if not rows or len(rows[1]) != len(rows[2]):
        return None
    line = source.text.count("\n", 0, rows.end()) + 1
    return Doubt("the row leaves its first name blank; save the table with to_csv", line)


def notation(source: Source) -> Doubt | None:
    """Scraps of a notation that we do not know, where the endpoints should be."""
    names = dict.fromkeys(name for c in source.heading.ends for name in column(source.body, c))
    return next(_scraps(list(names), source, []), None)


def edge_labels(source: Source) -> Doubt | bool:
    """A column of labels before the edges, without a heading to say so."""
    labels, tails, heads = ({*cells} - {""} for cells in source.columns)
    rows, doubt = len(source.columns[0]), Doubt("the first column seems to label the edges")
    if rows < 3 or not labels.isdisjoint(tails | heads) or heads.isdisjoint(tails):
        return False
    names_follow = len(labels) in (1, rows) and not any(map(is_number, heads))
    return (names_follow or all(map(_EDGE_LABEL.fullmatch, labels))) and doubt


def values(source: Source) -> Doubt | bool:
    """A point, weights or coordinates: numbers that measure the vertices, and name none."""
    (first, second, _), heading = source.columns, source.heading
    if named := [name for name in heading.end_names if name.lower() in ("weight", "value")]:
        return Doubt(f"the column {shown(named[0])} holds no vertices, and two must", heading.line)
    if len(first) < 3 or not all(map(is_number, second)):
        return False
    is_scattered = len({*first, *second}) > len(first) + 1 or any(heading.names[: heading.ends[0]])
    if is_scattered and _PLACE.fullmatch(" ".join(heading.end_names)):
        return Doubt("the columns seem to hold coordinates", heading.line)
    fractions = set(filter(_FRACTION.fullmatch, second))
    is_apart = (bool(fractions) and fractions.isdisjoint(first)) or not any(map(is_number, first))
    large = sum(cell.isdecimal() and int(cell) > 2 * len(first) for cell in {*second})
    is_apart = is_apart or (is_counting(first) and 2 * large >= len(first) > 4)
    doubt = Doubt("the second column holds values, as for a point or weights; open the graph first")
    return len(set(first)) == len(first) and is_apart and doubt


def vertices(source: Source) -> Doubt | bool:
    """A table of vertices: each name once, and beside it what is known of the vertex."""
    heading, (first, second, _) = source.heading, source.columns
    if not len(set(first)) == len(first) > 1:
        return False
    a, b = heading.end_names if heading.names else (first[0], second[0])
    is_apart = set(first).isdisjoint(v for u, v in zip(first, second, strict=True) if u != v)
    is_headed = bool(_VERTEX.fullmatch(a) and (is_apart or a)) and not _PARTNER.search(b)
    is_numbered = is_counting(first) and len(set(second)) > 2 and not any(map(is_number, second))
    is_wide = len(source.table.sample[-1].cells) - heading.ends[0] > (2 if heading.names else 4)
    is_table = is_headed or (is_apart and (is_numbered or (len(first) > 3 and is_wide)))
    return is_table and Doubt("this seems to be a table of vertices; open that of edges instead")


def row_numbers(source: Source) -> Doubt | bool:
    """A first column 1, 2, 3, … that may number the rows as well as name vertices."""
    heading, rows = source.heading, source.table.sample[source.heading.rows :]
    if heading.ends != (0, 1) or not rows:
        return False
    is_index = heading.names[1:2] > [""] and bool(INDEX_HEADING.fullmatch(heading.names[0]))
    is_wide = len(rows) > 2 * len(set(column(rows, 1))) and len(rows[-1].cells) > 4
    counts = (is_index or is_wide) and is_counting(column(rows, 0))
    doubt = Doubt("the first column may hold row numbers or endpoints")
    return (counts or numbers_rows(rows) is None) and doubt


def unused_cells(source: Source) -> Doubt | None:
    """Rows without a heading whose first two cells are the lesser part of the story."""
    rows = [row.cells[source.heading.ends[0] :] for row in source.body]
    ends, rest = [c for row in rows for c in row[:2]], [c for row in rows for c in row[2:] if c]
    if not rest or not all(map(is_number, source.heading.names[1:])):
        return None
    width, words = max(map(len, rows)), sum(not is_number(cell) for cell in rest)
    known, pairs = sum(map(set(ends).__contains__, rest)), {tuple(row[:2]) for row in rows}
    is_alike = width > 3 and 10 * known > 9 * len(rest) and 4 * len(set(rest)) > 3 * len(set(ends))
    if width > max(4, len(rows)) and (len(rows) < 3 or 2 * known > len(rest)):
        cause = f"the table has {counted(len(rows), 'row')} of up to {width:,} cells"
    elif source.table.delimiter == SPACES and words >= len(ends) == len(set(ends)):
        cause = "the lines read like sentences"
    elif words and len(source.table.sample) == 1 and ", " in source.text:
        cause = "the text is a single row of names"
    elif len(ends) <= len(rest) == known == words and len(set(rest)) > 3:
        cause = "the later columns name vertices too"
    elif is_alike and (len(pairs) < len(rows) or any(len(set(pair)) < 2 for pair in pairs)):
        cause = "all columns hold the same few values"
    else:
        return None
    way_out = source.advice.formats("adjlist")
    return Doubt(f"{cause}, so most of the file would go unused. For neighbours, {way_out}")


def several_graphs(source: Source) -> Doubt | bool:
    """Several lists in a row, each under its own line `n m`, as contests have them."""
    rows = [row.cells for row in source.table.sample]
    if source.header is not None or not all(c.isdecimal() and len(c) < 9 for r in rows for c in r):
        return False
    at, graphs = int(len(rows[0]) == 1), 0
    while at < len(rows) and len(rows[at]) == 2:
        n, m = map(int, rows[at])
        ends = {int(cell) for row in rows[at + 1 : at + 1 + m] for cell in row[:2]}
        if m < 2 or not ends or max(ends) > n or not n - 1 <= len(ends) <= n:
            return False
        at, graphs = at + 1 + m, graphs + 1
    doubt = Doubt(f"the file seems to hold {graphs} graphs, each under its size; keep one")
    return source.table.complete and at == len(rows) and graphs > 1 and doubt


def _scraps(names: list[str], source: Source, notes: list[str]) -> Iterator[Doubt]:
    """Names with stray marks. In quotes or under a known heading, a name may look as it likes."""
    marked = [name for name in names if not name.isalnum() and len(name) <= 1_000]
    for dots in (name for name in marked if re.fullmatch(r"\.{2,}|…|⋮", name)):
        yield Doubt(f"{shown(dots)} suggests that rows are left out; save the whole table", dots)
    # An interval such as [0, 1) opens with one kind of bracket and closes with another.
    surplus = {name: sum(map(name.count, "([{")) - sum(map(name.count, ")]}")) for name in marked}
    odd = [name for name, brackets in surplus.items() if brackets or _SYNTAX.search(name)]
    if all(f'"{name}"' in source.text for name in odd[:20]) or source.heading.known:
        return
    rows = [row.cells for row in source.table.sample]
    is_link = any(2 * sum(name in row for row in rows) > len(rows) for name in odd[:20])
    if is_link or 5 * len(odd) >= len(names):
        cause = f"{shown(odd[0])} looks like a piece of some notation, not a vertex name"
        yield Doubt(f"{cause}. Write one edge a line", odd[0])
    notes.append(f"Check these names, which hold stray marks: {name_some(odd)}.")


def nonsense(draft: Draft, source: Source) -> Iterator[Doubt]:
    """What is wrong with the graph that a guessed reading gave. Small blemishes become notes."""
    names, rows = [str(key) for key in draft.ids], draft.listed_edges
    yield from _scraps(names, source, draft.notes)
    fractions = sum(map(bool, map(_FRACTION.fullmatch, names)))
    if 2 * fractions > len(names) > rows and source.format != "matrix":
        yield Doubt("the columns hold measurements or coordinates, and no vertex names")
    if source.format != "edgelist":
        return
    if not rows and not source.heading.size:
        yield Doubt("found no edge, as two vertex names in a row")
    if len(names) == 1 and len(source.table.sample) > 2:
        yield Doubt(f"every row names only {shown(names[0])}, and a matrix needs 1 and 0")
    if rows > 2 and {name.lower() for name in names} in ({"0", "1"}, {"false", "true"}):
        yield Doubt("the rows hold only 0 and 1, but are no square matrix")
    ends = np.frombuffer(draft.ends, np.intc)
    loops = int(np.count_nonzero(ends[::2] == ends[1::2]))
    if 2 * loops > rows > 1 and not source.heading.known:
        yield Doubt(f"{loops:,} of the {rows:,} rows would be loops")
    words = [name for name in names if not is_number(name)]
    if 2 * len(words) < len(names) and (gap := next(filter(MISSING.fullmatch, words), None)):
        yield Doubt(f"{shown(gap)} stands where a vertex number should", gap)
    if 0 < 3 * len(words) < len(names):
        draft.notes.append(f"All vertices are numbers except {name_some(words)}.")
