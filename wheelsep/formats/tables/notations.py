"""Graphs as people type them: `a-b, b-c`, `1 <-> 2`, `[(1, 2), (2, 3)]`, `{0: [1, 2]}`.

Each reading rewrites one notation as plain rows.
"""

from __future__ import annotations

import re

from wheelsep.formats.checks import shown
from wheelsep.formats.tables.neighbours import is_mutual
from wheelsep.formats.tables.rows import is_number
from wheelsep.formats.tables.source import Doubt, Rewritten, Rows, Source, Verdict

_NAME = r"""(?:"[^"\n\t]*+"|'[^'\n\t]*+'|[\w.#']++)"""
_LINK = r"(?:<--?>|<-|--?>|=>|-{1,3}|[–—↔→])"
_CHAIN = re.compile(rf"{_NAME}(?:[ \t]*+{_LINK}[ \t]*+{_NAME})*+")
_FAN = re.compile(rf"({_NAME})(?:[ \t]*+(?!-[\w.]){_LINK})[ \t]*+([\[({{]?[\w.#'\", \t]*+[\])}}]?)")
_SETS = re.compile(
    r"(?:V|V\(G\)|vertices|nodes)\s*+[=:]\s*+([{\[][^{}\[\]]*+[}\]]|[^\n{}\[\]]*+\n)[\s,;]*+"
    r"(?:E|E\(G\)|edges)\s*+[=:]\s*+(.*[-–>)\]}].*+)",
    re.S | re.I,
)
_INNERMOST = re.compile(r"[(\[{]([^()\[\]{}]*+)[)\]}]")
_ENTRY = re.compile(rf"""({_NAME})\s*+:\s*+[\[({{]((?:"[^"]*+"|(?!: )[^()\[\]{{}}])*+)[\])}}]""")
_CELL = re.compile(r""""[^"\n]*+"|'[^'\n]*+'|[^\s,;]++""")
_TWO_NAMES = re.compile(r"([^\W\d][\w .]*+), ?([^\W\d][\w .]*+)")
_TUPLE = r"[(\[][^()\[\]{},\"\n]++,[^()\[\]{}\"\n]*+[)\]]"
_PAIR = re.compile(rf"[(\[{{]\s*+({_TUPLE}),\s*+({_TUPLE})\s*+(?:,\s*+[\d.]++)?[)\]}}]")
_TUPLE_NAMES = re.compile(r"\([^()]*+\)[ \t,;]++\([^()]*+\)(?:[ \t,;]++[^\s(].*)?")
_SHORT_EDGE = re.compile(r"(?:\d++|\w)(?:-(?:\d++|\w))++")


def _cells(text: str) -> list[str]:
    pair = _TWO_NAMES.fullmatch(text)  # which may have spaces
    return [_bare(cell.strip()) for cell in (pair.groups() if pair else _CELL.findall(text))]


def _bare(name: str) -> str:
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] in "\"'" else name


def _is_made_of(pattern: re.Pattern[str], text: str) -> bool:
    """Whether only punctuation stands between the matches. Gives up at the first stray."""
    return re.fullmatch(rf"(?>{pattern.pattern}|[ \t\n,;()\[\]{{}}])*", text) is not None


def _tuples_quoted(text: str) -> str:
    """Quote the tuples if they are names: keys of a dictionary, or the ends of links."""
    are_names = re.match(rf"[{{\[]?{_TUPLE}\s*+(?::\s*+[\[{{]|{_LINK}\s*+\()", text)
    return re.sub(r"\([^(),\"]++,[^()\"]*+\)", r'"\g<0>"', text) if are_names else text


def sets(source: Source) -> Verdict:
    """`V = {1, 2, 3}` and `E = {{1, 2}, {2, 3}}`, as a textbook has them."""
    if not (match := _SETS.fullmatch(source.typed)):
        return None
    vertices, edges = _cells(match[1].strip("[]{}")), _chains(match[2]) or _groups(match[2])
    if edges and {*map(len, edges)} == {2} and all(map(set(vertices).issuperset, edges)):
        return Rewritten([[vertex] for vertex in vertices] + edges, "adjlist")
    return Doubt("the edges must be pairs of the listed vertices, as in V = {1, 2}, E = {{1, 2}}")


