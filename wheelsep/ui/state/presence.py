"""Whether the user for whom some work runs is still there."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import TypeVar

from streamlit.runtime import Runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from wheelsep.model.stopping import ShouldStop

T = TypeVar("T")

# A lost connection may come back; a closed tab does not.
_ABANDONED_SECONDS = 5


def this_session() -> str | None:
    """The session whose page is being drawn. Other threads have none."""
    context = get_script_run_ctx()
    return context.session_id if context else None


def _is_connected(session: str | None) -> bool:
    return not (session and Runtime.exists()) or Runtime.instance().is_active_session(session)


def has_left(session: str | None) -> ShouldStop:
    """A question for any thread: has this session been without a connection for some seconds?"""
    seen = time.monotonic()

    def ask() -> bool:
        nonlocal seen
        if _is_connected(session):
            seen = time.monotonic()
            return False
        return time.monotonic() - seen > _ABANDONED_SECONDS

    return ask


def while_present(make: Callable[..., T]) -> Callable[[], T]:
    """For a download button: `make` gets a `should_stop` that is true once the user has left."""
    session = this_session()
    return lambda: make(should_stop=has_left(session))
