"""The Paper page: an overview, and behind it one figure or claim at a time."""

from __future__ import annotations

from functools import cache, partial
from typing import Literal

import streamlit as st

from wheelsep.lessons.paper.checks.bench import standard_bench
from wheelsep.lessons.paper.claims import CLAIMS, Claim
from wheelsep.lessons.paper.entries import PresetLink, entry_lesson, opening, part_openings
from wheelsep.lessons.paper.overview import CAVEAT, SOURCE, TITLE
from wheelsep.lessons.paper.overview_html import overview_html
from wheelsep.lessons.paper.verdicts import (
    FAILS,
    HOLDS,
    MISPRINT,
    UNCHECKED,
    OwnBench,
    Result,
    judge,
    own_bench,
    standard_result,
)
from wheelsep.model.instance import Instance
from wheelsep.model.stopping import ShouldStop
from wheelsep.ui.frame import page
from wheelsep.ui.state import session
from wheelsep.ui.state.jobs import build_lesson
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.widgets.components import BROWSER, PLAYER_SHEET, component
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.player import Prepared, play
from wheelsep.ui.work.points import with_chosen_point

_PAGE = "Paper"
_OPEN = "Open in the walkthrough"
_MENU_WIDTH = 320
_CLAIMS = {claim.id: claim for claim in CLAIMS}
_BADGES: dict[str, tuple[Literal["green", "violet", "red", "gray"], str]] = {
    HOLDS: ("green", ":material/check:"),
    MISPRINT: ("violet", ":material/edit:"),
    FAILS: ("red", ":material/close:"),
    UNCHECKED: ("gray", ":material/question_mark:"),
}


def _entry(claim: Claim, result: Result) -> tuple[Result, Prepared]:
    return result, Prepared.of(partial(entry_lesson, claim, result))


@cache
def _standard_entry(name: str) -> tuple[Result, Prepared]:
    return _entry(_CLAIMS[name], standard_result(_CLAIMS[name]))


def _own_entry(claim: Claim, instance: Instance) -> tuple[Result, Prepared] | None:
    def compute(should_stop: ShouldStop) -> tuple[Result, Prepared]:
        def bench() -> OwnBench:
            if instance.point is None and instance.graph:
                return own_bench(with_chosen_point(instance, should_stop=should_stop))
            return own_bench(instance)

        own = remember(instance, "paper bench", bench, keep=lambda _: not should_stop())
        return _entry(claim, judge(claim, standard_bench(), own, should_stop))

    return build_lesson(
        _PAGE,
        (instance, claim.id),
        lambda stop: remember(instance, (_PAGE, claim.id), partial(compute, stop)),
        "Trying the claim on your instance.",
    )


def _opening_controls(claim: Claim) -> None:
    if (pictured := opening(claim)) and st.button(_OPEN):
        session.open_picture(*pictured)
    if not (parts := part_openings(claim)):
        return
    with st.popover(_OPEN):
        for letter, part in parts.items():
            # Markdown would turn a bare (c) into a copyright sign.
            name = f"Part (**{letter}**)"
            if isinstance(part, PresetLink):
                label = f"{name}, on the Homomorphism page"
                st.link_button(label, f"./{part.address}", width=_MENU_WIDTH)
                st.caption(part.reason, width=_MENU_WIDTH)
            elif st.button(name, width=_MENU_WIDTH):
                session.open_picture(*part)


def _claim_controls(choices: dict[str, str], claim: Claim) -> None:
    index = CLAIMS.index(claim)

    def neighbour(label: str, icon: str, other: int) -> None:
        st.button(
            label,
            icon=f":material/{icon}:",
            disabled=not 0 <= other < len(CLAIMS),
            on_click=lambda: choices.update(claim=CLAIMS[other].id),
        )

    def to_overview() -> None:
        choices.pop("claim", None)

    def toggle_own() -> None:
        if choices.pop("own", None) is None:
            choices["own"] = "1"

    st.button("Overview", icon=":material/list:", on_click=to_overview)
    neighbour("Earlier", "chevron_left", index - 1)
    neighbour("Later", "chevron_right", index + 1)
    st.session_state["paper-claim"] = claim.id
    st.selectbox(
        "Claim",
        _CLAIMS,
        format_func=lambda name: _CLAIMS[name].title,
        key="paper-claim",
        on_change=lambda: choices.update(claim=st.session_state["paper-claim"]),
        label_visibility="collapsed",
        width=300,
    )
    _opening_controls(claim)
    st.session_state["paper-own"] = "own" in choices
    st.toggle(
        "Also try my instance",
        key="paper-own",
        disabled=not claim.is_general,
        on_change=toggle_own,
        help="Reruns a claim about any graph on the instance that you chose last, "
        f"{escaped(session.work().users_instance.title or 'G')}.",
    )


def _overview(choices: dict[str, str]) -> None:
    def open_claim() -> None:
        if (name := st.session_state["paper-overview"].get("claim")) in _CLAIMS:
            choices["claim"] = name

    with st.spinner("Recomputing the paper's claims."):
        html = overview_html("./Paper?claim={}".format)
    component("wheelsep_overview", BROWSER / "overview.js", PLAYER_SHEET)(
        key="paper-overview", data={"html": html}, on_claim_change=open_claim
    )


def _claim_page(choices: dict[str, str], claim: Claim) -> None:
    controls = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with controls:
        _claim_controls(choices, claim)
    with st.container():
        tries_own = "own" in choices and claim.is_general
        own = _own_entry(claim, session.work().users_instance) if tries_own else None
    result, prepared = own or _standard_entry(claim.id)
    colour, icon = _BADGES[result.verdict]
    controls.badge(result.verdict, color=colour, icon=icon)

    def turn_page(way: str) -> None:
        index = CLAIMS.index(claim) + {"next": 1, "previous": -1}.get(way, 0)
        choices["claim"] = CLAIMS[max(0, min(index, len(CLAIMS) - 1))].id

    play(prepared, "paper", visit=claim.id, on_pick=turn_page, continues=True)
    st.caption(escaped(f"{TITLE}. {SOURCE}. {CAVEAT}"))


def _body() -> None:
    choices, notice = session.choices(), st.empty()
    if (name := choices.get("claim")) in _CLAIMS:
        _claim_page(choices, _CLAIMS[name])
        return
    if choices.pop("claim", None):
        notice.error(f"There is no claim {escaped(repr(str(name)[:40]))}; pick one below.")
    _overview(choices)


def render() -> None:
    """Show the page."""
    with page(_PAGE):
        _body()
