"""Graphs as people type them: `a-b, b-c`, `1 <-> 2`, `[(1, 2), (2, 3)]`, `{0: [1, 2]}`.

Each notation is rewritten as plain rows, which the table readers then take.
"""

from __future__ import annotations

import re

from wheelsep.formats.checks import shown
from wheelsep.formats.tables.layouts import Rewritten, is_mutual
from wheelsep.formats.tables.rows import is_number
from wheelsep.model.errors import InputError

_MOST_CHARACTERS = 2_000_000
_NAME = r"""(?:"[^"\n\t]*+"|'[^'\n\t]*+'|[\w.#']++)"""
_LINK = r"(?:<--?>|<-|--?>|=>|-{1,3}|[–—↔→]|\\\[(?:Und|D)irectedEdge\])"
_CHAIN = re.compile(rf"{_NAME}(?:[ \t]*+{_LINK}[ \t]*+{_NAME})*+")
_WRAPPER = re.compile(
    r"\A\s*+(?:\w++(?:\(G\))?\s*+=(?!>)\s*+)?"
    r"(?:(?:\w++\.)?(?:Graph|array|tensor|\w*Edge\w*View|add_edges_from)(?=[(\[]))?"
)
_FAN = re.compile(rf"({_NAME})(?:[ \t]*+(?!-[\w.]){_LINK})[ \t]*+([\[({{]?[\w.#'\", \t]*+[\])}}]?)")
_SPACED_LINK = re.compile(rf" {_LINK} ")
_SETS = re.compile(
    r"(?:V|V\(G\)|vertices|nodes)\s*+[=:]\s*+([{\[][^{}\[\]]*+[}\]]|[^\n{}\[\]]*+\n)[\s,;]*+"
    r"(?:E|E\(G\)|edges)\s*+[=:]\s*+(.*[-–>)\]}].*+)",
    re.S | re.I,
)
_SPARSE_START = re.compile(r"\A<.*sparse matrix.*\n.*>\nCoords\sValues\n")
_SPARSE_ENTRY = re.compile(r"\((\d++), ?(\d++)\)\s++([\d.e+-]++|True)")
_EDGE_DATA = re.compile(r",\s*+\{(?:'[^{}]*+)?\}(?=\))")
_INNERMOST = re.compile(r"[(\[{]([^()\[\]{}]*+)[)\]}]")
_ENTRY = re.compile(rf"({_NAME})\s*+:\s*+[\[({{]([^()\[\]{{}}]*+)[\])}}]")
_CELL = re.compile(r""""[^"\n]*+"|'[^'\n]*+'|[^\s,;]++""")
_TUPLE_NAMES = re.compile(r"\([^()]*+\)[ \t,;]++\([^()]*+\)(?:[ \t,;]++[^\s(].*)?")
_SHORT_EDGE = re.compile(r"(?:\d++|\w)(?:-(?:\d++|\w))++")


def as_rows(text: str) -> Rewritten | None:
    """None for text in none of these notations."""
    if len(text) > _MOST_CHARACTERS:
        return None
    lines = [line.strip() for line in text.split("\n")]
    lines = [line for line in lines if line and not re.match(r"[#%](\s|$)", line)]
    if rows := _sets("\n".join(lines)):
        return Rewritten(rows, "adjlist")
    body = _EDGE_DATA.sub("", _WRAPPER.sub("", "\n".join(lines)))
    if found := _fans(body) or _sparse_entries(body):
        return found
    for rewrite, format in (
        (_dictionary, "adjlist"),
        (_linked_lists, "adjlist"),
        (_chains, "edgelist"),
        (_long_names, "edgelist"),
        (_groups, None),
        (_one_line, "edgelist"),
    ):
        if rows := rewrite(body):
            return Rewritten(rows, format)
    return None


def rows_text(rows: list[list[str]]) -> str:
    quoted = (('"' + cell.replace('"', '""') + '"' for cell in row) for row in rows)
    return "sep=\t\n" + "\n".join("\t".join(row) for row in quoted)


def _cells(text: str) -> list[str]:
    return [_bare(cell) for cell in _CELL.findall(text)]


def _bare(name: str) -> str:
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] in "\"'" else name


