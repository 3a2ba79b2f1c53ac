"""The Walkthrough page."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial

import streamlit as st

from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.drawing.scene import Lesson
from wheelsep.lessons.walkthrough import Analysis, walkthrough_lesson
from wheelsep.lessons.walkthrough.analysis import SearchChoice
from wheelsep.lessons.walkthrough.lesson import only_stage
from wheelsep.lessons.walkthrough.point_stage import STEP_THAT_CHECKS
from wheelsep.model.instance import Instance
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.view import View
from wheelsep.model.wording import format_number
from wheelsep.ui.editor.actions import hear_canvas
from wheelsep.ui.editor.beside_lesson import fill_panel, lesson_and_panel, panel_button, show_panel
from wheelsep.ui.editor.results import distinct_cuts_of
from wheelsep.ui.frame import page, pages
from wheelsep.ui.pages.exercises import exercises_open, open_check, open_exercises, render_exercises
from wheelsep.ui.state import session
from wheelsep.ui.state.analysis_job import analysis_of, search_again
from wheelsep.ui.state.jobs import PATIENCE_SECONDS, Job, build_lesson, start_job
from wheelsep.ui.state.point_job import ensure_point
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.state.turns import let_server_send
from wheelsep.ui.widgets.components import BROWSER
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.explore_dialog import explore_dialog
from wheelsep.ui.widgets.export_dialog import export_dialog
from wheelsep.ui.widgets.file_upload import upload_button
from wheelsep.ui.widgets.hub_controls import pick_controls
from wheelsep.ui.widgets.instance_picker import instance_picker, instance_summary
from wheelsep.ui.widgets.offers import offer_button
from wheelsep.ui.widgets.player import Prepared, clicked_stage, play
from wheelsep.ui.widgets.tables import show_table
from wheelsep.ui.work.walkthrough import apply_pick, follow_change, search_to_follow

_MOST_CUTS_LISTED = 500
_POINTS_HELP = "Points of this graph that violate a wheel, or the reason why there is none"
_PLAYER, _LESSON = "walkthrough", "lesson"


def _repairs() -> None:
    st.markdown(":red[**x̄ is outside CSTAB.**]", width="content")
    offer_button("scale", primary=True)
    offer_button("optimise")


def _remarks(analysis: Analysis) -> list[str]:
    change = follow_change(session.work(), analysis)
    if not analysis.complete:
        return [change, "The search was stopped: these are the best cuts so far."]
    if change or analysis.outside or analysis.cuts:
        return [change]
    return ["No wheel inequality is violated."]


def _cut_table(analysis: Analysis) -> None:
    table = st.expander("The violated inequalities as a table", key="cuts", on_change="rerun")
    if table.open and (entries := distinct_cuts_of(analysis)):
        if len(entries) > _MOST_CUTS_LISTED:
            table.caption(f"These are the {_MOST_CUTS_LISTED} most violated of {len(entries):,}.")
        listed = entries[:_MOST_CUTS_LISTED]
        rows: dict[str, list[str]] = {
            "violation": [format_number(Fraction(entry.cut.violation)) for entry in listed],
            "inequality": [str(entry.inequality) for entry in listed],
            "found with": [entry.hubs_in_words(len(entry.hubs)) for entry in listed],
        }
        show_table(table, rows, "cuts")


class _StageInView(Prepared):
    """What the lesson's job reports before it builds the other stages. It has no text."""

    def __str__(self) -> str:
        return ""


def _prepare(
    instance: Instance,
    analysis: Analysis,
    picks: View,
    should_stop: ShouldStop,
    before_packing: Callable[[Lesson], None] = lambda _: None,
) -> Prepared:
    build = partial(walkthrough_lesson, analysis, picks)

    def compute() -> Prepared:
        before_packing(lesson := build(should_stop))
        return Prepared(pack_lesson(lesson, should_stop), build)

    return remember(instance, (analysis, picks), compute)


def _lesson(instance: Instance, analysis: Analysis, choice: SearchChoice | None) -> None:
    picks = View(*choice) if choice else View()
    prepare = partial(_prepare, instance, analysis, picks)
    if prepared := build_lesson(
        _LESSON, (analysis, picks), prepare, "Replaying the search exactly."
    ):
        _player(prepared, instance, analysis, choice)


@st.fragment
def _player(
    prepared: Prepared, instance: Instance, analysis: Analysis, choice: SearchChoice | None
) -> None:
    """A click in a picture reruns only this, so the stage in view goes out ahead of the page."""
    with messages():
        if (stage := clicked_stage(_PLAYER)) is None:
            _play(prepared, instance, analysis, choice)
            return
        if chosen := _choice(analysis, session.current_view()):
            _send_ahead(stage, instance, analysis, chosen)
    st.rerun()


