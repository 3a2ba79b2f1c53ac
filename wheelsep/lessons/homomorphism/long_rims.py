"""Each step draws the whole wheel, so a long rim gets steps for its first edges only."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from wheelsep.drawing.scene import Step
from wheelsep.drawing.text import text

# Every rim that a class can build, repairs included, is shown whole.
_LONGEST_SHOWN_WHOLE, _SHOWN_OF_A_LONGER = 90, 9


def steps_along(edges: int, step: Callable[[int], Step]) -> list[Step]:
    """The step of each rim edge, from 0. Where some are left out, the last one says so."""
    if edges <= _LONGEST_SHOWN_WHOLE:
        return [*map(step, range(edges))]
    *steps, last = map(step, range(_SHOWN_OF_A_LONGER))
    rest = f"{edges - _SHOWN_OF_A_LONGER:,}"
    sentence = text("{said} We skip the other {rest} edges.", said=last.sentence, rest=rest)
    return [*steps, replace(last, sentence=sentence, question=None, key=True)]
