"""The Race page."""

from __future__ import annotations

from functools import partial
from typing import cast

import streamlit as st

from wheelsep.lessons.race import courses
from wheelsep.lessons.race.courses import DENSITIES, Course
from wheelsep.lessons.race.run import Race, run_race
from wheelsep.lessons.race.steps import MATRICES_STAGE, PUBLISHED_STAGE, RaceLesson
from wheelsep.model.errors import NotInCstab
from wheelsep.ui.frame import page, pages
from wheelsep.ui.state import session
from wheelsep.ui.state.jobs import Job, forget_job, lasting_job, watch_job
from wheelsep.ui.state.point_job import ensure_point
from wheelsep.ui.widgets.choice_select import choice_select
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.file_upload import upload_button
from wheelsep.ui.widgets.instance_picker import instance_picker
from wheelsep.ui.widgets.markdown import as_sentence
from wheelsep.ui.widgets.offers import offer_button, thirds_button
from wheelsep.ui.widgets.player import play
from wheelsep.ui.work.changes import ByContent

_PAGE = "Race"
_DENSITY, _USUAL_DENSITY = "race-edges", "4n"
_POINTS = {
    "optimal": courses.optimal_point,
    "uneven": courses.uneven_point,
    "third": courses.third_point,
}
_INPUTS = {
    "optimal": "Random graphs, x̄ optimal over CSTAB",
    "uneven": "Random graphs, x̄ from 1/4 to 1/3",
    "third": "Random graphs, x̄ = 1/3",
    "wheels": "Tight odd wheels",
    "own": "Growing pieces of my graph",
}
_BUDGETS = {"10": "Race for 10 s", "30": "Race for 30 s", "120": "Race for 2 min"}
_PATIENCE_SECONDS = 0.6


def _density_slider(choices: dict[str, str]) -> None:
    if choices.get("edges") not in DENSITIES:
        choices["edges"] = _USUAL_DENSITY
    st.session_state[_DENSITY] = choices["edges"]
    st.markdown("Density", width="content")
    st.select_slider(
        "Density",
        list(DENSITIES),
        format_func="m = {}".format,
        key=_DENSITY,
        on_change=lambda: session.choices().update(edges=st.session_state[_DENSITY]),
        label_visibility="collapsed",
        width=300,
    )


def _choose() -> dict[str, str]:
    choices = session.choices()
    if choice_select("Input", "race", _INPUTS, 320) in _POINTS:
        _density_slider(choices)
    elif choices["race"] == "own":
        instance_picker(300)
        upload_button()
        thirds_button()
    choice_select("Time budget", "budget", _BUDGETS, 165)
    return choices


def _course(choices: dict[str, str]) -> tuple[object, Course] | None:
    """A course and what identifies it. None while the user's graph is not ready to race."""
    name = choices["race"]
    if name in _POINTS:
        return (name, choices["edges"]), courses.random_course(choices["edges"], _POINTS[name])
    if name == "wheels":
        return name, courses.wheel_course()
    if not session.current_instance().graph:
        st.info("This graph has no vertices yet. Pick a sample, open a file, or draw one.")
        st.page_link(pages()["Editor"], label="Go to the Editor", icon=":material/draw:")
        return None
    instance = ensure_point()
    if instance is None or instance.point is None:
        return None
    identity = ByContent(instance.graph), instance.point
    return identity, courses.own_course(instance.graph, instance.point)


def _show(lesson: RaceLesson, race: Race) -> None:
    """The auxiliary graphs stand in for the charts until these have a point."""
    stage = PUBLISHED_STAGE if race.heats or race.finished else MATRICES_STAGE
    with messages():
        play(lesson.of(race), "race", start=stage, visit=stage)


def _race(course: Course, seconds: int, job: Job[Race]) -> Race:
    return run_race(course, seconds, job.report, job.should_stop)


def _body() -> None:
    controls = st.container(horizontal=True, vertical_alignment="center", gap="small")
    with controls:
        choices = _choose()
    if (chosen := _course(choices)) is None:
        return
    identity, course = chosen
    seconds, lesson = int(choices["budget"]), RaceLesson(course)
    job = lasting_job(_PAGE, (identity, seconds), partial(_race, course, seconds))
    if not job.wait(_PATIENCE_SECONDS):
        watch_job(job, "", lambda: _show(lesson, cast(Race, job.progress or Race())))
        return
    try:
        race = job.result()
    except NotInCstab as error:
        st.error(as_sentence(error), icon=":material/error:")
        offer_button("scale", primary=True, label="Scale x̄ into CSTAB and race")
        return
    controls.button("Run again", on_click=forget_job, args=(_PAGE,))
    ending = "was stopped" if job.stopped else "went as far as its time budget allows"
    st.caption(
        "Times are CPU time on the computer that serves this page, and a slope of 3 means growth "
        "like n³. "
        f"The race {'reached its largest size' if race.whole else ending}."
    )
    _show(lesson, race)


def render() -> None:
    """Show the page."""
    with page(_PAGE):
        _body()
