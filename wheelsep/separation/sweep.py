"""Run one method over all hubs: in batches, on threads, with progress and a way to stop."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from wheelsep.model.errors import InputError
from wheelsep.model.wheel import FAMILIES, Family
from wheelsep.separation.kernels import dense
from wheelsep.separation.kernels.hubs import Found, search_hubs
from wheelsep.separation.kernels.state import SEARCHES, Work, filled, new_work
from wheelsep.separation.odd_cycles import ShouldStop, batch_size
from wheelsep.separation.scaled import Problem

Method = Literal["product", "johnson", "cheng-cunningham"]
METHODS: tuple[Method, ...] = ("product", "johnson", "cheng-cunningham")
Progress = Callable[[int, int], None]
Tasks = NDArray[np.int64]

MAX_DENSE_VERTICES = 4_000
# Below this many arcs in all searches together, starting a thread costs more than it saves.
_ARCS_WORTH_A_THREAD = 200_000


@dataclass(frozen=True)
class Control:
    """`progress(done, total)` and `should_stop()` are called on the caller's thread."""

    workers: int | None = None
    progress: Progress | None = None
    should_stop: ShouldStop | None = None


@dataclass
class Sweep:
    """Margins by task, and the records of their wheels, as in `kernels.hubs.Found`."""

    margins: Any
    records: list[Any] = field(default_factory=list)
    works: list[Work] = field(default_factory=list)
    complete: bool = True

    @property
    def operations(self) -> int:
        """Arcs looked at by a sparse method, or additions made by the dense one."""
        return sum(int(count) for work in self.works for count in work.counts[:SEARCHES])


def hub_tasks(problem: Problem, families: Iterable[Family] = FAMILIES) -> Tasks:
    """Family A before B, and hubs in the graph's order. Ties are settled in this order."""
    hubs = np.argsort(problem.members)
    return np.concatenate([2 * hubs + i for i, name in enumerate(FAMILIES) if name in families])


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _thread_count(problem: Problem, tasks: Tasks, workers: int | None) -> int:
    if isinstance(problem.net.x, list):
        return 1  # Interpreted kernels hold the GIL.
    worthwhile = 1 + len(tasks) * len(problem.net.heads) // _ARCS_WORTH_A_THREAD
    return max(1, min(workers or min(usable_cores(), worthwhile), len(tasks), 256))


def _share(
    new_worker: Callable[[], Callable[[Tasks], None]],
    tasks: Tasks,
    size: int,
    threads: int,
    control: Control,
) -> bool:
    """Hand out batches in order, smaller toward the end. Returns whether all were done."""
    lock, halt = threading.Lock(), threading.Event()
    taken = done = 0

    def batches() -> Iterator[Tasks]:
        nonlocal taken, done
        while not halt.is_set() and taken < len(tasks):
            with lock:
                share = (len(tasks) - taken) // (2 * threads - 1)
                batch = tasks[taken : taken + min(size, max(share, 1 + len(tasks) // 128))]
                taken += len(batch)
            yield batch
            with lock:
                done += len(batch)

    def assist() -> None:
        worker = new_worker()
        for batch in batches():
            worker(batch)

    with ThreadPoolExecutor(threads, "wheelsep") as pool:
        try:
            helpers = [pool.submit(assist) for _ in range(threads - 1)]
            worker = new_worker()
            for batch in batches():
                if control.progress:
                    control.progress(done, len(tasks))
                if control.should_stop and control.should_stop():
                    return False
                worker(batch)
        finally:
            halt.set()
    for helper in helpers:
        helper.result()
    if control.progress:
        control.progress(done, len(tasks))
    return True


def sparse_sweep(
    problem: Problem, tasks: Tasks, control: Control, johnson: bool = False, limit: int = 0
) -> Sweep:
    """With a limit, a task is searched only for a margin among its thread's best so far."""
    net, n = problem.net, len(problem.members)
    sweep = Sweep(filled(net, 2 * n))
    search = problem.runnable(search_hubs)

    def new_worker() -> Callable[[Tasks], None]:
        work, p = new_work(net), filled(net, 2 * n) if johnson else None
        found = Found(sweep.margins, filled(net, 64 * n, 0, np.int32), filled(net, limit))
        sweep.works.append(work)

        def run(batch: Tasks) -> None:
            nonlocal found
            while len(batch):
                done, used = search(net, work, problem.sequence(batch), found, p)
                sweep.records.append(np.array(found.wheels[:used], np.int32))
                batch = batch[done:]
                if not done:
                    found = found._replace(wheels=filled(net, 2 * len(found.wheels), 0, np.int32))

        return run

    threads = _thread_count(problem, tasks, control.workers)
    sweep.complete = _share(new_worker, tasks, batch_size(problem), threads, control)
    return sweep


def _dense_matrix(problem: Problem, rows: int, value: int) -> Any:
    """Rows of whole, aligned blocks, in the narrowest type that holds three table entries."""
    net, n = problem.net, len(problem.members)
    if isinstance(net.x, list):
        return [[value] * n for _ in range(rows)]
    dtype = np.min_scalar_type(6 * net.one // net.unit)
    width = -(-n * dtype.itemsize // dense.BLOCK_BYTES) * dense.BLOCK_BYTES
    memory = np.empty(rows * width + dense.BLOCK_BYTES, np.uint8)
    aligned = memory[-memory.ctypes.data % dense.BLOCK_BYTES :][: rows * width]
    matrix = aligned.view(dtype).reshape(rows, width // dtype.itemsize)
    matrix[:] = value
    return matrix


def dense_sweep(problem: Problem, tasks: Tasks, control: Control, skip: bool = False) -> Sweep:
    """Margins only. `skip` lets the bound prune rows, which is not part of the method."""
    net, n = problem.net, len(problem.members)
    if n > MAX_DENSE_VERTICES:
        raise InputError(
            f"the dense method takes at most {MAX_DENSE_VERTICES:,} vertices with a fractional "
            f"value, and this point has {n:,}; use the product method"
        )
    sweep = Sweep(filled(net, 2 * n), works=[new_work(net)])
    prices, walks = (_dense_matrix(problem, rows, 2 * net.one // net.unit) for rows in (2 * n, n))
    every_task = problem.sequence(np.arange(2 * n))
    problem.runnable(dense.tabulate)(net, sweep.works[0], every_task, prices, walks)
    search = problem.runnable(dense.search_hubs_densely)

    def new_worker() -> Callable[[Tasks], None]:
        even, odd, price = (_dense_matrix(problem, rows, 0) for rows in (n, n, 1))
        work, matrices = new_work(net), dense.Matrices(even, odd, price[0])
        sweep.works.append(work)
        return lambda batch: search(
            net, work, problem.sequence(batch), sweep.margins, prices, walks, matrices, skip
        )

    threads = _thread_count(problem, tasks, control.workers)
    sweep.complete = _share(new_worker, tasks, 1 + 500_000_000 // (n + 1) ** 3, threads, control)
    return sweep


def run_method(
    problem: Problem, tasks: Tasks, method: Method, control: Control, limit: int = 0
) -> Sweep:
    if not len(tasks):
        return Sweep([])
    if method == "cheng-cunningham":
        return dense_sweep(problem, tasks, control)
    return sparse_sweep(problem, tasks, control, method == "johnson", limit)
