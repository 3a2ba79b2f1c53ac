"""Edge lists and tables: one edge a row, perhaps under a title, a heading or a size line."""

from __future__ import annotations

import copy
import re
from array import array
from collections.abc import Iterator
from itertools import islice

import numpy as np

from wheelsep.formats.advice import Advice, offered
from wheelsep.formats.canonical import typed_names, whole_names
from wheelsep.formats.checks import check_vertices, shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.pairs import Pairs, take_pairs
from wheelsep.formats.tables.choices import column_words
from wheelsep.formats.tables.headings import KONECT_BIPARTITE, Heading, skipped
from wheelsep.formats.tables.neighbours import lists_by_place
from wheelsep.formats.tables.rows import (
    TextRow,
    is_counting,
    is_number,
    is_total,
    meaning,
)
from wheelsep.formats.tables.source import Rewritten, Source, Verdict
from wheelsep.model.errors import InputError
from wheelsep.model.instance import name_some
from wheelsep.model.limits import MAX_VERTICES
from wheelsep.model.wording import counted

_ENDS = ["endpoint", "endpoint"]
_INTERACTION = re.compile(r"(.+?) \([^()]*\) (.+)")
_WEIGHT = re.compile(r"weight|value|adjacen|connected|conflict|^(?:w|freq|count)$", re.I)


def edge_index(source: Source) -> Verdict:
    """Two long rows, as PyTorch Geometric and a transposed array or data frame have them."""
    rows = [row.cells for row in source.table.sample[:4]]
    numbers = [*filter(None, rows[0])]
    is_frame = len(rows) == 3 and len(numbers) == len(rows[1]) - 1 and is_counting(numbers)
    rows = [whole_names(row[is_frame:]) for row in rows[is_frame:]]
    if source.header or len(rows) != 2 or not len(rows[0]) == len(rows[1]) > 3:
        return None
    edges, names = [[u, v] for u, v in zip(*rows, strict=True)], {*rows[0], *rows[1]}
    are_names = not {*rows[0]}.isdisjoint(rows[1]) if is_frame else all(map(str.isdigit, names))
    if not are_names or len(names) < 3 or 2 * sum(u == v for u, v in edges) >= len(edges):
        return None
    note = f"Read each column of the two rows as an edge. {source.advice.as_edges}"
    return Rewritten(edges, "edgelist", note)


def read_edge_list(source: Source) -> Draft:
    """The edges in the two columns of endpoints. A row with one name is a vertex."""
    heading, roles = source.heading, sorted(source.heading.roles.values())
    if source.options.columns is not None and roles not in (_ENDS, [*_ENDS, "weight"]):
        raise InputError("a table of edges has two endpoint columns, and at most one weight")
    draft = Draft(sort_numbers=True, notes=list(heading.notes))
    zeros = _add_edges(draft, source)
    if (names := whole_names(written := [str(key) for key in draft.ids])) != written:
        draft.rename(names)
    if heading.size:
        _settle_size(draft, source)
    _settle_zeros(draft, zeros, source)
    draft.notes += _other_readings(draft, source)
    return draft


def _add_edges(draft: Draft, source: Source) -> array[int]:
    """Returns the places of the edges whose weight is 0."""
    zeros, weight, (a, b) = array("i"), _weight_column(source.heading), source.heading.ends
    vertex, join, lone = draft.vertex, draft.join, dict[str, None]()
    left, right = "LR" if KONECT_BIPARTITE.match(source.text) else ("", "")
    for line, cells in _data_rows(draft, source, is_plain={a, b} == {0, 1} and not left):
        u, v = cells[a] if a < len(cells) else "", cells[b] if b < len(cells) else ""
        if a == b:
            u, v = _interaction(u, line)
        if u and v:
            if 0 <= weight < len(cells) and _is_nothing(cells[weight]):
                zeros.append(draft.listed_edges)
            join(vertex(left + u), vertex(right + v))
        elif not (u or v):
            raise InputError("the row names no vertex", line)
        elif len(lone) <= MAX_VERTICES:
            lone[u or v] = None
    _add_lone_cells(draft, list(lone))
    if left:
        draft.notes.append("The graph is bipartite, so its two sides are named L… and R….")
    if (width := max((len(row.cells) for row in source.body), default=0)) > 2 and a != b:
        which = column_words((a, b), source.heading.names)
        draft.notes.append(f"Read the edges from {which} of {width}.")
    return zeros


