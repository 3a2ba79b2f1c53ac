"""Long work on a background thread: it shows progress, can be stopped, and ends when abandoned."""

from __future__ import annotations

import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Generic, TypeVar, cast

import streamlit as st

from wheelsep.model.stopping import ShouldStop, Stopped
from wheelsep.ui.state import session
from wheelsep.ui.state.presence import has_left, this_session
from wheelsep.ui.state.turns import Turns, in_line, waiting
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.rerun import rerun_unless_in_dialog

T = TypeVar("T")

# A page waits so long for a job before it shows the progress.
PATIENCE_SECONDS = 1
_KEY = "wheelsep-jobs"
_POLL_SECONDS, _MOMENT_SECONDS = 0.5, 0.2
_MOST_KEPT = 6


class Job(Generic[T]):
    """Work on a thread of its own.

    The work gets its job, calls `report` as it goes, and returns soon after `should_stop()`.
    """

    def __init__(self, identity: object, work: Callable[[Job[T]], T]) -> None:
        self.identity = identity
        self.progress: object = None
        self.share: float | None = None
        self.stopped = False
        self._has_left = has_left(this_session())
        self.began = time.monotonic()
        self._turns = Turns(session.current_instance().graph.number_of_edges())
        self._finished, self._has_news = threading.Event(), threading.Event()
        self._result: T | None = None
        self._error: Exception | None = None
        threading.Thread(target=self._run, args=(work,), name="wheelsep-job", daemon=True).start()

    def _run(self, work: Callable[[Job[T]], T]) -> None:
        try:
            with in_line(self._turns.place):
                self._result = work(self)
        except Exception as error:
            # Its frames would hold on to all that the work had built, for as long as the session.
            traceback.clear_frames(error.__traceback__)
            self._error = error
        finally:
            self._finished.set()
            self._has_news.set()

    def report(self, progress: object, share: float | None = None) -> None:
        """`progress` is shown as its `str`; `share` is the part done, where that is known."""
        self.progress, self.share = progress, share
        self._has_news.set()

    def stop(self) -> None:
        self.stopped = self.stopped or not self.done

    def should_stop(self) -> bool:
        """Whether the user pressed Stop or has left. Long work gives way to others here."""
        self._turns.give_way()
        if self._has_left():
            self.stop()
        return self.stopped

    @property
    def done(self) -> bool:
        return self._finished.is_set()

    def wait(self, seconds: float | None) -> bool:
        with waiting():
            return self._finished.wait(seconds)

    def wait_for_report(self, seconds: float) -> bool:
        """Wait for the first report, or the end."""
        with waiting():
            return self._has_news.wait(seconds)

    def result(self) -> T:
        """Only when done. Raises what the work raised."""
        if self._error:
            raise self._error
        return cast(T, self._result)


def _jobs() -> dict[str, Job[Any]]:
    jobs: dict[str, Job[Any]] = st.session_state.setdefault(_KEY, {})
    return jobs


def find_job(key: str) -> Job[Any] | None:
    """The session's job under this key, if any."""
    return _jobs().get(key)


def forget_job(key: str) -> None:
    """Stop the job under this key, and drop its result."""
    if job := _jobs().pop(key, None):
        job.stop()
        kept = session.work().results
        kept[:] = [entry for entry in kept if entry[1] is not job]


def forget_running_jobs() -> None:
    """Stop the session's unfinished jobs, on a change of page. Finished results stay."""
    for key in [key for key, job in _jobs().items() if not job.done]:
        forget_job(key)


def start_job(key: str, identity: object, work: Callable[[Job[T]], T]) -> Job[T]:
    """The session's job under this key, started anew if `identity` differs from the last time."""
    job = find_job(key)
    if job is None or job.identity != identity:
        forget_job(key)
        job = _jobs()[key] = Job(identity, work)
    return job


def lasting_job(key: str, identity: object, work: Callable[[Job[T]], T]) -> Job[T]:
    """As `start_job`, but a job that has ended comes back whenever its `identity` does.

    That holds for the last few, also after a reload, and for one that was stopped.
    """
    kept = session.work().results
    ended = (job for name, job in kept if name == key and job.done and job.identity == identity)
    earlier, current = next(ended, None), find_job(key)
    if current and current.done:
        del _jobs()[key]
    elif earlier:
        forget_job(key)
    job: Job[T] = earlier or start_job(key, identity, work)
    _jobs()[key] = job
    kept[:] = [*(entry for entry in kept if entry[1] is not job), (key, job)][-_MOST_KEPT:]
    return job


def watch_job(
    job: Job[Any], label: str, draw: Callable[[], None] | None = None, stoppable: bool = True
) -> None:
    """Show progress, Stop and whatever `draw` adds until the job ends, then rerun the page."""

    @st.fragment(run_every=_POLL_SECONDS)
    def watch() -> None:
        if job.done:
            st.rerun()
        line = "Stopping…" if job.stopped else f"{label} {escaped(job.progress or '')}"
        with st.container(horizontal=True, vertical_alignment="center"):
            if job.share is None:
                st.markdown(f":material/hourglass_top: {line}", width="stretch")
            else:
                st.progress(min(1.0, job.share), line)
            if stoppable:
                st.button(
                    "Stop",
                    on_click=job.stop,
                    key=f"stop-{label}",
                    help="End this work. Any cuts or bounds so far are kept",
                )
        if draw:
            draw()

    watch()


def run_job(
    key: str, identity: object, work: Callable[[Job[T]], T], label: str, stoppable: bool = True
) -> T | None:
    """A job's result if it is there within a second; else None, with progress on the page."""
    job = start_job(key, identity, work)
    if job.wait(max(0, job.began + PATIENCE_SECONDS - time.monotonic())):
        return job.result()
    watch_job(job, label, stoppable=stoppable)
    return None


def run_quietly(key: str, identity: object, work: Callable[[Job[T]], T]) -> T | None:
    """A job's result if it is there in a moment. Otherwise None, and the page is rerun once it is.

    This shows nothing, so the page must say for itself what it waits for.
    """
    job = start_job(key, identity, work)
    if job.wait(max(0, job.began + _MOMENT_SECONDS - time.monotonic())):
        with suppress(Stopped):
            return job.result()
        forget_job(key)  # It ended while its user was away, and starts again with the next run.

    @st.fragment(run_every=_MOMENT_SECONDS)
    def watch() -> None:
        if job.done:
            rerun_unless_in_dialog(key)

    watch()
    return None


def build_lesson(
    key: str, identity: object, work: Callable[[ShouldStop], T], label: str
) -> T | None:
    """The result of work that has no partial one; None while it runs, or once it was stopped."""
    try:
        return run_job(key, identity, lambda job: work(job.should_stop), label)
    except Stopped:
        st.info("Stopped before the lesson was built.")
        st.button("Build the lesson", on_click=forget_job, args=(key,), type="primary")
        return None
