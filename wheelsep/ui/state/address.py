"""The work in the address bar, so that a reload or a copied address brings it back."""

from __future__ import annotations

import secrets
import threading
from collections import OrderedDict
from collections.abc import Mapping
from contextlib import suppress
from urllib.parse import parse_qsl, urlencode
from weakref import WeakValueDictionary

import streamlit as st

from wheelsep.formats.link import LinkTooLong, decode_link, decode_view, encode_link, encode_view
from wheelsep.formats.samples import implied_sample, samples
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.ui.state import session
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.widgets.components import BROWSER, component

_INSTANCE_KEYS = ("sample", "v", "g", "kept")
_PICK_KEYS = ("family", "hub", "start")
_TAB, _LOST, _STILL_TO_SAY = "address-tab", "address-lost", "address-problem"
_OPENED = "address-opened"
_MOST_KEPT, _MOST_EDGES_KEPT = 64, 2_000_000

# The instance of each link, for as long as a session that opened it lasts.
_linked: WeakValueDictionary[tuple[str, str], Instance] = WeakValueDictionary()
# Instances too big for a link, by a random name that only their user's address bar holds.
_kept: OrderedDict[str, Instance] = OrderedDict()
_kept_lock = threading.Lock()


def link_parameters(instance: Instance) -> Mapping[str, str]:
    """The part of a share link that holds the instance; empty if it is too big for one."""

    def encode() -> dict[str, str]:
        try:
            link = encode_link(instance, View())
        except LinkTooLong:
            return {}
        return {key: link[key] for key in ("v", "g")}

    return remember(instance, "link", encode)


def _keep(instance: Instance) -> str:
    name = remember(instance, "kept", lambda: secrets.token_urlsafe(16))
    with _kept_lock:
        if name not in _kept:
            _kept[name] = instance
            edges = sum(other.graph.number_of_edges() for other in _kept.values())
            while len(_kept) > 1 and (len(_kept) > _MOST_KEPT or edges > _MOST_EDGES_KEPT):
                edges -= _kept.popitem(last=False)[1].graph.number_of_edges()
        _kept.move_to_end(name)
    return name


def _linked_instance(link: dict[str, str]) -> Instance:
    """One object for a whole class on one link, so that they share its results."""
    key = link["v"], link["g"]
    instance = _linked.get(key)
    if instance is None:
        instance = _linked.setdefault(key, decode_link(link)[0])
        remember(instance, "link", lambda: link)
    st.session_state[_OPENED] = instance
    return instance


def _instance_in(params: Mapping[str, str]) -> Instance:
    if "g" in params or "v" in params:
        return _linked_instance({key: params.get(key, "") for key in ("v", "g")})
    if "kept" in params:
        if kept := _kept.get(params["kept"]):
            return kept
        raise InputError(
            "its graph was too big for a link and is no longer in memory; open its file again"
        )
    if "sample" not in params:
        return session.current_instance()
    if params["sample"] not in samples():
        raise InputError(f"there is no sample {params['sample'][:40]!r}")
    return samples()[params["sample"]]


def _open(params: Mapping[str, str]) -> None:
    """If only the view is wrong, the instance opens all the same."""
    instance = _instance_in(params)
    session.set_instance(instance)
    session.set_instance(instance, decode_view(params, instance))


def restore_from_address(at_home: bool) -> str | None:
    """Open what the address names, when a session starts. Returns what is wrong with a bad link."""
    if session.has_work():
        problem: str | None = st.session_state.pop(_STILL_TO_SAY, None)
        return problem
    session.work()
    params = st.query_params.to_dict()
    names_instance = session.opening_instance or any(key in params for key in _INSTANCE_KEYS)
    if at_home and not names_instance and (implied := implied_sample(params)):
        params["sample"] = session.sample_name(implied) or ""
    try:
        _open(params)
    except InputError as error:
        if not session.work().visit:
            st.session_state[_LOST] = str(error)
        return str(error)
    if not at_home:
        # Only the walkthrough's address has its step; elsewhere the browser remembers it.
        session.work().visit = ""
        session.choose(stage=1, step=1)
    return None


def _return_to_earlier() -> None:
    """After a bad link the tab offers the address that it had before."""
    st.session_state[_STILL_TO_SAY] = st.session_state.pop(_LOST, None)
    if not session.work().visit:
        with suppress(InputError):
            _open(dict(parse_qsl(str(st.session_state[_TAB].get("earlier")))))
            session.work().visit = ""


def write_address() -> None:
    """Put the instance and the picks into the address. The player adds stage and step itself."""
    instance = session.current_instance()
    name = session.sample_name(instance)
    wanted = dict(
        {"sample": name} if name else link_parameters(instance) or {"kept": _keep(instance)}
    )
    wanted |= {k: v for k, v in encode_view(session.current_view()).items() if k in _PICK_KEYS}
    params = st.query_params.to_dict()
    others = {k: v for k, v in params.items() if k not in (*_INSTANCE_KEYS, *_PICK_KEYS)}
    if wanted | others != params:
        st.query_params.from_dict(wanted | others)
    lost = _LOST in st.session_state and not session.work().visit
    component("wheelsep_address", BROWSER / "address.js")(
        key=_TAB,
        data={"address": None if lost else urlencode(wanted)},
        on_earlier_change=_return_to_earlier,
    )
