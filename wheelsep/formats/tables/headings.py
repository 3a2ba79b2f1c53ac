"""Which rows of an edge table come before its data, and which columns hold the two ends."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field

from wheelsep.formats.advice import offered
from wheelsep.formats.checks import shown
from wheelsep.formats.options import Options
from wheelsep.formats.tables.choices import chosen_roles
from wheelsep.formats.tables.rows import TextRow, TextTable, column, is_counting, is_number

MOST_TITLE_ROWS = 10
# How pandas, R and people head a column of row numbers.
INDEX_HEADING = re.compile(r"|#|index|idx|level_0|no\.?|nr\.?|row|unnamed: 0.*|\.{3}1|x\.1", re.I)
KONECT_BIPARTITE = re.compile(r"\s*%\s*bip\b", re.I)

_PLAIN_PAIRS = (
    "source/target from/to src/dst src/dest src/trg src/tgt source/destination "
    "origin/destination quelle/ziel"
)
# These may also be the names of vertices.
_DOUBTFUL_PAIRS = (
    "tail/head start/end ego/alter parent/child sender/receiver first/second left/right von/nach "
    "row/col row/column /neighbor /neighbour u/v i/j who/whom person/friend user/friend"
)
_FILLER = re.compile(r"[\W_]|node|vertex|name|n?id(?![a-z])")
_EDGE_NUMBERS = re.compile(r"id|edge(?:[ _]id)?", re.I)


@dataclass
class Heading:
    """What precedes the edges: `rows` rows, the last with the column `names`, then maybe a `size`.

    `known` names, such as Source and Target, leave no doubt about the columns of the `ends`.
    """

    rows: int = 0
    ends: tuple[int, int] = (0, 1)
    names: list[str] = field(default_factory=list)
    line: int = 0
    known: bool = False
    size: list[TextRow] = field(default_factory=list)
    roles: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def end_names(self) -> list[str]:
        """What stands above the two ends."""
        return ["".join(self.names[c : c + 1]) for c in self.ends]


def skipped(row: TextRow, what: str = "a title") -> str:
    """The note on a row that was left out."""
    return f"Skipped line {row.line}, {shown(' '.join(row.cells))}, as {what}."


def find_heading(table: TextTable, options: Options) -> Heading:
    """The heading and the columns, by the user's choices where there are any."""
    rows, heading = table.sample, Heading()
    if rows and options.header is not False:
        heading = known_heading(table) or _unknown_heading(table, options)
    body = rows[heading.rows :]
    is_free = options.format is None and options.columns is None and not heading.known
    if is_free and heading.ends == (0, 1) and numbers_rows(body):
        heading.ends = (1, 2)
        way_out = offered("If not", options.advice.endpoints)
        heading.notes.append(f"Read the first column as row numbers.{way_out}")
    heading.roles = dict.fromkeys(heading.ends, "endpoint")
    if options.columns is not None:
        heading.roles = chosen_roles(options.columns, max((len(r.cells) for r in rows), default=0))
        ends = [c for c, role in heading.roles.items() if role == "endpoint"]
        heading.ends = (ends[0], ends[-1]) if ends else heading.ends
    is_open = not heading.known and heading.ends == (0, 1) and heading.names[:2] != ["0", "1"]
    if is_open and options.header is not False and not KONECT_BIPARTITE.match(table.text):
        heading.size = _size_rows(body)
    return heading


def known_heading(table: TextTable) -> Heading | None:
    """A row of known column names near the top, such as Source and Target."""
    rows = table.sample
    for at, row in enumerate(rows[: MOST_TITLE_ROWS + 1]):
        if is_number(row.cells[0]) and is_number(row.cells[-1]):
            return None
        ends = _known_columns(row.cells, _PLAIN_PAIRS) or _cytoscape_column(row.cells)
        if ends is None and at == 0 and len(rows) > 1:
            ends = _known_columns(row.cells, _DOUBTFUL_PAIRS) or _twin_columns(row, rows[1:])
            if ends and _may_be_data([row.cells[c] for c in ends], rows[1:]):
                ends = None
        if ends and all(could_be_title(title, rows[at + 1 :]) for title in rows[:at]):
            return _heading_at(table, at, ends, known=True)
    return None


def numbers_rows(rows: list[TextRow]) -> bool | None:
    """Whether the first column numbers the edges in the next two; None if it may or may not."""
    first, tails, heads = (column(rows, c) for c in range(3))
    is_distinct = len(set(first)) == len(rows) > 2 and "".join(first).isdigit()
    if not is_distinct or not _are_edges(tails, heads):
        return False
    names, branches = {*tails, *heads}, len(set(tails)) < len(rows)
    # As an endpoint, the number would make vertices that the other columns never name, or a loop.
    if len(rows) > len(names) or not any(map(is_number, names)):
        return True
    is_path = first[1:] == tails[:-1] and tails[1:] != heads[:-1]  # with weights
    if len(rows) == 3 or is_path or not is_counting(first):
        return False
    if any(map(str.__eq__, first, tails)) or (branches and len(rows) > 99):
        return True
    is_dense = is_counting(sorted(names, key=lambda name: (len(name), name)))
    return None if is_dense or (branches and len(rows) > 9) else False


