"""Lists of neighbours: adjacency lists and Cytoscape's SIF."""

from __future__ import annotations

import re

from wheelsep.formats.checks import check_index, check_vertices
from wheelsep.formats.draft import Draft
from wheelsep.formats.tables.rows import SPACES, TextTable, is_number
from wheelsep.formats.tables.source import Rewritten, Rows, Source, Verdict
from wheelsep.model.errors import InputError
from wheelsep.model.limits import MAX_VERTICES
from wheelsep.model.wording import counted

_ARROWS = {"--", "->", "<->", "-->", "-", "---", "=>", "→", "↔", "—", "–"}
_HEAD = re.compile(r'^[ \t]*+("[^"\n]*+"|[^\s:#%"]++)[ \t]*+:(?!\S*/)', re.M)
_NEIGHBOURS = re.compile(r"neighbou?rs|adjacen|nachbarn", re.I)


def is_mutual(lists: Rows) -> bool:
    """Whether each vertex heads one row, and each edge stands in the rows of both its ends."""
    arcs = [(head, cell) for head, *rest in lists for cell in rest]
    distinct = set(arcs)
    is_simple = len(distinct) == len(arcs) and len({row[0] for row in lists}) == len(lists)
    return is_simple and all(u != v and (v, u) in distinct for u, v in arcs)


def lists_by_place(rows: Rows) -> Rows | None:
    """Each row behind its number, from 0 or 1, if that gives mutual lists of neighbours."""
    numbered = ([[str(i), *row] for i, row in enumerate(rows, first)] for first in (0, 1))
    return next(filter(is_mutual, numbered), None)


def by_place(source: Source) -> Verdict:
    """Row i holds the neighbours of vertex i, and not i itself."""
    rows = [row.cells for row in source.table.sample]
    is_open = not source.header and source.table.complete and {*map(len, rows)} not in ({1}, {2})
    if not is_open or not (lists := lists_by_place(rows)):
        return None
    note = f"Read the rows as the neighbours of the vertices {lists[0][0]} to {lists[-1][0]}."
    return Rewritten(lists, "adjlist", f"{note} {source.advice.as_edges}")


def in_a_cell(source: Source) -> Verdict:
    """Two columns, of which the second holds lists such as `b, c` or `['b', 'c']`."""
    rows = [row.cells for row in source.table.sample]
    if not source.table.complete or len(rows) < 2 or max(map(len, rows)) != 2:
        return None
    listed = (re.split(r"[,;|]", "".join(row[1:]).strip("[]{}")) for row in rows)
    named = (filter(None, (name.strip(" '\"") for name in names)) for names in listed)
    lists = [[row[0], *names] for row, names in zip(rows, named, strict=True)]
    heads = {row[0] for row in rows}
    is_named = _NEIGHBOURS.search(rows[0][-1]) is not None and rows[0][-1] not in heads
    if is_named or heads.isdisjoint(lists[0][1:]):
        rows, lists = rows[1:], lists[1:]
    several = [row for row, cells in zip(rows, lists, strict=True) if len(cells) > 2]
    if not several or len(heads) < len(rows) or any(row[1] in heads for row in several):
        return None
    note = f"Read the second column as lists of neighbours. {source.advice.as_edges}"
    return (is_named or all(map(heads.issuperset, lists))) and Rewritten(lists, "adjlist", note)


def is_adjacency_list(source: Source) -> bool:
    """Whether rows start like `a:`, or each vertex has one and they are uneven or mutual."""
    colons = _heads(_collection(source.table.text)[0])
    if len(set(colons)) == len(colons) > 0:
        return True
    rows = [row.cells for row in source.table.sample]
    is_sized = len(rows[0]) < 3 and all(len(row) == len(rows) - 1 for row in rows[1:])
    if source.header or max(map(len, rows)) < 3 or is_sized:
        return False
    heads, others, widths, balance = set[str](), set[str](), set[int](), 0
    for _, (head, *rest) in source.table.rows():
        if head in heads or head in rest or len(others) > MAX_VERTICES:
            return False
        heads.add(head)
        others.update(rest)
        widths.add(len(rest))
        check_vertices(len(heads))
        balance += sum(hash((head, cell)) - hash((cell, head)) for cell in rest)
    return others <= heads and (balance == 0 or (len(widths) > 1 and not widths <= {1, 2}))


