"""Results kept beside an instance, shared by all who have it open, and gone when it is."""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from wheelsep.ui.state.turns import waiting

T = TypeVar("T")

_MOST_RESULTS = 200


@dataclass
class _Slot:
    lock: threading.Lock = field(default_factory=threading.Lock)
    value: Any = None


_lock = threading.Lock()
_results: WeakKeyDictionary[object, OrderedDict[Hashable, _Slot]] = WeakKeyDictionary()


def remember(
    owner: object,
    key: Hashable,
    compute: Callable[[], T],
    keep: Callable[[T], bool] = lambda _: True,
) -> T:
    """The result of `compute`, computed once however many sessions ask at the same moment.

    The result must never be changed, and must not refer to `owner`, or neither is ever freed.
    """
    with _lock:
        slots = _results.setdefault(owner, OrderedDict())
        slot = slots.setdefault(key, _Slot())
        slots.move_to_end(key)
        if len(slots) > _MOST_RESULTS:
            slots.popitem(last=False)
    with waiting():
        slot.lock.acquire()
    try:
        if slot.value is not None:
            return cast(T, slot.value)
        value = compute()
        if keep(value):
            slot.value = value
        return value
    finally:
        slot.lock.release()
