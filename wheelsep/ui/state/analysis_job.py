"""The search of all hubs as a job, whose result everyone on the same instance shares."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

from wheelsep.lessons.walkthrough import Analysis, analyse
from wheelsep.model.instance import Instance
from wheelsep.ui.state.jobs import Job, forget_job, run_job
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.work.changes import ByContent

_LABEL = "Searching every hub."


def analysis_of(instance: Instance) -> Analysis | None:
    """The instance's analysis, or None while the search of all hubs is running or knows nothing."""

    def search(job: Job[Analysis]) -> Analysis:
        def progress(done: int, total: int) -> None:
            job.report(f"{done:,} of {total:,} searches done.", done / max(total, 1))

        compute = partial(analyse, instance, progress, job.should_stop)
        return remember(instance, "analysis", compute, keep=lambda analysis: analysis.complete)

    analysis = run_job("analysis", (ByContent(instance.graph), instance.point), search, _LABEL)
    if analysis and not analysis.checked:
        st.info("The search was stopped before x̄ had been checked.")
        st.button("Search again", on_click=forget_job, args=("analysis",))
        return None
    return analysis and _as_drawn(analysis, instance)


def _as_drawn(analysis: Analysis, instance: Instance) -> Analysis:
    """The search depends on neither the title nor the layout, but its pictures do."""
    title, positions = instance.title, instance.positions
    if (analysis.title, analysis.given_positions) == (title, positions):
        return analysis
    redrawn = partial(replace, analysis, title=title, given_positions=positions)
    return remember(instance, ("as drawn", analysis), redrawn)
