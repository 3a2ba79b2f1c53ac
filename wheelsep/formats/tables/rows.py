"""Rows and cells of delimited text, however a person or a spreadsheet wrote it."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from wheelsep.formats.decoding import numbered_lines
from wheelsep.model.errors import InputError

SPACES = " "
NUMBER = re.compile(r"[+−-]?(?:\d+[.,]?\d*+|[.,]\d++)(?:[eE][+-]?\d++)?|[+-]?\d++/\d++", re.ASCII)

# What programs write in place of a number that they lack.
MISSING = re.compile(r"[+-]?(?:nan|inf(?:inity)?)|n/?a|null|none|#(?:n/a|[a-z/0]++[!?])", re.I)

_TOTAL = re.compile(r"(?:(?:grand )?total|sum|summe):?(?: [\d,. -]*+)?", re.I)
_TRUTHS = {"": False, "false": False, "true": True}
_SAMPLE_ROWS = 500
_SAMPLE_CHARACTERS = 1_000_000
_MOST_LINES_IN_A_CELL = 100
_EXCEL_SEPARATOR = re.compile(r'"?sep=(.)"?[ ;,\t]*\n', re.I)
_COMMENT = re.compile(r"[#%]++(?:[\s!=*-]|$)|//|%%")
_MARKED_NAME = re.compile(r'"?[#%][^#%]')
_RULE = re.compile(r"[\s|+:,;]*+[-=_]{3}[-=_\s|+:,;]*+")
_REMARK = re.compile(r"\s(?:#|%|//)(?:\s|$)")
_NUMBERS_ONLY = re.compile(r"[\d\s.,;+eE-]*+")
_NETWORKX_DATA = re.compile(r"[\s,;|]\{['}]")
_GROUP = re.compile(r'"[^"]*+"|\([^()]*+\)|(?<=\w)\[[^\[\]]*+\]')
_DECIMAL_COMMA = re.compile(
    r"(?<=[\s;|])[+-]?\d++,\d++(?:[eE][+-]?\d++)?(?![^\s;|])|^[+-]?\d++,\d++(?=[\s;|]+[\d+-])"
)
_WORD = re.compile(r"""(?:"((?:[^"]|"")*+)"|'([^']*+)'|(\([^()]*+\)))(?!\S)|(\S+)""")
_TUPLES = re.compile(r'(?:\d++,)?\([^()"]*+\),[^"]*+$')
_NEEDS_CARE = re.compile(r"""["'(#%{]|//|[,;]$""")


class TextRow(NamedTuple):
    """A row's cells, and its line in the file, from 1."""

    line: int
    cells: list[str]


def is_number(cell: str) -> bool:
    """Whether a cell is a decimal or a fraction."""
    return len(cell) < 1_000 and NUMBER.fullmatch(cell) is not None


def meaning(cell: str) -> bool | None:
    """Whether a cell stands for an edge; None if it is no matrix entry."""
    if cell in ("0", "1"):
        return cell == "1"
    # By the digits, so that 1e-999 is not 0 and 1e999999999 costs nothing.
    return bool(re.match(r"[^eE/]*[1-9]", cell)) if is_number(cell) else _TRUTHS.get(cell.lower())


def is_counting(names: Sequence[str]) -> bool:
    """Whether the names are 0, 1, 2 or 1, 2, 3, or R's V1, V2, V3."""
    digits = [re.sub(r"^[VX]|[.,]0++(?:e\+00)?$", "", name) for name in names]
    return any(digits == [str(i + first) for i in range(len(names))] for first in (0, 1))


def is_total(cells: list[str]) -> bool:
    """Whether a row has the word Total and then only numbers."""
    return _TOTAL.fullmatch(" ".join(cells)) is not None


def column(rows: Iterable[TextRow], c: int) -> list[str]:
    """The cells of a column, blank where a row ends before it."""
    return [row.cells[c] if c < len(row.cells) else "" for row in rows]


