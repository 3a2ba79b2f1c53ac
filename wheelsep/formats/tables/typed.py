"""Graphs as people type them: `a-b, b-c`, `1 <-> 2`, `[(1, 2), (2, 3)]`, `{0: [1, 2]}`.

Each notation is rewritten as plain rows, which the table readers then take.
"""

from __future__ import annotations

import re

_MOST_CHARACTERS = 2_000_000
_NAME = r"""(?:"[^"\n\t]*+"|'[^'\n\t]*+'|[\w.#']++)"""
_LINK = r"(?:<->|<-|--?>|--?|[–—↔→]|\\\[(?:Und|D)irectedEdge\])"
_CHAIN = re.compile(rf"{_NAME}(?:[ \t]*+{_LINK}[ \t]*+{_NAME})*+")
_WRAPPER = re.compile(r"\A\s*+(?:\w++\s*+=\s*+)?(?:(?:Graph|array|EdgeView|np\.array)(?=[(\[]))?")
_INNERMOST = re.compile(r"[(\[{]([^()\[\]{}]*+)[)\]}]")
_ENTRY = re.compile(rf"({_NAME})\s*+:\s*+[\[({{]([^()\[\]{{}}]*+)[\])}}]")
_CELL = re.compile(r""""[^"\n]*+"|'[^'\n]*+'|[^\s,;]++""")
_TUPLE_NAMES = re.compile(r"\([^()]*+\)[ \t,;]++\([^()]*+\)(?:[ \t,;]++[^\s(].*)?")
_SHORT_EDGE = re.compile(r"(?:\d++|\w)(?:-(?:\d++|\w))++")


def as_rows(text: str) -> tuple[str, str] | None:
    """Rows separated by tabs and their format ("" if that is open), or None for other text."""
    if len(text) > _MOST_CHARACTERS:
        return None
    lines = [line.strip() for line in text.split("\n")]
    lines = [line for line in lines if line and not re.match(r"[#%](\s|$)", line)]
    body = _WRAPPER.sub("", "\n".join(lines))
    for rewrite, format in (
        (_dictionary, "adjlist"),
        (_chains, "edgelist"),
        (_groups, ""),
        (_one_line, "edgelist"),
    ):
        if rows := rewrite(body):
            return rows_text(rows), format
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
