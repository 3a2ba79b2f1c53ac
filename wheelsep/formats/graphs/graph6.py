"""graph6, sparse6 and digraph6: one graph a line, six bits a character."""

from __future__ import annotations

import re
from itertools import islice

import networkx as nx
import numpy as np

from wheelsep.formats.checks import check_edges, check_index, shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError

_HEADER = r"(?:>>(?:graph|sparse|digraph)6<<)?"
# A header may stand alone, and nauty's tools print remarks that start with >.
_LINE = re.compile(rf"^[ \t]*+{_HEADER}+(?![#%>])(\S++)(.*)", re.M)
_CODE = re.compile(r"[:&]?[?-~]+")


def read_graph6(text: str, options: Options) -> Draft:
    """One of the graphs in a file of graph6, sparse6 or digraph6."""
    graphs = sum(1 for _ in _LINE.finditer(text))
    if not graphs:
        raise InputError("the file holds no graph")
    check_index(options, graphs)
    match = next(islice(_LINE.finditer(text), options.index, None))
    line = text.count("\n", 0, match.start()) + 1
    n, data = _split(match[1], line)
    draft = Draft.numbered(n, first=0, line=line)
    draft.graphs = graphs
    if match[1][0] == ":":
        # Each edge takes a bit and a vertex number, and so do at most n jumps.
        check_edges(6 * len(data) // (max(1, (n - 1).bit_length()) + 1) - n)
        for u, v in nx.from_sparse6_bytes(match[1].encode()).edges():
            draft.join(u, v)
    else:
        _read_bits(draft, data, directed=match[1][0] == "&")
    return draft


def is_graph6(text: str) -> bool:
    """Whether the text has nauty's header, or its first lines are codes of the right length."""
    if text.lstrip().startswith((">>graph6<<", ">>sparse6<<", ">>digraph6<<")):
        return True
    lines = list(islice(_LINE.finditer(text), 3))
    if not lines or not all(_CODE.fullmatch(m[1]) and not m[2].strip() for m in lines):
        return False
    try:
        _split(lines[0][1], 1)
    except InputError:
        return False
    return True


def _split(code: str, line: int) -> tuple[int, bytes]:
    """The number of vertices and the characters after it."""
    if code[0] == ";":
        raise InputError("incremental sparse6 is not read; convert it with nauty's copyg", line)
    if not _CODE.fullmatch(code):
        raise InputError(f"{shown(code)} has a character that graph6 does not use", line)
    data = code.lstrip(":&").encode()
    try:
        n, rest = nx.readwrite.graph6.data_to_n([byte - 63 for byte in data[:8]])
    except IndexError:
        raise InputError(f"{shown(code)} is cut short", line) from None
    data = data[len(data[:8]) - len(rest) :]
    needed = -(-(n * n if code[0] == "&" else n * (n - 1) // 2) // 6)
    if code[0] != ":" and len(data) != needed:
        cause = f"graph6 for {n:,} vertices needs {needed:,} characters of edges, not {len(data):,}"
        raise InputError(cause, line)
    return n, data


def _read_bits(draft: Draft, data: bytes, directed: bool) -> None:
    """networkx's reader visits every pair of vertices in Python and knows no digraph6."""
    n = len(draft.ids)
    sixes = np.frombuffer(data, np.uint8) - 63
    check_edges(int(np.bitwise_count(sixes).sum()) // (1 + directed))
    filled = np.flatnonzero(sixes)
    byte, bit = np.nonzero(np.unpackbits(sixes[filled, None], axis=1)[:, 2:])
    places = 6 * filled[byte] + bit
    starts = np.arange(n + 1) * n if directed else np.cumsum(np.arange(-1, n).clip(0))
    places = places[places < starts[-1]]
    rows = np.searchsorted(starts, places, side="right") - 1
    draft.join_many(rows, places - starts[rows])
    draft.arcs = len(places) if directed else 0
