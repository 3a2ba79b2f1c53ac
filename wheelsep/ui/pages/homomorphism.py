"""The Homomorphism page: Theorem 7 on a wheel that the class builds, and its converse."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Literal
from urllib.parse import urlencode

import streamlit as st

from wheelsep.lessons.homomorphism import homomorphism_lesson, setups
from wheelsep.lessons.homomorphism.setups import PRESETS, SPOKE_COUNTS, Setup
from wheelsep.lessons.walkthrough.lesson import setting_for
from wheelsep.model.building import even_faces, wheel_graph
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.view import View
from wheelsep.model.wheel import Family
from wheelsep.ui.frame import page
from wheelsep.ui.pages.homomorphism_game import FAMILY_NAMES, diwalk_game, walk_game
from wheelsep.ui.state import session
from wheelsep.ui.state.analysis_job import analysis_of
from wheelsep.ui.state.jobs import build_lesson
from wheelsep.ui.state.point_job import ensure_point
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.widgets.export_dialog import export_dialog
from wheelsep.ui.widgets.markdown import as_sentence, escaped
from wheelsep.ui.widgets.player import Prepared, play
from wheelsep.ui.work.addresses import FOUND_WHEEL, wheel_parameters

_PAGE = "Homomorphism"
_OWN = "own"
_FORM_WIDTH = 270
_MISTAKE, _LAST_BUILT, _DROPPED = (
    "homomorphism-mistake",
    "homomorphism-built",
    "homomorphism-dropped",
)
_MODES = {"lesson": "Wheel → walk", "game": "Walk → wheel", "diwalk": "On a real G"}
_FIELDS = {
    "spokes": ("Spoke lengths", "The number of edges in each spoke, clockwise from the top."),
    "segments": ("Rim segments", "The number of rim edges from each spoke end to the next."),
    "identify": ("Identify", "Pairs of nonadjacent vertices that become one, like 0=7, 8=11."),
}


def _store(label: str, link: dict[str, str]) -> None:
    session.work().build_wheel(label, urlencode(link))
    st.session_state.pop(_MISTAKE, None)


def _adopt(before: Setup, after: Setup) -> None:
    _store("Changed the wheel", setups.to_link(after))
    st.session_state[_DROPPED] = after, setups.dropped_pairs_note(before, after)


def _setup() -> Setup | None:
    """None stands for the walkthrough's wheel."""
    link = wheel_parameters(session.work())
    if link.get("preset") == FOUND_WHEEL:
        return None
    try:
        return setups.from_link(link)
    except InputError as error:
        st.session_state[_MISTAKE] = ("", f"this link could not be opened: {error}")
        return setups.from_link({})


def _select(
    label: str,
    options: dict[str, str],
    chosen: str,
    apply: Callable[[str], None],
    width: int,
    labelled: bool = False,
) -> None:
    key = f"homomorphism-{label}"
    st.session_state[key] = chosen
    st.selectbox(
        label,
        options,
        format_func=options.__getitem__,
        key=key,
        on_change=lambda: apply(st.session_state[key]),
        width=width,
        label_visibility="visible" if labelled else "collapsed",
    )


def _typed(setup: Setup, field: str) -> None:
    try:
        _adopt(setup, setup.edited(field, st.session_state[f"homomorphism-{field}"]))
    except InputError as error:
        st.session_state[_MISTAKE] = (field, str(error))


def _wheel_controls(setup: Setup | None) -> None:
    titles = {name: preset.title for name, preset in PRESETS.items()}
    titles[FOUND_WHEEL] = "The walkthrough's wheel"
    chosen = FOUND_WHEEL if setup is None else setups.preset_name(setup) or _OWN
    if chosen == _OWN:
        st.session_state[_LAST_BUILT] = wheel_parameters(session.work())
    if _LAST_BUILT in st.session_state:
        titles[_OWN] = "Your own wheel"

    def pick(name: str) -> None:
        link = st.session_state[_LAST_BUILT] if name == _OWN else {"preset": name}
        _store(f"Picked the wheel “{titles[name]}”", link)

    _select("Wheel", titles, chosen, pick, 240)
    if setup is None:
        return
    # In a popover, since on a phone the fields would push the lesson off the screen.
    with st.popover("Build", icon=":material/tune:", key="homomorphism-build"):
        _fields(setup)
    if even_faces(setup.simple):
        st.button("Make faces odd", on_click=_adopt, args=(setup, setup.mended()), type="primary")
    elif not setup.simple.is_plain(setup.family):
        label = f"Give all spokes {'odd' if setup.family == 'A' else 'even'} length"
        st.button(label, on_click=_adopt, args=(setup, setup.with_plain_spokes()))


