"""Which columns of a table name the vertices, and which holds their values."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Sequence
from itertools import combinations

from wheelsep.formats.advice import Advice
from wheelsep.formats.attributes import POINT_NAMES, WEIGHT_NAMES
from wheelsep.formats.tables.headings import INDEX_HEADING
from wheelsep.formats.tables.rows import is_counting, is_number
from wheelsep.model.errors import InputError

NAME_HEADING = re.compile(
    r"(?:vertex|node|var(?:iable)?)[ _]?(?:id|name)?|v|name|label|column|id|item"
)
_MEASURES = ("value", "cost", "profit", "degree", "y", "obj", "lb", "ub")
_NO_NAMES = {*POINT_NAMES, *WEIGHT_NAMES, *_MEASURES}
_ROWS_TRIED, _COLUMNS_TRIED = 50, 8
Resolve = Callable[[list[str]], list[Hashable]]


def joined_names(columns: Sequence[list[str]]) -> list[str]:
    """The names in one column, or the tuples that several spell together."""
    rows = zip(*columns, strict=True)
    return [row[0] if len(row) == 1 else f"({', '.join(row)})" for row in rows]


class ValueColumns:
    """The columns of a table of values. The first `index` of them number or label the rows.

    Without a heading, each column is headed "?".
    """

    def __init__(
        self, heading: list[str], cells: list[list[str]], resolve: Resolve, advice: Advice
    ) -> None:
        self.heading, self.cells, self.found = heading, cells, list(map(resolve, cells))
        self.resolve, self.advice = resolve, advice
        self.hits = [len({*vertices} - {None}) for vertices in self.found]
        self.index = 0
        while self.index < len(cells) - 1 and self._is_index(self.index):
            self.index += 1
        self.others = range(self.index, len(cells))

    def _is_index(self, c: int) -> bool:
        name, counts = self.heading[c], len(self.cells[c]) > 1 and is_counting(self.cells[c])
        if name == "?":  # no heading: numbers before words
            return counts and c + 2 < len(self.cells) and not any(map(is_number, self.cells[c + 1]))
        is_reread = name == "x" and len(self.cells[c]) > 2  # R's name for a blank heading
        return (counts and is_reread) or bool(INDEX_HEADING.fullmatch(name) and (counts or not c))

    def _is_headed(self, c: int) -> bool:
        return NAME_HEADING.fullmatch(self.heading[c]) is not None

    def _is_whole(self, c: int) -> bool:
        return self.hits[c] == len(self.cells[c])

    def are_names(self, c: int, headings: Sequence[str]) -> bool:
        """Whether every cell of a column names a vertex, and its heading or its place agrees."""
        is_leading = c == 0 and len(self.cells) > 1 and self.heading[c] not in headings
        is_alone = not any(self.hits[1:]) and len(self.cells[c]) > 1
        return (self._is_headed(c) or (is_leading and is_alone)) and self._is_whole(c)

    def value(self, headings: Sequence[str]) -> int | None:
        """The column with the first of the headings, else the only one with numbers, if any."""
        if "y" in self.heading and len(headings) > 1:  # x and y are a layout
            headings = [word for word in headings if word != "x"]
        headed = [c for word in headings for c in self.others if self.heading[c] == word]
        numeric = [c for c in self.others if _has_numbers(self.cells[c])]
        if headed or len(self.others) == 1:
            return headed[0] if headed else self.index
        is_pair = len(numeric) == len(self.others) == 2 and not self._is_headed(numeric[1])
        if is_pair and self._may_name(numeric[0]):  # the vertex comes before its value
            return numeric[1]
        return numeric[0] if len(numeric) == 1 and not self._is_headed(numeric[0]) else None

    def _may_name(self, c: int) -> bool:
        cells = self.cells[c]
        is_fraction = any(is_number(cell) and re.search(r"[.,/]0*+[1-9]", cell) for cell in cells)
        is_likely = len(set(cells)) == len(cells) or (c == 0 and self.hits[c] > 0)
        is_plain = self.heading[c] not in _NO_NAMES and (self._is_whole(c) or not is_fraction)
        return self._is_headed(c) or (is_likely and is_plain)

    def names(self, value: int | None, line: int) -> tuple[int, ...]:
        """The columns that name the vertices; none if nothing but the rows' order can."""
        rest = [c for c in range(len(self.cells)) if c != value]
        if not any(map(self._is_whole, rest)) and (parts := self._tuple_columns(rest)):
            return parts
        if (name := self._name(value, line)) >= 0:
            return (name,)
        # A column of names with a slip in it is no reason to go by the order.
        own = (c for c in self.others if c != value and self.heading[c] not in _NO_NAMES)
        return tuple(c for c in own if 4 * self.hits[c] > 3 * len(self.cells[c]))[:1]

    def _tuple_columns(self, columns: list[int]) -> tuple[int, ...]:
        """Such as i and j for the vertex (i, j), if they name more than any one column does."""

        def hits(chosen: tuple[int, ...]) -> int:
            names = joined_names([self.cells[c][:_ROWS_TRIED] for c in chosen])
            return len({*self.resolve(names)} - {None})

        own = [c for c in columns if c >= self.index or not is_counting(self.cells[c])]
        choices = (cs for size in range(5) for cs in combinations(own[:_COLUMNS_TRIED], size))
        best = max(choices, key=hits)
        return best if len(best) > 1 else ()

    def _name(self, value: int | None, line: int) -> int:
        """The one column of names, or -1. An index is that only if no other can be."""
        own = [c for c in self.others if c != value and self._may_name(c)]
        index = max(range(self.index), key=lambda c: (self.hits[c], c), default=-1)
        counts = index >= 0 and is_counting(self.cells[index])
        if not own:
            return -1 if counts and not self._is_whole(index) else index
        best = max(own, key=lambda c: (self.hits[c], self._is_headed(c), -c))
        # A heading such as `vertex` settles it, unless that column may be row numbers.
        is_settled = self._is_headed(best) and not is_counting(self.cells[best])
        rivals = [c for c in own if self._is_headed(c) or not is_settled]
        if index >= 0 and self._is_whole(index):
            is_label = not re.search(r"\d", "".join(self.cells[best]))
            if not counts and not self._is_whole(best) and not self._is_headed(best):
                return index
            if not self.hits[best] and is_label and self.heading[best] not in ("vertex", "node"):
                return index
            rivals += [index] * (not self.hits[best] or not (counts or self._is_headed(best)))
        for c in rivals:
            could_name = self._is_whole(c) or (self._is_headed(c) and self.hits[c] > 0)
            if could_name and self.found[c] != self.found[best]:
                both = f"columns {min(c, best) + 1} and {max(c, best) + 1}"
                way_out = self.advice.one_column.format(role="vertex")
                raise InputError(f"{both} could both name the vertices; {way_out}", line)
        return best

    def numeric(self, names: Sequence[int]) -> list[int]:
        """The columns that may hold the values, beside those of the names."""
        others = [c for c in self.others if c not in names]
        numeric = [c for c in others if _has_numbers(self.cells[c])]
        return [c for c in numeric if not self._is_headed(c)] or numeric or others[-1:]


def _has_numbers(cells: list[str]) -> bool:
    return any(is_number(cell.rstrip("% ")) for cell in cells)
