"""Size and processor time of each export, for a sample and for a product of about 1,500 arcs.

    python -m benchmarks.exports

One step is the complete D_h. Each time is the least of three runs, after matplotlib has loaded.
"""

from __future__ import annotations

import time
import timeit
from fractions import Fraction
from functools import partial

import networkx as nx

from benchmarks.markdown import echo_table
from wheelsep.drawing.export import EXPORT_EXTENSIONS, export_lesson, step_at
from wheelsep.drawing.scene import Edge
from wheelsep.formats.samples import samples
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.model.instance import Instance
from wheelsep.model.view import View

PRODUCT_STAGE = 4


def measure(name: str, instance: Instance) -> list[str]:
    lesson = walkthrough_lesson(analyse(instance), View())
    product = step_at(lesson, PRODUCT_STAGE, None, False)[1].pictures()[-1]
    row = [name, f"{sum(isinstance(mark, Edge) for mark in product.visible()):,}"]
    for kind in EXPORT_EXTENSIONS:
        export = partial(export_lesson, lesson, kind, stage=PRODUCT_STAGE)
        size = len(export())
        seconds = min(timeit.repeat(export, timer=time.process_time, repeat=3, number=1))
        row.append(f"{size / 1000:,.0f} kB, {seconds:.2f} s")
    return row


def main() -> None:
    wheel = nx.wheel_graph(38)
    instances = {
        "sample `figure-3`": samples()["figure-3"],
        "37-wheel": Instance(wheel, dict.fromkeys(wheel, Fraction(1, 3))),
    }
    echo_table(
        ["lesson", "arcs", *EXPORT_EXTENSIONS], [measure(*pair) for pair in instances.items()]
    )


if __name__ == "__main__":
    main()