def fans(source: Source) -> Verdict:
    """`1 -> 2, 3`: a vertex and its neighbours, unless each row is an edge and its weight."""
    lists = [[name.strip() for name in line.split("->")] for line in source.notation.split("\n")]
    if max(map(len, lists)) > 2 and is_mutual(lists):  # linked lists, 0 -> 1 -> 4
        return Rewritten(lists, "adjlist")
    lists = []
    for part in filter(None, map(str.strip, re.split(r"[;\n]", source.notation))):
        if not (match := _FAN.fullmatch(part)):
            return None
        lists.append([_bare(match[1]), *_cells(match[2].strip("[](){}"))])
    is_marked = re.search(r"[,\[({]", source.notation) is not None
    if not lists or (not is_marked and all(len(row) == 2 for row in lists)):
        return None
    if is_mutual(lists) or _are_neighbours(lists, is_marked):
        note = "Read all names after a vertex as its neighbours. For weights, write '1 2 5'."
        return Rewritten(lists, "adjlist", note)
    note = "Skipped what follows each edge, as its data. For neighbours, write '1: 2 3'."
    has_data = is_marked or all(is_number(cell) for row in lists for cell in row[2:])
    return has_data and Rewritten([row[:2] for row in lists], "edgelist", note)


def _are_neighbours(lists: Rows, is_marked: bool) -> bool:
    """Whether the cells after the second look like vertices, and each vertex has one row."""
    heads, later = {row[0] for row in lists}, [cell for row in lists for cell in row[2:]]
    if len(heads) < len(lists) or any(len(set(row)) < len(row) for row in lists):
        return False
    is_uneven = len({len(row) for row in lists}) > 1
    if any(map(is_number, later)):
        return (is_marked or is_uneven) and all(map(str.isdigit, [*heads, *later]))
    return is_marked or (is_uneven and all(cell in heads or len(cell) == 1 for cell in later))


def sparse_entries(source: Source) -> Verdict:
    """`(0, 1)  1.0`, as SciPy and MATLAB print a sparse matrix."""
    text = re.sub(r"\A<.*sparse (?:matrix|array).*\n.*>\nCoords\sValues\n", "", source.notation)
    entry = r"\((\d++), ?(\d++)\)[ \t]++([\d.e+-]++|True)(?:\n|$)"
    if not re.fullmatch(f"(?>{entry})+", text):
        return None
    note = "Read the rows as entries of a sparse matrix. If (0, 1) is a name, put it in quotes."
    return Rewritten([list(cells) for cells in re.findall(entry, text)], "edgelist", note)


def dictionary(source: Source) -> Verdict:
    """`{1: [2, 3], 2: [3]}`, as Python and Sage have it, or with lengths `{'a': [('b', 7)]}`."""
    text = re.sub(r"(?<!\")\(('[^'\n]*+'), ?[\d.]++\)", r"\1", _tuples_quoted(source.notation))
    entries = _ENTRY.findall(text) if text.startswith("{") and _is_made_of(_ENTRY, text) else []
    rows = [[_bare(name), *_cells(rest)] for name, rest in entries]
    return bool(rows) and Rewritten(rows, "adjlist")


def chains(source: Source) -> Verdict:
    """Names joined by dashes or arrows, any number a line."""
    text = _tuples_quoted(source.notation)
    if not (rows := _chains(text)):
        return None
    lines = [_CHAIN.findall(line) for line in text.split("\n")]
    beside = [c for line in lines if len(line) > 1 for c in line if re.fullmatch(_NAME, c)]
    linked = {name for row in rows if len(row) > 1 for name in row}
    if beside and (len(lines) > 1 or len(rows[0]) == 1 or linked & {*map(_bare, beside)}):
        cause = f"{shown(beside[0])} stands beside an edge; write each edge in full, and a vertex"
        return Doubt(f"{cause} without edges on its own line", _bare(beside[0]))
    return Rewritten(rows, "edgelist")


