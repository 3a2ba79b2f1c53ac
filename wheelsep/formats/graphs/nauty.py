"""What nauty's showg and listg print: neighbours, edges, a matrix or input for dreadnaut."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from wheelsep.formats.checks import check_index, check_vertices, shown, whole
from wheelsep.formats.decoding import numbered_lines
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError

_REMARKS = r"(?:\s++|[!>].*+)*+"
_TITLE = r"Graph \d++, order (?P<order>\d++)\."
_DREADNAUT = r";?n ?=? ?(?P<n>\d++) *+(?:\$ ?=? ?(?P<first>\d++) *+)?(?:d *+)?g(?![a-z])"
_MARK = re.compile(rf"{_REMARKS}(?:{_TITLE}|{_DREADNAUT})")
_START = re.compile(rf"{_TITLE}|{_DREADNAUT}|(?P<alone>\d++)$|(?=\d++ \d++(?: \d)?$)")
_SIZE = re.compile(r"(\d++) (\d++)(?: \d)?")
# With -q there is no title. A plain square of 0 and 1 is left to the reader of matrices.
_QUIET = re.compile(
    rf"""{_REMARKS}(?:
        \d++\ \d++(?:\ \d)?\ *+\n (?:[\d\ ]*+\n)*? \ *+\d++\ \d++\ \ \d  # two spaces between edges
        | \d++\ \d++\ *+\n \ *+(?:\d++\ ++){{3,}}+\d*+\s*+\Z  # all edges on one line
        | \d++\ *+\n (?:\ ++\d++\ :\ |[01][01\ ])
    )""",
    re.X,
)
Lines = list[tuple[int, str]]


class _Printed(NamedTuple):
    """One graph's lines. `first` is the number of its first vertex, if the text says."""

    n: int
    layout: Literal["lists", "edges", "matrix"]
    lines: Lines
    first: int | None = None


def is_nauty(text: str) -> bool:
    """Whether the text has nauty's title, or its counts come out as they do in nauty's output."""
    head = text[:100_000].replace("\xa0", " ")
    if _MARK.match(head):
        return True
    if not _QUIET.match(head):
        return False
    try:
        graphs = list(_graphs(text))
        _draft(graphs[0])
    except InputError:
        return False
    n, layout, lines, _ = graphs[0]
    return layout != "matrix" or (n > 2 and (len(graphs) > 1 or len(lines) < n))


def read_nauty(text: str, options: Options) -> Draft:
    """One of the graphs that showg or listg has printed."""
    chosen, count, first = None, 0, None
    for count, printed in enumerate(_graphs(text), 1):
        chosen = printed if count == options.index + 1 else chosen
        first = _first_vertex(printed) if first is None else first
    if not count:
        raise InputError("the file holds no graph")
    check_index(options, count)
    assert chosen is not None
    draft = _draft(chosen, first)
    draft.graphs = count
    return draft


def _graphs(text: str) -> Iterator[_Printed]:
    stripped = (
        (line, content.strip()) for line, content in numbered_lines(text.replace("\xa0", " "))
    )
    lines = (item for item in stripped if item[1] and not item[1].startswith(("!", ">", "$$")))

    def more(start: int) -> tuple[int, str]:
        if (following := next(lines, None)) is None:
            raise InputError("the graph that starts here is cut short", start)
        return following

    for line, content in lines:
        if not (start := _START.match(content)):
            raise InputError(f"{shown(content)} does not start a graph of showg or listg", line)
        order = start["order"] or start["n"] or start["alone"] or content.split()[0]
        n = whole(order, "the order", line)
        check_vertices(n, line, total=True)
        rest = content[start.end() :].strip()
        body = [(line, rest) if rest else more(line)] if n or rest else []
        size = _SIZE.fullmatch(body[0][1]) if body and not start["n"] else None
        if size and size[1] == order:
            missing, body = 2 * whole(size[2], "the number of edges", line), []
            while missing > 0:
                body.append(more(line))
                missing -= len(body[-1][1].split())
            if missing:
                raise InputError(f"the graph has more than its {size[2]} edges", body[-1][0])
            yield _Printed(n, "edges", body)
        elif not body or start["n"] or ":" in body[0][1]:
            ended = sum(text.count(";") for _, text in body)
            while ended < n and "." not in body[-1][1]:
                body.append(more(line))
                ended += body[-1][1].count(";")
            first = whole(start["first"], "the first vertex", line) if start["first"] else None
            yield _Printed(n, "lists", body, first)
        else:
            is_triangle = len(body[0][1].replace(" ", "")) == n - 1
            body += [more(line) for _ in range(n - 1 - is_triangle)]
            yield _Printed(n, "matrix", body)


