"""The user's work in Streamlit's session. Widgets forget on a change of page, and this does not."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

import streamlit as st

from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.ui.work.addresses import WALKTHROUGH
from wheelsep.ui.work.messages import Conversation
from wheelsep.ui.work.user_work import UserWork

HOME = "app.py"
# The key of the component whose state is the browser's latest message.
WORK_BAR = "work-bar"
_KEY = "wheelsep-work"

# What every session opens on, if the command line named a graph.
opening_instance: Instance | None = None


def conversation(page: str = WALKTHROUGH) -> Conversation:
    """The session's conversation with its browser. The first call opens the address on `page`.

    The browser's requests are applied first, so that a widget's callback acts on the latest edit.
    """
    if _KEY not in st.session_state:
        st.session_state[_KEY] = Conversation(page, st.query_params.to_dict(), opening_instance)
    found: Conversation = st.session_state[_KEY]
    found.receive(st.session_state.get(WORK_BAR, {}).get("message"))
    return found


def work() -> UserWork:
    """The session's work."""
    return conversation().work


def current_instance() -> Instance:
    """The instance that the user has open."""
    return work().instance


def current_view() -> View:
    """The user's choice of family, hub and start."""
    return work().view


def choose(**picks: object) -> None:
    """Change the view's family, hub or start."""
    work().choose(**picks)


def change(label: str, how: Callable[[Instance], Instance]) -> None:
    """Change the open instance, as one step of Undo."""
    work().change(label, how)


def choices() -> dict[str, str]:
    """The current page's own choices, to be changed in place. They are part of the address."""
    talk = conversation()
    return talk.work.choices.setdefault(talk.page, {})


def open_picture(instance: Instance, view: View) -> NoReturn:
    """Show one of the app's instances in the walkthrough. That is not possible in a callback."""
    work().open(instance, "picture", view)
    st.switch_page(HOME)
