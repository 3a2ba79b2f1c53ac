"""Giving back the memory of users who have left."""

from __future__ import annotations

import ctypes
import gc
import sys
import threading
import time

from wheelsep.ui.state.turns import await_turn

_SECONDS_BETWEEN, _LULL_SECONDS = 20, 1
# A collection stops every thread, so it waits for so many new objects: some 30 MB.
_WORTH_COLLECTING = 300_000

_due = threading.Lock()
_objects_after_last = 0


def release_memory_soon() -> None:
    """If memory has grown, free what is no longer used, in a later lull. Returns at once.

    A networkx graph refers to itself, so only a full collection frees it, and Python's own are too
    rare for graphs of 40 MB. And glibc keeps what a thread has freed until it is asked.
    """
    if _due.acquire(blocking=False):
        threading.Thread(target=_release, name="wheelsep-memory", daemon=True).start()


def _release() -> None:
    global _objects_after_last
    time.sleep(_SECONDS_BETWEEN)
    if sys.getallocatedblocks() > _objects_after_last + _WORTH_COLLECTING:
        await_turn(_SECONDS_BETWEEN, lull=_LULL_SECONDS)
        gc.collect()
        if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
            trim(0)
        _objects_after_last = sys.getallocatedblocks()
    _objects_after_last = min(_objects_after_last, sys.getallocatedblocks())
    _due.release()
