"""The shortest (v,0)→(v,3) diwalk, by one Dijkstra that is both sides of a bidirectional search.

D_h is never built, and layers 0 and 3 are folded away. Node 4v + 2·sheet + side is vertex v,
an even (side 0) or odd (side 1) number of rim edges after the last spoke end. An edge of G
changes the side. A spoke end is a turn: an arc from the odd side to the other sheet's even side.
Reversing a diwalk swaps the sides, so a walk to a node and a walk to its mirror, node ^ 1,
together close a rim with an odd number of spoke ends.
"""

from __future__ import annotations

from wheelsep.separation.kernels.heap import clear, pop, push
from wheelsep.separation.kernels.state import (
    NONE,
    SEARCH_ARCS,
    SEARCHES,
    Net,
    Rims,
    Work,
    inlined,
    kernel,
)

# A `turn` value that takes a vertex out of the graph.
REMOVED = -1


@kernel
def search_rim(net: Net, work: Work, start: int, offset: int, best: int) -> tuple[int, int, int]:
    """The lightest closed walk through `start` that weighs less than `best`; 2·offset is added.

    Returns its weight, its length in `work.rims.walk` (0 if there is none), and the number of
    labels for `forget_labels`. Some arc of such a walk has both ends nearer than best/2, one
    of them in the mirror, so the search stops at half the radius.
    """
    first, heads, _, _, _, far = net
    half, turn, label, parent, touched, _ = work.rims
    heap = work.heap
    source = 4 * start
    label[source], touched[0] = offset, source
    size, n_touched, arcs = push(heap, 0, source, offset), 1, 0
    near = opposite = NONE
    while size and 2 * heap.keys[1] < best:
        node = pop(heap, size)
        size -= 1
        u, side, distance = node >> 2, node & 1, label[node]
        if turn[u] == REMOVED:
            continue
        leaving, layer = distance + half[2 * u + side] + 1, (node & 3) ^ 1
        last = first[u + 1] + 0
        # The turn is handled as one more arc after the edges.
        stop = last + (side & (turn[u] != far))
        arcs += stop - first[u]
        for i in range(first[u], stop):
            if i < last:
                head, new = 4 * heads[i] + layer, leaving + half[2 * heads[i] + side]
            else:
                head, new = node ^ 3, distance + turn[u]
            if new + label[head ^ 1] < best:
                best, near, opposite = new + label[head ^ 1], node, head ^ 1
            if 2 * new < best and new < label[head]:
                if new < distance:
                    raise ArithmeticError("a reduced weight is negative")
                if label[head] == far:
                    touched[n_touched] = head
                    n_touched += 1
                label[head], parent[head] = new, node
                size = push(heap, size, head, new)
    clear(heap, size)
    work.counts[SEARCH_ARCS] += arcs
    work.counts[SEARCHES] += 1
    length = 0 if near == NONE else _join(work.rims, source, near, opposite)
    return best, length, n_touched


@inlined
def _join(rims: Rims, source: int, near: int, opposite: int) -> int:
    """Write the vertices from the source to `near`, then from `opposite` back to the source.

    A vertex that stands twice in a row is a spoke end. Each half is a path among 4n nodes.
    """
    parent, walk = rims.parent, rims.walk
    length, node = 1, near
    while node != source:
        length, node = length + 1, parent[node]
    node = near
    for i in range(length):
        walk[length - 1 - i], node = node >> 2, parent[node]
    node = opposite
    while node != source:
        walk[length], node = node >> 2, parent[node]
        length += 1
    return length


@inlined
def forget_labels(net: Net, rims: Rims, n_touched: int) -> None:
    for i in range(n_touched):
        rims.label[rims.touched[i]] = net.far
