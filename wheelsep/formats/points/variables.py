"""The names in a solution, and the columns or vertices that they stand for."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from wheelsep.model.program import Program

# x3, x_3, x[3] or x(3): the letters, and the index in one of the other groups.
INDEXED_NAME = re.compile(r"([^\W\d_]++)(?:\[(.+)\]|\((.+)\)|[_#$.](.+)|(\d++))")
_TUPLE_DECIMAL = re.compile(r"(?<=[( ])-?\d{1,15}[.,]\d{1,30}(?:e\+\d\d)?(?=, |\))")


class NamedValue(NamedTuple):
    """A value as a file writes it. The name is empty where the file has values alone."""

    name: str
    value: str
    line: int | None = None


class Variables:
    """What a solution may name: a program's columns, or variables for a graph's n vertices."""

    def __init__(self, program: Program | None, n: int, is_vertex: Callable[[str], bool]) -> None:
        self.program, self.n, self.is_vertex = program, n, is_vertex
        self.columns = {column.name: column for column in program.columns} if program else {}

    def is_variable(self, name: str) -> bool:
        """Whether this is a model's name: a column, or x[3] for the vertex 3."""
        if self.program:
            return self.column(name) in self.columns
        index = _index(name)
        return index is not None and self.is_vertex(index) and not self.is_vertex(name)

    def is_known(self, name: str) -> bool:
        """Whether this names a variable or a vertex."""
        return self.is_vertex(name) or self.is_variable(name)

    def column(self, name: str) -> str:
        """The column that a name stands for, or else the name itself.

        Libraries respell names for LP files, so x[1,2] may be the column x(1_2). SCIP puts t_ in
        front of a transformed variable.
        """
        if name in self.columns or not self.program:
            return name
        spellings = (_parts(name), _parts(name.removeprefix("t_")))
        return next((self._by_parts[s] for s in spellings if s in self._by_parts), name)

    def at_index(self, key: str) -> str:
        """The binary column that the key of a dictionary indexes, or else the key itself."""
        return key if key in self.columns else self._by_index.get(_parts(key), key)

    @cached_property
    def _by_parts(self) -> dict[tuple[str, ...], str]:
        return _by_spelling(self.columns, str)

    @cached_property
    def _by_index(self) -> dict[tuple[str, ...], str]:
        return _by_spelling((name for name, c in self.columns.items() if c.binary), _index)


class TupleNames:
    """Finds x[0,1], x_0_1 or 0-1 among some names by the tuple (0, 1) or (x, 0, 1)."""

    def __init__(self, names: Collection[str]) -> None:
        self._by_parts = _by_spelling(names, _index) | _by_spelling(names, _with_integers)

    def find(self, text: str) -> str:
        """The name that the tuple stands for, or else the text itself."""
        return self._by_parts.get(_parts(_with_integers(text)), text)


def _with_integers(name: str) -> str:
    """(1, 0) for (1.0, 0.0e+00): beside values, an array holds the indices as floats too."""

    def plain(match: re.Match[str]) -> str:
        number = Decimal(match[0].replace(",", "."))
        return str(int(number)) if number == int(number) else match[0]

    return _TUPLE_DECIMAL.sub(plain, name) if ", " in name else name


def _index(name: str) -> str | None:
    match = INDEXED_NAME.fullmatch(name[:2_000])
    return next(filter(None, match.groups()[1:])) if match else None


def _parts(name: str) -> tuple[str, ...]:
    return tuple(re.findall(r"(?:(?<![^\W_])-)?\d++(?:\.\d++)?|[^\W\d_]++", name))


def _by_spelling(
    names: Iterable[str], piece: Callable[[str], str | None]
) -> dict[tuple[str, ...], str]:
    """Each name by the words and numbers in a piece of it, where no other name has the same."""
    pairs = [(_parts(piece(name) or ""), name) for name in names]
    counts = Counter(parts for parts, _ in pairs)
    return {parts: name for parts, name in pairs if parts and counts[parts] == 1}
