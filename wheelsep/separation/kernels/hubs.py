"""The best wheel of each hub and family, by Theorem 15 or Theorem 12."""

from __future__ import annotations

from typing import NamedTuple

from wheelsep.separation.kernels.search import forget_labels, search_rim, set_potential
from wheelsep.separation.kernels.spokes import (
    A,
    bellman_ford_potential,
    cheapest_spoke,
    forget_spokes,
    search_spokes,
    spoke_potential,
)
from wheelsep.separation.kernels.starts import drop_heavy_ends, search_starts
from wheelsep.separation.kernels.state import NONE, Ints, Net, Work, effort, inlined, kernel


class Found(NamedTuple):
    """Results by task; task 2·hub + family is one hub in one family.

    A margin is the threshold minus the best weight, and 0 if nothing is violated. `wheels` gets
    one record for each positive margin. `leaders` holds the best margins so far, least first,
    when only so many are wanted; otherwise it is empty.
    """

    margins: Ints
    wheels: Ints
    leaders: Ints


@inlined
def threshold(net: Net, hub: int, family: int) -> int:
    return 2 * (net.one - net.x[hub]) if family == A else 2 * net.x[hub]


@kernel
def _write_wheel(work: Work, task: int, length: int, out: Ints, at: int) -> int:
    """Append task, length, rim walk, and each spoke from its end back to the hub, then NONE.

    Returns the next free place, or NONE if `out` is too short.
    """
    walk, spokes = work.rims.walk, work.spokes
    hub, family = task >> 1, task & 1
    if at + length + 2 > len(out):
        return NONE
    out[at], out[at + 1] = task, length
    for i in range(length):
        out[at + 2 + i] = walk[i]
    at += length + 2
    for i in range(length):
        if i and walk[i] != walk[i - 1]:
            continue
        v = walk[i]
        while True:
            if at + 4 > len(out):
                return NONE
            relay = spokes.before_t[v]
            out[at], out[at + 1] = v, relay
            at += 2
            if family == A and relay == hub:
                break
            v = spokes.before_e[relay]
            if family != A and v == hub:
                out[at] = hub
                at += 1
                break
        out[at] = NONE
        at += 1
    return at


@inlined
def _admit(leaders: Ints, margin: int) -> None:
    place = 0
    while place + 1 < len(leaders) and leaders[place + 1] < margin:
        leaders[place] = leaders[place + 1]
        place += 1
    leaders[place] = margin


@kernel
def search_hubs(
    net: Net, work: Work, tasks: Ints, found: Found, budget: int, p: Ints | None
) -> tuple[int, int]:
    """Returns how many tasks are done, none if `found.wheels` is too short, and its length.

    With `p`, room for 2n distances, the potential comes from Bellman–Ford.
    """
    margins, wheels, leaders = found
    used, budget = 0, budget + effort(work)
    for done in range(len(tasks)):
        if effort(work) > budget:
            return done, used
        task = tasks[done]
        hub, family = task >> 1, task & 1
        limit = threshold(net, hub, family)
        best = limit - leaders[0] if len(leaders) else limit
        # Two consecutive spokes with t_u + t_v ≥ 0 can be dropped, so t < −min t at every end.
        cap = -cheapest_spoke(net, hub, family)
        if best <= 3 or cap <= 0:
            continue
        best = -(-best & -net.unit)  # Up to a whole weight, for dropping dominated ends.
        n_ends, n_relays = search_spokes(net, work, hub, family, cap)
        spoke_potential(net, work, n_ends, n_relays, cap)
        drop_heavy_ends(net, work, n_ends, best)
        if p is not None:
            bellman_ford_potential(net, work, n_ends, p)
        best, length = search_starts(net, work, n_ends, best, cap)
        end = _write_wheel(work, task, length, wheels, used) if length else used
        forget_spokes(net, work, n_ends, n_relays)
        if p is not None:
            for v in range(len(net.x)):
                set_potential(net, work.rims, v, 0)
        if end == NONE:
            return done, used
        used = end
        if length:
            margins[task] = limit - best
            if len(leaders) and limit - best > leaders[0]:
                _admit(leaders, limit - best)
    return len(tasks), used


@kernel
def search_every_start(net: Net, work: Work, task: int, weights: Ints) -> None:
    """The shortest diwalk from each vertex, violated or not, with nothing pruned."""
    cap = 4 * len(net.x) * net.one
    n_ends, n_relays = search_spokes(net, work, task >> 1, task & 1, cap)
    spoke_potential(net, work, n_ends, n_relays, cap)
    for i in range(n_ends):
        v = work.spokes.ends[i]
        # Only in a bipartite component does a spoke end lack a relay price.
        if work.spokes.e[v] != net.far:
            weights[v], _, labelled = search_rim(net, work, v, work.rims.turn[v] >> 1, net.far, 0)
            forget_labels(net, work.rims, labelled)
    forget_spokes(net, work, n_ends, n_relays)