def _are_edges(tails: list[str], heads: list[str]) -> bool:
    """Whether two columns share names, and list each of their edges once or once each way."""
    arcs = set(zip(tails, heads, strict=True))
    if "" in heads or len(arcs) < len(tails) or any(u == v for u, v in arcs):
        return False
    is_tidy = sum((v, u) in arcs for u, v in arcs) in (0, len(arcs))
    return not any(map(is_number, tails + heads)) or (is_tidy and not set(tails).isdisjoint(heads))


def _unknown_heading(table: TextTable, options: Options) -> Heading:
    is_ruled = re.match(r"\s*+.*\|.*+\n[|: ]*+---.*\|", table.text[:5_000])  # Markdown, polars
    rows, told = table.sample, options.header or is_ruled
    at = 0 if options.heading_row else _count_titles(rows)
    if at and _lacks_a_name(table, at - 1) and _has_row_labels(table, at - 1):
        return _heading_at(table, at - 1, (0, 1), known=False)
    first, body = rows[at], rows[at + 1 :]
    is_text = not all(map(is_number, first.cells))
    is_named = body and not any(is_number(cell) for row in body for cell in row.cells[:2])
    is_default = first.cells[:2] == ["0", "1"] and is_counting(first.cells)  # pandas
    is_default = is_default and bool(told or is_named)
    if options.heading_row or is_default or (is_text and first.cells[1:] and told):
        return _heading_at(table, at, _unknown_columns(first, body), known=False)
    are_twins = at and _twin_columns(first, body)
    if is_text and first.cells[1:] and (are_twins or _differs(first, body)):
        heading = _heading_at(table, at, _unknown_columns(first, body), known=False)
        way_out = offered("If it is an edge", options.advice.as_data)
        heading.notes.append(skipped(first, "a heading") + way_out)
        return heading
    is_wide = len(first.cells) > 2 and first.cells[0] != first.cells[1]  # so it is no size line
    at = at or int(bool(told) and (is_text or is_wide))
    return Heading(at, notes=[skipped(row) for row in rows[:at]])


def _unknown_columns(heading: TextRow, body: list[TextRow]) -> tuple[int, int]:
    """Twins like Gene A and Gene B, else the first two columns after any row numbers."""
    names, c = heading.cells, 0
    while c + 2 < len(names) and names[c + 1]:  # two blanks head pandas' index of pairs
        if not INDEX_HEADING.fullmatch(names[c]) and (c or not _EDGE_NUMBERS.fullmatch(names[c])):
            break
        c += 1
    if c and numbers_rows([TextRow(line, cells[c:]) for line, cells in body]):
        c += 1
    return _twin_columns(heading, body) or (c, c + 1)


def _heading_at(table: TextTable, at: int, ends: tuple[int, int], known: bool) -> Heading:
    """R's write.table and a printed data frame give their column of row labels no heading."""
    (line, names), body = table.sample[at], table.sample[at + 1 :]
    notes = [skipped(row) for row in table.sample[:at]]
    from_one = len(body) > 1 and column(body, 0) == [str(i + 1) for i in range(len(body))]
    if _lacks_a_name(table, at) and (from_one or _has_row_labels(table, at)):
        names, ends = ["", *names], (ends[0] + 1, ends[1] + 1)
        notes.append("Read the first column as row numbers. If it is not, head every column.")
    elif _lacks_a_name(table, at):
        notes.append("The heading is one cell short; if it lacks the first, head every column.")
    known = known or _twin_columns(table.sample[at], body) is not None
    return Heading(at + 1, ends, names, line, known, notes=notes)


def _lacks_a_name(table: TextTable, at: int) -> bool:
    return {len(row.cells) for row in table.sample[at + 1 :]} == {len(table.sample[at].cells) + 1}


def _has_row_labels(table: TextTable, at: int) -> bool:
    first = column(body := table.sample[at + 1 :], 0)
    is_quoted = "".join(first).isdigit() and f'\n"{first[0]}"' in table.text[:2_000]
    return len(set(first)) == len(first) and (is_quoted or numbers_rows(body) is not False)


def _known_columns(cells: list[str], pairs: str) -> tuple[int, int] | None:
    words = [_FILLER.sub("", cell.lower()) if cell else None for cell in cells[:100]]
    ends = (pair.split("/") for pair in pairs.split())
    return next(((words.index(a), words.index(b)) for a, b in ends if {a, b} <= {*words}), None)


def _cytoscape_column(cells: list[str]) -> tuple[int, int] | None:
    """Cytoscape's edge table has both ends in one cell: `a (interacts with) b`."""
    words = [cell.lower() for cell in cells]
    return (words.index("name"),) * 2 if {"name", "shared interaction"} <= {*words} else None


