"""The conflict graph of a program.

Two binary columns conflict when some row cannot hold with both at 1 and all other variables at
their most favourable bounds. So a column that breaks a row by itself conflicts with all others.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from wheelsep.formats.checks import check_edges, check_vertices
from wheelsep.formats.draft import Draft
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Vertex, name_some
from wheelsep.model.program import Program, Row
from wheelsep.model.wording import counted

# A row that is missed by rounding alone, as in 0.1 + 0.2 <= 0.3, still holds.
_ABSOLUTE_TOLERANCE, _RELATIVE_TOLERANCE = 1e-9, 1e-13

Groups = list[NDArray[np.intc]]


@dataclass(frozen=True)
class RowSide:
    """One side of a row, which reads ≤ once it is multiplied by `sign`.

    Setting a binary column to 1 uses up `rises[column]` of the `slack`.
    """

    sign: int
    slack: float
    rises: dict[int, float]

    def excludes(self, first: float, second: float) -> bool:
        """Whether two columns with these rises break the row together."""
        return first + second > self.slack


def conflict_rows(program: Program, u: Vertex, v: Vertex) -> list[Row]:
    """The rows that cannot hold with both columns at 1. There are none if u, v is no edge."""
    numbers = {column.name: j for j, column in enumerate(program.columns) if column.binary}
    if unknown := [name for name in (u, v) if str(name) not in numbers]:
        raise InputError(f"the program has no binary column {name_some(unknown)}")
    i, j = numbers[str(u)], numbers[str(v)]
    return [
        row
        for row in program.rows
        if i != j
        and any(s.excludes(s.rises.get(i, 0), s.rises.get(j, 0)) for s in row_sides(program, row))
    ]


def conflict_draft(program: Program) -> Draft:
    """The conflict graph of a program, with the objective as weights where it can serve."""
    binary = [j for j, column in enumerate(program.columns) if column.binary]
    if not binary:
        raise InputError("the program has no binary column, so it has no conflict graph")
    n = len(binary)
    check_vertices(n, total=True)
    draft = Draft.numbered(n)
    draft.names, draft.program = [program.columns[j].name for j in binary], program
    by_vertex, lone = _conflicting_groups(program, binary)
    check_edges(len(lone) * (n - 1) // 2, "in the conflict graph")
    never, everyone = np.array(sorted(lone), np.intc), np.arange(n, dtype=np.intc)
    for i, groups in enumerate(by_vertex):
        if lone:
            groups = [everyone] if i in lone else [*groups, never]
        if groups:
            draft.join_many(i, _later_members(groups, i, n))
            check_edges(draft.listed_edges, "in the conflict graph")
    m = draft.listed_edges
    draft.notes.append(
        f"Built the conflict graph of {counted(n, 'binary column')} (of {len(program.columns):,}) "
        f"and {counted(len(program.rows), 'row')}: {counted(m, 'edge')}, so m/n = {m / n:.3g}."
    )
    if lone:
        names = name_some(draft.names[i] for i in sorted(lone))
        draft.notes.append(f"These columns can never be 1 and so conflict with all: {names}.")
    _take_weights(draft, program, binary)
    return draft


def row_sides(program: Program, row: Row) -> Iterator[RowSide]:
    """Each finite side of a row, as `least activity + rises <= bound`."""
    for sign, bound in ((1, row.upper), (-1, -row.lower)):
        if not math.isfinite(bound):
            continue
        least, rises = [], {}
        for j, value in zip(row.columns, row.values, strict=True):
            column, a = program.columns[j], sign * value
            least.append(a * (column.lower if a > 0 else column.upper) if a else 0.0)
            if column.binary:
                rises[j] = max(0.0, a - least[-1])
        scale = max([abs(bound), *map(abs, least), *rises.values()])
        if scale < 1e300 and not any(map(math.isnan, least)):
            tolerance = _ABSOLUTE_TOLERANCE + _RELATIVE_TOLERANCE * scale
            yield RowSide(sign, bound - math.fsum(least) + tolerance, rises)


def _conflicting_groups(program: Program, binary: list[int]) -> tuple[list[Groups], set[int]]:
    """Each vertex's partners in each of its rows, and the vertices that break a row alone."""
    place = {j: i for i, j in enumerate(binary)}
    groups: list[Groups] = [[] for _ in binary]
    lone: set[int] = set()
    for side in (side for row in program.rows for side in row_sides(program, row)):
        if side.excludes(0, 0):
            return groups, set(place.values())
        columns = sorted(side.rises, key=side.rises.__getitem__)
        rises = [side.rises[j] for j in columns]
        lone.update(place[j] for j in columns if side.excludes(side.rises[j], 0))
        if len(rises) > 1 and side.excludes(rises[-1], rises[-2]):
            members = np.array([place[j] for j in columns], np.intc)
            for j, start in zip(columns, _first_partners(side, rises), strict=True):
                if start < len(members):
                    groups[place[j]].append(members[start:] if start else members)
    return groups, lone


def _first_partners(side: RowSide, rises: list[float]) -> Iterator[int]:
    """With rises ascending, a column conflicts with all columns from some place on."""
    start = len(rises)
    for rise in rises:
        while start and side.excludes(rise, rises[start - 1]):
            start -= 1
        yield start


def _later_members(groups: Groups, i: int, n: int) -> NDArray[np.intp]:
    members = np.concatenate(groups)
    if 20 * len(members) < n:
        return np.unique(members[members > i]).astype(np.intp)
    present = np.zeros(n, bool)
    present[members] = True
    return np.flatnonzero(present[i + 1 :]) + i + 1


def _take_weights(draft: Draft, program: Program, binary: list[int]) -> None:
    """The objective serves as weights when it rewards the binary columns."""
    gains = [program.columns[j].cost * (1 if program.maximise else -1) for j in binary]
    if min(gains) >= 0 < max(gains):
        draft.attributes["weight"] = {i: Fraction(repr(gain)) for i, gain in enumerate(gains)}
        if set(gains) != {1}:
            draft.notes.append("The weights are the columns' gains in the objective.")
    elif min(gains) < 0:
        sense = "maximised" if program.maximise else "minimised"
        draft.notes.append(f"The objective is {sense} and penalises columns, so all weigh 1.")
