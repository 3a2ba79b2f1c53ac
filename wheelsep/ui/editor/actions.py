"""What the canvas's buttons do on the server, and what the Editor's popovers share."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import streamlit as st

from wheelsep.model.errors import InputError
from wheelsep.ui.editor.results import GALLERY_JOB
from wheelsep.ui.state import jobs, session
from wheelsep.ui.state.analysis_job import search_again
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.markdown import as_sentence
from wheelsep.ui.work.addresses import WALKTHROUGH
from wheelsep.ui.work.changes import OFFERS
from wheelsep.ui.work.walkthrough import open_cut

P = ParamSpec("P")

BUTTONS = {name: offer.button for name, offer in OFFERS.items()} | {"again": "Search again"}


def hear_canvas() -> None:
    """Answer the canvas's buttons that do not change the instance."""
    talk = session.conversation()
    request = talk.take("offer") or {"name": ""}
    match request["name"]:
        case "again":
            search_again()
        case "find-again":
            jobs.forget_job(GALLERY_JOB)
        case "stop-finding" if job := jobs.find_job(GALLERY_JOB):
            job.stop()
        case "walkthrough":
            talk.work.choose(family=None, hub=None, start=None)
            st.switch_page(session.HOME)
        case "cut":
            open_cut(talk.work, *request["search"])
            talk.work.choices.get(WALKTHROUGH, {}).pop("check", None)
            if talk.page != WALKTHROUGH:
                st.switch_page(session.HOME)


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
