"""The Cutting planes page."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import streamlit as st

from wheelsep.drawing.scene import Lesson
from wheelsep.formats.samples import samples
from wheelsep.lessons.cutting.panels import PointPanel, panel_for
from wheelsep.lessons.cutting.run import CuttingRun, Settings, run_cutting, walkthrough_input
from wheelsep.lessons.cutting.showcase import QUESTION, SHOWCASE, SHOWCASE_HEADER, compared
from wheelsep.lessons.cutting.steps import cutting_lesson, latest_lesson, moment_at
from wheelsep.model.instance import Instance, Positions
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wording import format_number
from wheelsep.ui.frame import page, pages
from wheelsep.ui.state import session
from wheelsep.ui.state.jobs import Job, build_lesson, forget_job, lasting_job, watch_job
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.widgets.choice_select import choice_select
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.file_upload import upload_button
from wheelsep.ui.widgets.instance_picker import instance_picker, instance_summary
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.player import Prepared, play
from wheelsep.ui.widgets.player_position import PlayerPosition
from wheelsep.ui.widgets.strengthening import strengthening_panel
from wheelsep.ui.widgets.tables import show_table
from wheelsep.ui.work.changes import ByContent, with_point

_PAGE = "Cutting planes"
_CLIQUES = "cutting-cliques"
_FAMILIES = {"AB": "Wheels A and B", "A": "Wheels A only", "B": "Wheels B only"}
_SECONDS = {"30": "Cut for 30 s", "120": "Cut for 2 min", "600": "Cut for 10 min"}
_PATIENCE_SECONDS = 0.8
_ROUND_IN_TITLE = re.compile(r", round \d+$")


class _Finished(NamedTuple):
    """A run, and its lesson under the title and with the layout in `drawn_as`."""

    run: CuttingRun
    lesson: Prepared
    drawn_as: tuple[str, Positions]


@dataclass(frozen=True)
class _Progress:
    run: CuttingRun
    panel: PointPanel

    def __str__(self) -> str:
        if self.run.converged:
            return "No cut is left; searching for α."
        return f"{str(self.run.rounds[-1]).capitalize()}." if self.run.rounds else ""


def _settings() -> Settings:
    choices = session.choices()
    families = choice_select("Wheel families", "wheels", _FAMILIES, 175)
    seconds = choice_select("Time limit", "seconds", _SECONDS, 165)
    st.session_state[_CLIQUES] = choices.get("cliques") == "1"
    cliques = st.toggle(
        "Cliques too",
        key=_CLIQUES,
        on_change=lambda: session.choices().update(cliques=str(int(st.session_state[_CLIQUES]))),
    )
    return Settings(families, cliques, int(seconds))


def _drawn_as(instance: Instance) -> tuple[str, Positions]:
    return _ROUND_IN_TITLE.sub("", instance.title), instance.positions


def _lesson(done: _Finished, instance: Instance) -> Prepared | None:
    """The run depends on neither the title nor the layout, but its lesson does."""
    if (drawn_as := _drawn_as(instance)) == done.drawn_as:
        return done.lesson

    def redraw(should_stop: ShouldStop) -> Prepared:
        panel = panel_for(done.run.graph, drawn_as[1])
        return Prepared.of(partial(cutting_lesson, drawn_as[0], done.run, panel), should_stop)

    return build_lesson("cutting lesson", (done.run, drawn_as), redraw, "Drawing the run.")


def _work(instance: Instance, settings: Settings, job: Job[_Finished]) -> _Finished:
    def compute() -> _Finished:
        panel = panel_for(instance.graph, instance.positions)
        run = run_cutting(
            instance, settings, lambda run: job.report(_Progress(run, panel)), job.should_stop
        )
        drawn_as = _drawn_as(instance)
        lesson = Prepared.of(partial(cutting_lesson, drawn_as[0], run, panel))
        return _Finished(run, lesson, drawn_as)

    return remember(
        instance,
        (_PAGE, settings),
        compute,
        keep=lambda done: done.run.converged and not job.stopped,
    )


def _show_latest(title: str, job: Job[_Finished]) -> None:
    if isinstance(progress := job.progress, _Progress):
        with messages():
            play(
                latest_lesson(title, progress.run, progress.panel),
                "cutting-so-far",
                in_address=False,
            )


def _open_round(instance: Instance, run: CuttingRun, _: Lesson, spot: PlayerPosition) -> None:
    moment = moment_at(run, spot.name)
    x, view = walkthrough_input(run.graph, moment.round)
    number = moment.round.number
    opened = with_point(instance, x, f"x̄ is the optimum of round {number} of the cutting planes.")
    title = f"{_drawn_as(instance)[0] or 'Graph'}, round {number}"
    session.open_picture(replace(opened, title=title, description=""), view)


def _remarks(instance: Instance) -> list[str]:
    unit = all(weight == 1 for weight in instance.weights.values())
    remarks = ["Every vertex weighs 1." if unit else "The vertices have the given weights."]
    if instance.program:
        remarks.append(
            "The bounds below are for the conflict graph, not for the program's objective."
        )
    return remarks


def _round_table(run: CuttingRun) -> None:
    table = st.expander(
        f"All rounds ({len(run.rounds):,})", key="cutting-rounds", on_change="rerun"
    )
    if table.open:
        rows: dict[str, Sequence[object]] = {
            "round": [latest.number for latest in run.rounds],
            "bound": [format_number(latest.bound) for latest in run.rounds],
            "rows in the LP": [latest.rows for latest in run.rounds],
            "added": [latest.additions for latest in run.rounds],
            "seconds": [round(latest.seconds, 3) for latest in run.rounds],
        }
        show_table(table, rows, "rounds")


@st.dialog(QUESTION, width="large")
def _showcase() -> None:
    st.markdown(
        "Wheels matter where odd cycles and cliques leave a gap. From left to right, the LP "
        "gains one kind of cut after another, and its bound falls toward α, the size of a largest "
        "stable set."
    )
    with st.spinner("Computing the bounds."):
        rows = [(samples()[name].title, *compared(name)) for name in SHOWCASE]
    cells = [(title, *figures, verdict) for title, figures, verdict in rows]
    header = ("graph", *SHOWCASE_HEADER, "what wheels do")
    lines = ["|".join(map(escaped, row)) for row in (header, *cells)]
    st.markdown("\n".join([lines[0], "|".join(["---"] * len(header)), *lines[1:]]))
    with st.container(horizontal=True, gap="xsmall"):
        for name in SHOWCASE:
            if st.button(escaped(samples()[name].title), icon=":material/play_arrow:"):
                session.work().open(samples()[name], "sample")
                st.rerun()


def _body() -> None:
    controls = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with controls:
        instance_picker()
        upload_button()
        settings = _settings()
        if st.button(QUESTION, icon=":material/help:", type="tertiary"):
            _showcase()
    instance = session.current_instance()
    if not instance.graph:
        st.info("This graph has no vertices yet. Pick a sample, open a file, or draw one.")
        st.page_link(pages()["Editor"], label="Go to the Editor", icon=":material/draw:")
        return
    if instance.program:
        strengthening_panel(instance, instance.program, settings)
    # A run depends on neither x̄ nor the drawing.
    identity = ByContent(instance.graph), instance.weights, settings
    job = lasting_job(_PAGE, identity, partial(_work, instance, settings))
    if not job.wait(_PATIENCE_SECONDS):
        watch_job(job, "Cutting.", partial(_show_latest, instance.title, job))
        return
    done = job.result()
    run = done.run
    remarks = _remarks(instance)
    if job.stopped or not run.converged:
        controls.button("Run again", on_click=forget_job, args=(_PAGE,))
        remarks.append("The run ended early; its bounds are valid all the same.")
    instance_summary(with_point(instance, None), *remarks)
    actions = {"Open in the walkthrough": partial(_open_round, instance, run)} if run.rounds else {}
    if lesson := _lesson(done, instance):
        play(lesson, "cutting", visit=f"{job.began}", actions=actions)
    _round_table(run)


def render() -> None:
    """Draw the page."""
    with page(_PAGE):
        _body()
