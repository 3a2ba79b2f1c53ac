"""What every page has. A link may open any page first, so each one calls this itself."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from wheelsep.formats.samples import APP_FOLDER
from wheelsep.separation.fast import warm_up
from wheelsep.ui.state import jobs, memory, session, turns
from wheelsep.ui.widgets.components import BROWSER
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.file_upload import finish_upload
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.work_bar import answer_share, work_bar

_LAST_PAGE = "wheelsep-page"
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-16 -16 32 32" fill="none" stroke-width="3">'
    '<path d="M0 0V-13M0 0L12 -4M0 0L8 11M0 0L-8 11M0 0L-12 -4" stroke="#007a5a"/>'
    '<circle r="13.5" stroke="#0067a3"/><circle r="5" fill="#e69f00"/></svg>'
)


@cache
def pages() -> dict[str, str]:
    """The script of each page, by the page's name, in the order of the tabs."""
    files = sorted((APP_FOLDER / "pages").glob("*.py"))
    others = {path.stem.split("_", 1)[1].replace("_", " "): f"pages/{path.name}" for path in files}
    course = {name: script for name, script in others.items() if name == "Learn"}
    return {**course, "Walkthrough": session.HOME, **others}


def _path(name: str) -> str:
    """The end of a page's address."""
    return "" if pages()[name] == session.HOME else name.replace(" ", "_")


@cache
def _style() -> str:
    return f"<style>{(BROWSER / 'frame.css').read_text(encoding='utf-8')}</style>"


@cache
def _prepare_process() -> None:
    # A lesson is many small objects without cycles; collecting every 700 only slows it down.
    gc.set_threshold(50_000)
    # Set here, since a host may bring its own configuration. See `widgets/tables.py`.
    st.set_option("client.disableDataExport", True)


def _navigation(current: str) -> DeltaGenerator:
    """Returns the place of the work bar."""
    row = partial(st.container, horizontal=True, vertical_alignment="center", gap="xsmall")
    with row(key="top", wrap=False):
        with row(key="navigation", wrap=False):
            st.html('<h1 class="brand">wheelsep</h1>', width="content")
            for name, script in pages().items():
                st.page_link(script, label=f"**{name}**" if name == current else name)
        return st.container(key="work-bar-frame", width="content")


def _head(name: str) -> DeltaGenerator:
    st.set_page_config(page_title=f"{name} · wheelsep", page_icon=_ICON, layout="wide")
    _prepare_process()
    st.html(_style())
    bar = _navigation(name)
    talk = session.conversation(name)
    talk.turn_to(name)
    if st.session_state.get(_LAST_PAGE) != name:
        st.session_state[_LAST_PAGE] = name
        jobs.forget_running_jobs()
    # Always there, so that a message does not move and remount the components below it.
    notice, reading = st.empty(), st.empty()
    if talk.link_problem:
        message = f"This link could not be opened in full: {escaped(talk.link_problem)}."
        notice.error(message, icon=":material/link_off:")
    with reading, messages():
        finish_upload()
    return bar


@contextmanager
def page(name: str) -> Iterator[None]:
    """The frame around a page's body.

    Leave it by `return`: `st.stop()` would skip the bar, which saves the work.
    """
    with turns.in_line(turns.PAGE):
        bar = _head(name)
        with messages():
            yield
        with bar:
            work_bar(_path(name), [*map(_path, pages())])
        with messages():
            answer_share(_path(name))
    warm_up()
    memory.release_memory_soon()
