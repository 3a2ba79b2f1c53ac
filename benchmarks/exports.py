"""Size and processor time of each export, for a sample and for a product of about 1,500 arcs.

    python -m benchmarks.exports

One step is the complete D_h. Each time is the least of three runs, after matplotlib has loaded.
The second table is the whole command, start-up included, on a short and on a long rim.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
import timeit
from fractions import Fraction
from functools import partial
from pathlib import Path

import networkx as nx

from benchmarks.markdown import echo_table
from wheelsep.drawing.addressing import find_step
from wheelsep.drawing.export import EXPORT_EXTENSIONS, export_lesson
from wheelsep.drawing.scene import Edge
from wheelsep.formats.samples import samples
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.model.instance import Instance
from wheelsep.model.view import View

PRODUCT_STEP = "product.diwalk"
RIMS = (31, 311)


def measure(name: str, instance: Instance) -> list[str]:
    lesson = walkthrough_lesson(analyse(instance), View())
    product = find_step(lesson, PRODUCT_STEP).scene().pictures()[-1]
    row = [name, f"{sum(isinstance(mark, Edge) for mark in product.visible()):,}"]
    for kind in EXPORT_EXTENSIONS:
        export = partial(export_lesson, lesson, kind, at=PRODUCT_STEP)
        size = len(export())
        seconds = min(timeit.repeat(export, timer=time.process_time, repeat=3, number=1))
        row.append(f"{size / 1000:,.0f} kB, {seconds:.2f} s")
    return row


def command_seconds(rim: int, ending: str, folder: Path) -> float:
    """The processor time of `wheelsep export` on the odd wheel with this rim, at 1/3."""
    graph = folder / "wheel.txt"
    nx.write_edgelist(nx.wheel_graph(rim + 1), graph, data=False)
    command = [sys.executable, "-c", "from wheelsep.cli import main; main()", "export", str(graph)]
    before = os.times()
    options = ["--uniform", "1/3", "-o", str(folder / f"lesson.{ending}")]
    subprocess.run([*command, *options], check=True, capture_output=True)
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def rim_row(ending: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        runs = [[command_seconds(rim, ending, Path(folder)) for rim in RIMS] for _ in range(5)]
    short, long = map(min, zip(*runs, strict=True))
    return [ending, f"{short:.1f} s", f"{long:.1f} s", f"{long / short:.1f}×"]


def main() -> None:
    wheel = nx.wheel_graph(38)
    instances = {
        "sample `figure-3`": samples()["figure-3"],
        "37-wheel": Instance(wheel, dict.fromkeys(wheel, Fraction(1, 3))),
    }
    echo_table(
        ["lesson", "arcs", *EXPORT_EXTENSIONS], [measure(*pair) for pair in instances.items()]
    )
    print()
    header = ["command writes", *(f"rim of {rim}" for rim in RIMS), "ratio"]
    echo_table(header, [rim_row(ending) for ending in ("html", "svg", "pdf")])


if __name__ == "__main__":
    main()
