"""A binary heap that holds each node at most once, so it cannot outgrow its arrays."""

from __future__ import annotations

from wheelsep.separation.kernels.state import Heap, inlined


@inlined
def _rise(heap: Heap, place: int, node: int, key: int) -> None:
    keys, nodes, places = heap
    while place > 1 and keys[place >> 1] > key:
        above = nodes[place >> 1]
        keys[place], nodes[place], places[above] = keys[place >> 1], above, place
        place >>= 1
    keys[place], nodes[place], places[node] = key, node, place


@inlined
def push(heap: Heap, size: int, node: int, key: int) -> int:
    """Insert a node or lower its key. Returns the new size."""
    place = heap.place[node] + 0
    if place == 0:
        size += 1
        place = size
    _rise(heap, place, node, key)
    return size


@inlined
def pop(heap: Heap, size: int) -> int:
    """Remove and return the node of least key. The caller lowers its size by one."""
    keys, nodes, places = heap
    top = nodes[1]
    # The hole sinks to a leaf first: choosing a child needs no branch that could be mispredicted.
    hole = 1
    while 2 * hole < size:
        child = 2 * hole + (keys[2 * hole + 1] < keys[2 * hole])
        below = nodes[child]
        keys[hole], nodes[hole], places[below] = keys[child], below, hole
        hole = child
    if hole < size:
        _rise(heap, hole, nodes[size], keys[size])
    places[top] = 0
    return top


@inlined
def clear(heap: Heap, size: int) -> None:
    for place in range(1, size + 1):
        heap.place[heap.nodes[place]] = 0
