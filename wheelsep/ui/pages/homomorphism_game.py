"""The Homomorphism page's games: click a walk in F or a diwalk in D_h, and watch its wheel grow."""

from __future__ import annotations

from functools import partial
from itertools import islice
from urllib.parse import urlencode

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from wheelsep.drawing.scene import NO_TEXT
from wheelsep.lessons.homomorphism.diwalk_game import DiwalkGame
from wheelsep.lessons.homomorphism.game import game_lesson, legal_part, moves_after
from wheelsep.lessons.homomorphism.setups import MAX_LENGTH, SPOKE_COUNTS, Setup, to_link
from wheelsep.lessons.walkthrough.analysis import MOST_EDGES_TRACED, Analysis
from wheelsep.model.building import lengths
from wheelsep.model.instance import Instance, Vertex
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wheel import Family
from wheelsep.separation.reference.homomorphism import wheel_of_walk
from wheelsep.ui.state import session
from wheelsep.ui.state.analysis_job import analysis_of
from wheelsep.ui.state.jobs import build_lesson
from wheelsep.ui.state.point_job import ensure_point
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.widgets.instance_picker import instance_picker
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.player import play
from wheelsep.ui.widgets.synced_selectbox import steered_select
from wheelsep.ui.work.changes import ByContent

FAMILY_NAMES = {"A": "A: odd lengths", "B": "B: even lengths"}
_REFUSED, _NO_MOVE, _PLAYED_ON = "game-refused", "game-no-move", "game-graph"
_MOST_HUBS_LISTED, _MOST_DIWALKS_KEPT = 1000, 10


def _walk(choices: dict[str, str]) -> tuple[int, ...]:
    return legal_part([int(digit) for digit in choices.get("walk", "") if digit in "012345"])


def _move(choices: dict[str, str], pick: str) -> None:
    walk = _walk(choices)
    digits = "".join(map(str, walk))
    if pick in ("undo", "clear"):
        choices["walk"] = digits[: -1 if pick == "undo" else 1] or "0"
    elif int(pick) in moves_after(walk):
        choices["walk"] = digits + pick
    else:
        st.session_state[_REFUSED] = int(pick)


def _study(choices: dict[str, str], setup: Setup) -> None:
    session.work().build_wheel("Took the game's wheel to the lesson", urlencode(to_link(setup)))
    choices.pop("mode")


def walk_game(choices: dict[str, str], family: Family, controls: DeltaGenerator) -> None:
    """The game in F. The walk is kept in `choices`, as the digits of its vertices."""
    walk = _walk(choices)
    wheel = wheel_of_walk(walk, family)
    with controls:
        if wheel and len(wheel.spokes) in SPOKE_COUNTS and max(lengths(wheel)[1]) <= MAX_LENGTH:
            setup = Setup(wheel, family=family)
            st.button("Take this wheel to the lesson", on_click=_study, args=(choices, setup))
    lesson = game_lesson(walk, family, st.session_state.pop(_REFUSED, None))
    play(lesson, "walk-game", on_pick=lambda pick: _move(choices, pick), in_address=False)


def _obstacle(analysis: Analysis) -> str | None:
    if analysis.outside:
        return "x̄ is outside CSTAB, so the product may hold negative cycles"
    if analysis.too_big_to_trace:
        return f"the graph has more than {MOST_EDGES_TRACED:,} edges"
    return None if analysis.graph.number_of_edges() else "the graph has no edges"


def _hub_controls(instance: Instance, analysis: Analysis, family: Family, hub: Vertex) -> None:
    """The choice is the walkthrough's too."""
    hubs = dict.fromkeys([*islice(analysis.violations, 50), hub, *analysis.graph])
    steered_select(
        "Family",
        list(FAMILY_NAMES),
        family,
        lambda new: session.choose(family=new, hub=hub, start=None),
        165,
        FAMILY_NAMES.__getitem__,
    )
    steered_select(
        "Hub",
        [str(v) for v in islice(hubs, _MOST_HUBS_LISTED)],
        str(hub),
        lambda name: session.choose(family=family, hub=instance.vertex_named(name), start=None),
        130,
        "Hub {}".format,
    )


def _keep_diwalk_with_its_graph(choices: dict[str, str], graph: ByContent) -> None:
    """Another graph starts without one, and the last few get theirs back."""
    last, earlier = st.session_state.setdefault(_PLAYED_ON, (graph, {}))
    if last != graph:
        earlier = {**earlier, last: choices.pop("diwalk", "")}
        if diwalk := earlier.pop(graph, ""):
            choices["diwalk"] = diwalk
        st.session_state[_PLAYED_ON] = graph, dict([*earlier.items()][-_MOST_DIWALKS_KEPT:])


def diwalk_game(choices: dict[str, str], controls: DeltaGenerator) -> None:
    """The game in D_h of the current instance. The diwalk is kept in `choices`."""
    with controls:
        instance_picker(300)
    instance = ensure_point() if session.current_instance().graph else None
    analysis = analysis_of(instance) if instance else None
    obstacle = _obstacle(analysis) if analysis else None
    if obstacle or not session.current_instance().graph:
        st.info(f"No game here: {escaped(obstacle or 'the graph is empty')}. Pick another above.")
        st.page_link(session.HOME, label="Go to the walkthrough", icon=":material/arrow_back:")
    if obstacle or instance is None or analysis is None:
        return
    _keep_diwalk_with_its_graph(choices, ByContent(instance.graph))
    view = session.current_view()

    def set_up(should_stop: ShouldStop) -> DiwalkGame:
        family, hub, _ = analysis.choose(view, should_stop)
        build = partial(DiwalkGame, analysis, family, hub, should_stop)
        return remember(instance, (DiwalkGame, analysis, family, hub), build)

    game = build_lesson("diwalk game", (analysis, view), set_up, "Searching the product.")
    if game is None:
        return
    diwalk = game.read(choices.get("diwalk", ""))

    def move(pick: str) -> None:
        written, st.session_state[_NO_MOVE] = game.after(choices.get("diwalk", ""), pick)
        if written:
            choices["diwalk"] = written

    with controls:
        _hub_controls(instance, analysis, game.product.family, game.product.hub)
    lesson = game.lesson(diwalk, st.session_state.pop(_NO_MOVE, NO_TEXT))
    play(lesson, "diwalk-game", on_pick=move, in_address=False)
