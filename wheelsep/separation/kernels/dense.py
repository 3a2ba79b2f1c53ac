"""Cheng and Cunningham's method, reconstructed from de Vries's description: O(n³) a hub.

Weights are cut off at the threshold, so the matrices take the narrowest unsigned type that holds
two thresholds. Their rows are padded to whole blocks, which the compiler turns into vector code.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from wheelsep.separation.kernels.hubs import threshold
from wheelsep.separation.kernels.spokes import A, forget_spokes, search_spokes
from wheelsep.separation.kernels.state import SEARCH_ARCS, Ints, Net, Work, inlined, kernel

BLOCK_BYTES = 64


class Matrices(NamedTuple):
    """Lightest even and odd walks between spoke ends, and the spoke prices, for one hub."""

    even: Sequence[Ints]
    odd: Sequence[Ints]
    price: Ints


def narrow(row: Ints, value: int) -> int:
    """Compiled, this casts to the row's type; Numba would otherwise add in 64 bits."""
    return value


def block(row: Ints) -> int:
    """Compiled, this is the constant number of the row's entries in BLOCK_BYTES."""
    return 1


@kernel
def tabulate(
    net: Net, work: Work, tasks: Ints, prices: Sequence[Ints], walks: Sequence[Ints]
) -> None:
    """prices[task] gets t + 1 in [0, 2], and walks[u] twice the shortest odd walks, up to 2.

    Entries are in steps of `net.unit` and must start at 2. What lies beyond cannot be on a
    violated wheel: a spoke with t ≥ 1 can be dropped with its neighbour, and t ≥ threshold/2 − 1.
    """
    one, unit = net.one, net.unit
    for i in range(len(tasks)):
        task = tasks[i]
        n_ends, n_relays = search_spokes(net, work, task >> 1, task & 1, one)
        for j in range(n_ends):
            v = work.spokes.ends[j]
            price = (work.spokes.t[v] + one) // unit
            prices[task][v] = price
            if task & 1 == A:
                walks[task >> 1][v] = 2 * min(price - net.x[v] // unit, one // unit)
        forget_spokes(net, work, n_ends, n_relays)


@inlined
def _join_spoke_ends(walks: Sequence[Ints], matrices: Matrices, two: int, limit: int) -> None:
    """The complete graph: uv weighs t_u + t_v + 2·(shortest odd walk), up to `limit`."""
    even, odd, price = matrices
    step = block(price)
    for u in range(len(odd)):
        even_u, odd_u, walks_u = even[u], odd[u], walks[u]
        for base in range(u // step + 1):
            for j in range(step):
                v = base * step + j
                total = narrow(price, narrow(price, walks_u[v] + price[v]) + price[u])
                odd_u[v] = min(narrow(price, total - two), narrow(price, limit))
                even_u[v] = limit


@inlined
def _lightest_odd_cycle(matrices: Matrices, best: int, skip: bool) -> tuple[int, int]:
    """Floyd–Warshall with parities, on one triangle, dropping each pivot once it is used.

    Returns the weight and the number of additions. With `skip`, rows too far from the pivot to
    beat `best` are passed over.
    """
    even, odd, price = matrices
    step = block(price)
    additions = 0
    for k in range(len(odd) - 1, -1, -1):
        even_k, odd_k = even[k], odd[k]
        best = min(best, odd_k[k] + 0)
        for u in range(k):
            even_u, odd_u, to_even, to_odd = even[u], odd[u], even_k[u], odd_k[u]
            if skip and min(to_even, to_odd) >= best:
                continue
            additions += 4 * (u + 1)
            for base in range(u // step + 1):
                for j in range(step):
                    v = base * step + j
                    a, b = even_k[v], odd_k[v]
                    same = min(narrow(price, to_even + a), narrow(price, to_odd + b))
                    mixed = min(narrow(price, to_even + b), narrow(price, to_odd + a))
                    even_u[v], odd_u[v] = min(even_u[v], same), min(odd_u[v], mixed)
    return best, additions


@kernel
def search_hubs_densely(
    net: Net,
    work: Work,
    tasks: Ints,
    margins: Ints,
    prices: Sequence[Ints],
    walks: Sequence[Ints],
    matrices: Matrices,
    skip: bool,
) -> None:
    """The margin of each task, without its wheel."""
    for i in range(len(tasks)):
        task = tasks[i]
        limit = threshold(net, task >> 1, task & 1) // net.unit
        for v in range(len(matrices.price)):
            matrices.price[v] = prices[task][v]
        _join_spoke_ends(walks, matrices, 2 * net.one // net.unit, limit)
        best, additions = _lightest_odd_cycle(matrices, limit, skip)
        margins[task] = (limit - best) * net.unit
        work.counts[SEARCH_ARCS] += additions
