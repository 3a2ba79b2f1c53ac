"""Taking work away: a link to this very step, or the instance as a file."""

from __future__ import annotations

import re
from collections.abc import Mapping
from urllib.parse import urlencode

import streamlit as st

from wheelsep.formats.write import EXTENSIONS, write_instance
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.wording import short_title
from wheelsep.ui.widgets.markdown import as_sentence, escaped
from wheelsep.ui.work.addresses import instance_on, share_parameters
from wheelsep.ui.work.user_work import UserWork

_DOWNLOADS = {
    "json": "JSON (everything)",
    "graphml": "GraphML",
    "dimacs": "DIMACS (graph, weights)",
    "graph6": "graph6 (graph only)",
}


def file_stem(title: str) -> str:
    """A title as the beginning of a file name."""
    return re.sub(r"\W+", "-", title).strip("-").lower()[:60] or "wheelsep"


def _page_url(path: str) -> str:
    home = (st.context.url or "").rstrip("/").removesuffix(f"/{path}")
    return f"{home}/{path}"


def _downloads(instance: Instance, label: str) -> None:
    kind = st.radio(
        label,
        list(_DOWNLOADS),
        format_func=_DOWNLOADS.__getitem__,
        horizontal=True,
    )
    try:
        data = write_instance(instance, kind)
    except InputError as error:
        st.warning(as_sentence(error))
        return
    name = f"{file_stem(instance.title)}.{EXTENSIONS[kind].lstrip('.')}"
    st.download_button("Download", data, name, icon=":material/download:", on_click="ignore")


@st.dialog("Share or save", width="medium")
def share_dialog(work: UserWork, page: str, path: str, step: Mapping[str, str]) -> None:
    """A link to what a page shows at this step, and its instance as a file."""
    instance, parameters = instance_on(work, page), share_parameters(work, page, step)
    if parameters is None:
        st.info("This instance is too big for a link. Send its JSON file instead.")
    else:
        opens = f"This link opens this page{' at this very step' if step else ' as it is now'}."
        holds = " It holds the whole instance, and the server stores nothing." if instance else ""
        marks = " It does not hold your marks." if {"exercise", "check"} & parameters.keys() else ""
        st.write(opens + holds + marks)
        link = f"{_page_url(path)}?{urlencode(parameters)}".removesuffix("?")
        st.code(link, language=None, wrap_lines=True, height=150 if len(link) > 500 else "content")
    if instance:
        _downloads(instance, "Or download the instance as")


@st.dialog("Download", width="medium")
def download_dialog(instance: Instance) -> None:
    """An instance as a file."""
    _downloads(instance, f"Download {escaped(short_title(instance.title or 'the instance'))} as")
