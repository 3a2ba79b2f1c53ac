"""Classes of students on one server: undisturbed, and while others open heavy links of each kind.

Run as `python -m benchmarks.classroom`. Memory and CPU are read from /proc, so it needs Linux.
"""

from __future__ import annotations

import asyncio
import os
import random
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from urllib.parse import urlencode

import click
import networkx as nx
import numpy as np

from benchmarks.harness import Server, running_server
from benchmarks.student import Student
from wheelsep.formats.link import encode_link
from wheelsep.formats.read import read_instance
from wheelsep.formats.samples import samples
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.separation.fast import load_kernels

# Between two changes of hub a student steps through the lesson, which needs no server.
_PAUSE_SECONDS = (5, 15)
_ARRIVAL_SECONDS = 10
_LOOP, _REFUSED = "cutting loop", "refusal"


@dataclass
class Wave:
    opens: list[float] = field(default_factory=list)
    changes: list[float] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    ticks_before: tuple[int, int] = field(default_factory=lambda: _ticks())


def _link(instance: Instance, title: str) -> str:
    """A new title makes a link that the server has not seen, so nothing is cached yet."""
    fresh = Instance(instance.graph, instance.point, instance.weights, instance.positions, title)
    return urlencode(encode_link(fresh, View()))


def _megabytes(server: Server) -> float:
    pages = int(Path(f"/proc/{server.pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def _ticks() -> tuple[int, int]:
    """CPU time that a virtual machine's host gave to others, and all CPU time."""
    fields = [int(ticks) for ticks in Path("/proc/stat").read_text().split()[1:9]]
    return fields[7], sum(fields)


async def _cpu_share(server: Server, seconds: float = 3) -> float:
    def used() -> float:
        fields = Path(f"/proc/{server.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    before = used()
    await asyncio.sleep(seconds)
    return (used() - before) / seconds


async def _attend(student: Student, pauses: Sequence[float], seed: int, wave: Wave) -> None:
    rng = random.Random(seed)
    try:
        await asyncio.sleep(pauses[0])
        wave.opens.append(await student.open())
        violated = [hub for hub in student.hubs if "violation" in hub]
        for pause, hub in zip(pauses[1:], rng.sample(violated, len(violated)), strict=False):
            await asyncio.sleep(pause)
            wave.changes.append(await student.change_hub(hub))
    except Exception as error:
        student.faults.append(repr(error))
    await student.close()
    wave.faults += student.faults


async def _alone(server: Server, instance: Instance, clicks: int, name: str) -> Wave:
    wave = Wave()
    for seed in range(8):
        student = Student(server.url, _link(instance, f"{name} {seed}"))
        await _attend(student, [0.3] * (clicks + 1), seed, wave)
        if wave.faults:
            raise click.ClickException("; ".join(wave.faults))
    return wave


def _heavy_visitors(server: Server, title: str) -> dict[str, Student]:
    """Each kind of work that one link can start."""
    complete, wheel = nx.complete_graph(400), nx.wheel_graph(1002)
    fine = {v: Fraction(1, 10**390 + 2 * v + 1) for v in complete}
    just_allowed = {v: Fraction(1, 3) - Fraction(1, 10**390 + v % 9) for v in complete}
    on_wheel = {v: Fraction(500 if v else 1, 1001) for v in wheel}
    loop = _link(Instance(nx.gnm_random_graph(300, 2400, seed=1)), title) + "&seconds=600"
    return {
        _LOOP: Student(server.url, loop, "Cutting_planes"),
        _REFUSED: Student(server.url, _link(Instance(complete, fine), title)),
        "search": Student(server.url, _link(Instance(complete, just_allowed), title)),
        "lesson": Student(server.url, _link(Instance(wheel, on_wheel), title)),
    }


async def _visit(visitor: Student, arrival: float, leaving: float) -> bool:
    """Whether the visitor's work was still running when they left."""
    await asyncio.sleep(arrival)
    began = time.monotonic()
    await visitor.start_heavy_work()
    is_running = await visitor.keep_watching(leaving - arrival - (time.monotonic() - began))
    await visitor.close()
    return is_running


async def _together(
    server: Server, link: str, students: int, clicks: int, heavy: dict[str, Student], seed: int
) -> Wave:
    """The heavy links are opened one after another while the students arrive."""
    wave, rng = Wave(), random.Random(seed)
    schedules = [
        [rng.uniform(0, _ARRIVAL_SECONDS), *(rng.uniform(*_PAUSE_SECONDS) for _ in range(clicks))]
        for _ in range(students)
    ]
    running = await asyncio.gather(
        *(
            _visit(visitor, _ARRIVAL_SECONDS * place / len(heavy), max(map(sum, schedules)))
            for place, visitor in enumerate(heavy.values())
        ),
        *(
            _attend(Student(server.url, link), pauses, seed, wave)
            for seed, pauses in enumerate(schedules)
        ),
    )
    if heavy:
        if not any("common denominator" in alert for alert in heavy.pop(_REFUSED).faults):
            wave.faults.append("a point past the limit was not refused")
        wave.faults += [fault for visitor in heavy.values() for fault in visitor.faults]
        wave.faults += [] if running[0] else ["the cutting loop ended early"]
    return wave


def _times(waves: Sequence[Wave]) -> list[float]:
    """Median and 95th percentile of opening, and of changing the hub, in milliseconds."""
    opens = [seconds for wave in waves for seconds in wave.opens]
    changes = [seconds for wave in waves for seconds in wave.changes]
    return [1000 * float(np.percentile(times, q)) for times in (opens, changes) for q in (50, 95)]


def _report(name: str, wave: Wave, server: Server) -> None:
    stolen, total = (now - then for now, then in zip(_ticks(), wave.ticks_before, strict=True))
    cells = [name, *(f"{milliseconds:.0f} ms" for milliseconds in _times([wave]))]
    cells += [str(len(wave.faults)), f"{_megabytes(server):.0f} MB", f"{stolen / total:.0%}"]
    print(f"| {' | '.join(cells)} |", flush=True)


async def _measure(
    server: Server, instance: Instance, students: int, clicks: int, waves: int
) -> None:
    await _alone(server, instance, 1, "warm-up")
    lone = await _alone(server, instance, clicks, "alone")
    print("| who | open | its p95 | change of hub | its p95 | faults | memory | CPU stolen |")
    print("| --- " * 8 + "|")
    _report("one user", lone, server)
    calm: list[Wave] = []
    disturbed: list[Wave] = []
    for number in range(1, waves + 1):
        for name, done in ((f"class {number}", calm), ("with heavy links", disturbed)):
            title = f"{name} {number}"
            heavy = _heavy_visitors(server, title) if done is disturbed else {}
            link = _link(instance, title)
            done.append(await _together(server, link, students, clicks, heavy, number))
            _report(name, done[-1], server)
    pooled = zip(_times(disturbed), _times(calm), strict=True)
    cells = (f"{a:.0f} / {b:.0f} ms = {a / b:.2f}×" for a, b in pooled)
    print(f"| all, with / without | {' | '.join(cells)} | | | |")
    await asyncio.sleep(10)
    share = await _cpu_share(server)
    print(f"\nTen seconds after all have left, the server uses {share:.0%} of a core.")
    if faults := {fault for wave in (lone, *calm, *disturbed) for fault in wave.faults}:
        raise click.ClickException("; ".join(sorted(faults)))


@click.command(help=__doc__)
@click.argument("graph", required=False)
@click.option("--students", type=click.IntRange(1, 200), default=50, show_default=True)
@click.option("--clicks", type=click.IntRange(1, 20), default=4, show_default=True)
@click.option("--waves", type=click.IntRange(1, 20), default=5, show_default=True)
def main(graph: str | None, students: int, clicks: int, waves: int) -> None:
    instance = read_instance(graph) if graph else samples()["chvatal"]
    load_kernels()
    with running_server() as server:
        asyncio.run(_measure(server, instance, students, clicks, waves))


if __name__ == "__main__":
    main()