def _is_made_of(pattern: re.Pattern[str], text: str) -> bool:
    """Whether only punctuation stands between the matches. Gives up at the first stray."""
    at = 0
    while True:
        while at < len(text) and not (match := pattern.match(text, at)):
            if text[at] not in " \t\n,;()[]{}":
                return False
            at += 1
        if at >= len(text):
            return True
        assert match is not None
        at = match.end()


def _dictionary(text: str) -> list[list[str]]:
    if not text.startswith("{") or not _is_made_of(_ENTRY, text):
        return []
    return [[_bare(name), *_cells(rest)] for name, rest in _ENTRY.findall(text)]


def _sets(text: str) -> list[list[str]]:
    """`V = {1, 2, 3}` and `E = {{1, 2}, {2, 3}}`, as a textbook has them."""
    if not (match := _SETS.fullmatch(text)):
        return []
    vertices, edges = _cells(match[1].strip("[]{}")), _chains(match[2]) or _groups(match[2])
    known = set(vertices)
    if not edges or not all(len(edge) == 2 and known.issuperset(edge) for edge in edges):
        raise InputError(
            "the edges must be pairs of the listed vertices, as in V = {1, 2, 3} and "
            "E = {{1, 2}, {2, 3}}"
        )
    return [[vertex] for vertex in vertices] + edges


def _fans(text: str) -> Rewritten | None:
    """`1 -> 2, 3`: a vertex and its neighbours, unless each row is an edge and its weight."""
    lists = []
    for part in filter(None, map(str.strip, re.split(r"[;\n]", text))):
        if not (match := _FAN.fullmatch(part)):
            return None
        lists.append([_bare(match[1]), *_cells(match[2].strip("[](){}"))])
    is_marked = re.search(r"[,\[({]", text) is not None
    if not is_marked and all(len(row) == 2 for row in lists):
        return None
    if is_mutual(lists):
        return Rewritten(lists, "adjlist")
    if _are_neighbours(lists, is_marked):
        note = "Read all names after a vertex as its neighbours. For weights, write '1 2 5'."
        return Rewritten(lists, "adjlist", note)
    if lists and (is_marked or all(is_number(cell) for row in lists for cell in row[2:])):
        note = "Skipped what follows each edge, as its data. For neighbours, write '1: 2 3'."
        return Rewritten([row[:2] for row in lists], "edgelist", note)
    return None


def _are_neighbours(lists: list[list[str]], is_marked: bool) -> bool:
    """Whether the cells after the second look like vertices, and each vertex has one row."""
    heads, later = {row[0] for row in lists}, [cell for row in lists for cell in row[2:]]
    if len(heads) < len(lists) or any(len(set(row)) < len(row) for row in lists):
        return False
    is_uneven = len({len(row) for row in lists}) > 1
    if any(map(is_number, later)):
        return (is_marked or is_uneven) and all(map(str.isdigit, [*heads, *later]))
    return is_marked or (is_uneven and all(cell in heads or len(cell) == 1 for cell in later))


def _sparse_entries(text: str) -> Rewritten | None:
    """`(0, 1)  1.0`, as SciPy and MATLAB print a sparse matrix."""
    rows = []
    for line in _SPARSE_START.sub("", text).split("\n"):
        if not (match := _SPARSE_ENTRY.fullmatch(line)):
            return None
        rows.append(list(match.groups()))
    note = "Read the rows as entries of a sparse matrix. If (0, 1) is a name, put it in quotes."
    return Rewritten(rows, "edgelist", note)


def _linked_lists(text: str) -> list[list[str]]:
    """`0 -> 1 -> 4` is a vertex and its neighbours if the other rows name each edge back."""
    if text.count("->") <= text.count("\n") + 1:
        return []
    lists = [[name.strip() for name in line.split("->")] for line in text.split("\n")]
    return lists if is_mutual(lists) else []