def read_adjacency_list(source: Source) -> Draft:
    """The graph of rows that each hold a vertex, perhaps a colon, and its neighbours."""
    lists = _collection(source.table.text)
    check_index(source.options, len(lists))
    table, text = source.table, lists[source.options.index]
    if _heads(text):
        table = TextTable(re.sub(r"[,;\[\]{}]", " ", _HEAD.sub(r"\1 ", text)), SPACES)
    draft = Draft(sort_numbers=True, graphs=len(lists))
    for line, (head, *rest) in table.rows(int(bool(source.header))):
        v, may_be_weighted = draft.vertex(head), source.is_guessed and rest and "(" not in head
        if may_be_weighted and all(re.fullmatch(r"\w*+\(.*\d\)", cell) for cell in rest):
            cause = "the neighbours seem to carry weights; list their names alone, as in '1: 2 3'"
            raise InputError(f"{cause}, or {source.advice.formats('adjlist')}", line)
        draft.join_many(v, [draft.vertex(cell) for cell in rest if cell])
    draft.both_ways = draft.is_symmetric()
    return draft


def _heads(text: str) -> list[str]:
    """What stands before the colons of the first rows, or nothing if a row has none."""
    lines = [line for line in text[:20_000].split("\n")[:50] if line.strip()[:1] not in "#%"]
    heads = [head[1] for line in lines if line.count(":") == 1 and (head := _HEAD.match(line))]
    spaced = all(re.match(r"\s*+(?:\d++|\w)\s*+:|[^:]*+:(?:\s|$)", line) for line in lines)
    return heads if len(heads) == len(lines) and spaced else []


def _collection(text: str) -> list[str]:
    """House of Graphs parts its lists by blank lines, and starts each at the same vertex."""
    if not (first := _HEAD.search(text[:20_000])):
        return [text]
    lists = re.split(rf"\n[ \t]*+\n(?=[ \t]*+{re.escape(first[1])}[ \t]*+:)", text)
    lists = [part for part in lists if _HEAD.search(part)]
    return lists if len(lists) > 1 and len(_heads(lists[0])) > 1 else [text]


def is_sif(source: Source) -> bool:
    """Whether the second column holds words that are no vertices, and the third holds vertices."""
    rows = [row.cells for row in source.table.sample if len(row.cells) > 1]
    if source.heading.names or not rows or any(len(c) < 3 or is_number(c[1]) for c in rows):
        return False
    sources, kinds = {cells[0] for cells in rows}, {cells[1] for cells in rows}
    targets = {cell for cells in rows for cell in cells[2:]}
    few = len(rows) > 1 and (len(kinds) == 1 or 2 * len(kinds) <= len(rows))
    related = not sources.isdisjoint(targets) or kinds <= {"pp", "pd", "interacts with"}
    return kinds <= _ARROWS or (few and related and kinds.isdisjoint(sources | targets))


def read_sif(source: Source) -> Draft:
    """The graph of rows that each hold a vertex, a kind of interaction, and other vertices."""
    draft, unused = Draft(sort_numbers=True), 0
    for _, cells in source.table.rows(int(bool(source.header))):
        v = draft.vertex(cells[0])
        # Numbers after an arrow's target, or among names, are weights.
        further = [] if _ARROWS.intersection(cells[1:2]) else cells[3:]
        further = [cell for cell in further if is_number(cells[0]) or not is_number(cell)]
        for cell in filter(None, cells[2:3] + further):
            draft.join(v, draft.vertex(cell))
        unused += len(cells[3:]) - len(further)
    if unused:
        draft.notes.append(f"Skipped {counted(unused, 'cell')} after the edges, as their data.")
    return draft
