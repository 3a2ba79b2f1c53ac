"""What the kernels read and write. They allocate nothing themselves."""

from __future__ import annotations

from collections.abc import Callable, MutableSequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

Ints = MutableSequence[int]
F = TypeVar("F", bound=Callable[..., Any])

NONE = -1
# Places in `Work.counts`: arcs looked at by each phase, and searches started.
SPOKE_ARCS, POTENTIAL_ARCS, SEARCH_ARCS, SEARCHES = range(4)

KERNEL_FUNCTIONS: list[tuple[Callable[..., Any], bool]] = []


def kernel(function: F) -> F:
    """Mark a function for the compiler without importing it."""
    KERNEL_FUNCTIONS.append((function, False))
    return function


def inlined(function: F) -> F:
    KERNEL_FUNCTIONS.append((function, True))
    return function


class Net(NamedTuple):
    """G and x. The neighbours of v are heads[first[v]:first[v + 1]], by falling x.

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
    """The search for a rim. Node 4v + 2·sheet + side is (v, i) of D_h; see `search`."""

    half: Ints
    turn: Ints
    label: Ints
    parent: Ints
    touched: Ints
    walk: Ints


class Work(NamedTuple):
    """One thread's memory, O(n). Every kernel leaves it ready for the next call."""

    heap: Heap
    starts: Heap
    spokes: Spokes
    rims: Rims
    counts: Ints


def filled(net: Net, size: int, value: int = 0, dtype: type = np.int64) -> Any:
    """A sequence of the same kind as the net's: a list or an array."""
    return [value] * size if isinstance(net.x, list) else np.full(size, value, dtype)


def new_work(net: Net) -> Work:
    n = len(net.x)

    def nodes(size: int) -> Any:
        # Unsigned, so that the compiler drops its test for negative indices.
        return filled(net, size, 0, np.uint32)

    def heap(size: int) -> Heap:
        return Heap(filled(net, size + 2), nodes(size + 2), nodes(size))

    def labels(size: int) -> Any:
        return filled(net, size, net.far)

    if isinstance(net.x, list):
        half: Any = [net.one - 2 * value for value in net.x for _ in range(2)]
    else:
        half = np.repeat(net.one - 2 * np.asarray(net.x), 2)
    return Work(
        heap(4 * n),
        heap(n),
        Spokes(labels(n), labels(n), nodes(n), nodes(n), nodes(n), nodes(n)),
        Rims(half, labels(n), labels(4 * n), nodes(4 * n), nodes(4 * n), nodes(8 * n)),
        filled(net, 4),
    )
