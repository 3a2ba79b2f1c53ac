"""The corners of CSTAB for a small graph, by the double description method in integers.

The polytope grows a vertex at a time: it becomes a prism over the new coordinate, and the edges and
induced odd cycles through the new vertex then cut that prism. Sets are bit masks throughout.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import gcd
from operator import itemgetter

from wheelsep.polytope.effort import Effort

# A point as its common denominator, followed by one numerator for each vertex.
Scaled = tuple[int, ...]


def fractional_corners(neighbours: Sequence[int], effort: Effort) -> Iterator[Scaled]:
    """Every corner of CSTAB that is no stable set, given each vertex's neighbours as a mask.

    The corners on the first k vertices come before any work is spent on the others, and those of
    one step come with the fewest nonzero values first.

    >>> list(fractional_corners([0b1110, 0b1101, 0b1011, 0b0111], Effort()))
    [(3, 1, 1, 1, 1)]
    """
    polytope = _Polytope()
    for v in range(len(neighbours)):
        polytope.add_coordinate(effort)
        for members in _rows_ending_at(v, neighbours):
            polytope.cut(members, effort)
        new = [corner for corner in polytope.corners.values() if corner[0] > 1 and corner[-1]]
        padding = (0,) * (len(neighbours) - 1 - v)
        for corner in sorted(new, key=lambda corner: (-corner.count(0), corner[0])):
            yield corner + padding


def bits(mask: int) -> Iterator[int]:
    """The members of a set, from the highest down."""
    while mask:
        highest = mask.bit_length() - 1
        yield highest
        mask ^= 1 << highest


def _rows_ending_at(v: int, neighbours: Sequence[int]) -> list[int]:
    """The induced odd cycles, and the edges in no triangle, whose highest vertex is v.

    They imply the other edges and odd cycles.
    """
    lower = (1 << v) - 1
    near = neighbours[v] & lower
    rows = [1 << v | 1 << u for u in bits(near) if not neighbours[u] & near]
    for first in bits(near):
        # A cycle leaves v by the higher of its two neighbours, so it is met only once.
        paths = [(first, 1 << v | 1 << first, lower & ~(near >> first << first))]
        while paths:
            last, path, free = paths.pop()
            for u in bits(neighbours[last] & free):
                if not near >> u & 1:
                    paths.append((u, path | 1 << u, free & ~neighbours[last]))
                elif path.bit_count() % 2 == 0:
                    rows.append(path | 1 << u)
    return sorted(rows, key=int.bit_count)


class _Polytope:
    """Numbered corners, with the rows tight at each corner and the corners on each row."""

    def __init__(self) -> None:
        self.corners: dict[int, Scaled] = {0: (1,)}
        self._tight = {0: 0}
        self._on_row: list[int] = []
        self._present = 1
        self._dimension = 0

    def add_coordinate(self, effort: Effort) -> None:
        """Become the product with [0, 1]. The corners are numbered afresh."""
        at_zero, at_one = 1 << len(self._on_row), 2 << len(self._on_row)
        old = [(corner, self._tight[i]) for i, corner in self.corners.items()]
        self.corners, self._tight, self._present = {}, {}, 0
        self._on_row = [0] * (len(self._on_row) + 2)
        self._dimension += 1
        self._add([((*corner, 0), tight | at_zero) for corner, tight in old], effort)
        self._add([((*corner, corner[0]), tight | at_one) for corner, tight in old], effort)

    def cut(self, members: int, effort: Effort) -> None:
        """Intersect with x(members) ≤ ⌊|members| / 2⌋, the row of an edge or an odd cycle."""
        effort.spend(len(self.corners))
        values, rhs = itemgetter(*(v + 1 for v in bits(members))), members.bit_count() // 2
        slack = {i: rhs * corner[0] - sum(values(corner)) for i, corner in self.corners.items()}
        outside = [i for i, room in slack.items() if room < 0]
        row, on_row = 1 << len(self._on_row), 0
        for i in [i for i, room in slack.items() if room == 0]:
            self._tight[i] |= row
            on_row |= 1 << i
        kept = self._present & ~sum(1 << i for i in outside)
        crossings = []
        for i in outside:
            for j in self._adjacent(i, kept & ~on_row, effort):
                pairs = zip(self.corners[i], self.corners[j], strict=True)
                mixed = [slack[j] * a - slack[i] * b for a, b in pairs]
                divisor = gcd(*mixed)
                tight = self._tight[i] & self._tight[j] | row
                crossings.append((tuple(a // divisor for a in mixed), tight))
        for i in outside:
            del self.corners[i], self._tight[i]
        self._on_row.append(on_row)
        self._add(crossings, effort)
        self._present &= ~sum(1 << i for i in outside)

    def _add(self, corners: Sequence[tuple[Scaled, int]], effort: Effort) -> None:
        first, added = self._present.bit_length(), [0] * len(self._on_row)
        for offset, (corner, tight) in enumerate(corners):
            effort.spend(tight.bit_count())
            self.corners[first + offset], self._tight[first + offset] = corner, tight
            for row in bits(tight):
                added[row] |= 1 << offset
        # A number may have belonged to a corner that is gone.
        pairs = zip(self._on_row, added, strict=True)
        self._on_row = [old & self._present | new << first for old, new in pairs]
        self._present |= (1 << len(corners)) - 1 << first

    def _adjacent(self, i: int, candidates: int, effort: Effort) -> Iterator[int]:
        """The candidates on an edge with corner i: no third corner has the rows that both have."""
        rows = [(1 << row, self._on_row[row]) for row in bits(self._tight[i])]
        candidates = _in_at_least(self._dimension - 1, [on_row for _, on_row in rows], candidates)
        while candidates:
            effort.spend(len(rows))
            j = candidates.bit_length() - 1
            face, with_other_rows, tight = self._present, 0, self._tight[j]
            for row, on_row in rows:
                if tight & row:
                    face &= on_row
                else:
                    with_other_rows |= on_row
            if face.bit_count() == 2:
                yield j
            # The face that i spans with any of the rest holds j as a third corner.
            candidates &= with_other_rows


def _in_at_least(count: int, sets: Sequence[int], candidates: int) -> int:
    """The candidates that lie in `count` or more of the sets, all counted at once in binary."""
    width = count.bit_length()
    # Each counter starts so high that it overflows on reaching the count.
    digits = [candidates if (1 << width) - count >> place & 1 else 0 for place in range(width)]
    reached = 0 if count else candidates
    for members in sets:
        carry = members & candidates
        for place, digit in enumerate(digits):
            digits[place], carry = digit ^ carry, digit & carry
        reached |= carry
    return reached
