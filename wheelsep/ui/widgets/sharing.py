"""Taking work away: a link to this very step, or the instance as a file."""

from __future__ import annotations

import re
from urllib.parse import urlencode

import streamlit as st

from wheelsep.formats.link import encode_view
from wheelsep.formats.write import EXTENSIONS, write_instance
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.ui.frame import pages
from wheelsep.ui.state.address import link_parameters
from wheelsep.ui.widgets.markdown import as_sentence
from wheelsep.ui.widgets.player_position import PlayerPosition

_DOWNLOADS = {
    "json": "JSON (everything)",
    "graphml": "GraphML",
    "dimacs": "DIMACS (graph, weights)",
    "graph6": "graph6 (graph only)",
}


def file_stem(title: str) -> str:
    """A title as the beginning of a file name."""
    return re.sub(r"\W+", "-", title).strip("-").lower()[:60] or "wheelsep"


def _home_url() -> str:
    url = (st.context.url or "").rstrip("/")
    for name in pages():
        url = url.removesuffix("/" + name.replace(" ", "_"))
    return url + "/"


def _downloads(instance: Instance) -> None:
    kind = st.radio(
        "Or download the instance as",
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
def share_dialog(instance: Instance, view: View) -> None:
    """A link to the instance at this view, and the instance as a file."""
    if parameters := link_parameters(instance):
        st.write(
            "This link holds the whole instance and opens on this very step. The server stores "
            "nothing."
        )
        link = f"{_home_url()}?{urlencode({**parameters, **encode_view(view)})}"
        st.code(link, language=None, wrap_lines=True, height=150 if len(link) > 500 else "content")
    else:
        st.info("This instance is too big for a link. Send its JSON file instead.")
    _downloads(instance)


@st.dialog("Share", width="medium")
def share_step_dialog(page: str, spot: PlayerPosition) -> None:
    """A link to a step of a page whose lesson is the same for everyone."""
    st.write("This link opens on this very step.")
    place = urlencode({"at": spot.name})
    st.code(f"{_home_url()}{page}?{place}", language=None, wrap_lines=True)
