"""How long an exercise takes to generate: `python -m benchmarks.exercises [SEEDS]`."""

from __future__ import annotations

import statistics
import sys
import time

from wheelsep.lessons.exercises.generate import generate
from wheelsep.lessons.exercises.levels import LEVELS


def main(seeds: int) -> None:
    print("| difficulty | vertices | without a wheel | median CPU s | slowest |")
    print("| --- | --- | --- | --- | --- |")
    for difficulty in LEVELS:
        seconds, sizes, without = [], [], 0
        for seed in range(1, seeds + 1):
            start = time.process_time()
            exercise = generate(seed, difficulty)
            seconds.append(time.process_time() - start)
            sizes.append(len(exercise.graph))
            without += not exercise.cuts
        print(
            f"| {difficulty} | {min(sizes)} to {max(sizes)} | {without} of {seeds} "
            f"| {statistics.median(seconds):.2f} | {max(seconds):.2f} |"
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 100)