def _data_rows(draft: Draft, source: Source, is_plain: bool) -> Iterator[TextRow]:
    """The rows that are left once long runs of plain integers have been added to the draft."""

    def take(pairs: Pairs) -> bool:
        numbers, where = np.unique(pairs, return_inverse=True)
        places = np.array([draft.vertex(str(number)) for number in numbers.tolist()])
        draft.join_many(*places[where.reshape(-1, 2)].T)
        return True

    table, names, body = copy.copy(source.table), source.heading.names, source.body
    is_plain = is_plain and all(cell.isdigit() for row in body for cell in row.cells)
    if is_plain and body and not table.complete and table.delimiter in " \t,;|":
        *head, rest = table.text.rstrip().split("\n", body[0].line)
        between = "[ \t]++" if table.delimiter.isspace() else f" *+[{table.delimiter}] *+"
        table.text = "\n".join([*head, take_pairs(rest, "", between, take)])
    aligned = table.delimiter == "\t" and not names and source.options.columns is None
    # Files joined end to end repeat their heading, but 0,1 further down is an edge.
    repeated = None if all(map(is_number, names)) else names
    for row in table.rows(len(table.sample) - len(body)):
        if row.line == table.last_line and (what := _closing(row.cells, draft, source)):
            draft.notes.append(skipped(row, what))
        elif aligned and "" in row.cells:
            yield TextRow(row.line, list(filter(None, row.cells)))
        elif row.cells != repeated:
            yield row


def _closing(last: list[str], draft: Draft, source: Source) -> str | None:
    """What the last row is, if no edge. Programming contests end a list with `0 0` or `-1 -1`."""
    is_mark = source.is_guessed and last[:2] in (["0", "0"], ["-1", "-1"]) and len(draft.ids) > 1
    what = "a mark for the end" if is_mark else "a row of totals" if is_total(last) else None
    return None if last[0] in draft.ids or not draft.ids else what


def _weight_column(heading: Heading) -> int:
    """The column in which 0 may mean that there is no edge, or -1."""
    chosen = [c for c, role in heading.roles.items() if role == "weight"]
    named = [c for c, name in enumerate(heading.names) if _WEIGHT.search(name)]
    after = max(heading.ends) + 1
    is_last = len(heading.names) <= after + 1 and heading.names[after:] not in (["id"], ["Id"])
    return next((c for c in chosen + named if c not in heading.ends), after if is_last else -1)


def _is_nothing(cell: str) -> bool:
    # Most weights show at a glance that they are not, which keeps long tables fast.
    return cell != "" and not cell.lstrip("0.,")[:1].isdigit() and meaning(cell) is False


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


def _settle_size(draft: Draft, source: Source) -> None:
    """Take a leading `n m` as the size if the edges below bear that out, else as data."""
    rows, names = source.heading.size, [str(key) for key in draft.ids]
    told, advice = bool(source.header) and not source.heading.rows, source.advice
    (n, *more), line = [int(cell) for row in rows for cell in row.cells], rows[0].line
    integers = [name for name in typed_names(names) if isinstance(name, int)]
    first, listed = int(0 not in integers), draft.listed_edges
    more = more if more[:1] == [n] else more[:1]  # `n n m`, or `n m` and a start
    least = max(len(names), max(integers, default=0) + 1 - first)
    if more and least <= more[0] < n - (len(rows[0].cells) < 3) and n == listed != 2 * more[0]:
        n, more = more[0], [n]  # `m n`
    fits = least <= n and min(integers, default=first) >= first
    agrees = more[-1:] in ([], [listed]) or (listed == 2 * more[-1] and draft.is_symmetric())
    is_beyond = n > MAX_VERTICES >= max(integers, default=n)  # no other vertex comes near it
    widths = {len(row.cells) for row in source.body}
    is_odd = listed > 0 and len(widths) == 1 and len(rows[0].cells) not in widths
    if not fits and (told or (is_odd and more and agrees and n > 1)):
        draft.notes += [skipped(row, "a size that the edges do not bear out") for row in rows]
        return
    is_size = told or is_beyond or (is_odd and len(rows) == 1)
    if not (fits and (is_size or _is_size(draft, rows, n, more, agrees, advice))):
        draft.rename(names, ends := [cell for row in rows for cell in row.cells[:2]])
        if len(rows) < len(ends):
            draft.join(*map(draft.vertex, ends))
        return
    if integers or not names:
        try:
            check_vertices(n)
        except InputError as error:
            raise InputError(f"{error}; if the line is an edge, {advice.as_data}", line) from None
        draft.rename(names, map(str, range(first, first + n)))
    elif len(names) < n:
        draft.notes.append(f"Only {len(names):,} of the {n:,} vertices are named.")
    note = f"Read line {line} as the size, {counted(n, 'vertex', 'vertices')}"
    note += f" and {counted(more[-1], 'edge')}" if more else ""
    note += "" if agrees else f", though the file lists {listed:,}"
    draft.notes.insert(0, f"{note}." if told else f"{note}. If it is data, {advice.as_data}.")


