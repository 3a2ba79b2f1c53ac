"""The search of all hubs as a job, whose result everyone on the same instance shares."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

from wheelsep.lessons.walkthrough import Analysis, analyse
from wheelsep.model.instance import Instance
from wheelsep.ui.state.jobs import Job, find_job, forget_job, run_job
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.work.changes import ByContent

_KEY, _LABEL = "analysis", "Searching every hub."


def _identity(instance: Instance) -> object:
    return ByContent(instance.graph), instance.point


def search_all_hubs(instance: Instance) -> Analysis | None:
    """The result of the search, or None while it is running. It outlasts a change of layout."""

    def search(job: Job[Analysis]) -> Analysis:
        def progress(done: int, total: int) -> None:
            job.report(f"{done:,} of {total:,} searches done.", done / max(total, 1))

        compute = partial(analyse, instance, progress, job.should_stop)
        return remember(instance, "analysis", compute, keep=lambda analysis: analysis.complete)

    return run_job(_KEY, _identity(instance), search, _LABEL)


def finished_search(instance: Instance) -> Analysis | None:
    """The same for a callback, which can neither wait nor show progress."""
    job: Job[Analysis] | None = find_job(_KEY)
    return job.result() if job and job.done and job.identity == _identity(instance) else None


def search_again() -> None:
    """Forget a search that was stopped."""
    forget_job(_KEY)


def analysis_of(instance: Instance) -> Analysis | None:
    """The instance's analysis, or None while the search of all hubs is running or knows nothing."""
    analysis = search_all_hubs(instance)
    if analysis and not analysis.checked:
        st.info("The search was stopped before x̄ had been checked.")
        st.button("Search again", on_click=search_again)
        return None
    return analysis and _as_drawn(analysis, instance)


def _as_drawn(analysis: Analysis, instance: Instance) -> Analysis:
    """The search depends on neither the title nor the layout, but its pictures do."""
    title, positions = instance.title, instance.positions
    if (analysis.title, analysis.given_positions) == (title, positions):
        return analysis
    redrawn = partial(replace, analysis, title=title, given_positions=positions)
    return remember(instance, ("as drawn", analysis), redrawn)