class TextTable:
    """A text as rows of cells, without comments, blank rows and empty cells at a row's end.

    Rows are made as they are needed, so a long file costs little memory. `sample` holds the
    first few hundred, and `complete` tells whether those are all.
    """

    def __init__(self, text: str, delimiter: str | None = None, marked_names: bool = False) -> None:
        if not text.isascii():
            text = unicodedata.normalize("NFC", re.sub("[\u200b\ufeff]", "", text))
            text = re.sub("[\xa0\u2009\u202f]", " ", text)
        if declared := _EXCEL_SEPARATOR.match(text):
            text, delimiter = text[declared.end() - 1 :], delimiter or declared[1]
        self.text = text
        self.last_line = text.rstrip(" \t\n,;").count("\n") + 1
        self.has_marked_names = marked_names or _has_marked_names(text)
        lines = list(_first(self._lines()))
        self.delimiter = delimiter or _find_delimiter(lines)
        self._margin = 0
        self.sample = list(islice(self.rows(), len(lines)))
        if margin := min((_empty_start(row.cells) for row in self.sample), default=0):
            self._margin = margin
            self.sample = list(islice(self.rows(), len(lines)))
        self.complete = next(islice(self.rows(), len(self.sample), None), None) is None

    def rows(self, skip: int = 0) -> Iterator[TextRow]:
        """All rows but the first `skip`."""
        return islice(self._rows(), skip, None)

    def count_rows(self) -> int:
        """The number of rows, without splitting them."""
        return sum(1 for _ in self._lines())

    def _lines(self) -> Iterator[tuple[int, str]]:
        for line, content in numbered_lines(self.text, skip_blank=True):
            if (plain := content.strip()) and (plain[0].isalnum() or not self._is_comment(plain)):
                yield line, content

    def _is_comment(self, plain: str) -> bool:
        if _COMMENT.match(plain) or _RULE.fullmatch(plain) or not plain.strip(',;|"\t '):
            return True
        # Spreadsheets head row numbers with a bare #, and write errors like #N/A.
        is_cell = plain[0] == "#" and (plain[1:2] in (",", ";") or MISSING.match(plain))
        return plain[0] in "#%" and not self.has_marked_names and not is_cell

    def _rows(self) -> Iterator[TextRow]:
        lines, delimiter, margin = self._lines(), self.delimiter, self._margin
        for line, content in lines:
            if _NEEDS_CARE.search(content):
                cells = self._careful_cells(line, content, lines)
            elif delimiter == SPACES:
                cells = content.split()
            else:
                cells = [cell.strip() for cell in content.split(delimiter)]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield TextRow(line, cells[min(margin, _empty_start(cells)) :] if margin else cells)

    def _careful_cells(self, line: int, content: str, more: Iterator[tuple[int, str]]) -> list[str]:
        content = _without_extras(content, self.delimiter == SPACES)
        if self.delimiter == SPACES:
            words = _WORD.findall(content.rstrip(",; \t"))
            return ["".join(groups).replace('""', '"').strip() for groups in words]
        if self.delimiter == "," and _TUPLES.match(content):
            content = re.sub(r"\([^()]*+\)", r'"\g<0>"', content)
        for _ in range(_MOST_LINES_IN_A_CELL):
            try:
                # The reader goes on to the second line only while a quote is open.
                reader = csv.reader([content, ""], delimiter=self.delimiter, skipinitialspace=True)
                cells = next(reader, [])
            except (csv.Error, ValueError) as error:
                raise InputError(f"cannot split the row into cells: {error}", line) from None
            if reader.line_num == 1:
                return [_unquoted(cell.strip()) for cell in cells]
            if (following := next(more, None)) is None:
                break
            content += " " + following[1]
        raise InputError("a quotation mark is never closed", line)


def _first(lines: Iterable[tuple[int, str]]) -> Iterator[str]:
    size = 0
    for count, (_, content) in enumerate(islice(lines, _SAMPLE_ROWS)):
        yield content
        if (size := size + len(content)) > _SAMPLE_CHARACTERS and count >= 3:
            return


def _has_marked_names(text: str) -> bool:
    """Whether lines like `#a,b` start with a name, and so are no comments."""
    if "#" not in text and "%" not in text:
        return False
    lines = filter(None, map(str.strip, _first(numbered_lines(text))))
    rows = [re.split(r"[\s,;|]+", line, maxsplit=9) for line in lines if not _COMMENT.match(line)]
    if any(_MARKED_NAME.match(cell) for cells in rows for cell in cells[1:2]):
        return True
    plain = [cells for cells in rows if not _MARKED_NAME.match(cells[0])]
    names = {cell for cells in plain for cell in cells[:2] if not is_number(cell)}
    # An edge that was commented out has, without its mark, a name that we know.
    return any(
        len(cells) == len(plain[-1]) > 1 and cells[1] in names and cells[0][1:] not in names
        for cells in rows
        if plain and cells[0][:1] == "#"
    )


def _empty_start(cells: list[str]) -> int:
    return next((i for i, cell in enumerate(cells) if cell), 0)


def _unquoted(cell: str) -> str:
    if len(cell) > 2 and cell[0] == cell[-1] == "'":
        return cell[1:-1]
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _without_extras(content: str, spaced: bool) -> str:
    """Drop networkx's dictionary of edge data, and a remark that cannot be part of a name."""
    if content.rstrip().endswith("}") and (data := _NETWORKX_DATA.search(content)):
        content = content[: data.start()]
    if remark := _REMARK.search(content):
        before = content[: remark.start()]
        if before.count('"') % 2 == 0 and (spaced or _NUMBERS_ONLY.fullmatch(before)):
            return before
    return content


def _find_delimiter(lines: list[str]) -> str:
    """The mark that splits most lines, and most evenly; else white space."""
    bare = [_GROUP.sub("q", _without_extras(line, spaced=False)) for line in lines]
    bare = [_DECIMAL_COMMA.sub("0", line) for line in bare]
    split = [line for line in bare if re.search(r"[\s,;|]", line.strip(",;| \t"))]
    best = max(SPACES + "\t;,|", key=lambda mark: _score(mark, split))
    return SPACES if best == "\t" and all(map(_is_spaced_numbers, split[-20:])) else best


def _score(mark: str, lines: list[str]) -> float:
    """Titles may come before the lines that use a mark, and a few strays among them."""
    using = [line for line in lines if mark != SPACES and mark in line.rstrip(mark + " ")]
    if not using or 2 * len(using) <= len(lines) - min(lines.index(using[0]), 5):
        return 0
    is_common = 2 * len(using) > len(lines) or using[-1] is lines[-1] or len(using) > 1
    return is_common * (len(using) + max(Counter(line.count(mark) for line in using).values()) / 2)


def _is_spaced_numbers(line: str) -> bool:
    return all(map(is_number, line.split())) and any(c.split()[1:] for c in line.split("\t"))