def _mistake(field: str) -> None:
    """What was wrong with the last entry in this field; with no field, in the address."""
    mistaken, why = st.session_state.get(_MISTAKE, (None, ""))
    if mistaken == field:
        width: int | Literal["stretch"] = _FORM_WIDTH if field else "stretch"
        st.error(as_sentence(why), icon=":material/error:", width=width)


def _fields(setup: Setup) -> None:
    def set_family(family: str) -> None:
        _adopt(setup, setup.edited("inequality", family))

    def set_count(count: str) -> None:
        _adopt(setup, setup.with_count(int(count)))

    counts = {str(count): str(count) for count in SPOKE_COUNTS}
    with st.container(horizontal=True, width=_FORM_WIDTH):
        _select("Family", FAMILY_NAMES, setup.family, set_family, 165, labelled=True)
        _select("Spokes", counts, str(len(setup.spokes)), set_count, 80, labelled=True)
    mistaken, _ = st.session_state.get(_MISTAKE, ("", ""))
    for field, (label, explanation) in _FIELDS.items():
        key = f"homomorphism-{field}"
        if field != mistaken or key not in st.session_state:
            st.session_state[key] = setup.fields()[field]
        st.text_input(
            label,
            key=key,
            help=explanation,
            placeholder="like 2=7" if field == "identify" else None,
            on_change=_typed,
            args=(setup, field),
            width=_FORM_WIDTH,
        )
    if mistaken:
        _mistake(mistaken)


@lru_cache(maxsize=64)
def _built_lesson(setup: Setup) -> Prepared:
    return Prepared.of(setup.lesson)


def _found_lesson(instance: Instance, picks: View) -> Prepared | None:
    analysis = analysis_of(instance)
    if analysis is None:
        return None

    def prepare(should_stop: ShouldStop) -> Prepared | Literal[False]:
        setting = setting_for(analysis, picks, should_stop) if analysis.graph else None
        if setting is None or setting.trace.wheel is None:
            return False
        wheel = setting.trace.wheel
        # Its spokes are shortest already, so the wheel's own edges carry the whole lesson.
        build = partial(homomorphism_lesson, wheel_graph(wheel), setting.x, wheel, setting.family)
        return Prepared.of(build, should_stop)

    prepared = build_lesson(
        _PAGE,
        (analysis, picks),
        lambda stop: remember(instance, (_PAGE, analysis, picks), partial(prepare, stop)),
        "Replaying the search exactly.",
    )
    if prepared is False:
        why = "x̄ is outside CSTAB" if analysis.outside else "its search found none"
        st.info(f"The walkthrough has no wheel now: {why}. Pick a figure above, or go back to it.")
        st.page_link(session.HOME, label="Go to the walkthrough", icon=":material/arrow_back:")
    return prepared or None


def _lesson(setup: Setup | None) -> None:
    if setup is not None:
        play(_built_lesson(setup), "homomorphism")
    elif instance := ensure_point():
        view = session.current_view()
        picks = View(view.family, view.hub, view.start)
        if prepared := _found_lesson(instance, picks):
            export = partial(export_dialog, instance=instance, view=picks, lesson_name="theorem-7")
            play(prepared, "homomorphism", actions={"Export": export})


def _body() -> None:
    choices, setup = session.choices(), _setup()
    controls = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    notice = st.container(horizontal=True, vertical_alignment="center")
    mode = choices["mode"] if choices.get("mode") in _MODES else "lesson"
    with controls:
        st.session_state["homomorphism-mode"] = mode
        st.segmented_control(
            "Theorem 7, or its converse as a game",
            _MODES,
            format_func=_MODES.__getitem__,
            key="homomorphism-mode",
            required=True,
            label_visibility="collapsed",
            on_change=lambda: choices.update(mode=st.session_state["homomorphism-mode"]),
        )
    if mode == "diwalk":
        diwalk_game(choices, controls)
        return
    if mode == "game":
        named = choices.get("game", setup.family if setup else "A")
        family: Family = "B" if named == "B" else "A"
        with controls:
            _select("Family", FAMILY_NAMES, family, lambda new: choices.update(game=new), 165)
        walk_game(choices, family, controls)
        return
    with controls:
        _wheel_controls(setup)
    with notice:
        _mistake("")
        changed, dropped = st.session_state.get(_DROPPED, (None, ""))
        if dropped and changed == setup:
            st.warning(escaped(f"{dropped} Undo brings the last wheel back."))
        if setup is None:
            st.caption(
                f"From the walkthrough of {escaped(session.current_instance().title or 'G')}"
            )
    _lesson(setup)


def render() -> None:
    """The whole page."""
    with page(_PAGE):
        _body()
