"""Get the kernels ready in the background. Run as a program, this fills Numba's disk cache."""

from __future__ import annotations

import contextlib
import os
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path

import networkx as nx

from wheelsep.separation.kernels.cycles import search_cycles
from wheelsep.separation.kernels.hubs import search_every_start, search_hubs
from wheelsep.separation.kernels.state import are_loaded, filled, new_work
from wheelsep.separation.scaled import IndexedGraph
from wheelsep.separation.separator import Query
from wheelsep.separation.threads import Control

DEFAULT_KERNELS = (search_cycles, search_hubs, search_every_start)

_STARTED = threading.Lock()
_PATIENCE_SECONDS = 300


def warm_up() -> None:
    """Start loading the default kernels, compiling them if need be. Returns at once."""
    if not kernel_ready() and _STARTED.acquire(blocking=False):
        threading.Thread(target=_prepare, name="wheelsep-warm-up", daemon=True).start()


def kernel_ready() -> bool:
    return are_loaded(*DEFAULT_KERNELS)


def load_kernels() -> None:
    """Wait until the default kernels can run."""
    graph = nx.complete_graph(4)
    query = Query.exact(IndexedGraph.of(graph), dict.fromkeys(graph, Fraction(1, 3)))
    query.cuts(("A",), Control(1))
    problem = query.problem(whole=True)
    net = problem.net
    problem.runnable(search_every_start)(net, new_work(net), 0, filled(net, len(graph)))


def _prepare() -> None:
    # The compiler holds the GIL for seconds, so another process runs it and this one only loads
    # the result. If that process fails, loading compiles here.
    with contextlib.suppress(OSError, subprocess.SubprocessError):
        subprocess.run(
            [sys.executable, "-m", __name__],
            cwd=Path(__file__).parents[2],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_PATIENCE_SECONDS,
            check=False,
        )
    load_kernels()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(5)
    load_kernels()
