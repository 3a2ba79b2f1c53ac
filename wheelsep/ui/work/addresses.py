"""The parameters of the address bar, read into the work and written from it.

The step on show is the browser's own part of the address; see `browser/address.js`.
"""

from __future__ import annotations

import secrets
import threading
from collections import OrderedDict
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from wheelsep.formats.link import decode_view, encode_view
from wheelsep.formats.samples import implied_sample, samples
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.work.packing import link_parameters, linked_instance, sample_name, sample_named
from wheelsep.ui.work.user_work import UserWork

Parameters = Mapping[str, str]

WALKTHROUGH, HOMOMORPHISM = "Walkthrough", "Homomorphism"
# As the Homomorphism page's `preset`, this stands for the wheel that the walkthrough found.
FOUND_WHEEL = "walkthrough"
# With this parameter, a link to one of the user's graphs opens it with its latest values.
ANY_VALUES = "latest"
# The lists beside the graph: its values, points to try, and the wheels that x̄ violates.
PANELS = ("values", "points", "cuts")
_INSTANCE = ("sample", "v", "g", "kept")
_PICKS = ("family", "hub", "start")
_WHEEL = ("preset", "inequality", "spokes", "segments", "identify")
_CHOICES = {
    WALKTHROUGH: ("exercise", "difficulty", "check", "panel"),
    "Editor": ("panel",),
    HOMOMORPHISM: ("mode", "game", "walk", "diwalk"),
    "Paper": ("claim", "own"),
    "Cutting planes": ("wheels", "cliques", "seconds"),
    "Race": ("race", "edges", "budget"),
}
# A change of one of these feels like a change of page, so Back undoes it.
_SCREEN = ("exercise", "difficulty", "check", "mode", "claim")
_MOST_KEPT, _MOST_EDGES_KEPT = 64, 2_000_000

# Instances too big for a link, by a random name that only their user's address bar holds.
_kept: OrderedDict[str, Instance] = OrderedDict()
_kept_lock = threading.Lock()


class Opened(NamedTuple):
    """New work, whether the address chose its instance, and what was wrong with that."""

    work: UserWork
    is_named: bool
    problem: str


def _only(params: Parameters, names: tuple[str, ...]) -> dict[str, str]:
    return {name: params[name] for name in names if name in params}


def instance_part(params: Parameters) -> str:
    """The parameters that name the instance, as a query."""
    return urlencode(_only(params, _INSTANCE))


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


def _instance_in(params: Parameters) -> Instance | None:
    if "g" in params or "v" in params:
        return linked_instance(params.get("v", ""), params.get("g", ""))
    if "kept" in params:
        if kept := _kept.get(params["kept"]):
            return kept
        raise InputError(
            "its graph was too big for a link and is no longer in memory; open its file again"
        )
    return sample_named(params["sample"]) if "sample" in params else None


def open_address(page: str, params: Parameters, default: Instance | None = None) -> Opened:
    """The work that an address describes. If only its view is wrong, its instance opens."""
    instance, problem = None, ""
    try:
        instance = _instance_in(params) or default
        if instance is None and page == WALKTHROUGH:
            instance = implied_sample(params)
    except InputError as error:
        problem = str(error)
    shown = instance or default or next(iter(samples().values()))
    work = UserWork(shown, "sample" if sample_name(shown) else "link")
    try:
        follow_address(work, page, params, with_picks=not problem)
    except InputError as error:
        problem = str(error)
    work.history.past.clear()
    return Opened(work, instance is not None, problem)


def follow_address(work: UserWork, page: str, params: Parameters, with_picks: bool) -> None:
    """Take a page's choices from an address. Raises InputError if its picks are wrong."""
    work.choices[page] = _only(params, _CHOICES.get(page, ()))
    if page == HOMOMORPHISM:
        wheel = _only(params, _WHEEL)
        if wheel != wheel_parameters(work):
            work.build_wheel("Opened a wheel from its address", urlencode(wheel))
    if with_picks:
        view = decode_view(params, work.instance)
        work.choose(family=view.family, hub=view.hub, start=view.start)


def open_panel(work: UserWork, page: str, name: str) -> None:
    """Show one of the `PANELS` on a page. Any other name closes the panel."""
    choices = work.choices.setdefault(page, {})
    choices.pop("panel", None)
    if name in PANELS:
        choices["panel"] = name


def wheel_parameters(work: UserWork) -> dict[str, str]:
    """The parameters of the wheel that is built on the Homomorphism page."""
    return dict(parse_qsl(work.present.wheel, keep_blank_values=True))


def _page_part(work: UserWork, page: str) -> dict[str, str]:
    wheel = wheel_parameters(work) if page == HOMOMORPHISM else {}
    return wheel | _only(work.choices.get(page, {}), _CHOICES.get(page, ()))


def _picks(work: UserWork) -> dict[str, str]:
    return _only(encode_view(work.view), _PICKS)


def address_of(work: UserWork, page: str) -> dict[str, str]:
    """The parameters that bring a page back as it is, but for its step."""
    instance = instance_on(work, page) or work.instance
    name = sample_name(instance)
    named = {"sample": name} if name else link_parameters(instance) or {"kept": _keep(instance)}
    picks = _picks(work) if instance is work.instance else {}
    return {**named, **picks, **_page_part(work, page)}


def screen_of(work: UserWork, page: str) -> str:
    """A name for what a page shows, which changes whenever Back should be able to return."""
    return f"{page}?{urlencode(_only(work.choices.get(page, {}), _SCREEN))}"


def instance_on(work: UserWork, page: str) -> Instance | None:
    """The instance that a page shows now, or None if it looks the same for every instance."""
    choices = _page_part(work, page)
    if page == "Paper":
        return work.users_instance if {"own", "claim"} <= choices.keys() else None
    mode = choices.get("mode", "lesson")
    shows_instance = {
        "Learn": False,
        WALKTHROUGH: "exercise" not in choices,
        HOMOMORPHISM: mode == "diwalk" or (mode != "game" and choices.get("preset") == FOUND_WHEEL),
        "Race": choices.get("race") == "own",
    }
    return work.instance if shows_instance.get(page, True) else None


def share_parameters(work: UserWork, page: str, step: Parameters) -> dict[str, str] | None:
    """The parameters of a link that works on any server; None if the instance is too big."""
    instance, shown = instance_on(work, page), {**_page_part(work, page), **step}
    if instance is None:
        return shown
    link = link_parameters(instance)
    picks = _picks(work) if instance is work.instance else {}
    return {**link, **picks, **shown} if link else None
