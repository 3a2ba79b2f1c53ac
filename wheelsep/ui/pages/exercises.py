"""The Walkthrough page's two modes for marking a wheel: an exercise, or one's own graph.

The address says which is open.
"""

from __future__ import annotations

import zlib
from functools import partial
from itertools import islice

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from wheelsep.lessons.exercises.generate import LARGEST_SEED, Exercise, generate
from wheelsep.lessons.exercises.levels import LEVELS
from wheelsep.lessons.exercises.sheet import Contents, write_sheet
from wheelsep.model.errors import InputError
from wheelsep.model.stopping import ShouldStop, unless_stopped
from wheelsep.model.view import View
from wheelsep.model.wording import short_title
from wheelsep.ui.editor.beside_lesson import fill_panel, lesson_and_panel, panel_button
from wheelsep.ui.state import session
from wheelsep.ui.state.analysis_job import analysis_of
from wheelsep.ui.state.point_job import ensure_point
from wheelsep.ui.state.presence import while_present
from wheelsep.ui.widgets.instance_picker import instance_picker
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.wheel_marking import Exit, MarkedWork, mark_wheel
from wheelsep.ui.work.addresses import ANY_VALUES, WALKTHROUGH, address_of

_LAST, _NUMBER, _DIFFICULTY = "exercise-last", "exercise-number", "exercise-difficulty"
_FIRST = (1, "easy")
_MOST_PER_DIFFICULTY = 10
_SHEETS: dict[Contents, tuple[str, str]] = {
    "both": ("Exercises, then solutions", "wheel-exercises-and-solutions.pdf"),
    "exercises": ("Exercises only", "wheel-exercises.pdf"),
    "solutions": ("Solutions only", "wheel-solutions.pdf"),
}


def exercises_open() -> bool:
    """Whether the address asks for an exercise or for Check my wheel."""
    return "exercise" in session.choices() or "check" in session.choices()


def open_exercises() -> None:
    """A button's callback, which opens the exercise that was open last."""
    _go_to(*st.session_state.get(_LAST, _FIRST))


def open_check() -> None:
    """A button's callback, which opens Check my wheel on the current instance."""
    _switch(check="1")


def _go_to(seed: int, difficulty: str) -> None:
    _switch(exercise=str(seed), difficulty=difficulty)


def _switch(**mode: str) -> None:
    """With no parameters, back to the walkthrough."""
    session.choices().clear()
    session.choices().update(mode)


def _open_solution(exercise: Exercise) -> None:
    cut = exercise.solution
    view = View(cut.family, cut.hub) if exercise.cuts else None
    session.work().open(exercise.instance(), "picture", view)
    _switch()


def _seed_after(seed: int, steps: int = 1) -> int:
    return (seed + steps - 1) % LARGEST_SEED + 1


def _addressed_exercise() -> Exercise:
    number = session.choices()["exercise"].strip()
    if not (number.isdecimal() and len(number) < 20):
        raise InputError(f"an exercise has a number from 1 to {LARGEST_SEED}, not {number[:30]!r}")
    return generate(int(number), session.choices().get("difficulty", _FIRST[1]).strip().lower())


def _sheet(
    first: int, counts: dict[str, int], contents: Contents, should_stop: ShouldStop
) -> bytes:
    exercises = [
        generate(_seed_after(first, step), difficulty)
        for difficulty, count in counts.items()
        for step in unless_stopped(range(count), should_stop)
    ]
    return write_sheet(exercises, contents, should_stop)


@st.dialog("A sheet for your class", width="medium")
def _sheet_dialog(first: int) -> None:
    st.write(
        f"One exercise a page, numbered from {first} at each difficulty. Students can open the "
        "same numbers here to check their answers."
    )
    counts = {
        name: column.selectbox(name.capitalize(), range(_MOST_PER_DIFFICULTY + 1), index=2)
        for name, column in zip(LEVELS, st.columns(len(LEVELS)), strict=True)
    }
    with st.container(horizontal=True):
        for contents, (label, name) in _SHEETS.items():
            st.download_button(
                label,
                while_present(partial(_sheet, first, counts, contents)),
                name,
                "application/pdf",
                icon=":material/download:",
                on_click="ignore",
                disabled=not any(counts.values()),
            )


def _top_row() -> DeltaGenerator:
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    row.button("Back", icon=":material/arrow_back:", on_click=_switch, help="To the walkthrough")
    return row


def _controls(exercise: Exercise) -> None:
    def chosen() -> None:
        _go_to(st.session_state[_NUMBER], st.session_state[_DIFFICULTY])

    st.session_state.update({_NUMBER: exercise.seed, _DIFFICULTY: exercise.difficulty})
    with _top_row():
        st.segmented_control(
            "Difficulty",
            list(LEVELS),
            format_func=str.capitalize,
            required=True,
            key=_DIFFICULTY,
            on_change=chosen,
            label_visibility="collapsed",
        )
        number = st.container(horizontal=True, vertical_alignment="center", width="content")
        number.markdown("Exercise", width="content")
        number.number_input(
            "Exercise number",
            1,
            LARGEST_SEED,
            key=_NUMBER,
            on_change=chosen,
            label_visibility="collapsed",
            width=150,
        )
        if st.button("Sheet for a class", icon=":material/print:"):
            _sheet_dialog(exercise.seed)
        st.button("Check my wheel", on_click=open_check, help="Mark a wheel on your own graph")


def _check_my_wheel() -> None:
    with _top_row():
        instance_picker()
        panel_button()
        st.button("Exercises", on_click=open_exercises, help="Find a hidden wheel yourself")
    if not session.current_instance().graph:
        st.info("This graph has no vertices yet, so there is no wheel to mark.")
        return
    marking, panel = lesson_and_panel()
    with marking:
        instance = ensure_point()
        analysis = analysis_of(instance) if instance else None
    fill_panel(panel, analysis)
    if instance and analysis:
        # Marks outlast a change of x̄, but not one of graph.
        edges = repr(list(islice(instance.graph.edges, 1000))).encode(errors="replace")
        title = f"Check my wheel on {short_title(instance.title or 'your graph')}"
        address = {**address_of(session.work(), WALKTHROUGH), ANY_VALUES: "1"}
        with marking:
            mark_wheel(analysis, MarkedWork(f"check-{zlib.crc32(edges)}", title, address))


def render_exercises() -> None:
    """Everything under the navigation, in the mode that the address asks for."""
    if "exercise" not in session.choices():
        _check_my_wheel()
        return
    notice = st.empty()
    try:
        with notice, st.spinner("Making the exercise."):
            exercise = _addressed_exercise()
    except InputError as error:
        exercise = generate(*st.session_state.get(_LAST, _FIRST))
        notice.error(f"This link names no exercise: {escaped(error)}. Here is {exercise.title}.")
        _go_to(exercise.seed, exercise.difficulty)
    st.session_state[_LAST] = exercise.seed, exercise.difficulty
    _controls(exercise)
    following = partial(_go_to, _seed_after(exercise.seed), exercise.difficulty)
    solve = partial(_open_solution, exercise)
    exits = (
        Exit("Solve in the walkthrough", "Watch the algorithm solve this exercise", solve),
        Exit("Next exercise", "The next number at this difficulty", following),
    )
    address = {"exercise": str(exercise.seed), "difficulty": exercise.difficulty}
    name = f"exercise-{exercise.difficulty}-{exercise.seed}"
    mark_wheel(exercise, MarkedWork(name, exercise.title, address), exits)
