"""What the kernels read and write. They allocate nothing themselves."""

from __future__ import annotations

from collections.abc import Callable, MutableSequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

Ints = MutableSequence[int]
F = TypeVar("F", bound=Callable[..., Any])

NONE = -1
VECTOR_BYTES = 64
LANES = VECTOR_BYTES // 8
# The rim search tests this many arcs at a time, and this many such blocks into one 64-bit mask.
BLOCK, SLOTS = LANES, 7
# Places in `Workspace.counts`: arcs looked at by each phase.
SPOKE_ARCS, POTENTIAL_ARCS, SEARCH_ARCS = range(3)
# Places in `Workspace.progress`, which lets a kernel pause inside a task: the open task or NONE,
# its spoke search, the next start, the best wheel so far, and the arcs that its searches took.
TASK, N_ENDS, N_RELAYS, CAP, N_STARTS, NEXT, FLOOR, BEST, LENGTH, SPENT = range(10)
# The last place sums those arcs over all tasks in which no wheel was found.
FRUITLESS = SPENT + 1
# More arcs than any search looks at.
ENDLESS = 1 << 60

KERNEL_FUNCTIONS: list[tuple[Callable[..., Any], bool]] = []
# Numba's wrapper of each entry point that has been asked for.
DISPATCHERS: dict[Callable[..., Any], Any] = {}


def kernel(function: F) -> F:
    """Mark a function for the compiler without importing it."""
    KERNEL_FUNCTIONS.append((function, False))
    return function


def inlined(function: F) -> F:
    """Mark a function whose body the compiler copies into each caller."""
    KERNEL_FUNCTIONS.append((function, True))
    return function


def are_loaded(*entries: Callable[..., Any]) -> bool:
    """Whether the compiled entry points would run at once."""
    return all(entry in DISPATCHERS and DISPATCHERS[entry].overloads for entry in entries)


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


class ChosenStarts(NamedTuple):
    """The only starts, or none if any will do, and twice the shortest edge at one of them."""

    starts: Ints
    shortest: int


class HubResults(NamedTuple):
    """Results by task; task 2·hub + family is one hub in one family.

    A margin is the threshold minus the best weight, and 0 if nothing is violated. `wheels` gets
    one record for each positive margin. `leaders` holds the best margins so far, least first,
    when only so many are wanted; otherwise it is empty.
    """

    margins: Ints
    wheels: Ints
    leaders: Ints


class Heap(NamedTuple):
    """A binary heap. `place` is a node's position in `keys` and `nodes`, from 1, or 0."""

    keys: Ints
    nodes: Ints
    place: Ints


class Spokes(NamedTuple):
    """One hub's spoke search: t and e of `spokes.search_spokes`, and the vertices that have them.

    `starts` is room for those to search from. `table` is for `batch.search_batch`, or empty.
    """

    t: Ints
    e: Ints
    ends: Ints
    relays: Ints
    starts: Ints
    table: Ints


class Rims(NamedTuple):
    """The search for a rim, on the nodes 4v + 2·sheet + side that `search` describes.

    `arcs` is 4·heads. The arc from node a to node b has the reduced weight half[a] + half[b ^ 1].
    `turn` is that of making v a spoke end. gate[node] is the node's share of an arc into it,
    lowered where the node's mirror has a label. `queue` lists each node that has one.
    `slots` and `slot_arcs` say which node and arcs the bits of a mask stand for.
    `meeting` holds the two labelled nodes that close the lightest rim so far.
    """

    arcs: Ints
    half: Ints
    turn: Ints
    gate: Ints
    label: Ints
    parent: Ints
    queue: Ints
    slots: Ints
    slot_arcs: Ints
    meeting: Ints
    walk: Ints


class Workspace(NamedTuple):
    """One thread's memory, O(n + m). Every kernel leaves it ready for the next call."""

    heap: Heap
    spokes: Spokes
    rims: Rims
    counts: Ints
    progress: Ints


@inlined
def effort(work: Workspace) -> int:
    """Arcs looked at so far. Entry points return early once they have spent their budget."""
    return work.counts[SPOKE_ARCS] + work.counts[POTENTIAL_ARCS] + work.counts[SEARCH_ARCS]


def filled(net: Net, size: int, value: int = 0, dtype: type = np.int64) -> Any:
    """A sequence of the same kind as the net's: a list or an array."""
    if isinstance(net.x, list):
        return [value] * size
    return np.full(size, value, dtype) if value else np.zeros(size, dtype)


def aligned(size: int, dtype: np.dtype[Any]) -> Any:
    """An array, not filled, whose vectors do not straddle cache lines."""
    memory = np.empty(size * dtype.itemsize + VECTOR_BYTES, np.uint8)
    return memory[-memory.ctypes.data % VECTOR_BYTES :][: size * dtype.itemsize].view(dtype)


def new_heap(net: Net, nodes: int) -> Heap:
    """An empty heap for so many nodes."""
    return Heap(
        filled(net, nodes + LANES),
        filled(net, nodes + 2, 0, np.uint32),
        filled(net, nodes, 0, np.uint32),
    )


def new_work(net: Net, batches: bool = True) -> Workspace:
    """A fresh workspace, with room for batches of spoke searches if wanted and compiled."""
    n = len(net.x)

    def nodes(size: int) -> Any:
        # Unsigned, so that the compiler drops its test for negative indices.
        return filled(net, size, 0, np.uint32)

    def labels(size: int) -> Any:
        return filled(net, size, net.far)

    def slacks() -> Any:
        if isinstance(net.x, list):
            return [slack for value in net.x for slack in [net.one - 2 * value] * 4]
        return (net.one - 2 * np.asarray(net.x)).repeat(4)

    rows = 2 * LANES * n * batches
    table: Any = [] if isinstance(net.x, list) else aligned(rows, np.dtype(np.int64))
    arcs: Any = [4 * v for v in net.heads] if isinstance(net.x, list) else 4 * np.asarray(net.heads)
    return Workspace(
        new_heap(net, 4 * n),
        Spokes(labels(n), labels(n), nodes(n + 1), nodes(n + 1), filled(net, n + 1), table),
        Rims(
            arcs=arcs,
            half=slacks(),
            turn=labels(n),
            gate=slacks(),
            label=labels(4 * n),
            parent=nodes(4 * n),
            queue=nodes(6 * n + 2 * BLOCK * SLOTS),
            slots=nodes(SLOTS),
            slot_arcs=filled(net, SLOTS),
            meeting=filled(net, 2),
            walk=nodes(8 * n),
        ),
        filled(net, 3),
        filled(net, FRUITLESS + 1, NONE),
    )
