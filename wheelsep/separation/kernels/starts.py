"""Which spoke ends of one hub need a search. Weights are those of D_h, and g_v = t_v + e_v."""

from __future__ import annotations

from wheelsep.separation.kernels.primitives import choose
from wheelsep.separation.kernels.search import forget_labels, search_rim
from wheelsep.separation.kernels.state import Net, Rims, Work, inlined


@inlined
def drop_heavy_ends(net: Net, work: Work, n_ends: int, best: int) -> None:
    """A rim segment weighs at least the g = t + e of either end, and each end has two segments."""
    ends, turn = work.spokes.ends, work.rims.turn
    for i in range(n_ends):
        turn[ends[i]] = choose(2 * turn[ends[i]] + 3 < best, turn[ends[i]], net.far)


@inlined
def _may_start(net: Net, t: int, g: int, best: int) -> bool:
    """A wheel weighs at least Σg, and at least 2 + 2Σt as its rim is an odd closed walk.

    So if it weighs less than b, then g·(2 − b) < −2t·b at one of its spoke ends.
    """
    b = best / net.one
    rounding = 1e-12
    return 2 * g + 3 < best and g / net.one * (2 - b) < -2 * (t / net.one) * b + rounding


@inlined
def _least_weight(net: Net, work: Work, n_ends: int, cap: int) -> int:
    """A best wheel has three segments or more, each with an end v where t < 0.

    Such a segment weighs at least t_v, plus the least t, plus twice the shortest edge at v.
    """
    least = net.one
    for i in range(n_ends):
        v = work.spokes.ends[i]
        t = work.spokes.t[v] & -net.unit
        if t >= 0 or least <= 0:
            break
        least = min(least, t - cap + 2 * (net.one - net.x[v] - net.x[net.heads[net.first[v]]]))
    return 3 * max(least, 0) + 3


@inlined
def _drop_dominated_ends(net: Net, rims: Rims, labelled: int) -> None:
    """Where a detour to the start and back costs no more than turning at u, a wheel with the
    spoke end u is no lighter than one through the start. Use only when there was none."""
    for i in range(labelled):
        node = rims.queue[i]
        if node & 1 == 0 and 2 * rims.label[node] < rims.turn[node >> 2] + net.unit:
            rims.turn[node >> 2] = net.far


@inlined
def search_starts(net: Net, work: Work, n_ends: int, best: int, cap: int) -> tuple[int, int]:
    """Cheap spoke ends first. A searched start stops being one: its wheels have all been seen."""
    length, spokes, turn = 0, work.spokes, work.rims.turn
    floor = _least_weight(net, work, n_ends, cap)
    for i in range(n_ends):
        start = spokes.ends[i]
        t = spokes.t[start] & -net.unit
        if t >= 0 or best <= floor:
            break
        g = t + min(spokes.e[start] & -net.unit, cap)
        if turn[start] != net.far and _may_start(net, t, g, best):
            best, found, labelled = search_rim(net, work, start, turn[start] >> 1, best, floor)
            if best & (net.unit - 1) == 0:
                _drop_dominated_ends(net, work.rims, labelled)
            forget_labels(net, work.rims, labelled)
            length = found or length
            turn[start] = net.far
    return best, length