def _chains(text: str) -> Rows:
    if not re.search(_LINK, text) or re.search(r"\s-\d", text) or not _is_made_of(_CHAIN, text):
        return []
    lines = [_CHAIN.findall(line) for line in text.split("\n")]
    parts = [list(map(_bare, re.findall(_NAME, chain))) for line in lines for chain in line]
    if not re.search(r'--|[<>↔→]|\s[-–—]\s|"-"', text) and not _hyphens_join(lines):
        return []
    if any(len(line) > 1 and not any(re.search(_LINK, c) for c in line) for line in lines):
        return []
    if re.search(r"\w[ \t]++\w", text) and any(len(names) == 1 for names in parts):
        return []  # names with spaces, or weights after the edges
    return [names[i : i + 2] for names in parts for i in range(max(1, len(names) - 1))]


def _hyphens_join(lines: Rows) -> bool:
    """A bare hyphen joins vertices, unless the lines are columns of names like Jean-Luc."""
    widths, words = {len(line) for line in lines}, [word for line in lines for word in line]
    short = all(_SHORT_EDGE.fullmatch(word) for word in words if "-" in word)
    all_joined = all("-" in word for line in lines if len(line) > 1 for word in line)
    if len(lines) == 1 and len(words) > 2:
        return all("-" in word for word in words[:2])
    return widths == {1} or (all_joined and short and (len(lines) == 1 or widths - {1} != {2}))


def long_names(source: Source) -> Verdict:
    """`New York - Winston-Salem`, one edge a line."""
    text, link = source.notation, f" {_LINK} "
    if not re.search(link, text[:3_000]) or re.search(r"[\t,;|\"=:\[{]", text):
        return None
    rows = [[name.strip() for name in re.split(link, line)] for line in text.split("\n")]
    if not all(len(row) == 2 and all(row) for row in rows):
        return None
    # In `a - b friend`, the name is the first word, and a label follows it.
    heads, starts = {row[0] for row in rows}, [row[1].split()[0] for row in rows]
    may_be_labels = not any(" " in head for head in heads) and all(" " in row[1] for row in rows)
    are_names = heads & {*starts} or all(len(word) < 3 or word[-1].isdigit() for word in starts)
    return not (may_be_labels and are_names) and Rewritten(rows, "edgelist")


def groups(source: Source) -> Verdict:
    """Rows in brackets, which may be edges, a matrix or neighbours; or pairs of tuples."""
    text = source.notation
    pairs = _PAIR.findall(text) if text[:1] in "([{" and _is_made_of(_PAIR, text) else []
    if pairs and not _PAIR.fullmatch(text) and (pairs[1:] or pairs[0][0][0] == "("):
        return Rewritten([[f"({name[1:-1]})" for name in pair] for pair in pairs], "edgelist")
    return bool(rows := _groups(text)) and Rewritten(rows, None)


def _groups(text: str) -> Rows:
    if text[:1] not in ("(", "[", "{") or not _is_made_of(_INNERMOST, text):
        return []
    inner = _INNERMOST.findall(text)
    recur = ") (" in text and 3 * len({*inner}) < 2 * len(inner)
    if "\n" in text and (recur or all(map(_TUPLE_NAMES.fullmatch, text.split("\n")))):
        return []  # networkx names the vertices of a grid (0, 1)
    if len(re.findall(r"[(\[{]", text)) > len(inner) + 2:
        return []  # lists of lists of rows
    if len(inner) == 1:  # MATLAB's [0 1; 1 0]
        inner = re.split(r"[;\n]", inner[0])
    rows = [cells for group in inner if (cells := _cells(group))]
    by_place = is_mutual([[str(i), *row] for i, row in enumerate(rows)])
    return rows if by_place or (len({*map(len, rows)}) == 1 and ":" not in text) else []


def one_line(source: Source) -> Verdict:
    """`1 2, 2 3`, `1,2; 2,3` or `1,2 2,3`: pairs that share a vertex."""
    for separator in () if "\n" in source.notation else (";", ",", None):
        rows = [cells for part in source.notation.split(separator) if (cells := _cells(part))]
        names = {name for row in rows for name in row}
        shared = len(names) < 2 * len(rows) or all(name.isdigit() for name in names)
        if len(rows) > 1 and shared and all(len(row) == 2 for row in rows):
            return Rewritten(rows, "edgelist")
    return None
