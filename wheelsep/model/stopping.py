"""How long work is told to stop."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

# Asked now and then by long work, which ends early once the answer is True.
ShouldStop = Callable[[], bool]


class Stopped(Exception):
    """Raised by work that was told to stop and has no partial result worth keeping."""


def stop_if_asked(should_stop: ShouldStop | None) -> None:
    """Raise Stopped once `should_stop` says so."""
    if should_stop and should_stop():
        raise Stopped


def unless_stopped(items: Iterable[T], should_stop: ShouldStop | None) -> Iterator[T]:
    """The items, with `stop_if_asked` before each."""
    for item in items:
        stop_if_asked(should_stop)
        yield item