def _draft(printed: _Printed, usual: int | None = None) -> Draft:
    """`usual` is the first vertex of the file's other graphs, if one of them shows it."""
    first = usual if (own := _first_vertex(printed)) is None else own
    if printed.layout == "matrix":
        draft = _matrix(printed)
    else:
        draft = Draft.numbered(printed.n, first or 0)
        (_join_pairs if printed.layout == "edges" else _join_lists)(draft, printed.lines)
    if first is None and draft.listed_edges and printed.layout == "lists":
        draft.notes.append(
            "The lists have no labels, so they were numbered from 0. If listg had the option -o1, "
            "the edges are wrong; print the graph without -c."
        )
    # Edges and upper triangles name each edge once, from its lower end.
    draft.both_ways = any(i > j for i, j in zip(draft.ends[::2], draft.ends[1::2], strict=True))
    return draft


def _first_vertex(printed: _Printed) -> int | None:
    """The number that nauty counts from, if the graph's labels or numbers show it."""
    if printed.first is not None or not printed.lines or printed.layout == "matrix":
        return printed.first
    line, content = printed.lines[0]
    if label := re.match(r"(\d++) *+:", content):
        return whole(label[1], "the vertex", line)
    text = " ".join(content for _, content in printed.lines)
    words = set(re.findall(r"\d++", text))
    if "0" in words or str(printed.n) in words:
        return int("0" not in words)
    # Counted from 1, list i would be that of vertex i, which is not its own neighbour.
    lists = enumerate(text.split(";") if printed.layout == "lists" else (), 1)
    return 0 if any(str(i) in re.findall(r"\d++", row) for i, row in lists) else None


def _place(draft: Draft, word: str, line: int) -> int:
    place = draft.ids.get(whole(word, "the vertex", line))
    if place is None:
        raise InputError(f"{shown(word)} is not one of the {len(draft.ids):,} vertices", line)
    return place


def _join_pairs(draft: Draft, lines: Lines) -> None:
    ends = (_place(draft, word, line) for line, content in lines for word in content.split())
    for tail in ends:
        draft.join(tail, next(ends))


def _join_lists(draft: Draft, lines: Lines) -> None:
    """`v :` picks a vertex, `;` goes on to the next, and a full stop ends the graph."""
    tail = 0
    for line, content in lines:
        for word, colon in re.findall(r"(;|[^\s:;,]++) *+(:?)", content.partition(".")[0]):
            if word == ";":
                tail += 1
            elif colon:
                tail = _place(draft, word, line)
            elif tail < len(draft.ids):
                draft.join(tail, _place(draft, word, line))
            else:
                raise InputError(f"{shown(word)} follows the list of the last vertex", line)


def _matrix(printed: _Printed) -> Draft:
    draft, is_triangle = Draft.numbered(printed.n, 0), len(printed.lines) < printed.n
    for i, (line, content) in enumerate(printed.lines):
        row, skipped = content.replace(" ", ""), (i + 1) * is_triangle
        if row.strip("01") or len(row) != printed.n - skipped:
            raise InputError(f"{shown(content)} is not {printed.n - skipped} zeros and ones", line)
        draft.join_many(i, [skipped + one.start() for one in re.finditer("1", row)])
    return draft
