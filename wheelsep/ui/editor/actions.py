"""What the server does for the Editor: the verdict, and changes to x̄ and the weights."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import ParamSpec

import streamlit as st

from wheelsep.model.denominators import DenominatorTooLarge, common_denominator
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance, Point
from wheelsep.ui.editor.verdict import (
    EMPTY,
    NO_POINT,
    TOO_FINE,
    EditorVerdict,
    Finding,
    examine,
    verdict_on,
)
from wheelsep.ui.state import jobs, session
from wheelsep.ui.widgets import point_controls
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.markdown import as_sentence
from wheelsep.ui.work.changes import OFFERS, has_optimal_point, problem_of, with_point, with_weights

P = ParamSpec("P")

_KEY = "wheelsep-editor-desk"
_VERDICT, _SEARCH, _OPTIMUM = "editor verdict", "editor weights", "default point"
_NO_WEIGHTS = "The search found no such weights. That does not prove that there are none."


@dataclass
class Desk:
    """What the Editor has worked out about its `subject`.

    That is the instance as it was when its graph, x̄ or weights last changed, so that moving a
    vertex repeats no work.
    """

    subject: Instance
    searching: bool = False
    remark: str = ""
    finding: Finding | None = None


def desk() -> Desk:
    """The desk of the current instance, which is new if the problem has changed."""
    instance = session.current_instance()
    found: Desk | None = st.session_state.get(_KEY)
    if found is None or problem_of(found.subject) != problem_of(instance):
        found = st.session_state[_KEY] = Desk(instance)
        jobs.forget_job(_SEARCH)
        jobs.forget_job(_VERDICT)
    return found


def control(place: str) -> Callable[[Callable[P, None]], Callable[P, None]]:
    """A decorator for the callbacks of the popover `place`.

    They close the popover. Bad input leaves it open, with a message for `show_problem`.
    """

    def decorate(action: Callable[P, None]) -> Callable[P, None]:
        @wraps(action)
        def callback(*args: P.args, **kwargs: P.kwargs) -> None:
            with messages():
                try:
                    action(*args, **kwargs)
                except InputError as error:
                    st.session_state[f"{place}-problem"] = as_sentence(error)
                else:
                    st.session_state[place] = False

        return callback

    return decorate


def show_problem(place: str) -> None:
    """Show what the last callback of `place` refused, until the user's next move."""
    if problem := st.session_state.pop(f"{place}-problem", None):
        st.error(f"{problem} Your work is unchanged.", icon=":material/error:")


BUTTONS = {name: offer.button for name, offer in OFFERS.items()} | {
    "search": "Search other weights",
    "again": "Search again",
}


def press(name: str) -> None:
    """Do what one of the `BUTTONS` says."""
    if name == "search":
        desk().searching, desk().remark = True, ""
    elif name == "again":
        jobs.forget_job(_VERDICT)
    elif name in OFFERS:
        session.work().take_offer(name)


def _search_weights(at: Desk) -> None:
    def search(job: jobs.Job[list[Point]]) -> list[Point]:
        from wheelsep.polytope.weights import find_violating_weights

        return list(find_violating_weights(at.subject.graph, should_stop=job.should_stop) or ())

    found = jobs.run_job(_SEARCH, at.subject, search, "Searching for weights.")
    if found is None:
        return
    at.searching = False
    jobs.forget_job(_SEARCH)
    if not found:
        at.remark = _NO_WEIGHTS
        return
    weights, optimum = found
    note = "x̄ is an optimum over CSTAB for the weights that the search found."
    session.change(
        "Searched other weights",
        lambda instance: with_point(with_weights(instance, weights), optimum, note),
    )


def settle() -> EditorVerdict | None:
    """The verdict, or None while it is open. Runs what is due, and shows its progress."""
    if not session.current_instance().graph:
        return EMPTY
    if desk().searching:
        _search_weights(desk())
    if session.current_instance().point is None:
        with messages():
            point_controls.ensure_point()
    at = desk()
    if at.subject.point is None:
        return NO_POINT
    jobs.forget_job(_OPTIMUM)
    try:
        common_denominator(at.subject.point.values())
    except DenominatorTooLarge:
        return TOO_FINE

    def judge(job: jobs.Job[Finding]) -> Finding:
        def progress(done: int, total: int) -> None:
            job.report(f"{done:,} of {total:,}", done / max(total, 1))

        return examine(at.subject, progress, job.should_stop)

    at.finding = jobs.run_job(_VERDICT, at.subject, judge, "Looking for a violated wheel.")
    optimised = has_optimal_point(session.current_instance())
    return verdict_on(at.finding, optimised) if at.finding else None
