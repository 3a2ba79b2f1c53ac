"""A limit on work that, unlike a time limit, ends a search at the same place on every machine."""

from __future__ import annotations

import math

from wheelsep.model.stopping import ShouldStop, Stopped, stop_if_asked

_STEPS_BETWEEN_QUESTIONS = 1_000


class Effort:
    """A count of steps, each about as long as looking at one edge in Python."""

    def __init__(self, should_stop: ShouldStop | None = None) -> None:
        self.should_stop = should_stop
        self.steps = 0
        self.limit = math.inf
        self._next_question = 0

    def spend(self, steps: int) -> None:
        """Count steps. Raises Stopped once past the limit, or when `should_stop` says so."""
        self.steps += steps
        if self.steps >= self._next_question:
            self._next_question = self.steps + _STEPS_BETWEEN_QUESTIONS
            stop_if_asked(self.should_stop)
            if self.steps > self.limit:
                raise Stopped
