"""The offer to download an opened program with its cuts added."""

from __future__ import annotations

from functools import partial

import streamlit as st

from wheelsep.formats.programs import PROGRAM_FORMATS, lp_remarks, require_writable, write_program
from wheelsep.lessons.cutting.run import Settings
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.program import Program
from wheelsep.polytope.strengthening import Strengthened, strengthen
from wheelsep.ui.state.jobs import Job, find_job, forget_job, run_job
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.export_dialog import download_button
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.sharing import file_stem

_KEY = "strengthen"


def strengthening_panel(instance: Instance, program: Program, settings: Settings) -> None:
    """A fold that, while open, cuts on the program's own relaxation and offers the files."""
    panel = st.expander("Strengthen this program", key=f"{_KEY}-panel", on_change="rerun")
    if not panel.open:
        if (job := find_job(_KEY)) and (job.stopped or not job.done):
            forget_job(_KEY)
        return

    def work(job: Job[Strengthened]) -> Strengthened:
        return strengthen(
            program,
            instance.graph,
            settings.cliques,
            families=settings.families,
            time_limit=settings.seconds,
            progress=job.report,
            should_stop=job.should_stop,
        )

    with panel, messages():
        require_writable(program, "mps")
        if result := run_job(_KEY, (program, settings), work, "Cutting on the program."):
            st.markdown(escaped(" ".join(result.report())))
            if result.added:
                _downloads(result.program, f"{file_stem(instance.title)}-strengthened")


def _downloads(program: Program, stem: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        for kind in PROGRAM_FORMATS:
            try:
                require_writable(program, kind)
            except InputError as error:
                st.caption(escaped(f"No {kind.upper()} file: {error}."))
            else:
                make = partial(write_program, program, kind)
                download_button(f"The whole model as {kind.upper()}", make, f"{stem}.{kind}")
                if kind == "lp" and (remarks := lp_remarks(program)):
                    st.caption(escaped(" ".join(remarks)))