def _is_size(
    draft: Draft, rows: list[TextRow], n: int, more: list[int], agrees: bool, advice: Advice
) -> bool:
    listed, m = draft.listed_edges, more[-1] if more else 0
    if not listed:
        return more[-1:] == [0]
    if agrees or not any(str(key).isdigit() for key in draft.ids):
        return True
    # As an edge, the line would join the last vertex to one far beyond all others.
    if len(rows) > 1 or m <= n + 1 or listed < 3 or 2 * len(draft.ids) <= n:
        return False
    if abs(m - listed) > max(1, m // 10):
        cause = f"'{n} {m}' looks like a size, but {listed:,} edges follow; if it is no edge"
        ways_out = f"{advice.as_header}, and if it is one, {advice.as_data}"
        raise InputError(f"{cause}, {ways_out}", rows[0].line)
    return True


def _settle_zeros(draft: Draft, zeros: array[int], source: Source) -> None:
    """A row with the weight 0 is no edge if the user says so, or the table lists all pairs."""
    n, edges = len(draft.ids), np.array(draft.ends if zeros else (), np.intc).reshape(-1, 2)
    is_zero, proper = np.isin(np.arange(len(edges)), zeros), edges[:, 0] != edges[:, 1]
    if not (count := int(np.count_nonzero(is_zero & proper))):
        return
    rows, pairs = f"{counted(count, 'row')} with the value 0", n * (n - 1) // 2
    may_be_all = source.is_guessed and n > 3 and len(edges) >= pairs and not is_zero.all()
    if "weight" in source.heading.roles.values():
        draft.notes.append(f"Left out {rows}.")
    elif may_be_all and len(np.unique(np.sort(edges[proper]) @ np.array([n, 1]))) == pairs:
        source.heading.roles[_weight_column(source.heading)] = "weight"
        why = f"The table lists every pair of vertices, so {rows} gave no edge."
        draft.notes.append(f"{why} To keep them, {source.advice.formats('edgelist')}.")
    else:
        way_out = offered("If 0 means no edge", source.advice.weight_column)
        draft.notes.append(f"Kept {rows} as edges.{way_out}")
        return
    draft.ends = array("i", edges[~is_zero].tobytes())


def _other_readings(draft: Draft, source: Source) -> Iterator[str]:
    """Notes on what the rows might have meant instead."""
    table, rows = source.table, [row.cells for row in source.table.sample]
    if source.header is None and not source.heading.names and len(rows) > source.heading.rows + 2:
        yield from _doubtful_first_edge(draft, source)
    is_square = all(len(row) == len(rows) > 1 and all(map(is_number, row)) for row in rows)
    if source.is_guessed and source.header is None and is_square:
        yield f"Read the rows as edges. For a matrix, {source.advice.formats('matrix')}."
    if source.is_guessed and [len(row) * "".join(row).isdigit() for row in rows[:3]] == [3, 3]:
        yield "Read the two rows as edges. If the columns are, write one edge a line."
    tails, heads, _ = source.columns
    if source.is_guessed and is_counting(tails) and len({*heads}) < len(heads) - 1:
        yield "Read the rows as edges, though they might give each vertex a degree or a weight."
    if source.is_guessed and len(rows) > 3 and table.complete and lists_by_place(rows):
        yield "Read the rows as edges. If row i holds the neighbours of i, start it with 'i:'."
    marked = re.finditer(r"^#\w.{0,200}$", table.text if "#" in table.text else "", re.M)
    for match in islice(marked, 0 if table.has_marked_names else 20):
        line = table.text.count("\n", 0, match.start()) + 1
        fits = len(match[0].split(table.delimiter.strip(" ") or None)) == len(rows[-1])
        if fits and (line > table.sample[0].line or match[0][1].isdigit()):
            note = skipped(TextRow(line, [match[0]]), "a comment")
            yield f"{note} If it is an edge, put the name in double quotes."
            break


def _doubtful_first_edge(draft: Draft, source: Source) -> Iterator[str]:
    """Two words that never recur may be a heading, and so may pandas' 0,1."""
    table = source.table
    row = table.sample[source.heading.rows]
    ends = row.cells[:2]
    is_default = ends == ["0", "1"] and is_counting(row.cells) and table.delimiter in ",;"
    if not is_default and (len(ends) < 2 or any(is_number(end) or len(end) < 2 for end in ends)):
        return
    places = [draft.ids.get(end, -1) for end in ends]
    is_end = np.isin(np.frombuffer(draft.ends, np.intc), places).reshape(-1, 2)
    if (is_end.all(axis=1) if is_default else is_end.any(axis=1)).sum() == 1:
        what = "the heading that pandas writes" if is_default else "a heading"
        read = f"Read line {row.line}, {shown(' '.join(ends))}, as an edge."
        yield f"{read} If it is {what}, {source.advice.as_header}."