def _long_names(text: str) -> list[list[str]]:
    """`New York - Winston-Salem`, one edge a line."""
    if re.search(r"[\t,;|\"=:\[{]", text) or not _SPACED_LINK.search(text):
        return []
    rows = [[name.strip() for name in _SPACED_LINK.split(line)] for line in text.split("\n")]
    if not all(len(row) == 2 and all(row) for row in rows):
        return []
    # In `a - b friend`, the name is the first word, and a label follows it.
    heads, starts = {row[0] for row in rows}, [row[1].split()[0] for row in rows]
    may_be_labels = not any(" " in head for head in heads) and all(" " in row[1] for row in rows)
    are_short = all(len(word) < 3 or word[-1].isdigit() for word in starts)
    return [] if may_be_labels and (are_short or not heads.isdisjoint(starts)) else rows


def _chains(text: str) -> list[list[str]]:
    has_negative_numbers = re.search(r"\s-\d", text)
    if has_negative_numbers or not re.search(_LINK, text) or not _is_made_of(_CHAIN, text):
        return []
    by_line = [_CHAIN.findall(line) for line in text.split("\n")]
    chains = [chain for line in by_line for chain in line]
    parts = [[_bare(name) for name in re.findall(_NAME, _unlinked(chain))] for chain in chains]
    if not re.search(r"--|[<>↔→\\]|\s[-–—]\s", text) and not _hyphens_join(by_line):
        return []
    if any(len(line) > 1 and not any(re.search(_LINK, c) for c in line) for line in by_line):
        return []
    if re.search(r"\w[ \t]++\w", text) and any(len(names) == 1 for names in parts):
        return []  # names with spaces, or weights after the edges
    linked = {name for names in parts if len(names) > 1 for name in names}
    beside = [c for line in by_line if len(line) > 1 for c in line if re.fullmatch(_NAME, c)]
    leads = len(parts) > 1 and len(parts[0]) == 1
    if beside and (len(by_line) > 1 or leads or not linked.isdisjoint(map(_bare, beside))):
        raise InputError(
            f"{shown(beside[0])} stands beside an edge, and may be a neighbour, a weight or a "
            "vertex. Write each edge in full, and a vertex without edges on a line of its own"
        )
    return [names[i : i + 2] for names in parts for i in range(max(1, len(names) - 1))]


def _unlinked(chain: str) -> str:
    return re.sub(r"\\\[\w++\]", " ", chain)


def _hyphens_join(by_line: list[list[str]]) -> bool:
    """A bare hyphen joins vertices, unless the lines are columns of names like Jean-Luc."""
    widths = {len(line) for line in by_line}
    chains = [chain for line in by_line for chain in line]
    short = all(_SHORT_EDGE.fullmatch(chain) for chain in chains if "-" in chain)
    if widths == {1}:
        return True
    all_joined = all("-" in chain for line in by_line if len(line) > 1 for chain in line)
    if len(by_line) == 1:
        return all_joined and short if len(chains) < 3 else all("-" in c for c in chains[:2])
    return all_joined and short and widths - {1} != {2}


def _groups(text: str) -> list[list[str]]:
    if text[:1] not in ("(", "[", "{") or not _is_made_of(_INNERMOST, text):
        return []
    lines = text.split("\n")
    if len(lines) > 1 and all(_TUPLE_NAMES.fullmatch(line) for line in lines):
        return []  # networkx names the vertices of a grid (0, 1)
    groups = _INNERMOST.findall(text)
    if len(groups) == 1:  # MATLAB's [0 1; 1 0]
        groups = re.split(r"[;\n]", groups[0])
    rows = [cells for group in groups if (cells := _cells(group))]
    lists = [[str(i), *_cells(group)] for i, group in enumerate(groups)]
    if max(map(len, lists), default=0) > 3 and len(rows) == len(lists) and is_mutual(lists):
        return rows  # neighbours by place, which may differ in number
    return rows if len({len(row) for row in rows}) == 1 and ":" not in text else []


def _one_line(text: str) -> list[list[str]]:
    """`1 2, 2 3`, `1,2; 2,3` or `1,2 2,3`: pairs that share a vertex."""
    if "\n" in text:
        return []
    for separator in (";", ",", None):
        rows = [cells for part in text.split(separator) if (cells := _cells(part))]
        names = {name for row in rows for name in row}
        shared = len(names) < 2 * len(rows) or all(name.isdigit() for name in names)
        if len(rows) > 1 and shared and all(len(row) == 2 for row in rows):
            return rows
    return []
