"""A graph as igraph prints it, in Python or in R."""

from __future__ import annotations

import re

from wheelsep.formats.checks import check_tokens, check_vertices
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError
from wheelsep.model.wording import counted

# Only R puts an id before the four letters, and it counts vertices from 1.
SUMMARY = re.compile(
    r"\s*+IGRAPH (?P<id>[0-9a-f]{7} )?(?P<kind>[UD])(?P<named>[N-])[W-][B-] "
    r"(?P<n>\d{1,18}) (?P<m>\d{1,18}) --"
)
# R's `as_adj_list` heads each vertex's neighbours with its number or name, and a count.
_LIST = re.compile(
    r"^ *+(?:\[\[(\d++)\]\]|\$`?([^`\n]++)`?) *+\n *+\+ (\d{1,18})/(\d{1,18}) vert.*+", re.M
)
_EDGES = re.compile(r"^\+ edges\b.*+", re.M)
_WAY_OUT = "save the graph with igraph as GraphML"


def is_igraph(text: str) -> bool:
    """Whether the text starts as a graph does, or as R's list of vertex sequences."""
    return bool(SUMMARY.match(text) or _LIST.match(text[:10_000].lstrip()))


def read_igraph(text: str, options: Options) -> Draft:
    """The graph in a printout, which lists edges `a--b` or neighbours `a -- b c`."""
    check_tokens(text)
    if not (summary := SUMMARY.match(text)):
        if _LIST.search(text):
            return _read_lists(text)
        raise InputError("igraph's printout starts like 'IGRAPH U--- 5 4 --'", 1)
    n, m, is_named = int(summary["n"]), int(summary["m"]), summary["named"] == "N"
    check_vertices(n, 1, total=True)
    draft = Draft(sort_numbers=True)
    for number in range(0 if is_named else n):
        draft.vertex(str(number + bool(summary["id"])))
    heading = _EDGES.search(text)
    body = re.sub(r"^ *+\[\d++\]|^\+.*+", "", text[heading.end() :], flags=re.M) if heading else ""
    # Python parts names by commas, so that they may hold spaces.
    gaps = r"\s{2,}+|[,\n]\s*+" if is_named and not summary["id"] else r"\s++"
    groups = [re.split(gaps, group.strip()) for group in re.split("--|->", body)]
    for k in range(1, len(groups)):
        tail = draft.vertex(groups[k - 1][-1])
        for head in filter(None, groups[k] if k == len(groups) - 1 else groups[k][:-1]):
            draft.join(tail, draft.vertex(head))
    draft.both_ways = m > 0 and draft.listed_edges == 2 * m
    if draft.listed_edges not in (m, 2 * m) or len(draft.ids) > n or "" in draft.ids:
        raise InputError(f"the printout does not show its {counted(m, 'edge')}; {_WAY_OUT}", 1)
    if lost := n - len(draft.ids):
        vertices = counted(lost, "vertex", "vertices")
        draft.notes.append(f"Dropped {vertices} without edges, which the printout does not name.")
    draft.arcs = m * (summary["kind"] == "D")
    return draft


def _read_lists(text: str) -> Draft:
    """Cliques and paths print alike, so each vertex must have a list, and each edge stand twice."""
    draft, heads = Draft(sort_numbers=True, both_ways=True), list(_LIST.finditer(text))
    tails = [draft.vertex(head[1] or head[2].strip()) for head in heads]
    ends = [head.start() for head in heads[1:]] + [len(text)]
    for tail, head, end in zip(tails, heads, ends, strict=True):
        names = re.sub(r"^ *+\[\d++\]", "", text[head.end() : end], flags=re.M).split()
        is_whole = len(names) == int(head[3]) and len(tails) == len(draft.ids) == int(head[4])
        if not (is_whole and all(name in draft.ids for name in names)):
            line = text.count("\n", 0, head.start()) + 1
            raise InputError(f"the lists do not show each vertex's neighbours; {_WAY_OUT}", line)
        draft.join_many(tail, [draft.ids[name] for name in names])
    if not draft.is_symmetric():
        raise InputError(f"the lists do not name each edge from both ends; {_WAY_OUT}", 1)
    return draft