def _send_ahead(stage: int, instance: Instance, analysis: Analysis, choice: SearchChoice) -> None:
    picks = View(*choice)

    def work(job: Job[Prepared]) -> Prepared:
        def report(lesson: Lesson) -> None:
            whole = partial(walkthrough_lesson, analysis, picks)
            job.report(_StageInView(pack_lesson(only_stage(lesson, stage)), whole))
            let_server_send()

        return _prepare(instance, analysis, picks, job.should_stop, report)

    job = start_job(_LESSON, (analysis, picks), work)
    job.wait_for_report(PATIENCE_SECONDS)
    if isinstance(job.progress, _StageInView) and not job.done:
        _play(job.progress, instance, analysis, choice)
        job.wait(PATIENCE_SECONDS)  # The next run would discard what has not been sent yet.


def _play(
    prepared: Prepared, instance: Instance, analysis: Analysis, choice: SearchChoice | None
) -> None:
    work, picks = session.work(), View(*choice) if choice else View()
    breach = STEP_THAT_CHECKS[analysis.outside.kind] if analysis.outside else ""
    play(
        prepared,
        _PLAYER,
        start=breach or work.view.at,
        # Outside CSTAB the lesson has one stage, which must not replace the user's place.
        visit=breach + work.visit,
        resumes_visits=True,
        on_pick=lambda pick: apply_pick(session.work(), pick, choice),
        actions={
            "Export": partial(export_dialog, cuts=analysis.cuts, instance=instance, view=picks),
            "Explore": explore_dialog,
        },
    )


def _choice(analysis: Analysis, view: View) -> SearchChoice | None:
    """The search to follow; None while it is being chosen."""
    choose = partial(search_to_follow, analysis, view)
    return build_lesson("choice", (analysis, view), choose, "Trying every start.")


@cache
def _style() -> str:
    return f"<style>{(BROWSER / 'walkthrough.css').read_text(encoding='utf-8')}</style>"


def _other_ways(analysis: Analysis) -> None:
    way = partial(st.button, type="tertiary")
    if "panel" not in session.choices():
        way(
            "Points to try",
            on_click=show_panel,
            args=("points",),
            icon=":material/travel_explore:",
            help=_POINTS_HELP,
        )
        if analysis.cuts:
            way(
                "Violated wheels",
                on_click=show_panel,
                args=("cuts",),
                icon=":material/content_cut:",
                help="The different wheel inequalities that x̄ violates",
            )
    way(
        "Exercises",
        on_click=open_exercises,
        icon=":material/school:",
        help="Find a hidden wheel yourself",
    )
    way(
        "Check my wheel",
        on_click=open_check,
        icon=":material/task_alt:",
        help="Mark a wheel on this graph and have it checked",
    )


def _body() -> None:
    row = partial(st.container, horizontal=True, vertical_alignment="center", gap="xsmall")
    controls = row(key="walkthrough-controls")
    lesson, panel = lesson_and_panel()
    with controls:
        instance_picker()
        upload_button()
        panel_button()
    if not session.current_instance().graph:
        lesson.info("This graph has no vertices yet. Pick a sample, open a file, or draw one.")
        lesson.page_link(pages()["Editor"], label="Go to the Editor", icon=":material/draw:")
        return
    with lesson:
        below = row(key="walkthrough-summary")
        instance = ensure_point()
        analysis = analysis_of(instance) if instance else None
    fill_panel(panel, analysis)
    with below.container():
        remarks = _remarks(analysis) if analysis else ()
        instance_summary(session.current_instance(), *remarks, in_walkthrough=True)
    if instance is None or analysis is None:
        return
    with below:
        _other_ways(analysis)
    with lesson:
        choice = None if analysis.outside else _choice(analysis, session.current_view())
    with controls:
        if analysis.outside:
            _repairs()
        elif choice:
            pick_controls(analysis, choice)
        if not analysis.complete:
            st.button("Search again", on_click=search_again)
        if not (analysis.outside or analysis.cuts):
            st.button("Find a point", on_click=show_panel, args=("points",), help=_POINTS_HELP)
    with lesson:
        if choice or analysis.outside or analysis.too_big_to_trace:
            _lesson(instance, analysis, choice)
        if analysis.cuts:
            _cut_table(analysis)


def render() -> None:
    """The page: the walkthrough, or an exercise if one is open."""
    with page("Walkthrough"):
        st.html(_style())
        hear_canvas()
        if exercises_open():
            render_exercises()
        else:
            _body()