def _twin_columns(row: TextRow, body: list[TextRow]) -> tuple[int, int] | None:
    """Headings like V1 and V2, or Gene A and Gene B, whose stem the data does not share."""
    words = [cell.lower() for cell in row.cells[:100]]
    for i, word in enumerate(words):
        stem, twin = word[:-1], word[:-1] + {"0": "1", "1": "2", "a": "b"}.get(word[-1:], "\n")
        is_series = stem + "3" in words and stem + "4" in words
        if stem and not is_number(stem) and twin in words and not is_series:
            cells = (cell.lower() for other in body for cell in other.cells[:100])
            ending = r".$" if twin[-1] == "b" else r"\d++$|^\D++$"
            if stem not in (re.sub(ending, "", cell) for cell in cells):
                return i, words.index(twin)
    return None


def _recur(words: list[str], body: list[TextRow]) -> bool:
    return any(word in row.cells for row in body for word in words)


def _may_be_data(cells: list[str], body: list[TextRow]) -> bool:
    """Whether the words recur as names, or are single letters among single letters."""
    letters = all(len(name) == 1 and name.isalpha() for name in [*cells, *body[0].cells[:2]])
    return _recur(cells, body) or (letters and cells != ["u", "v"])


def could_be_title(row: TextRow, body: list[TextRow]) -> bool:
    """Whether a row starts with words that never recur below it."""
    words = [cell for cell in row.cells[:2] if not is_number(cell)]
    return bool(words) and not _recur(words, body) and bool(row.cells[0] or len(row.cells) < 3)


def _count_titles(rows: list[TextRow]) -> int:
    """Leading rows of words that are not shaped like the rows below them."""
    for count in range(min(MOST_TITLE_ROWS, len(rows) - 1), 0, -1):
        titles, body = rows[:count], rows[count:]
        letters = (sum(map(str.isalpha, "".join(row.cells[:20])[:2_000])) for row in titles)
        if min(letters) < 4 or not all(could_be_title(row, body) for row in titles):
            continue
        widths = {len(row.cells) for row in body}
        is_size = re.fullmatch(rf"(?![01] )\d++ {len(body) - 1}", " ".join(body[0].cells[:3]))
        numbers = len(body) > 1 and all(is_number(c) for row in body[1:] for c in row.cells[:2])
        differs = len(titles[-1].cells) not in widths or not all(map(is_number, body[0].cells[:2]))
        is_apart = len(widths) == 1 and not any(len(row.cells) in widths for row in titles)
        if is_size or (numbers and differs) or is_apart:
            return count
    return 0


def _differs(first: TextRow, body: list[TextRow]) -> bool:
    """Whether words that never recur stand above numbers or names of another look, or a blank."""
    if not body or first.cells[0] == "":
        return bool(body)
    if any(map(is_number, first.cells[:2])) or _recur(first.cells[:2], body):
        return False
    below = (column(body, c) for c, cell in enumerate(first.cells[:100]) if not is_number(cell))
    if any(any(c) and all(map(is_number, filter(None, c))) for c in below):
        return True
    degrees = Counter(cell for row in body for cell in row.cells[:2])
    stands_out = {*map(_look, degrees)}.isdisjoint(map(_look, first.cells[:2]))
    # As an edge, it would be the only one that touches no other.
    is_alone = all(max(map(degrees.__getitem__, row.cells[:2])) > 1 for row in body)
    is_alone = is_alone and len(degrees) < len(body) < 400 and "".join(first.cells[:2]).isalpha()
    is_even = len(body) > 4 and {len(row.cells) for row in body} == {len(first.cells)}
    return is_even and (stands_out or (is_alone and min(map(len, first.cells)) > 2))


def _look(name: str) -> tuple[bool, ...]:
    return name.islower(), name.isupper(), len(name) == 1, any(map(str.isdigit, name[:100]))


def _size_rows(rows: list[TextRow]) -> list[TextRow]:
    """The leading rows, if shaped like `n m`, `n n m`, `n`, `n` above `m`, or `n m start`."""
    first = " ".join(rows[0].cells[:4]).split() if rows else []
    if not re.fullmatch(r"(?:[0-9]{1,18} ){1,3}", " ".join([*first, ""])):
        return []
    if [len(first), *(len(row.cells) for row in rows[1:2])] == [1, 1]:
        is_pair = re.fullmatch("[0-9]{1,18}", rows[1].cells[0]) and rows[2:] and rows[2].cells[1:]
        return rows[:2] if is_pair else []
    if len(first) == 3 and first[0] != first[1]:
        n, m = sorted(map(int, first[:2]))
        is_odd = len(rows[-1].cells) != 3 or m > n + 1
        return rows[:1] if is_odd and m == len(rows) - 1 > 2 else []
    return [TextRow(rows[0].line, first)]
