"""What the kernels read and write. They allocate nothing themselves."""

from __future__ import annotations

from collections.abc import Callable, MutableSequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

Ints = MutableSequence[int]
F = TypeVar("F", bound=Callable[..., Any])

NONE = -1
# The rim search tests this many arcs at a time, and this many such blocks into one 64-bit mask.
BLOCK, SLOTS = 8, 7
# Places in `Work.counts`: arcs looked at by each phase.
SPOKE_ARCS, POTENTIAL_ARCS, SEARCH_ARCS = range(3)

KERNEL_FUNCTIONS: list[tuple[Callable[..., Any], bool]] = []
# Numba's wrapper of each entry point that has been asked for.
DISPATCHERS: dict[Callable[..., Any], Any] = {}


def kernel(function: F) -> F:
    """Mark a function for the compiler without importing it."""
    KERNEL_FUNCTIONS.append((function, False))
    return function


def inlined(function: F) -> F:
    KERNEL_FUNCTIONS.append((function, True))
    return function


def are_loaded(*entries: Callable[..., Any]) -> bool:
    """Whether the compiled entry points would run at once."""
    return all(entry in DISPATCHERS and DISPATCHERS[entry].signatures for entry in entries)


class Net(NamedTuple):
    """G and x. The neighbours of v are heads[first[v]:first[v + 1]], by falling x.

    `heads` ends in BLOCK spare zeros, so that a block may be read past the last vertex's arcs.

    Values are multiples of `unit`, a power of two. The digits below it count edges, so that one
    comparison ranks walks by weight and then by size. `far` exceeds every label.
    """

    first: Ints
    heads: Ints
    x: Ints
    one: int
    unit: int
    far: int


class Heap(NamedTuple):
    """`place` is a node's position in `keys` and `nodes`, counted from 1, or 0 if it is absent."""

    keys: Ints
    nodes: Ints
    place: Ints


class Spokes(NamedTuple):
    """One hub's spoke search: t and e of `spokes.search_spokes`, and the steps back to the hub."""

    t: Ints
    e: Ints
    before_t: Ints
    before_e: Ints
    ends: Ints
    relays: Ints


class Rims(NamedTuple):
    """The search for a rim, on the nodes 4v + 2·sheet + side that `search` describes.

    An edge from u on some side to v has the reduced weight half[2u + side] + half[2v + side].
    `turn` is that of making v a spoke end. gate[node] is the node's share of an arc into it,
    lowered where the node's mirror has a label. `queue` lists each node that has one.
    `slots` and `slot_arcs` say which node and arcs the bits of a mask stand for.
    """

    half: Ints
    turn: Ints
    gate: Ints
    label: Ints
    parent: Ints
    queue: Ints
    slots: Ints
    slot_arcs: Ints
    walk: Ints


class Work(NamedTuple):
    """One thread's memory, O(n). Every kernel leaves it ready for the next call."""

    heap: Heap
    spokes: Spokes
    rims: Rims
    counts: Ints


@inlined
def effort(work: Work) -> int:
    """Arcs looked at so far. Entry points return early once they have spent their budget."""
    return work.counts[SPOKE_ARCS] + work.counts[POTENTIAL_ARCS] + work.counts[SEARCH_ARCS]


def filled(net: Net, size: int, value: int = 0, dtype: type = np.int64) -> Any:
    """A sequence of the same kind as the net's: a list or an array."""
    return [value] * size if isinstance(net.x, list) else np.full(size, value, dtype)


def new_work(net: Net) -> Work:
    n = len(net.x)

    def nodes(size: int) -> Any:
        # Unsigned, so that the compiler drops its test for negative indices.
        return filled(net, size, 0, np.uint32)

    def labels(size: int) -> Any:
        return filled(net, size, net.far)

    def slacks(copies: int) -> Any:
        if isinstance(net.x, list):
            return [net.one - 2 * value for value in net.x for _ in range(copies)]
        return np.repeat(net.one - 2 * np.asarray(net.x), copies)

    return Work(
        Heap(filled(net, 4 * n + 2), nodes(4 * n + 2), nodes(4 * n)),
        Spokes(labels(n), labels(n), nodes(n), nodes(n), nodes(n), nodes(n)),
        Rims(
            half=slacks(2),
            turn=labels(n),
            gate=slacks(4),
            label=labels(4 * n),
            parent=nodes(4 * n),
            queue=nodes(6 * n + 2 * BLOCK * SLOTS),
            slots=nodes(SLOTS),
            slot_arcs=filled(net, SLOTS),
            walk=nodes(8 * n),
        ),
        filled(net, 3),
    )
