"""Who may use the processor: pages first, then short jobs in order, and long jobs in the lulls.

Python runs one thread at a time and shares it evenly, so a few heavy links would otherwise slow a
whole class down. A job gives way whenever it asks whether to stop.
"""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

# A job is long once it has had this much of the processor.
_SHORT_SECONDS = 0.5
# Work that has not asked for so long may never do so, and holds up nobody.
_SILENT_SECONDS = 1
_SHORTEST_TURN, _SENDING_SECONDS = 0.005, 0.04
# A request is more than its page: the server goes on sending for a moment.
_SHORTEST_LULL, _LONGEST_LULL, _LULL_PER_TURN = 0.02, 0.7, 5
# A job waits at most this many times as long as it has run, so that it still ends.
_MOST_WAITING, _LONGEST_WAIT = 30, 3
# Places in the line. That of a short job is when it might end, going by the size of its graph.
_SECONDS_AN_EDGE = 0.002
PAGE, _LAST = -math.inf, math.inf


class _Ticket(NamedTuple):
    place: float
    seen: float


_changed = threading.Condition()
_line: dict[int, _Ticket] = {}
_last_left = -math.inf


def _enter(place: float) -> None:
    with _changed:
        _line[threading.get_ident()] = _Ticket(place, time.monotonic())


def _leave() -> _Ticket | None:
    global _last_left
    with _changed:
        if ticket := _line.pop(threading.get_ident(), None):
            _last_left = time.monotonic()
            _changed.notify_all()
    return ticket


@contextmanager
def in_line(place: float) -> Iterator[None]:
    """This thread is at work, and jobs with a later place give way to it."""
    _enter(place)
    try:
        yield
    finally:
        _leave()


@contextmanager
def waiting() -> Iterator[None]:
    """This thread waits for another, which must not in turn wait for it."""
    ticket = _leave()
    try:
        yield
    finally:
        if ticket:
            _enter(ticket.place)


def let_server_send() -> None:
    """Leave the server alone for a moment, so that what is ready goes out before more is built."""
    time.sleep(_SENDING_SECONDS)


def await_turn(patience: float, place: float = _LAST, lull: float = 0) -> None:
    """Wait until nobody is ahead and nobody has left for `lull` seconds, or out of patience."""
    deadline = time.monotonic() + patience
    with _changed:
        while (now := time.monotonic()) < deadline:
            ahead = (t.seen + _SILENT_SECONDS for t in _line.values() if t.place < place)
            if (free := max([_last_left + lull, *ahead])) <= now:
                return
            _changed.wait(min(free, deadline) - now)


class Turns:
    """One job's use of the processor, counted on the job's own thread."""

    def __init__(self, edges: int) -> None:
        self.place = time.monotonic() + edges * _SECONDS_AN_EDGE
        self._used = self._usual_turn = 0.0

    def give_way(self) -> None:
        """Let those ahead go first. A long job needs a lull that is long beside its turns."""
        used = time.thread_time()
        if (turn := used - self._used) < _SHORTEST_TURN:
            return
        self._used, self._usual_turn = used, (self._usual_turn + turn) / 2
        patience = min(_MOST_WAITING * turn, _LONGEST_WAIT)
        if used < _SHORT_SECONDS:
            _enter(self.place)
            await_turn(patience, self.place)
        else:
            _leave()
            lull = min(max(_LULL_PER_TURN * self._usual_turn, _SHORTEST_LULL), _LONGEST_LULL)
            await_turn(patience, lull=lull)
